import { isPlain, isProvided, prepare, provide, type Analysis } from '../core/doors/analysis.ts';
import { encodeWorksheet } from '../core/doors/files.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';
import { runCheck } from './checker.ts';
import type { Packed, Reply, Request } from './messages.ts';

const TRIALS = 1_000_000;
/** Trials × numbers in each. An export waits for the check, so the page affords a quarter of what the package does. */
const MOST_WORK = 5e8;

const send = (reply: Reply) => self.postMessage(reply, {});
const fail = (id: number) => (error: unknown) => send({ id, failure: String(error) });

let cells = new Map<number, string[]>();
let current: { id: number; simulate: Analysis['simulate'] } | undefined;
let checking = new AbortController();
let reading = new AbortController();

function unpack({ worksheet, columns }: Packed): Worksheet {
  cells = new Map(columns.flat().map(({ id, values }) => [id, values ?? cells.get(id)!]));
  const tables = worksheet.tables?.map((table, t) => ({
    ...table,
    columns: table.columns.map((column, c) => ({ ...column, values: cells.get(columns[t][c].id)! })),
  }));
  return tables ? { ...worksheet, tables } : worksheet;
}

function startCheck(slowly: boolean): null {
  checking.abort();
  checking = new AbortController();
  const { id, simulate } = current ?? {};
  if (simulate)
    runCheck(
      () => simulate(TRIALS, MOST_WORK),
      (check) => send({ id: id!, check }),
      checking.signal,
      slowly,
    ).catch(fail(id!));
  return null;
}

async function loadDeferred(): Promise<true> {
  if (!isProvided()) provide((await import('./later.ts')).deferred);
  return true;
}

const loadClass = async () => (await Promise.all([import('./class.ts'), loadDeferred()]))[0];

async function answer(request: Request): Promise<unknown> {
  switch (request.call) {
    case 'analyze': {
      const worksheet = unpack(request.input);
      const isPage = request.input.channel === 'page';
      if (!isProvided() && !(isPage && isPlain(worksheet))) await loadDeferred();
      const { report, simulate } = prepare(worksheet, { isBrief: !isProvided() });
      if (isPage && !report.isBrief) {
        current = { id: request.id, simulate };
        startCheck(false);
      }
      return report;
    }
    case 'loadDeferred':
      return loadDeferred();
    case 'encode':
      return encodeWorksheet(unpack(request.input));
    case 'readTable': {
      const { signal } = (reading = new AbortController());
      const tell = (progress: number) => send({ id: request.id, progress });
      return (await import('./import.ts')).readWithProgress(request.input, tell, signal);
    }
    case 'stopReading':
      reading.abort();
      return null;
    case 'gather':
      return (await loadClass()).gatherHandIns(request.input.bytes, request.input.fileName);
    case 'classLimit':
      return (await loadClass()).limitPassed(request.input)?.message ?? '';
    case 'workOut':
      return (await loadClass()).workOut(request.input);
    case 'reviewClass':
      return (await loadClass()).reviewClass(request.input.handIns, request.input.settings);
    case 'replay':
      return startCheck(true);
  }
}

self.addEventListener('message', ({ data }: MessageEvent<Request>) => {
  answer(data).then((output) => send({ id: data.id, output }), fail(data.id));
});
