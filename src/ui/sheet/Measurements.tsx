import { lazy, memo, type CSSProperties } from 'react';
import { nameParts } from '../../describe/phrase.ts';
import { rowsOf } from '../../state/rows.ts';
import { partOnShow } from '../../state/shown-part.ts';
import { show, useView } from '../../state/view.ts';
import { Later } from '../controls/Guard.tsx';
import { IconButton } from '../controls/Icon.tsx';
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
      {rows.length === 0 && (
        <p className="muted empty">
          {worksheet.tables?.some((table) => table.part === partOnShow(worksheet))
            ? 'Any name that is not a column gets a row here.'
            : 'Each name in your equation gets a row here.'}
        </p>
      )}
      {Boolean(worksheet.correlations?.length) && (
        <Later name="The correlations">
          <Correlations />
        </Later>
      )}
    </section>
  );
}
