import { useState } from 'react';
import type { BareValue, Estimate } from '../../core/doors/report.ts';
import { monteCarloChart } from '../../describe/charts/scatter.ts';
import { printerFor } from '../../describe/numbers.ts';
import { oddsSentence, simulatedStatement } from '../../describe/result.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { useMonteCarlo } from '../answer/hooks.ts';
import { Figure } from '../charts/Figure.tsx';
import { Words } from '../controls/Name.tsx';
import { Term } from '../controls/Popover.tsx';
import { ProblemList } from '../fields/Problems.tsx';
import type { ViewProps } from './props.ts';

export function MonteCarlo({ estimate, report }: ViewProps<Estimate | BareValue>) {
  const check = useAnalysis((state) => state.check);
  const latest = useMonteCarlo(estimate.id);
  // While the trials start again, the last picture stays, dimmed, so that nothing jumps.
  const [shown, setShown] = useState(latest && { monteCarlo: latest, estimate });
  if (latest && (latest !== shown?.monteCarlo || estimate !== shown.estimate))
    setShown({ monteCarlo: latest, estimate });
  const { value, amount } = printerFor(report);
  const problems =
    check?.problems.filter(({ field }) => !field || field === `equations.${estimate.equation}.text`) ?? [];
  const isDone = check !== undefined && check.done === check.planned;
  return (
    <>
      {shown && (latest || !isDone) ? (
        <div className={latest ? 'stack tight' : 'stack tight stale'}>
          <p className="sentence">{oddsSentence(shown.monteCarlo, report)}</p>
          {shown.monteCarlo.standard > 0 && (
            <Figure chart={monteCarloChart(shown.estimate, shown.monteCarlo, report)} />
          )}
          <p className="fine">
            The trials give <Words of={simulatedStatement(estimate, shown.monteCarlo, report)} />
            {shown.monteCarlo.settled &&
              `, with a mean of ${value(shown.monteCarlo.mean, shown.monteCarlo.standard)} and a standard deviation of ${amount(shown.monteCarlo.standard, estimate.unit)}`}
            .
          </p>
        </div>
      ) : (
        <p className="muted chart-space">
          {isDone ? 'Too few trials have a value to describe.' : 'Simulating the experiment…'}
        </p>
      )}
      <div className="actions muted">
        <Term of="Monte Carlo" />
        <span>{(check?.done ?? 0).toLocaleString('en-US')} trials</span>
        {!isDone && (
          <progress aria-label="Monte Carlo trials" value={check?.done ?? 0} max={check?.planned ?? 1} />
        )}
      </div>
      <ProblemList problems={problems} isFixable={false} />
    </>
  );
}
