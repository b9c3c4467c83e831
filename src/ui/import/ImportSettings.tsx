import { useState } from 'react';
import {
  flipped,
  rangeText,
  readRange,
  type ImportedTable,
  type ImportOptions,
} from '../../core/doors/files.ts';
import { Checkbox, Labelled, RAW_TEXT, Select } from '../fields/Field.tsx';

type List = readonly (readonly [value: string, label: string])[];

const SEPARATORS: List = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  [' ', 'Spaces'],
  ['|', 'Bar'],
  ['none', 'One column'],
];
const DECIMALS: List = [
  ['point', 'Point (1.5)'],
  ['comma', 'Comma (1,5)'],
];
const ENCODINGS: List = [
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['macintosh', 'Mac Roman'],
  ['shift_jis', 'Japanese'],
  ['gbk', 'Chinese'],
  ['euc-kr', 'Korean'],
  ['utf-8', 'Unicode (UTF-8)'],
];
const CLOCKS: List = [
  ['hours', 'Hours:minutes'],
  ['minutes', 'Minutes:seconds'],
];
const DATES: List = [
  ['day-first', 'Day/month'],
  ['month-first', 'Month/day'],
];
const WELLS: List = [
  ['columns', 'As columns'],
  ['long', 'One long table'],
];
const MARKS: List = [
  ['kept', 'Keep as numbers'],
  ['emptied', 'Leave empty'],
];

/** The choices that make another sheet, on which the old positions mean nothing. */
const NEW_SHEET = {
  range: undefined,
  headerRow: undefined,
  firstRun: undefined,
  lastRun: undefined,
  meanOf: undefined,
};
const RESETS: Partial<Record<keyof ImportOptions, ImportOptions>> = {
  file: {
    ...NEW_SHEET,
    sheet: undefined,
    transposed: undefined,
    separator: undefined,
    decimal: undefined,
    encoding: undefined,
  },
  sheet: { ...NEW_SHEET, transposed: undefined },
  separator: NEW_SHEET,
};
const HEADER_ROWS = 40;

interface Props {
  table: ImportedTable;
  options: ImportOptions;
  onChange(options: ImportOptions): void;
}

/** The range as text. It takes effect as soon as it is one. */
function Cells({ range, onRange }: { range: string; onRange(range: string): void }) {
  const [draft, setDraft] = useState<string>();
  return (
    <Labelled label="Cells">
      <input
        value={draft ?? range}
        placeholder="A1:D9"
        {...RAW_TEXT}
        onBlur={() => setDraft(undefined)}
        onChange={({ target }) => {
          setDraft(target.value);
          const typed = readRange(target.value);
          if (typed) onRange(rangeText(typed));
        }}
      />
    </Labelled>
  );
}

/** Options that read a range of the sheet on show, under its own headings. */
export const withRange = (
  options: ImportOptions,
  { layout }: ImportedTable,
  range: string,
): ImportOptions => ({
  ...options,
  transposed: layout.transposed,
  headerRow: undefined,
  range,
});

export function ImportSettings({ table, options, onChange }: Props) {
  const { layout, excerpt, problems } = table;
  const range = readRange(options.range ?? layout.range ?? '');
  const isUnsure = problems.some(({ code }) => code === 'ambiguous-number');
  const headers: List = [
    ['0', 'None'],
    ...(excerpt?.rows ?? [])
      .filter(
        ({ index, cells }) =>
          cells.some(Boolean) &&
          (index + 1 === layout.headerRow ||
            (range && index < range.bottom && Math.abs(index - range.top) < HEADER_ROWS)),
      )
      .map(
        ({ index, cells }) =>
          [String(index + 1), `${index + 1}: ${cells.join(' ').trim().slice(0, 28)}`] as const,
      ),
  ];
  const named = (names: string[] = []) => names.length > 1 && names.map((name) => [name, name] as const);

  function choice(
    key: Exclude<keyof ImportOptions, 'transposed'>,
    label: string,
    list: List | '' | false | undefined,
  ) {
    if (!list) return null;
    // A guess that is in doubt is not shown as chosen, so that choosing it counts as an answer.
    const isGuess =
      ['clock', 'dates', 'missingMarks'].includes(key) ||
      (isUnsure && ['separator', 'decimal'].includes(key));
    const value = options[key] ?? (isGuess ? undefined : layout[key]) ?? '';
    const pick = (picked: string) =>
      key === 'headerRow'
        ? onChange({ ...withRange(options, table, rangeText(range!)), headerRow: Number(picked) })
        : onChange({ ...options, ...RESETS[key], [key]: picked });
    return (
      <Labelled label={label}>
        <Select value={value} options={value === '' ? [['', 'Choose…'], ...list] : list} onPick={pick} />
      </Labelled>
    );
  }

  return (
    <div className="fields">
      {choice('file', 'File', named(layout.files))}
      {choice('sheet', 'Sheet', named(layout.sheets))}
      {range && (
        <Cells range={rangeText(range)} onRange={(text) => onChange(withRange(options, table, text))} />
      )}
      {choice('headerRow', 'Header row', range && headers)}
      {choice('separator', 'Separator', layout.separator && SEPARATORS)}
      {choice(
        'decimal',
        'Decimal mark',
        range &&
          ((layout.separator && (layout.decimal || !layout.capture)) ||
            isUnsure ||
            options.decimal ||
            layout.decimal === 'comma') &&
          DECIMALS,
      )}
      {choice('encoding', 'Encoding', layout.encoding && ENCODINGS)}
      {choice('wells', 'Wells', layout.wells && WELLS)}
      {choice('clock', 'Times are', layout.clock && CLOCKS)}
      {choice('dates', 'Dates are', layout.dates && DATES)}
      {choice('missingMarks', 'Marks for no reading', layout.missingMarks && MARKS)}
      {range && !layout.capture && (
        <Checkbox
          checked={options.transposed ?? layout.transposed ?? false}
          onToggle={(transposed) =>
            onChange({ ...withRange(options, table, rangeText(flipped(range))), transposed })
          }
        >
          Swap rows and columns
        </Checkbox>
      )}
    </div>
  );
}
