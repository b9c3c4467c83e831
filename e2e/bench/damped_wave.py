"""SciPy's fit to the times, heights and starts on standard input. Prints the median time in milliseconds."""

import json
import statistics
import sys
import time

import numpy as np
import scipy
from scipy.optimize import curve_fit

times, heights, starts = (np.array(each, dtype=float) for each in json.load(sys.stdin))


def wave(t, amplitude, tau, omega, phase, level):
    return amplitude * np.exp(-t / tau) * np.cos(omega * t + phase) + level


taken = []
for _ in range(60):
    start = time.perf_counter()
    curve_fit(wave, times, heights, starts)
    taken.append(1000 * (time.perf_counter() - start))
print(statistics.median(taken[10:]), scipy.__version__)
