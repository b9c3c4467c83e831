/** Units and numbers that are read as they stand, but may mean something else. */
import { listOf, note, quote, warning, type Problem } from '../problems.ts';
import type { ImportedColumn, ImportOptions } from './types.ts';

const TEMPERATURE = /temp|therm|^(?:T|θ)(?:_?\d+|_\w+)?$/i;
const ACCELERATION = /^(?!.*(?:mass|weight)).*(?:acceleration|beschleunigung)|^acc(?:el)?_?[xyz]?$/i;

/** Letters that are one unit by the book, and another under a heading that names their quantity. */
const SECOND_MEANINGS = [
  { written: 'C', under: TEMPERATURE, unit: '°C', message: 'is taken to be in °C, not coulombs' },
  { written: 'F', under: TEMPERATURE, unit: '°F', message: 'is taken to be in °F, not farads' },
  {
    written: 'g',
    under: ACCELERATION,
    unit: 'g₀',
    message: 'is taken to be in multiples of gravity, not grams',
  },
  {
    written: 'G',
    under: ACCELERATION,
    unit: 'g₀',
    message: 'is taken to be in multiples of gravity, not gauss',
  },
];

const ELECTRICAL = /^(?:[QqC](?:_?\d+|_\w+)?$|charge|ladung|cap|kapa)/;

/** In a log, `21.5C` is a temperature whatever its name. Whole coulombs and farads are rare, and named so. */
const isLoggedTemperature = ({ name, unit, values }: ImportedColumn) =>
  /^[CF]$/.test(unit) &&
  !ELECTRICAL.test(name.length > 3 ? name.replace(/^\p{L}{3}/u, (start) => start.toLowerCase()) : name) &&
  values.some((value) => Math.abs(Number(value)) >= 1);

/** `readings` are given where the unit came from their cells, and not from a heading. */
export function withMeantUnit(
  column: ImportedColumn,
  readings: ImportedColumn | undefined,
  problems: Problem[],
): ImportedColumn {
  const meaning = SECOND_MEANINGS.find(
    ({ written, under }) =>
      column.unit === written && (under.test(column.name) || (readings && isLoggedTemperature(readings))),
  );
  if (!meaning) return column;
  problems.push(note('read-as', `${column.name} ${meaning.message}.`));
  return { ...column, unit: meaning.unit };
}

const COUNTS = /^(?:counts?|cts|impulse|ereignisse|coups|cuentas|conteggi)$/i;
const SPECTRUM_AXIS = /^(?:ch|chn|chan|channels?|channel_n\w*|kanal|canal|canale|bin|energy|energie)$/i;

/** Whole counts against a channel or an energy are a spectrum. Against a time, they could be an encoder's. */
export function withCounts(columns: ImportedColumn[], problems: Problem[]): ImportedColumn[] {
  if (!columns.some(({ name, unit }) => SPECTRUM_AXIS.test(name) || /^[kM]eV$/.test(unit))) return columns;
  return columns.map((column) => {
    const { name, unit, values, sources, labels } = column;
    const isCounts = unit ? /^counts?$/i.test(unit) : COUNTS.test(name);
    if (!isCounts || sources || labels || !values.every((value) => /^(?:\d+(?:\.0*)?)?$/.test(value)))
      return column;
    problems.push(
      note('read-as', `${name} holds a spectrum’s counts, so each has a standard uncertainty of √N.`),
    );
    return { ...column, sources: [{ kind: 'count' }] };
  });
}

/** In a header with no small letters, a unit's capitals say nothing: MA may be mA, and S seconds. */
export function capitalsDoubt(headings: string[], columns: ImportedColumn[]): Problem[] {
  if (
    headings.some((heading) => /\p{Ll}/u.test(heading)) ||
    !columns.some(({ name }) => /\p{Lu}{3}/u.test(name))
  )
    return [];
  const doubtful = columns.filter(({ unit }) =>
    /(?:^|[^A-Z])(?:M[A-ZΩ]*|[SGH]|P[FAS]|N[MSFA])(?![A-Z])/.test(unit),
  );
  if (doubtful.length === 0) return [];
  const units = listOf([...new Set(doubtful.map(({ unit }) => unit))]);
  return [
    warning(
      'read-as',
      `The header is in capitals, but units mind their case: M is mega or molar, S siemens and G gauss. Check ${units}.`,
    ),
  ];
}

/** All nines, the least 16-bit number, and what a Dallas thermometer sends when it is unplugged. */
const MARK = /^(?:-?9{3,}(?:\.9*0*)?|-99(?:\.9*0*)?|-32768|-[67]999|-127(?:\.0*)?)$/;

/** A column's marks for no reading: those that lie far outside the rest of it. */
export function missingMarks({ values }: ImportedColumn): Set<string> {
  const marks = new Set(values.filter((value) => MARK.test(value)));
  if (marks.size === 0) return marks;
  let [low, high] = [Infinity, -Infinity];
  for (const value of values)
    if (value && !marks.has(value)) [low, high] = [Math.min(low, +value), Math.max(high, +value)];
  const reach = Math.max(high - low, Math.abs(low) / 2, Math.abs(high) / 2);
  const isFar = (mark: number) =>
    low > high ? mark < -127 : mark < low - reach || mark > high + reach || (mark < 0 && low >= 0);
  return new Set([...marks].filter((mark) => isFar(Number(mark))));
}

export function withoutMarks(
  column: ImportedColumn,
  marks: Set<string>,
  choice: ImportOptions['missingMarks'],
  problems: Problem[],
): ImportedColumn {
  if (marks.size === 0 || choice === 'kept') return column;
  if (choice === 'emptied')
    return { ...column, values: column.values.map((value) => (marks.has(value) ? '' : value)) };
  const count = column.values.filter((value) => marks.has(value)).length;
  const message = `${column.name} holds ${listOf([...marks].map(quote))} in ${count} ${count === 1 ? 'row' : 'rows'}, which loggers write for no reading. It counts as a number unless you choose to leave such cells empty.`;
  problems.push(warning('read-as', message));
  return column;
}
