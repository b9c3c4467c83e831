import type { Check, PageReport } from '../core/doors/report.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';
import type { Calls, Channel, Packed, Reply } from './messages.ts';
import { spawnWorker } from './spawn.ts';

/** An analysis that has run this long is abandoned, with its worker, when a newer one is waiting. */
const PATIENCE_MS = 3000;

type Queue = Channel | 'import';

interface Listener {
  onCheck(check: Check): void;
  onCrash(): void;
}

/** Owns the worker: numbers the requests, lets the latest win, and starts afresh after a crash. */
export class WorkerClient {
  private worker: Worker | undefined;
  private lastId = 0;
  /** The analysis whose Monte Carlo check is wanted. */
  private checkId = 0;
  private readonly waiting = new Map<number, (output: unknown) => void>();
  private readonly cellIds = new WeakMap<string[], number>();
  private cellsSent = new Set<number>();
  private readonly running: Partial<Record<Queue, Promise<unknown>>> = {};
  private readonly latest: Partial<Record<Queue, object>> = {};
  private onProgress: ((done: number) => void) | undefined;

  constructor(private readonly listener: Listener) {}

  start(): Worker {
    if (!this.worker) {
      this.worker = spawnWorker();
      this.worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.receive(data));
      for (const event of ['error', 'messageerror']) this.worker.addEventListener(event, () => this.crash());
    }
    return this.worker;
  }

  private receive(reply: Reply): void {
    if ('failure' in reply) {
      console.error(reply.failure);
      this.crash();
    } else if ('output' in reply) {
      this.waiting.get(reply.id)?.(reply.output);
      this.waiting.delete(reply.id);
    } else if ('progress' in reply) this.onProgress?.(reply.progress);
    else if (reply.id === this.checkId) this.listener.onCheck(reply.check);
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.cellsSent.clear();
    for (const resolve of this.waiting.values()) resolve(undefined);
    this.waiting.clear();
  }

  private crash(): void {
    this.stop();
    this.listener.onCrash();
  }

  /** Resolves to undefined if the worker stopped first. */
  call<K extends keyof Calls>(call: K, input: Calls[K]['input']): Promise<Calls[K]['output'] | undefined> {
    return new Promise((resolve) => {
      this.waiting.set(++this.lastId, resolve as (output: unknown) => void);
      try {
        this.start().postMessage({ id: this.lastId, call, input }, {});
      } catch {
        this.crash();
      }
    });
  }

  /** Copying every cell of a long table on each keystroke would stall the page. */
  pack(worksheet: Worksheet): Packed {
    const tables = worksheet.tables ?? [];
    const columns = tables.map((table) =>
      table.columns.map(({ values }) => {
        if (!this.cellIds.has(values)) this.cellIds.set(values, ++this.lastId);
        const id = this.cellIds.get(values)!;
        return this.cellsSent.has(id) ? { id } : { id, values };
      }),
    );
    this.cellsSent = new Set(columns.flat().map(({ id }) => id));
    const emptied = tables.map((table) => ({
      ...table,
      columns: table.columns.map((column) => ({ ...column, values: [] })),
    }));
    return { worksheet: worksheet.tables ? { ...worksheet, tables: emptied } : worksheet, columns };
  }

  /** One call runs at a time in a queue. Of those that wait behind it, only the newest is sent. */
  private async inTurn<T>(queue: Queue, send: () => Promise<T | undefined>): Promise<T | undefined> {
    const ticket = (this.latest[queue] = {});
    if (this.running[queue]) {
      const impatience = queue === 'page' ? setTimeout(() => this.stop(), PATIENCE_MS) : undefined;
      await this.running[queue];
      clearTimeout(impatience);
      if (this.latest[queue] !== ticket) return undefined;
    }
    const output = send();
    this.running[queue] = output.then(() => delete this.running[queue]);
    return output;
  }

  analyze(channel: Channel, worksheet: Worksheet): Promise<PageReport | undefined> {
    if (channel === 'page') this.checkId = 0;
    return this.inTurn(channel, () => {
      const report = this.call('analyze', { ...this.pack(worksheet), channel });
      if (channel === 'page') this.checkId = this.lastId;
      return report;
    });
  }

  /** For a file that is read again at each change of its settings. */
  rereadTable(
    input: Calls['readTable']['input'],
    onProgress: (done: number) => void,
  ): Promise<Calls['readTable']['output'] | undefined> {
    return this.inTurn('import', () => {
      this.onProgress = onProgress;
      return this.call('readTable', input);
    });
  }
}
