import { lazy, memo, type CSSProperties } from 'react';
import { idOf } from '../../core/doors/notation.ts';
import { nameParts, symbols } from '../../describe/phrase.ts';
import { rowsOf } from '../../state/rows.ts';
import { partOnShow, placesIn } from '../../state/shown-part.ts';
import { show, useView } from '../../state/view.ts';
import { Later } from '../controls/Guard.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Words } from '../controls/Name.tsx';
import { useUnhurried } from '../controls/calm.ts';
import { Problems } from '../fields/Problems.tsx';
import { CoursePicker } from './CoursePicker.tsx';
import { MeasurementRow } from './MeasurementRow.tsx';
import { useRowKeys } from './useRowKeys.ts';

const Correlations = lazy(() => import('../sources/Correlations.tsx'));

/** In characters, a subscript's counting for less. */
const widthOf = (name: string) =>
  nameParts(name).reduce((width, part, index) => width + part.length * (index ? 0.7 : 1), 0.5);

const Heading = memo(function Heading() {
  const isInSettings = useView(({ dialog }) => dialog === 'settings');
  return (
    <>
      <div className="heading-row">
        <h2 id="measurements">Measurements</h2>
        <div className="actions">
          <CoursePicker />
          <IconButton
            icon="settings"
            label="Worksheet settings"
            onClick={() => show({ dialog: 'settings' })}
          />
        </div>
      </div>
      {!isInSettings && <Problems within="odds" />}
    </>
  );
});

export function Measurements() {
  const { worksheet, report } = useUnhurried();
  const rows = rowsOf(worksheet, report);
  const part = partOnShow(worksheet);
  const needed = new Set(
    [...(report?.equations ?? []), ...(report?.models ?? [])].flatMap((each) =>
      each.part === part ? each.needs : [],
    ),
  );
  const shared = part ? worksheet.variables.filter((each) => !each.part && needed.has(idOf(each.name))) : [];
  const keys = useRowKeys(rows, worksheet.variables.length);
  return (
    <section
      className="card"
      aria-labelledby="measurements"
      style={
        {
          '--name-width': `${0.62 * Math.max(0, ...rows.map(({ name }) => widthOf(name)))}em`,
        } as CSSProperties
      }
    >
      <Heading />
      {rows.map((row, at) => (
        <MeasurementRow key={keys[at]} {...row} />
      ))}
      {shared.length > 0 && (
        <p className="muted">
          From the{' '}
          <button className="link" onClick={() => show({ part: undefined })}>
            whole lab
          </button>
          : <Words of={symbols(shared.map(({ name }) => name))} />.
        </p>
      )}
      {rows.length + shared.length === 0 && (
        <p className="muted empty">
          {worksheet.tables?.some((table) => table.part === part)
            ? 'Any name that is not a column gets a row here.'
            : 'Each name in your equation gets a row here.'}
        </p>
      )}
      {placesIn(worksheet.correlations, part).length > 0 && (
        <Later name="The correlations">
          <Correlations />
        </Later>
      )}
    </section>
  );
}
