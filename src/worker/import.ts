/** The importer, fetched on its first call. */
import { readTable } from '../core/doors/analysis.ts';
import type { Calls } from './messages.ts';

/** Between the pieces of a long file, other requests get their turn, and one of them may stop the reading. */
export function readWithProgress(
  { bytes, fileName, options }: Calls['readTable']['input'],
  tell: (done: number) => void,
  signal: AbortSignal,
): Promise<Calls['readTable']['output']> {
  return readTable(bytes, fileName, options, async (done) => {
    tell(done);
    await new Promise((resume) => setTimeout(resume));
    return !signal.aborted;
  });
}
