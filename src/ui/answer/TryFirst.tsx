import { idOf } from '../../core/doors/notation.ts';
import type { PageReport } from '../../core/doors/report.ts';
import { stepsOf, withValueAt } from '../../core/doors/worksheet.ts';
import { estimateIn } from '../../describe/numbers.ts';
import { edit, setField, useSheet } from '../../state/sheet.ts';
import { AnswerForm } from './AnswerForm.tsx';

/** Only the first try is kept, since the feedback shapes the later ones. */
const noteAttempt = (value: string, interval: string) =>
  edit((worksheet) =>
    worksheet.student?.attempt ? worksheet : withValueAt(worksheet, 'student.attempt', { value, interval }),
  );

const reveal = () => setField('student.isRevealed', true);

/** Stands in for the result of a handout that holds it back. `report` is the whole one. */
export default function TryFirst({ report }: { report: PageReport }) {
  const wanted = useSheet(({ worksheet }) => worksheet.handout?.result);
  const hasTried = useSheet(({ worksheet }) => Boolean(worksheet.student?.attempt));
  const isFilledIn = useSheet(({ worksheet }) =>
    stepsOf(worksheet).every(({ lacks }) => !lacks || lacks.what === 'rows'),
  );
  const statements = [...report.equations, ...report.models];
  const needed = new Set(statements.flatMap(({ needs }) => needs));
  const name = wanted ?? report.equations.flatMap(({ gives }) => gives).findLast((each) => !needed.has(each));
  const result =
    report.results.find((each) => each.id === idOf(name ?? '')) ??
    (wanted ? undefined : report.results.findLast(({ kind }) => kind !== 'rows'));
  const estimate = result && estimateIn(result);
  if (!result || !isFilledIn)
    return (
      <p className="invitation">Once your data is in, work out the result yourself and check it here.</p>
    );
  return estimate ? (
    <AnswerForm
      estimate={estimate}
      report={report}
      hasTried={hasTried}
      onTry={noteAttempt}
      onReveal={reveal}
    />
  ) : (
    <button onClick={reveal}>Show the result</button>
  );
}
