/** What can be read off a graph, and the ordinary equations that each reading writes. */
import {
  COLUMN_FUNCTIONS,
  freeName,
  inPart,
  isName,
  readNumber,
  sidesOf,
  withoutPart,
} from '../core/doors/notation.ts';
import { capitalized, type SeriesReport } from '../core/doors/report.ts';
import {
  columnOf,
  isBlank,
  namesInUse,
  sameName,
  seriesIn,
  withValueAt,
  type Equation,
  type Graph,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { useAnalysis } from './analysis.ts';
import { twinOf, withEquation } from './fit-results.ts';
import { withFits } from './fits.ts';
import { editWithGraph } from './graphs.ts';
import { FIT_PRESETS } from './presets.ts';

/** A series' columns as an equation writes them. */
interface Terms {
  x: string;
  y: string;
  /** y in the rows that were chosen. */
  part: string;
  /** What was typed for a level or a place. */
  given: string;
  call(name: keyof typeof COLUMN_FUNCTIONS, ...args: string[]): string;
}

export interface Way {
  label: string;
  /** The name of what must be typed first. */
  asks?: 'level' | 'place';
  /** It has a value in each row, and so stands in the table. A `series` is drawn too, on the second axis. */
  gives?: 'columns' | 'series';
  /** Whether it is offered on a range that was dragged over. */
  isQuick?: boolean;
  /** Each equation's name and right side. */
  write(terms: Terms): [name: string, formula: string][];
}

const extreme = (word: string, name: 'max' | 'min', place: string): Way => ({
  label: `${word} value, and where`,
  isQuick: true,
  write: ({ x, y, part, call }) => [
    [`${x}_${place}`, call(`arg${name}`, part, x)],
    [`${y}_${name}`, call(name, part)],
  ],
});

const turns = (name: 'peak' | 'trough'): Way => ({
  label: `${capitalized(name)}s`,
  gives: 'columns',
  write: ({ x, y, part, call }) =>
    [x, y].map((column) => [`${column}_${name}s`, `${column}[${call(name, part)}]`]),
});

export const WAYS: Way[] = [
  { label: 'Area', isQuick: true, write: ({ x, part, call }) => [['area', call('trapz', part, x)]] },
  { label: 'Mean', isQuick: true, write: ({ y, part, call }) => [[`${y}_mean`, call('mean', part)]] },
  extreme('Greatest', 'max', 'peak'),
  extreme('Least', 'min', 'dip'),
  {
    label: 'Crossing of a level',
    asks: 'level',
    write: ({ x, part, given, call }) => [[`${x}_c`, call('crossing', part, given, x)]],
  },
  {
    label: 'Width at a level',
    asks: 'level',
    write: ({ x, part, given, call }) => [
      [`${x}_width`, ['2', '1'].map((which) => call('crossing', part, given, x, which)).join(' - ')],
    ],
  },
  {
    label: 'Value at a place',
    asks: 'place',
    write: ({ x, y, given, call }) => [[`${y}_at`, call('interp', given, x, y)]],
  },
  turns('peak'),
  turns('trough'),
  {
    label: 'Spacing of the peaks',
    write: ({ x, part, call }) => [['period', call('mean', call('diff', `${x}[${call('peak', part)}]`))]],
  },
  {
    label: 'Slope in each row',
    gives: 'series',
    write: ({ x, y, part, call }) => [[`d${y}_d${x}`, call('deriv', part, x)]],
  },
  {
    label: 'Running area',
    gives: 'series',
    write: ({ x, part, call }) => [['integral', call('cumtrapz', part, x)]],
  },
];

/** Where the points meet a theory curve, on both axes. */
export const meetingOf = (label: string, formula: string): Way => ({
  label,
  write: ({ x, y, part, call }) => [x, y].map((axis) => [`${axis}_c`, call('crossing', part, formula, axis)]),
});

/** A series, and the stretch of its x that is meant. Each end is as typed, in the column's unit. */
export interface Stretch {
  place: number;
  series: SeriesReport;
  from?: string;
  to?: string;
}

/** Only a key of the series' own table can group an equation. */
function eachFor({ tables = [] }: Worksheet, { by }: Graph, { table }: SeriesReport): Pick<Equation, 'each'> {
  return by && tables[table]?.columns.some(({ name }) => sameName(name, by)) ? { each: by } : {};
}

function termsOf({ decimal }: Worksheet, { series, from, to }: Stretch, given: string): Terms {
  const [x, y] = [series.x.name, series.y.name];
  const limits = [!isBlank(from) && from, x, !isBlank(to) && to].filter(Boolean);
  return {
    x,
    y,
    part: limits.length > 1 ? `${y}[${limits.join(' <= ')}]` : y,
    given: given.trim(),
    call: (name, ...args) => `${name}(${args.join(decimal === 'comma' ? '; ' : ', ')})`,
  };
}

/** Adds an equation under the first free form of a name, unless the worksheet has it already. */
function withNamed(worksheet: Worksheet, wanted: string, formula: string, rest: Omit<Equation, 'text'>) {
  const taken = new Set([...namesInUse(worksheet, rest.part), ...namesInUse(worksheet)]);
  const name = freeName(isName(wanted) && !wanted.includes('.') ? wanted : 'reading', taken);
  const equation = { text: `${name} = ${formula}`, ...rest };
  return {
    // A column comes after the others, not in the place of a blank equation.
    worksheet:
      rest.table === undefined || twinOf(worksheet, equation)
        ? withEquation(worksheet, equation)
        : { ...worksheet, equations: [...worksheet.equations, equation] },
    name: sidesOf((twinOf(worksheet, equation) ?? equation).text).left,
  };
}

/** Writes a reading's equations. A bare number for a place is in the unit of x, as one for a level is in that of y. */
export function readOff(way: Way, stretch: Stretch, typed = ''): void {
  const { place, series } = stretch;
  editWithGraph(place, (stored, graph) => {
    const home = way.gives && stored.tables?.[series.table] && { table: series.table };
    const rest = { ...inPart(graph.part), ...eachFor(stored, graph, series), ...home };
    const isBare =
      way.asks === 'place' && series.x.unit && typeof readNumber(typed, stored.decimal) === 'number';
    const [worksheet, given] = isBare ? withPlace(stored, graph, series, typed) : [stored, typed];
    return way.write(termsOf(worksheet, stretch, given)).reduce((before, [wanted, formula]) => {
      const { worksheet: after, name } = withNamed(before, wanted, formula, rest);
      if (way.gives !== 'series' || seriesIn(graph).some(({ y }) => y === name)) return after;
      const added = { x: series.x.name, y: name, secondAxis: true };
      return withValueAt(after, `graphs.${place}.series.${graph.series?.length ?? 0}`, added);
    }, worksheet);
  });
}

/** An equation's numbers have no units, so a typed place becomes a measurement, which can be given a ± too. */
function withPlace(
  worksheet: Worksheet,
  { part }: Graph,
  { x, table }: SeriesReport,
  value: string,
): [Worksheet, string] {
  const name = freeName(
    `${withoutPart(x.name)}_at`,
    new Set([...namesInUse(worksheet, part), ...namesInUse(worksheet)]),
  );
  const { unit } = columnOf(useAnalysis.getState().report!, x, table);
  const variable = { name, value: value.trim(), unit, ...inPart(part) };
  return [{ ...worksheet, variables: [...worksheet.variables, variable] }, name];
}

/** The slope of a straight line through a stretch, as a result. Its ± then counts the scatter of the points. */
export function readSlope({ place, series, from, to }: Stretch): void {
  editWithGraph(place, (stored, graph) => {
    const within = (from || to) && { within: { column: series.x.name, from, to } };
    const target = {
      x: series.x.name,
      y: series.y.name,
      ...inPart(graph.part),
      ...eachFor(stored, graph, series),
      ...within,
    };
    const fitted = withFits(stored, FIT_PRESETS[0].model, [target]);
    return withNamed(fitted, 'slope', fitted.fits!.at(-1)!.parameters[1].name, inPart(graph.part)).worksheet;
  });
}
