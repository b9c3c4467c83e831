import { useEffect, useState } from 'react';
import { Fault } from '../../core/doors/report.ts';
import { LIMITS, tooBig } from '../../core/doors/worksheet.ts';
import { worker } from '../../state/analysis.ts';
import { useView, type ReadFile } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { ProblemList } from '../fields/Problems.tsx';
import { MergeChoices } from './MergeChoices.tsx';
import { withAlikeIntervalsFolded } from './take-in.ts';
import './import.css';

async function read(file: File | ReadFile): Promise<ReadFile> {
  if (!(file instanceof File)) return file;
  const fileName = file.name;
  const refused = (fault: Fault) => ({ fileName, columns: [], problems: [fault.toProblem()] });
  if (file.size > LIMITS.fileBytes) return refused(tooBig('It', LIMITS.fileBytes));
  const buffer = await file.arrayBuffer().catch(() => undefined);
  const table =
    buffer &&
    (await worker.call('readTable', {
      bytes: new Uint8Array(buffer),
      fileName,
      options: { angles: 'as-written' },
    }));
  if (!table) return refused(new Fault('bad-file', 'It could not be read.'));
  if (table.reduction)
    return refused(new Fault('too-large', 'It is too long to take whole. Import it by itself.'));
  const columns = withAlikeIntervalsFolded(table.order.map((index) => table.columns[index]));
  return { fileName, columns, problems: table.problems };
}

const isUsable = ({ columns, problems }: ReadFile) =>
  columns.length > 0 && problems.every(({ severity }) => severity !== 'error');

export default function MergeDialog() {
  const [{ files: given, table, way }] = useState(() => useView.getState().merging!);
  const [files, setFiles] = useState<ReadFile[]>();
  useEffect(() => {
    let isWanted = true;
    // One at a time, as the worker reads.
    const reading = given.reduce(async (earlier, file) => {
      const done = await earlier;
      return isWanted ? [...done, await read(file)] : done;
    }, Promise.resolve<ReadFile[]>([]));
    void reading.then((all) => isWanted && setFiles(all));
    return () => void (isWanted = false);
  }, [given]);
  const usable = files?.filter(isUsable) ?? [];
  const said = (files ?? []).flatMap((file) => [
    ...file.problems.map((problem) => ({ ...problem, message: `${file.fileName}: ${problem.message}` })),
    ...(isUsable(file) ? [] : [new Fault('bad-file', `${file.fileName} is left out.`).toProblem()]),
  ]);
  return (
    <Dialog
      title={given.length > 1 ? `Import ${given.length} files` : `Add ${files?.[0].fileName ?? 'a file'}`}
    >
      {!files && <p className="muted">Reading…</p>}
      {said.length > 0 && (
        <div className="problems">
          <ProblemList problems={said} isFixable={false} />
          <p className="import-hint">To see a file and change how it is read, import it by itself.</p>
        </div>
      )}
      {usable.length > 0 && <MergeChoices files={usable} table={table} way={way} />}
    </Dialog>
  );
}
