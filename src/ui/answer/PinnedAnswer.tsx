import { partOf } from '../../core/doors/notation.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { usePart } from '../../state/sheet.ts';
import { useProblemsInSight } from '../fields/problems.ts';
import { Statement } from './Statement.tsx';
import { useAnswer } from './hooks.ts';

/** On a phone, the answer stays in view above the inputs. */
export function PinnedAnswer() {
  const answer = useAnswer();
  const part = usePart();
  const hasWarning = useProblemsInSight(({ severity }) => severity === 'warning').length > 0;
  const isDistrusted = useAnalysis(
    ({ check }) =>
      check?.done === check?.planned &&
      check?.results.some(({ id, monteCarlo }) => partOf(id) === part && !monteCarlo.trusted),
  );
  const isDoubtful = hasWarning || isDistrusted;
  const hasError =
    useProblemsInSight(({ severity, code }) => severity === 'error' && code !== 'missing-value').length > 0;
  return (
    <button
      className="pinned"
      disabled={!answer && !hasError}
      onClick={() => document.querySelector('#answer')!.scrollIntoView({ behavior: 'smooth' })}
    >
      {answer ? <Statement answer={answer} isCanonical={false} /> : 'The result will appear here.'}
      {!answer && hasError && <span className="muted">⚠ Error ↓</span>}
      {answer && (
        <span className={answer.isStale || isDoubtful ? 'muted' : 'muted details'}>
          {answer.isStale ? 'Out of date' : isDoubtful ? '⚠ Warning ↓' : 'Details ↓'}
        </span>
      )}
    </button>
  );
}
