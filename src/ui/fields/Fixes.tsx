import { useState } from 'react';
import type { Fix, Problem } from '../../core/doors/report.ts';
import { fixesOf, takeFix } from '../../state/fixes.ts';
import { Words } from '../controls/Name.tsx';
import { focusProblem } from './problems.ts';

/** A problem's fixes. The other readings of a question that is settled stay out of sight until they are wanted. */
export function Fixes({ problem }: { problem: Problem }) {
  const { field, settled, severity } = problem;
  const fixes = fixesOf(problem);
  const [isOpen, setOpen] = useState(false);
  const folds = settled && severity === 'note' && fixes.length > 0;
  function take(fix: Fix) {
    setOpen(false);
    takeFix({ field }, fix);
    focusProblem({ field });
  }
  return (
    <>
      {folds && (
        <button className="fix quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Change
        </button>
      )}
      {(!folds || isOpen) &&
        fixes.map((fix) => (
          <button key={fix.label} className="fix" onClick={() => take(fix)}>
            <Words of={fix.label} />{' '}
          </button>
        ))}
    </>
  );
}
