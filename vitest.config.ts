import { defineConfig } from 'vitest/config';

/** `--mode long` runs every property test a hundred times over, from a fresh seed. */
export default defineConfig(({ mode }) => ({
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: ['src/core/testing.ts'],
    isolate: false,
    // With the time limit below, this is the cap that the tests of the limits run under.
    execArgv: ['--max-old-space-size=1024'],
    testTimeout: mode === 'long' ? 3_600_000 : 60_000,
    deps: { optimizer: { ssr: { enabled: true, include: ['mathjs'] } } },
  },
}));
