import { lastPlace, roundTogether, withoutPart, withUnit } from '../../core/doors/notation.ts';
import type { Estimate } from '../../core/doors/report.ts';
import { estimateIn, groupsBehind, printerFor, type Style } from '../../describe/numbers.ts';
import { plainText } from '../../describe/phrase.ts';
import { statementParts } from '../../describe/result.ts';
import type { Answer } from '../../state/analysis.ts';
import { Amount, Name, Words } from '../controls/Name.tsx';

/** A result's statement as plain, selectable text. Only one copy on the page `isCanonical` and carries `data-result`. */
export function Statement({
  answer: { result, report, isStale },
  isCanonical = true,
}: {
  answer: Answer;
  isCanonical?: boolean;
}) {
  const single = result.kind === 'value' ? result : estimateIn(result);
  const groups = groupsBehind(result, report);
  const [numbers, odds] = single ? statementParts(single, report) : [];
  return (
    <span
      className={isStale ? 'statement stale' : 'statement'}
      data-result={isCanonical ? result.name : undefined}
      data-stale={isStale || undefined}
    >
      {numbers ? (
        <>
          <Words of={numbers.slice(0, -1)} />
          <Amount of={plainText(numbers.slice(-1))} />
        </>
      ) : (
        <>
          <Name name={result.name} /> has no value in any row yet
        </>
      )}
      {odds && ' '}
      {odds && <span className="odds">{odds}</span>}
      {result.kind === 'rows' && result.sample && (
        <>
          {' '}
          <span className="odds">
            {groups
              ? `for ${withoutPart(groups.by)} = ${withUnit(groups.labels[result.sample.row], groups.unit)}`
              : `in row ${result.sample.row + 1}`}
          </span>
        </>
      )}
    </span>
  );
}

export function ErrorBar({ estimate: { value, interval }, style }: { estimate: Estimate; style: Style }) {
  if (interval === 0) return <div className="error-bar" />;
  const { texts, exponent } = roundTogether(
    [value - interval, value, value + interval],
    lastPlace(interval, 'two'),
  );
  const [low, middle, high] = texts.map((text) =>
    printerFor(style).rounded({ value: text, interval: null, exponent }),
  );
  return (
    <div className="error-bar drawn" role="img" aria-label={`From ${low} to ${high}`}>
      <span>{low}</span>
      <span>{middle}</span>
      <span>{high}</span>
    </div>
  );
}
