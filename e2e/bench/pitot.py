"""The same Monte Carlo job in vectorised NumPy. Prints the median time in milliseconds."""

import statistics
import time

import numpy as np

TRIALS = 1_000_000
K = 1.980752396647  # the normal factor at 20 to 1


def run():
    random = np.random.default_rng(1)
    dp = random.normal(8.0 * 249.08891, 0.1 * 249.08891 / K, TRIALS)
    t = random.normal((67.4 + 459.67) / 1.8, 0.2 / 1.8 / K, TRIALS)
    p = random.normal(14.7 * 6894.757293, 0.3 * 6894.757293 / K, TRIALS)
    c = np.sqrt(2 * 287.04 * dp * t / p)
    return c.mean(), c.std(), np.quantile(c, [1 / 42, 41 / 42]), np.histogram(c, 60)


times = []
for _ in range(18):
    start = time.perf_counter()
    run()
    times.append(1000 * (time.perf_counter() - start))
print(statistics.median(times[3:]), np.__version__)
