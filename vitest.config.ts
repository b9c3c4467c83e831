import { defineConfig } from 'vitest/config';

/** `--mode long` runs every property test a hundred times over, from a fresh seed. */
export default defineConfig(({ mode }) => ({
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: ['src/core/testing.ts'],
    isolate: false,
    testTimeout: mode === 'long' ? 3_600_000 : 60_000,
    deps: { optimizer: { ssr: { enabled: true, include: ['mathjs'] } } },
  },
}));
