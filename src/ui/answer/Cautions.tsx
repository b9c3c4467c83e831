import { useState } from 'react';
import type { Id } from '../../core/doors/notation.ts';
import { listOf, type PageReport } from '../../core/doors/report.ts';
import { hasValue } from '../../core/doors/worksheet.ts';
import { plainText } from '../../describe/phrase.ts';
import { distrustSentence, simulatedStatement } from '../../describe/result.ts';
import { RESTS_ON_FIRST_ORDER } from '../../describe/wording.ts';
import { useAnalysis, type Answer } from '../../state/analysis.ts';
import { handedTo, rowsOf, solvedFor } from '../../state/rows.ts';
import { edit, useSheet } from '../../state/sheet.ts';
import { show, useView } from '../../state/view.ts';
import { Words } from '../controls/Name.tsx';
import { copy } from '../controls/transfer.ts';
import { ProblemList } from '../fields/Problems.tsx';
import { focusProblem, isOfPlanning, isOpenQuestion, useProblems } from '../fields/problems.ts';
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
  const problems = useProblems(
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
          {placed.length === 1 && !errors.length ? placed[0].message : `The worksheet has ${listOf(counts)}.`}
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
  const statements = report ? [...report.equations, ...report.models] : [];
  const given = new Set(statements.flatMap(({ gives }) => gives));
  const missing = new Set(
    report?.problems
      .filter(({ code }) => code === 'missing-value')
      .map(({ message }) => message.replace(/ needs a value\.$/, '')),
  );
  const names = [...new Set(statements.flatMap(({ waitingFor }) => waitingFor))].filter(
    (name) => !given.has(name) && missing.has(name),
  );
  const emptyColumns = report?.columns.filter(
    ({ index, values }) => index !== undefined && !values.some(Number.isFinite),
  );
  if (report?.equations.some(({ mayBeKnown }) => mayBeKnown))
    return (
      <p className="muted waiting">Type the values that you know. The names left blank are solved for.</p>
    );
  if (names.length === 0)
    return (
      missing.size > 0 &&
      emptyColumns!.length > 0 && (
        <p className="muted waiting">Waiting for data in {listOf(emptyColumns!.map(({ name }) => name))}.</p>
      )
    );
  const index = report!.equations.findIndex(
    ({ waitingFor, needs }) => waitingFor.length === 1 && waitingFor[0] === names[0] && needs.length > 1,
  );
  return (
    <p className="muted waiting">
      Waiting for {names.length === 1 ? 'a value' : 'values'} of {listOf(names)}.
      {report!.models.some(({ waitingFor }) => waitingFor.includes(names[0])) &&
        ` A fit uses ${names[0]}: if that was renamed, change the fit’s model too.`}
      {names.length > 1 && ' Each can be one number, or a list of readings.'}
      {names.length === 1 && <Handovers name={names[0]} report={report!} />}
      {names.length === 1 && index >= 0 && !isStudents && (
        <button className="fix" onClick={() => edit((worksheet) => solvedFor(worksheet, index, names[0]))}>
          Solve for {names[0]} instead
        </button>
      )}
    </p>
  );
}
