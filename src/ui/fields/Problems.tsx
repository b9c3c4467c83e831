import type { Id } from '../../core/doors/notation.ts';
import type { Problem } from '../../core/doors/report.ts';
import { isWithin, valueAt, type Path } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { fixesOf } from '../../state/fixes.ts';
import { useSheet } from '../../state/sheet.ts';
import { Fixes } from './Fixes.tsx';
import { isOpenQuestion, problemId, questionId, useProblems } from './problems.ts';

const CONTEXT = 24;

/** The field's text with the characters at fault marked. */
function Excerpt({ field, span: [start, end] }: Required<Pick<Problem, 'field' | 'span'>>) {
  const text = useAnalysis(({ worksheet }) => valueAt(worksheet, field as Path));
  if (typeof text !== 'string' || end - start >= text.trim().length) return null;
  return (
    <code>
      {start > CONTEXT && '…'}
      {text.slice(Math.max(0, start - CONTEXT), start)}
      <mark>{text.slice(start, end)}</mark>
      {text.slice(end, end + CONTEXT)}
      {text.length > end + CONTEXT && '…'}
    </code>
  );
}

const goToQuestion = () => document.querySelector<HTMLElement>(`#${questionId} button`)?.focus();

/** In a part of its own, an equation can keep a name that is taken. */
function Apart({ field, clash }: { field: string; clash: string }) {
  const isStudents = useSheet(({ worksheet }) => Boolean(worksheet.student));
  const move = () =>
    void import('../../state/part-actions.ts').then(({ moveApart }) =>
      moveApart(Number(field.split('.')[1]), clash as Id),
    );
  return (
    !isStudents && (
      <button className="fix" onClick={move}>
        Move it to a new part
      </button>
    )
  );
}

export function ProblemList({ problems, isFixable = true }: { problems: Problem[]; isFixable?: boolean }) {
  return problems.map(({ severity, code, message, field, span, clash, settled }, index) => (
    <p
      key={index}
      id={
        field && isFixable && problems.findIndex((each) => each.field === field) === index
          ? problemId(field)
          : undefined
      }
      className={`problem ${code === 'missing-value' ? 'note' : severity}${settled && severity === 'note' ? ' settled' : ''}`}
    >
      {isFixable && field && span && severity === 'error' && <Excerpt field={field} span={span} />}
      {message}
      {isFixable && isOpenQuestion(problems[index]) && (
        <button className="fix" onClick={goToQuestion}>
          Answer this
        </button>
      )}
      {isFixable && !isOpenQuestion(problems[index]) && <Fixes problem={problems[index]} />}
      {isFixable && clash && <Apart field={field!} clash={clash} />}
    </p>
  ));
}

/** A blank value has its empty field to speak for it. */
const needsSaying = (problem: Problem) =>
  problem.code !== 'missing-value' ||
  fixesOf(problem).length > 0 ||
  !problem.message.endsWith('needs a value.');

/** The problems of every field under a path. */
export function Problems({ within, except }: { within: Path; except?: (problem: Problem) => boolean }) {
  const problems = useProblems(
    (problem) => isWithin(problem.field, within) && !except?.(problem) && needsSaying(problem),
  );
  return (
    <div className="problems" aria-live="polite">
      <ProblemList problems={problems} />
    </div>
  );
}
