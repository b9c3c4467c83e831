import { useState } from 'react';
import { partOf, writtenIn, type Id } from '../../core/doors/notation.ts';
import { listOf, type PageReport } from '../../core/doors/report.ts';
import { hasValue } from '../../core/doors/worksheet.ts';
import { plainText } from '../../describe/phrase.ts';
import { distrustSentence, simulatedStatement } from '../../describe/result.ts';
import { RESTS_ON_FIRST_ORDER } from '../../describe/wording.ts';
import { useAnalysis, type Answer } from '../../state/analysis.ts';
import { handedTo, rowsOf, solvedFor } from '../../state/rows.ts';
import { edit, usePart, useSheet } from '../../state/sheet.ts';
import { show, useView } from '../../state/view.ts';
import { Words } from '../controls/Name.tsx';
import { copy } from '../controls/transfer.ts';
import { ProblemList } from '../fields/Problems.tsx';
import {
  focusProblem,
  isOfPlanning,
  isOpenQuestion,
  useProblemsInSight,
  withPlace,
} from '../fields/problems.ts';
import { useIsChecked, useMonteCarlo } from './hooks.ts';

/** Beside the headline, when Monte Carlo finds that first order cannot be trusted. */
export function Distrust({ answer: { result, report, isStale } }: { answer: Answer }) {
  const latest = useMonteCarlo(result.id);
  const isFinished = useIsChecked();
  const [settled, setSettled] = useState(isFinished ? latest : undefined);
  if (isFinished && latest !== settled) setSettled(latest);
  if (!settled || settled.trusted || isStale) return null;
  const statement = simulatedStatement(result, settled, report);
  return (
    <p className={latest === settled ? 'problem warning' : 'problem warning stale'} role="status">
      <b>First order cannot be trusted here.</b> <Words of={distrustSentence(result, settled, report)} />
      <button
        className="fix"
        disabled={latest !== settled}
        onClick={() => copy({ text: plainText(statement) }, 'The Monte Carlo result is copied.')}
      >
        Copy that instead
      </button>
      <button className="fix" onClick={() => show({ view: 'check' })}>
        See why
      </button>
    </p>
  );
}

/** Under a verdict on a result that failed its check. */
export function Doubt({ id }: { id: Id }) {
  const monteCarlo = useMonteCarlo(id);
  const isFinished = useIsChecked();
  return (
    isFinished && monteCarlo?.trusted === false && <p className="problem warning">{RESTS_ON_FIRST_ORDER}</p>
  );
}

/** Points to the errors and warnings at the inputs, which may be out of sight. With no inputs on show, it spells them out. */
export function InputWarnings() {
  const problems = useProblemsInSight(
    (problem) =>
      problem.severity !== 'note' &&
      problem.code !== 'missing-value' &&
      !isOfPlanning(problem) &&
      !isOpenQuestion(problem),
  );
  const isPresenting = useView(({ mode }) => mode === 'present');
  const placed = isPresenting ? [] : problems.filter(({ field }) => field);
  const errors = placed.filter(({ severity }) => severity === 'error');
  const counts = Object.entries({ error: errors.length, warning: placed.length - errors.length })
    .filter(([, count]) => count)
    .map(([word, count]) => `${count} ${word}${count === 1 ? '' : 's'}`);
  return (
    <>
      <ProblemList problems={problems.filter((problem) => !placed.includes(problem))} isFixable={false} />
      {placed.length > 0 && (
        <p className={`problem ${errors.length ? 'error' : 'warning'}`}>
          {placed.length === 1 && !errors.length
            ? withPlace(placed[0])
            : `The worksheet has ${listOf(counts)}.`}
          <button className="fix" onClick={() => focusProblem(errors[0] ?? placed[0])}>
            Show me
          </button>
        </p>
      )}
    </>
  );
}

/** A filled row that nothing uses is likely the missing name's, from before it was renamed. */
function Handovers({ name, report }: { name: string; report: PageReport }) {
  const worksheet = useSheet((sheet) => sheet.worksheet);
  return rowsOf(worksheet, report)
    .filter(({ role, index }) => role === 'unused' && hasValue(worksheet.variables[index]))
    .slice(0, 2)
    .map((row) => (
      <button
        key={row.index}
        className="fix"
        onClick={() => edit((current) => handedTo(current, row.index, name))}
      >
        Use the row of {row.name}
      </button>
    ));
}

/** What to do next while values are missing. */
export function Waiting() {
  const report = useAnalysis((state) => state.report);
  // A handout's equations are the instructor's, and a blank is there to be filled in.
  const isStudents = useSheet(({ worksheet }) => Boolean(worksheet.student));
  const part = usePart();
  const all = report ? [...report.equations, ...report.models] : [];
  const statements = all.filter((each) => each.part === part);
  const given = new Set(all.flatMap(({ gives }) => gives));
  const missing = new Set(
    report?.problems
      .filter(({ code }) => code === 'missing-value')
      .map(({ message }) => message.replace(/ needs a value\.$/, '')),
  );
  const awaited = [...new Set(statements.flatMap(({ waitingFor }) => waitingFor))];
  const ids = awaited.filter((id) => !given.has(id) && missing.has(writtenIn(part, id)));
  const names = ids.map((id) => writtenIn(part, id));
  const elsewhere = awaited.filter((id) => given.has(id) && partOf(id) !== part);
  const emptyColumns = report?.columns.filter(
    (column) => column.part === part && column.index !== undefined && !column.values.some(Number.isFinite),
  );
  if (statements.some(({ mayBeKnown }) => mayBeKnown))
    return (
      <p className="muted waiting">Type the values that you know. The names left blank are solved for.</p>
    );
  if (names.length === 0 && elsewhere.length > 0)
    return (
      <p className="muted waiting">
        Waiting for {listOf(elsewhere)}.
        <button className="fix" onClick={() => show({ part: partOf(elsewhere[0]) })}>
          Show me
        </button>
      </p>
    );
  if (names.length === 0)
    return (
      missing.size > 0 &&
      emptyColumns!.length > 0 && (
        <p className="muted waiting">Waiting for data in {listOf(emptyColumns!.map(({ name }) => name))}.</p>
      )
    );
  const index = report!.equations.findIndex(
    (each) =>
      each.part === part &&
      each.waitingFor.length === 1 &&
      each.waitingFor[0] === ids[0] &&
      each.needs.length > 1,
  );
  const isOwn = ids.length === 1 && partOf(ids[0]) === part;
  return (
    <p className="muted waiting">
      Waiting for {names.length === 1 ? 'a value' : 'values'} of {listOf(names)}.
      {report!.models.some(({ waitingFor }) => waitingFor.includes(ids[0])) &&
        ` A fit uses ${names[0]}: if that was renamed, change the fit’s model too.`}
      {names.length > 1 && ' Each can be one number, or a list of readings.'}
      {isOwn && <Handovers name={names[0]} report={report!} />}
      {isOwn && index >= 0 && !isStudents && (
        <button className="fix" onClick={() => edit((worksheet) => solvedFor(worksheet, index, names[0]))}>
          Solve for {names[0]} instead
        </button>
      )}
    </p>
  );
}
