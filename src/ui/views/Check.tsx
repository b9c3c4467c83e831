import type { BareValue, Estimate } from '../../core/doors/report.ts';
import { conventionsOf, METHODS } from '../../core/doors/worksheet.ts';
import { methodsChart } from '../../describe/charts/intervals.ts';
import { printerFor } from '../../describe/numbers.ts';
import { oddsHeld } from '../../describe/result.ts';
import { otherOddsTable } from '../../describe/tables/results.ts';
import { METHOD_WORDS } from '../../describe/wording.ts';
import { setField, useSheet } from '../../state/sheet.ts';
import { useMonteCarlo } from '../answer/hooks.ts';
import { Figure } from '../charts/Figure.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { MonteCarlo } from './MonteCarlo.tsx';
import type { ViewProps } from './props.ts';

function Methods({ estimate, report }: ViewProps) {
  const chosen = useSheet(({ worksheet }) => conventionsOf(worksheet).method);
  const monteCarlo = useMonteCarlo(estimate.id);
  return (
    <fieldset className="methods">
      <legend className="unseen">Method for the headline result</legend>
      {METHODS.map((method) => {
        const { label, when, key } = METHOD_WORDS[method];
        const odds = monteCarlo && oddsHeld(monteCarlo, method, report);
        return (
          <label key={method}>
            <input
              type="radio"
              name="method"
              checked={method === chosen}
              onChange={() => setField('method', method)}
            />
            <span>
              <b>{label}</b> {printerFor(report).pair(estimate.value, estimate.intervals[key], estimate.unit)}
              {odds && <span className="muted">, {odds}</span>}
              <small>{when}</small>
            </span>
          </label>
        );
      })}
    </fieldset>
  );
}

export default function Check({ estimate, report }: ViewProps<Estimate | BareValue>) {
  return (
    <>
      <MonteCarlo estimate={estimate} report={report} />
      {estimate.kind === 'estimate' && (
        <>
          <h3>Four ways to combine uncertainties</h3>
          <Figure chart={methodsChart(estimate, report)} />
          <Methods estimate={estimate} report={report} />
          {report.notation.odds && (
            <DataTable table={otherOddsTable(estimate, report)} decimal={report.decimal} />
          )}
        </>
      )}
    </>
  );
}
