import type { Fix, Problem } from '../../core/doors/report.ts';
import { takeFix } from '../../state/fixes.ts';
import {
  focusProblem,
  isOpenQuestion,
  questionId,
  useProblemsInSight,
  withPlace,
} from '../fields/problems.ts';

/** Replies change what the next questions' readings give, so only the first few are put at once. */
const MOST_SHOWN = 2;

/** A reading's label ends in the answer that it gives, which is set apart. */
function Choice({ question, fix }: { question: Problem; fix: Fix }) {
  const [, words = fix.label, answer] = /^(.*): ([^:]* = .*)$/.exec(fix.label) ?? [];
  function choose() {
    takeFix(question, fix);
    // This button is about to go.
    if (document.activeElement?.matches(':focus-visible')) focusProblem(question);
  }
  return (
    <button onClick={choose}>
      <span>{answer ? `${words}: ` : words}</span>
      {answer && <b>{answer}</b>}
    </button>
  );
}

/** The open questions, beside the provisional result. */
export function Questions() {
  const questions = useProblemsInSight(isOpenQuestion);
  return questions.slice(0, MOST_SHOWN).map((question, index) => (
    <div
      key={index}
      id={index ? undefined : questionId}
      className="problem warning question"
      role="group"
      aria-label={question.message}
    >
      <p>{withPlace(question)}</p>
      {question.fixes?.map((fix) => (
        <Choice key={fix.label} question={question} fix={fix} />
      ))}
    </div>
  ));
}
