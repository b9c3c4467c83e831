import { useEffect, useState } from 'react';
import { readRange, type ImportedConstant, type ImportOptions } from '../../core/doors/files.ts';
import { nameKey } from '../../core/doors/notation.ts';
import { listOf, type Problem } from '../../core/doors/report.ts';
import { hasValue } from '../../core/doors/worksheet.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { show, type ViewState } from '../../state/view.ts';
import { closeDialog, Dialog } from '../controls/Dialog.tsx';
import { Checkbox } from '../fields/Field.tsx';
import { ProblemList } from '../fields/Problems.tsx';
import { CaptureSettings } from './CaptureSettings.tsx';
import { ImportSettings, withRange } from './ImportSettings.tsx';
import { ImportedColumns, type Correction } from './ImportedColumns.tsx';
import { MergeButtons } from './MergeButtons.tsx';
import { SheetPicker } from './SheetPicker.tsx';
import { isClean, isEmpty, takeStraightIn } from './straight-in.ts';
import { rowCount, takeIn } from './take-in.ts';
import { useReading } from './useReading.ts';

import './import.css';

const AS_DETECTED: ImportOptions = {};

/** What the marks on the sheet already show. */
const isPlain = ({ severity, code }: Problem) => severity === 'note' && code === 'rows-left-out';

const constantText = ({ name, value, interval, unit }: ImportedConstant) =>
  `${name} = ${value}${interval ? ` ± ${interval}` : ''} ${unit}`.trim();

/** A file this small is read before a dialog could be taken in. */
const QUICK_BYTES = 500_000;

export default function ImportDialog(importing: NonNullable<ViewState['importing']>) {
  const { bytes, fileName, table: place, wantsPreview } = importing;
  const [options, setOptions] = useState(AS_DETECTED);
  const { table, options: readWith, progress } = useReading(bytes, fileName, options);
  const problems = (progress === undefined && table?.problems) || [];
  const isStale = readWith !== options;
  const mayGoStraightIn = !wantsPreview && options === AS_DETECTED && isEmpty(currentWorksheet());
  const straight = mayGoStraightIn && table && isClean(table) ? table : undefined;
  useEffect(() => {
    if (!straight || !isEmpty(currentWorksheet())) return;
    // Another dialog may have been asked for meanwhile.
    show({ importing: undefined });
    takeStraightIn(straight, importing);
  }, [straight, importing]);
  /** Keyed by where a column comes from, so that they outlast a change of rows but pass to no other column. */
  const [corrections, setCorrections] = useState<Record<string, Correction>>({});
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const [takesOver, setTakesOver] = useState(true);

  const { variables, tables } = currentWorksheet();
  const { file, sheet, headerRow, transposed, range: rangeRead = '' } = table?.layout ?? {};
  const read = table?.order.map((index) => table.columns[index]) ?? [];
  const keys = read.map(({ name, unit }) =>
    JSON.stringify([file, sheet, transposed, headerRow, readRange(rangeRead)?.left, name, unit]),
  );
  const columns = read.map((column, index) => ({ ...column, ...corrections[keys[index]] }));
  const correct = (which: string[], correction: Correction) =>
    setCorrections({
      ...corrections,
      ...Object.fromEntries(which.map((key) => [key, { ...corrections[key], ...correction }])),
    });
  const chosen = columns.filter(({ isLeftOut }) => !isLeftOut);
  const isTicked = (constant: ImportedConstant) =>
    ticks[constantText(constant)] ??
    variables.some((variable) => !hasValue(variable) && nameKey(variable.name) === nameKey(constant.name));

  const replaces = place !== undefined && tables?.[place]?.columns.some(({ values }) => values.length);
  const isRepeated = new Set(chosen.map(({ name }) => nameKey(name))).size < chosen.length;
  const namesakes = variables.filter(
    (variable) =>
      hasValue(variable) &&
      chosen.some(({ name, labels }) => !labels && nameKey(name) === nameKey(variable.name)),
  );
  const isBlocked =
    isStale || chosen.length === 0 || isRepeated || problems.some(({ severity }) => severity === 'error');
  // A swapped sheet's range is not marked on the sheet as it was before.
  const isSameSheet = (options.transposed ?? transposed) === transposed;
  const range = readRange((isSameSheet && isStale && options.range) || rangeRead);

  const newName = (old?: string) => columns[read.findIndex(({ name }) => name === old)]?.name;
  const kept = chosen.map((column) => ({
    ...column,
    sources: column.sources?.map((source) =>
      source.column ? { ...source, column: newName(source.column) } : source,
    ),
  }));
  function finish(into: number | undefined) {
    closeDialog();
    const constants = table!.constants.filter(isTicked);
    takeIn({ columns: kept, constants, reduction: table!.reduction }, into, takesOver ? namesakes : []);
  }

  if (straight || (mayGoStraightIn && !table && bytes.length < QUICK_BYTES)) return null;
  return (
    <Dialog title={`Import ${fileName}`} isWide onEnter={() => isBlocked || finish(place)}>
      {!table && <p className="muted">Reading…</p>}
      {table && <ImportSettings table={table} options={options} onChange={setOptions} />}
      {table?.excerpt && table.excerpt.width > 0 && range && (
        <SheetPicker
          key={JSON.stringify([file, sheet, transposed])}
          excerpt={table.excerpt}
          range={range}
          onRange={(text) => setOptions(withRange(options, table, text))}
        />
      )}
      <div className="problems" role="status">
        <ProblemList problems={problems.filter((problem) => !isPlain(problem))} />
        {isRepeated && <p className="problem error">Two columns have the same name.</p>}
      </div>
      {table?.layout.capture && (
        <CaptureSettings capture={table.layout.capture} options={options} onChange={setOptions} />
      )}
      {table?.reduction && !isStale && (
        <p className="import-hint">{table.reduction} The report will say so.</p>
      )}
      {table && table.constants.length > 0 && (
        <fieldset className="import-constants">
          <legend>Also add as measurements</legend>
          {table.constants.map((constant) => (
            <Checkbox
              key={constant.name}
              checked={isTicked(constant)}
              onToggle={(isOn) => setTicks({ ...ticks, [constantText(constant)]: isOn })}
            >
              {constantText(constant)}
            </Checkbox>
          ))}
        </fieldset>
      )}
      {columns.length > 0 && (
        <ImportedColumns
          columns={columns}
          onCorrect={(index, correction) => correct([keys[index]], correction)}
        />
      )}
      {namesakes.length > 0 && (
        <Checkbox checked={takesOver} onToggle={setTakesOver}>
          Use the columns in place of the typed {listOf(namesakes.map(({ name }) => name))}, keeping each ±
        </Checkbox>
      )}
      {problems.some(isPlain) && (
        <p className="import-hint">
          {problems
            .filter(isPlain)
            .map(({ message }) => message)
            .join(' ')}
        </p>
      )}
      {table?.excerpt && (
        <div className="actions import-actions">
          <button className="primary" disabled={isBlocked} onClick={() => finish(place)}>
            {replaces ? 'Replace the table with' : 'Import'} {columns.length ? rowCount(columns) : 'the rows'}
          </button>
          {progress !== undefined && <progress aria-label="Reading the file" value={progress} />}
          <MergeButtons
            fileName={fileName}
            columns={kept}
            table={place}
            disabled={isBlocked || Boolean(table.reduction) || table.constants.some(isTicked)}
          />
          {replaces && (
            <button disabled={isBlocked} onClick={() => finish(undefined)}>
              Add as another table
            </button>
          )}
          {columns.length > 6 && (
            <button className="quiet" onClick={() => correct(keys, { isLeftOut: chosen.length > 0 })}>
              {chosen.length ? 'Untick all' : 'Tick all'}
            </button>
          )}
        </div>
      )}
    </Dialog>
  );
}
