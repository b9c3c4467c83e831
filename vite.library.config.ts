import { defineConfig } from 'vite';

/** The package's entry: the core, with its dependencies bundled so that it installs and starts quickly. */
export default defineConfig({
  publicDir: false,
  build: {
    outDir: 'lib',
    minify: false,
    license: { fileName: 'third-party-licences.md' },
    target: 'es2023',
    lib: { entry: 'src/core/index.ts', formats: ['es'], fileName: 'index' },
  },
});
