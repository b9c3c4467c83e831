import { idOf } from '../../core/doors/notation.ts';
import { nameIn, type Correlation, type PathTo } from '../../core/doors/worksheet.ts';
import { printerFor } from '../../describe/numbers.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { setField, usePart, useSheet } from '../../state/sheet.ts';
import { placesIn } from '../../state/shown-part.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Term } from '../controls/Popover.tsx';
import { Checkbox, Field, Select } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';

const FROM_READINGS = 'from-readings';

function CorrelationRow({
  path,
  correlation: { between, r, part },
  names,
}: {
  path: PathTo<Correlation>;
  correlation: Correlation;
  names: string[];
}) {
  const report = useAnalysis((state) => state.report);
  const found =
    report?.correlations.filter(
      (pair) =>
        pair.fromReadings &&
        pair.between.every((name) =>
          between.some((each) => [idOf(each, part), idOf(each)].includes(idOf(name))),
        ),
    ) ?? [];
  return (
    <div className="stack tight" role="group" aria-label={`Correlation of ${between.join(' and ')}`}>
      <div className="actions">
        {[...new Set([...names, ...between])].map((name) => (
          <Checkbox
            key={name}
            checked={between.includes(name)}
            onToggle={(on) =>
              setField(`${path}.between`, on ? [...between, name] : between.filter((each) => each !== name))
            }
          >
            {name}
          </Checkbox>
        ))}
      </div>
      <div className="actions">
        <Select
          aria-label="How the correlation is known"
          value={r === FROM_READINGS ? r : '0'}
          options={[
            ['0', 'I know r'],
            [FROM_READINGS, 'The readings were simultaneous'],
          ]}
          onPick={(value) => setField(`${path}.r`, value)}
        />
        {r !== FROM_READINGS && (
          <Field path={`${path}.r`} label="Correlation r" className="short" placeholder="−1 to 1" />
        )}
        <IconButton icon="close" label="Remove this correlation" onClick={() => setField(path, undefined)} />
      </div>
      {r === FROM_READINGS && (
        <p className="remark">
          {found
            .map((pair) => `r(${pair.between.join(', ')}) = ${printerFor(report!).number(pair.r, 2)}`)
            .join(' · ')}
        </p>
      )}
      <Problems within={path} />
    </div>
  );
}

export default function Correlations() {
  const { correlations = [], variables } = useSheet((state) => state.worksheet);
  const part = usePart();
  const names = [
    ...new Set(
      variables
        .filter(({ sources }) => sources?.length)
        .map((each) => nameIn(part, { ...each, id: idOf(each.name, each.part) })),
    ),
  ];
  return (
    <div className="unfolded stack">
      <h3>
        <Term of="correlation">Errors that move together</Term>
      </h3>
      {placesIn(correlations, part).map((index) => (
        <CorrelationRow
          key={index}
          path={`correlations.${index}`}
          correlation={correlations[index]}
          names={names}
        />
      ))}
    </div>
  );
}
