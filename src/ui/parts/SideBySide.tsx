import { useState } from 'react';
import type { Id } from '../../core/doors/notation.ts';
import type { Worksheet } from '../../core/doors/worksheet.ts';
import { statementParts } from '../../describe/result.ts';
import { useAnalysis } from '../../state/analysis.ts';
import {
  likelyChoice,
  resultsOfParts,
  withComparison,
  withWeightedMean,
  type Made,
  type PartResult,
} from '../../state/combining.ts';
import type { View } from '../../state/link.ts';
import { edit, useField, useSheet } from '../../state/sheet.ts';
import { isSnapshotOf } from '../../state/snapshot.ts';
import { show } from '../../state/view.ts';
import { Words } from '../controls/Name.tsx';
import { Checkbox } from '../fields/Field.tsx';

import './parts.css';

/** One value's interval, on the scale that holds them all. */
function Span({ of: { value, interval }, among }: { of: PartResult; among: PartResult[] }) {
  const low = Math.min(...among.map((each) => each.value - each.interval));
  const width = Math.max(...among.map((each) => each.value + each.interval)) - low || 1;
  const percent = (amount: number) => `${(100 * amount) / width}%`;
  return (
    <span className="part-span" aria-hidden="true">
      <span style={{ marginLeft: percent(value - interval - low), width: percent(2 * interval) }} />
    </span>
  );
}

function make(change: (worksheet: Worksheet) => Made, view?: View): void {
  let result: Id | undefined;
  edit((current) => {
    const made = change(current);
    result = made.result;
    return made.worksheet;
  });
  show({ result, view });
}

/** What each part has found, on the whole lab's tab. */
export default function SideBySide() {
  const { report, heldBack, worksheet } = useAnalysis();
  const parts = useField('parts') ?? [];
  const isCurrent = useSheet((sheet) => isSnapshotOf(worksheet, sheet.worksheet));
  const [ticked, setTicked] = useState<Id[]>();
  if (!report || heldBack) return null;
  const all = resultsOfParts(report);
  const results = parts.flatMap(({ name }) => all.filter(({ part }) => part === name));
  const ids = ticked ?? likelyChoice(results);
  const chosen = results.filter(({ id }) => ids.includes(id));
  const hasScale = chosen.length > 1 && chosen.every(({ unit }) => unit === chosen[0].unit);
  const canAct = chosen.length > 1 && isCurrent;
  return (
    <section className="card stack tight" aria-labelledby="side-by-side">
      <div className="heading-row">
        <h2 id="side-by-side">Results of the parts</h2>
      </div>
      {parts.map(({ name, title }) => (
        <div key={name} className="part-results" role="group" aria-label={`Results of part ${name}`}>
          <button className="link" onClick={() => show({ part: name, result: undefined })}>
            {title?.trim() ? `${name}: ${title}` : `Part ${name}`}
          </button>
          <div>
            {results
              .filter(({ part }) => part === name)
              .map((each) => (
                <div key={each.id} className="part-result">
                  <Checkbox
                    checked={ids.includes(each.id)}
                    onToggle={(isOn) =>
                      setTicked(isOn ? [...ids, each.id] : ids.filter((id) => id !== each.id))
                    }
                  >
                    <Words of={statementParts(each, report)[0]} />
                    {each.provisional && ' (provisional)'}
                  </Checkbox>
                  {hasScale && chosen.includes(each) && <Span of={each} among={chosen} />}
                </div>
              ))}
            {!results.some(({ part }) => part === name) && <p className="muted">No single result yet.</p>}
          </div>
        </div>
      ))}
      {results.length > 1 && (
        <div className="actions">
          <button disabled={!canAct} onClick={() => make((current) => withWeightedMean(current, chosen))}>
            Take their weighted mean
          </button>
          <button
            disabled={!canAct}
            onClick={() => make((current) => withComparison(current, chosen, report), 'compare')}
          >
            Compare them
          </button>
          {chosen.length < 2 && <span className="muted">Tick two or more.</span>}
        </div>
      )}
    </section>
  );
}
