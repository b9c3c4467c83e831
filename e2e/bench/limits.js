/** Tries each limit from both sides, in a process of its own with a cap on its heap and its time. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { CLASSES, FILES, WORKSHEETS } from './limit-cases.js';

const HEAP_MEGABYTES = 512;
const SECONDS = 120;

const errorsOf = (problems) => `${problems}.filter((p) => p.severity === 'error').map((p) => p.message)`;

/** Cases, and the code that turns their `bytes` into the messages of errors. */
const KINDS = [
  [FILES, errorsOf('(await core.readTable(new Uint8Array(bytes), "", options)).problems')],
  [WORKSHEETS, errorsOf('core.prepare(JSON.parse(bytes)).report.problems')],
  [
    CLASSES,
    `core.reviewClass(await core.gatherHandIns(new Uint8Array(bytes), 'class.zip')).students
      .filter((s) => !s.measure).map((s) => s.findings[0].message)`,
  ],
];

/** The package does not export the class view, so the worker's door is bundled instead. */
async function bundle(outDir) {
  const lib = { entry: 'src/core/doors/analysis.ts', formats: ['es'], fileName: () => 'core.mjs' };
  const rolldownOptions = { output: { chunkFileNames: '[name].mjs' } };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { outDir, lib, rolldownOptions },
  });
  return pathToFileURL(join(outDir, 'core.mjs'));
}

function attempt(core, call, input, options = {}) {
  const script = `
    const core = await import(${JSON.stringify(core)});
    const { peakMegabytes } = await import(${JSON.stringify(new URL('statistics.js', import.meta.url))});
    const options = ${JSON.stringify(options)};
    const chunks = [];
    for await (const chunk of process.stdin) chunks.push(chunk);
    const bytes = Buffer.concat(chunks.splice(0));
    const start = process.cpuUsage();
    const [error] = ${call};
    const { user, system } = process.cpuUsage(start);
    const megabytes = Math.round(peakMegabytes());
    console.log(JSON.stringify({ error, seconds: (user + system) / 1e6, megabytes }));`;
  const { status, signal, stdout } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${HEAP_MEGABYTES}`, '--input-type=module', '-e', script],
    { input, encoding: 'utf8', timeout: 1000 * SECONDS },
  );
  return status === 0 ? JSON.parse(stdout) : { error: `The process ended with ${signal ?? status}` };
}

export const LIMIT_ROWS = {
  async *limits() {
    const folder = mkdtempSync(join(tmpdir(), 'plusminus-'));
    try {
      const core = await bundle(folder);
      for (const [cases, call] of KINDS)
        for (const [what, [limit, names, make, options]] of Object.entries(cases)) {
          const [under, over] = [limit, limit + 1].map((size) => attempt(core, call, make(size), options));
          if (under.error) throw new Error(`${what}, at the limit: ${under.error}`);
          if (!over.error?.includes(names))
            throw new Error(`${what}, past the limit: ${over.error ?? 'no refusal'}`);
          yield {
            work: `${what}: ${limit.toLocaleString('en-US')}`,
            value: under.seconds,
            unit: 's',
            detail: `${under.megabytes} MB; one more is refused in ${over.seconds.toPrecision(2)} s`,
          };
        }
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
