import { useEffect, useState } from 'react';
import type { ImportedTable, ImportOptions } from '../../core/import/types.ts';
import { nameKey } from '../../core/notation/names.ts';
import { listOf } from '../../core/problems.ts';
import { hasValue } from '../../core/worksheet/types.ts';
import { useAnalysis, worker } from '../../state/analysis.ts';
import { tell } from '../../state/notices.ts';
import { definedNames } from '../../state/rows.ts';
import { currentWorksheet, edit, undo } from '../../state/sheet.ts';
import { withImport } from '../../state/tables.ts';
import type { ViewState } from '../../state/view.ts';
import { closeDialog, Dialog } from '../controls/Dialog.tsx';
import { Checkbox, Labelled, RAW_TEXT, Select } from '../fields/Field.tsx';
import { ProblemList } from '../fields/Problems.tsx';

const SEPARATORS = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  [' ', 'Spaces'],
  ['|', 'Bar'],
  ['none', 'One column'],
] as const;
const DECIMALS = [
  ['point', 'Point (1.5)'],
  ['comma', 'Comma (1,5)'],
] as const;
const ENCODINGS = [
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['macintosh', 'Mac Roman'],
  ['shift_jis', 'Japanese'],
  ['gbk', 'Chinese'],
  ['euc-kr', 'Korean'],
] as const;
const ROWS_SHOWN = 5;

function Settings({
  table: { layout, preview, problems },
  options,
  onChange,
}: {
  table: ImportedTable;
  options: ImportOptions;
  onChange(options: ImportOptions): void;
}) {
  const isUnsure = problems.some(({ code }) => code === 'ambiguous-number');
  const headers = [
    ['0', 'None'] as const,
    ...preview.flatMap((row, index) =>
      row.some(Boolean) ? [[String(index + 1), `${index + 1}: ${row.join(' ').slice(0, 28)}`] as const] : [],
    ),
  ];
  function choice(key: keyof ImportOptions, label: string, list: readonly (readonly [string, string])[]) {
    // A guess that is in doubt is not shown as chosen, so that choosing it counts as an answer.
    const value =
      options[key] ??
      (isUnsure && (key === 'separator' || key === 'decimal') ? undefined : layout[key]) ??
      '';
    return (
      <Labelled label={label}>
        <Select
          value={value}
          options={value === '' ? [['', 'Choose…'], ...list] : list}
          onPick={(picked) => onChange({ ...options, [key]: key === 'headerRow' ? Number(picked) : picked })}
        />
      </Labelled>
    );
  }
  return (
    <div className="fields">
      {(layout.sheets?.length ?? 0) > 1 &&
        choice(
          'sheet',
          'Sheet',
          layout.sheets!.map((name) => [name, name]),
        )}
      {choice('headerRow', 'Header row', headers)}
      {layout.separator && choice('separator', 'Separator', SEPARATORS)}
      {choice('decimal', 'Decimal mark', DECIMALS)}
      {layout.encoding && choice('encoding', 'Encoding', ENCODINGS)}
    </div>
  );
}

type Correction = { name?: string; unit?: string; isLeftOut?: boolean };

export default function ImportDialog({ bytes, fileName, table: place }: NonNullable<ViewState['importing']>) {
  const [options, setOptions] = useState<ImportOptions>({});
  const [table, setTable] = useState<ImportedTable>();
  const [corrections, setCorrections] = useState<Correction[]>([]);
  const [takesOver, setTakesOver] = useState(true);
  useEffect(() => {
    let isCurrent = true;
    void worker.call('readTable', { bytes, fileName, options }).then((read) => {
      if (!isCurrent) return;
      if (!read) return closeDialog();
      setTable(read);
      setCorrections(read.columns.map(() => ({})));
    });
    return () => void (isCurrent = false);
  }, [bytes, fileName, options]);

  const columns = table?.columns.map((column, index) => ({ ...column, ...corrections[index] })) ?? [];
  const chosen = columns.filter(({ isLeftOut }) => !isLeftOut);
  const rows = columns[0]?.values.length ?? 0;
  const replaces =
    place !== undefined && currentWorksheet().tables?.[place]?.columns.some(({ values }) => values.length);
  const correct = (index: number, correction: Correction) =>
    setCorrections(corrections.with(index, { ...corrections[index], ...correction }));
  const isRepeated = new Set(chosen.map(({ name }) => nameKey(name))).size < chosen.length;
  const namesakes = currentWorksheet().variables.filter(
    (variable) => hasValue(variable) && chosen.some(({ name }) => nameKey(name) === nameKey(variable.name)),
  );
  const isBlocked =
    chosen.length === 0 || isRepeated || table!.problems.some(({ severity }) => severity === 'error');
  function finish(into: number | undefined) {
    const newName = (old?: string) => columns[table!.columns.findIndex(({ name }) => name === old)]?.name;
    const kept = chosen.map((column) => ({
      ...column,
      sources: column.sources?.map((source) => ({ ...source, column: newName(source.column) })),
    }));
    const before = currentWorksheet();
    const { report } = useAnalysis.getState();
    // In F = k x with no values yet, F may just as well be a column, which leaves k to be solved for.
    const equations = report?.equations.filter(
      ({ waitingFor }, index) => waitingFor.length === 0 || before.equations[index]?.solveFor,
    );
    edit((worksheet) =>
      withImport(
        worksheet,
        into,
        kept,
        definedNames(worksheet, equations && { equations }),
        takesOver ? namesakes : [],
      ),
    );
    const names = currentWorksheet().tables?.at(into ?? -1)?.columns ?? [];
    const renamed = kept.flatMap(({ name }, index) =>
      names[index]?.name === name ? [] : ` ${name} was taken, so its column is ${names[index]?.name}.`,
    );
    closeDialog();
    if (currentWorksheet() !== before)
      tell(`${rows.toLocaleString('en-US')} rows imported.${renamed.slice(0, 3).join('')}`, {
        label: 'Undo',
        run: undo,
      });
  }

  return (
    <Dialog title={`Import ${fileName}`} isWide>
      {!table && <p className="muted">Reading…</p>}
      {table && table.preview.length > 0 && (
        <Settings table={table} options={options} onChange={setOptions} />
      )}
      <div className="problems" role="status">
        <ProblemList problems={table?.problems ?? []} />
        {isRepeated && <p className="problem error">Two columns have the same name.</p>}
      </div>
      {columns.length > 0 && (
        <div className="scrolls preview" role="group" aria-label="Preview">
          {columns.map(({ name, unit, values, isLeftOut }, index) => (
            <div key={index} className={isLeftOut ? 'left-out' : undefined}>
              <label className="check">
                <input
                  type="checkbox"
                  aria-label={`Import column ${index + 1}`}
                  checked={!isLeftOut}
                  onChange={({ target }) => correct(index, { isLeftOut: !target.checked })}
                />{' '}
                Import
              </label>
              <input
                aria-label={`Name of imported column ${index + 1}`}
                value={name}
                {...RAW_TEXT}
                onChange={({ target }) => correct(index, { name: target.value })}
              />
              <input
                aria-label={`Unit of imported column ${index + 1}`}
                placeholder="unit"
                value={unit}
                {...RAW_TEXT}
                onChange={({ target }) => correct(index, { unit: target.value })}
              />
              {values.slice(0, ROWS_SHOWN).map((value, row) => (
                <span key={row}>{value || '–'}</span>
              ))}
            </div>
          ))}
        </div>
      )}
      {namesakes.length > 0 && (
        <Checkbox checked={takesOver} onToggle={setTakesOver}>
          Use the columns in place of the typed {listOf(namesakes.map(({ name }) => name))}, keeping each ±
        </Checkbox>
      )}
      <div className="actions">
        <button className="primary" disabled={isBlocked} onClick={() => finish(place)}>
          {replaces ? 'Replace the table with' : 'Import'} {rows.toLocaleString('en-US')} rows
        </button>
        {replaces && (
          <button disabled={isBlocked} onClick={() => finish(undefined)}>
            Add as another table
          </button>
        )}
        {columns.length > 6 && (
          <button
            className="quiet"
            onClick={() =>
              setCorrections(corrections.map((each) => ({ ...each, isLeftOut: chosen.length > 0 })))
            }
          >
            {chosen.length ? 'Untick all' : 'Tick all'}
          </button>
        )}
      </div>
    </Dialog>
  );
}
