import { lazy, useEffect, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { freeName } from '../core/doors/notation.ts';
import { namesInUse } from '../core/doors/worksheet.ts';
import { newWorksheet } from '../state/course.ts';
import { tell } from '../state/notices.ts';
import { append, currentWorksheet, openSheet, useHasTable, usePart, useSheet } from '../state/sheet.ts';
import { partOnShow } from '../state/shown-part.ts';
import { listedEquations } from '../state/table-formulas.ts';
import { show, useView } from '../state/view.ts';
import { Guard, Later } from './controls/Guard.tsx';
import { focusField } from './fields/problems.ts';
import { StartParts } from './parts/StartParts.tsx';
import { Equations } from './sheet/Equations.tsx';
import { Measurements } from './sheet/Measurements.tsx';

const StudentCard = lazy(() => import('./handout/StudentCard.tsx'));
const PartHeading = lazy(() => import('./parts/PartHeading.tsx'));
const SideBySide = lazy(() => import('./parts/SideBySide.tsx'));
const Tables = lazy(() => import('./table/Tables.tsx'));

export function startAfresh(): void {
  show({ part: undefined, result: undefined, view: undefined });
  const hadWork = !useSheet.getState().origin;
  flushSync(() => openSheet(newWorksheet()));
  if (hadWork) tell('A new worksheet. Undo brings back the last one, and saved ones are under Open.');
  focusField('equations.0.text');
}

function addTable(): void {
  const taken = namesInUse(currentWorksheet(), partOnShow(currentWorksheet()));
  show({ addedTable: currentWorksheet().tables?.length ?? 0 });
  append('tables', { columns: ['x', 'y'].map((name) => ({ name: freeName(name, taken), values: [] })) });
}

/** Enter moves on to the next thing to fill in, passing over the buttons that Tab stops at. */
function onKeyDown({ key, target, currentTarget }: KeyboardEvent<HTMLElement>): void {
  if (
    key !== 'Enter' ||
    !(target instanceof HTMLInputElement) ||
    !target.closest('.equation-row, .measurement-row')
  )
    return;
  const stops = [...currentTarget.querySelectorAll<HTMLInputElement>('[data-stop]')];
  const later = stops.filter(
    (stop) => target.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  // After an equation only a missing value is next. A filled one would be typed over.
  const next = target.closest('.equation-row')
    ? later.find((stop) => !stop.value && stop.matches('.formula, [id$=".value"]:not(.derived)'))
    : later[0];
  next?.focus();
  next?.select();
}

export function Sheet() {
  const id = useSheet((state) => state.id);
  const isWelcome = useSheet(({ origin }) => origin === 'welcome');
  const notes = useSheet(({ worksheet }) => worksheet.notes);
  const isStudents = useSheet(({ worksheet }) => Boolean(worksheet.student));
  const part = usePart();
  const hasParts = useSheet(({ worksheet }) => Boolean(worksheet.parts?.length));
  const hasTables = useHasTable();
  useEffect(() => {
    if (!useView.getState().isPartNew) return;
    show({ isPartNew: undefined });
    focusField(`equations.${listedEquations(currentWorksheet())[0]}.text`);
  }, []);
  // The banner keeps its place once the example is edited, so that the fields do not jump.
  const startedAsWelcome = useSheet.temporal
    .getState()
    .pastStates.some((past) => past.id === id && past.origin === 'welcome');
  return (
    <div key={id} className="sheet stack" role="presentation" onKeyDown={onKeyDown}>
      {(isWelcome || startedAsWelcome) && (
        <p className="banner">
          <span>This is a live example: change any number.</span>
          <button onClick={startAfresh}>Clear and start my own</button>
        </p>
      )}
      {notes && <p className="banner notes">{notes}</p>}
      {isStudents && (
        <Guard name="The handout">
          <StudentCard />
        </Guard>
      )}
      {hasParts && <Later name="This part">{part ? <PartHeading name={part} /> : <SideBySide />}</Later>}
      {hasTables && (
        <Later name="The table" placeholder={<div className="card table-space" />}>
          <Tables />
        </Later>
      )}
      <Equations />
      <Measurements />
      <div className="actions">
        <button className="quiet" onClick={addTable}>
          {hasTables ? '+ Another table' : '+ Table of runs'}{' '}
        </button>
        {hasTables && <StartParts />}
      </div>
    </div>
  );
}
