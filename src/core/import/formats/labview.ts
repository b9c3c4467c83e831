/**
 * LabVIEW measurement files (.lvm), after NI's specification: a header, then segments that may each have a
 * header of their own, in which a channel's settings stand in its column.
 */
import { Fault, listOf, note, warning } from '../../problems.ts';
import { LIMITS, tooMany } from '../../worksheet/limits.ts';
import { splitCell } from '../cells.ts';
import { readDelimited } from '../delimited.ts';
import { splitHeading } from '../headers.ts';
import { widthOf } from '../range.ts';
import { pickSheet } from '../sheets.ts';
import type { Grid, ImportOptions } from '../types.ts';
import { headed, settingValue, stepped } from './instrument.ts';

interface Segment {
  settings: Map<string, string[]>;
  /** The `X_Value` line. */
  names: string[];
  rows: string[][];
}

interface Channels {
  name: string;
  /** The channels whose unit comes from their dimension, each with it. */
  assumed: string[];
  headings: string[];
  added: number[];
  rows: string[][];
}

const MOST_SETS = 100;

/** A channel with no label for its unit is in the SI unit of its dimension. */
const SI_UNITS = new Map(
  (
    'time s|frequency Hz|electricpotential V|voltage V|electriccurrent A|current A|temperature K|length m|distance m|' +
    'mass kg|force N|pressure Pa|energy J|power W|resistance Ω|electricresistance Ω|capacitance F|inductance H|' +
    'velocity m/s|acceleration m/s^2|angle rad|planeangle rad'
  )
    .split('|')
    .map((pair) => pair.split(' ') as [string, string]),
);
const unitOfDimension = (dimension = '') => SI_UNITS.get(dimension.replace(/[\s_]/g, '').toLowerCase()) ?? '';

function segmentsOf(rows: string[][]): { segments: Segment[]; xColumns: string } {
  const segments: Segment[] = [];
  let [settings, names, xColumns] = [new Map<string, string[]>(), [] as string[], 'One'];
  let current: Segment | undefined;
  let isSpecial = false;
  for (const row of rows) {
    const [key = ''] = row;
    if (isSpecial || key === '***Start_Special***') isSpecial = key !== '***End_Special***';
    else if (key === 'X_Value') [names, current] = [row, undefined];
    else if (key === 'X_Columns') xColumns = row[1];
    else if (/^[A-Z]\w*$/.test(key) && !/^(?:NaN|Inf)$/.test(key)) {
      // A new header owes nothing to the one before it.
      if (current) [settings, current] = [new Map(), undefined];
      settings.set(key, row);
    } else if (names.length && !key.startsWith('***') && row.some(Boolean)) {
      if (!current) segments.push((current = { settings, names, rows: [] }));
      current.rows.push(row);
    }
  }
  return { segments, xColumns };
}

/** A segment's columns. An x that is not stored is rebuilt, once for each different start and step. */
function channelsOf({ settings, names, rows }: Segment, xColumns: string, skipped: number): Channels {
  const isX = (place: number) => names[place] === 'X_Value';
  // With an x column for each channel, its settings stand above that.
  const setting = (key: string, place: number) =>
    settings.get(key)?.[place] || (place > 1 && isX(place - 1) ? settings.get(key)?.[place - 1] : '');
  const columns: { heading: string; cell(row: string[], sample: number): string; isAdded?: boolean }[] = [];
  const axes = new Set<string>();
  const isFilled = (place: number) => rows.some((row) => row[place]);
  const hasNumbers = (place: number) => rows.some((row) => splitCell(row[place] ?? ''));
  const channels = Array.from({ length: Math.max(names.length, widthOf(rows)) }, (_, place) => place).filter(
    (place) => (names[place] && names[place] !== 'Comment' ? !isX(place) : hasNumbers(place)),
  );
  const assumed = new Set<string>();
  let hasAxis = false;
  const stored = (place: number) => (row: string[]) => (row[place] ?? '').replace(',', '.');
  for (const place of channels) {
    const [start, step] = ['X0', 'Delta_X'].map((key) => settingValue(setting(key, place)));
    const unit =
      setting('X_Unit_Label', place) ||
      unitOfDimension(setting('X_Dimension', place) || (settings.has('X_Dimension') ? 'Time' : ''));
    const heading = headed(unit === 's' ? 't' : unit === 'Hz' ? 'f' : 'x', unit);
    const isStepped = Number.isFinite(start + step);
    const isStored: boolean =
      isX(place - 1) && (isFilled(place - 1) || (!isStepped && (xColumns !== 'No' || !hasAxis)));
    // An empty channel has no times, whatever step its header gives.
    const isNewAxis: boolean =
      isStepped && isFilled(place) && !axes.has(`${start} ${step}`) && !(hasAxis && axes.size === 0);
    if (isStored) columns.push({ heading, cell: stored(place - 1) });
    else if (isNewAxis)
      columns.push({
        heading,
        cell: (row, sample) =>
          axes.size > 1 && !row[place] && place > 1 ? '' : stepped(start, step, skipped + sample),
        isAdded: hasAxis,
      });
    hasAxis ||= isStored || isNewAxis;
    if (isFilled(place)) axes.add(`${start} ${step}`);
    const name = (names[place] ?? '').replace(/\\([\dA-F]{2})/g, ' ');
    const own = setting('Y_Unit_Label', place);
    const isUnitInName = !own && splitHeading(name).unit;
    const label = own || unitOfDimension(setting('Y_Dimension', place));
    if (label && !own && !isUnitInName) assumed.add(`${name} in ${label}`);
    columns.push({
      heading: isUnitInName ? name : headed(name.replace(/[()[\]]/g, ' '), label),
      cell: stored(place),
    });
  }
  return {
    name: listOf(
      channels.flatMap((place) => names[place] || []),
      3,
    ),
    assumed: [...assumed],
    headings: columns.map(({ heading }) => heading),
    added: columns.flatMap(({ isAdded }, place) => (isAdded ? place : [])),
    rows: rows.map((row, sample) => columns.map(({ cell }) => cell(row, sample))),
  };
}

/** Segments are joined only if they have the same channels in the same units. */
export function readLabView(text: string, options: ImportOptions, skipped: number): Grid | Fault | undefined {
  if (!/^\s*LabVIEW Measurement/.test(text)) return undefined;
  const grid = readDelimited(text.replaceAll('"', "'"), /^Separator.Comma/m.test(text) ? ',' : '\t');
  if (grid instanceof Fault) return grid;
  const { segments, xColumns } = segmentsOf(grid.rows);
  if (segments.length === 0)
    return new Fault('bad-file', 'This LabVIEW file has no readings under an X_Value line.');
  const cells = segments.reduce((count, { names, rows }) => count + names.length * rows.length, 0);
  if (cells > LIMITS.cells) return tooMany('cells in a table', LIMITS.cells);
  const sets = new Map<string, Channels>();
  for (const segment of segments) {
    const channels = channelsOf(segment, xColumns, segment === segments[0] ? skipped : 0);
    const same = sets.get(channels.headings.join());
    if (same) for (const row of channels.rows) same.rows.push(row);
    else sets.set(channels.headings.join(), { ...channels, name: `${sets.size + 1}: ${channels.name}` });
    if (sets.size > MOST_SETS) return tooMany('sets of channels in a file', MOST_SETS);
  }
  const { sheet, layout, problems } = pickSheet([...sets.values()], options.sheet, 'segment');
  if (sheet.assumed.length)
    problems.push(
      note(
        'read-as',
        `Where the file gives a dimension but no unit, the SI unit is taken: ${listOf(sheet.assumed)}.`,
      ),
    );
  if (sheet.added.length)
    problems.push(
      warning(
        'read-as',
        'The channels were sampled at different times, so each has its own column of them, and one row is not one moment.',
      ),
    );
  return {
    rows: [sheet.headings, ...sheet.rows],
    layout: { ...(sets.size > 1 && layout), decimal: 'point', headerRow: 1 },
    problems,
    added: sheet.added,
  };
}
