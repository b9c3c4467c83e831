/** Plugins that keep down the script fetched before the first result. docs/speed.md gives the figures. */

import { dirname, resolve } from 'node:path';
import { normalizePath, runnerImport, type Plugin } from 'vite';

const beside = (file: string, path: string) => normalizePath(resolve(dirname(file), path));

const WORKER = beside(import.meta.filename, 'src/worker/worker.ts');
/** WebKit runs a worker's first file again when another imports it, so that file only imports the worker. */
const WORKER_START = '\0start-worker';
const UNITS = beside(import.meta.filename, 'src/core/units/mathjs-units.ts');

/**
 * The libraries and the parts of the core that the page reads fields and links with, as the worker does.
 * Any that is left out lands in the page's script, which the worker cannot run.
 */
const COMMON =
  /core[\\/](binding|memo|expression|notation|worksheet|problems|\w+[\\/](suggestions|trials|items|givens|read-worksheet))|preload-helper/;
const PAGE = /src[\\/](describe|examples|state|ui)[\\/]|node_modules[\\/]react/;

/** Vite builds a worker on its own, with copies of all that it has in common with the page. This builds them as one. */
const sharedWorker: Plugin = {
  name: 'shared-worker',
  apply: 'build',
  enforce: 'pre',
  config: () => ({
    build: {
      rolldownOptions: {
        // The core does nothing on being imported, so a door brings in only what is asked of it.
        treeshake: { moduleSideEffects: [{ test: /src[\\/]core[\\/]/, sideEffects: false }] },
        output: {
          // The licences are gathered in one file. stdlib alone would repeat its own some 400 times.
          comments: false,
          // Left alone, what comes first is cut into sixty files, which compress badly.
          codeSplitting: {
            groups: [
              { name: 'common', test: COMMON, tags: ['$initial'] },
              { name: 'page', test: PAGE, tags: ['$initial'] },
            ],
          },
        },
      },
      // Preloading takes a document, which the worker lacks, so only the page's first script does it.
      modulePreload: {
        polyfill: false,
        resolveDependencies: (_, files, { hostId }) => (/\.html$|\/page-/.test(hostId) ? files : []),
      },
    },
  }),
  resolveId: (id) => (id === WORKER_START ? id : undefined),
  load(id) {
    if (id === WORKER_START) return `import ${JSON.stringify(WORKER)};`;
    if (id !== `${WORKER}?worker&url`) return undefined;
    this.emitFile({ type: 'chunk', id: WORKER, preserveSignature: false });
    const chunk = this.emitFile({ type: 'chunk', id: WORKER_START, name: 'start-worker' });
    return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
  },
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
    if (chunks.some(({ imports }) => imports.some((file) => file.includes('start-worker'))))
      this.error('The worker’s first file is imported by another, so Safari would run it twice.');
    const ofWorker = new Set(chunks.filter(({ moduleIds }) => moduleIds.includes(WORKER)));
    for (const { imports, dynamicImports } of ofWorker)
      for (const chunk of chunks)
        if ([...imports, ...dynamicImports].includes(chunk.fileName)) ofWorker.add(chunk);
    if ([...ofWorker].some(({ name }) => name === 'page'))
      this.error('The worker imports the page’s script. Add the file that both need to COMMON.');
  },
};

/** Ships mathjs's table of units without the code that builds it. */
const unitsAsData: Plugin = {
  name: 'units-as-data',
  apply: 'build',
  async load(id) {
    if (id !== UNITS) return undefined;
    const { module } = await runnerImport<object>(UNITS);
    return Object.entries(module)
      .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
      .join('\n');
  },
};

export const firstResult = (): Plugin[] => [sharedWorker, unitsAsData];
