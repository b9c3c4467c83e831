import { note, quote, warning } from '../../problems.ts';
import { isBare, splitCell } from '../cells.ts';
import { sequel } from '../continuation.ts';
import type { Grid } from '../types.ts';
import { headed } from './instrument.ts';

/** Campbell's TOA5: a line about the station, then names, units, and how each value was processed. */
export function readCampbell(rows: string[][]): Partial<Grid> | undefined {
  const top = rows.slice(0, 5).findIndex((row) => row[0] === 'TOA5');
  if (top < 0) return undefined;
  const [, names = [], units = [], , ...records] = rows.slice(top);
  const unitAt = (place: number) =>
    (units[place] ?? '')
      .replace(/^(?:TS|RN|unitless|arb)$/i, '')
      .replace(/^deg ?([CF])$/i, (_, scale) => `°${scale.toUpperCase()}`);
  // An array's elements are Temp(1), Temp(2) and so on.
  const headings = names.map((name, place) => headed(name.replace(/\(([\d,]+)\)/, '_$1'), unitAt(place)));
  return { rows: [headings, ...records], layout: { headerRow: 1 } };
}

const SERIALS = / ?\((?:LGR|SEN) S\/N[^)]{0,200}\)/;

/** HOBOware puts serial numbers after each unit, and the time zone after the date's heading. */
export function readHobo(rows: string[][]): Partial<Grid> | undefined {
  const header = rows.slice(0, 10).findIndex((row) => row.some((cell) => SERIALS.test(cell)));
  if (header < 0) return undefined;
  const headings = rows[header].map((cell) =>
    cell.replace(SERIALS, '').replace(/,? ?\(?GMT ?[-+][\d:]+\)?/, ''),
  );
  return { rows: rows.with(header, headings) };
}

/** BMG's plate readers may give a well's letter and number a column each. */
export function readSplitWells(rows: string[][]): Partial<Grid> | undefined {
  const header = rows.slice(0, 40).findIndex(([a, b]) => /^Well\s+Row$/i.test(a) && /^Well\s+Col/i.test(b));
  if (header < 0) return undefined;
  const wellOf = ([letter = '', number = '']: string[], index: number) =>
    index === header ? 'Well' : letter + number;
  return { rows: rows.map((row, index) => (index < header ? row : [wellOf(row, index), ...row.slice(2)])) };
}

const MTS_BANNER = /^Data (?:Acquisition|Header)/;

/**
 * One recording whose headings, and perhaps a banner, come again each time a buffer is written, as MTS
 * machines do. Without their banner, the first column must carry on across each join.
 */
export function readRepeatedHeadings(sheet: string[][]): Partial<Grid> | undefined {
  const rows = sheet.filter((row) => row.some(Boolean));
  const isRun = (row: string[]) => splitCell(row[0]) !== undefined;
  const first = rows.findIndex(isRun);
  if (first < 1 || rows.findLastIndex((row) => !isBare(row[0])) < first) return undefined;
  const words = (row: string[]) =>
    row.some(splitCell) || MTS_BANNER.test(row[0]) ? row[0] : row.filter(Boolean).join();
  const opening = rows.slice(0, first).map(words);
  const runs: string[][] = [];
  let between: string[][] = [];
  let repeated = 0;
  /** A line above the headings whose numbers change, and so may be a setting. */
  let banner: string[] | undefined;
  for (const row of rows.slice(first)) {
    if (!isRun(row)) {
      if (between.push(row) > first) return undefined;
      continue;
    }
    if (between.length) {
      const isSame = between.map(words).join('\n') === opening.slice(-between.length).join('\n');
      const isOneRecording =
        between.some(([cell]) => MTS_BANNER.test(cell)) ||
        ['step', 'order'].includes(sequel(runs.slice(-3), row));
      if (!isSame || !isOneRecording) return undefined;
      banner ??= between.find(
        (cells, at) =>
          !MTS_BANNER.test(cells[0]) &&
          cells.join() !== rows[first - between.length + at].join() &&
          cells.some(splitCell),
      );
      repeated++;
      between = [];
    }
    runs.push(row);
  }
  if (repeated === 0) return undefined;
  const head = rows.slice(0, first).filter(([cell]) => !MTS_BANNER.test(cell));
  const message = `The headings come ${repeated + 1} times, and the rows under them are read as one table.`;
  const problem = banner
    ? warning(
        'read-as',
        `${message} The lines above them, such as ${quote(banner.filter(Boolean).join(' '))}, are left out.`,
      )
    : note('read-as', message);
  return { rows: [...head, ...runs, ...between], problems: [problem] };
}
