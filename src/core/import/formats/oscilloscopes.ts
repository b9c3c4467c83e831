import { note, quote } from '../../problems.ts';
import { isVoid, splitCell } from '../cells.ts';
import { ends } from '../range.ts';
import type { Grid } from '../types.ts';
import { headed, settingValue, steppedLike } from './instrument.ts';

const SYMBOLS: Record<string, string> = {
  volt: 'V',
  volts: 'V',
  second: 's',
  seconds: 's',
  s: 's',
  amp: 'A',
  ampere: 'A',
};
const symbol = (unit = '') =>
  Object.hasOwn(SYMBOLS, unit.toLowerCase()) ? SYMBOLS[unit.toLowerCase()] : unit;

const isSample = (cell: string) => cell !== '' && (splitCell(cell) || isVoid(cell));

/** Older models give `Start` and `Increment` over their values, and may number the samples in a column `X`. */
function readStepped(
  [names, units = [], ...samples]: string[][],
  skipped: number,
): Partial<Grid> | undefined {
  const at = names.findIndex((name) => /^Start$/i.test(name));
  if (
    at < 1 ||
    !/^Increment$/i.test(names[at + 1]) ||
    splitCell(units[0] ?? '0') ||
    !splitCell(units[at] ?? '')
  )
    return undefined;
  const [start, step] = [settingValue(units[at]), settingValue(units[at + 1])];
  const time = steppedLike(units);
  const headings = names.slice(0, at).map((name, place) => headed(name, symbol(units[place])));
  const layout = { headerRow: 1 };
  const isAxis = /^(?:X|Time|Index|Sample|)$/i.test(names[0]);
  if (!isAxis) {
    const rows = samples.map((row, index) => [
      row.some(isSample) ? time(start, step, skipped + index) : '',
      ...row,
    ]);
    return { rows: [['t [s]', ...headings], ...rows], layout, added: [0] };
  }
  const isNumbered =
    symbol(units[0]) !== 's' && samples.every(([cell]) => /^\d+$/.test(cell) || !splitCell(cell));
  if (!isNumbered) return { rows: [headings, ...samples], layout };
  const rows = samples.map(([number, ...cells]) => [time(start, step, settingValue(number)), ...cells]);
  const message = `${quote(names[0] || 'A')} numbers the samples, and gives way to the time t, from Start and Increment.`;
  return { rows: [headings.with(0, 't [s]'), ...rows], layout, problems: [note('read-as', message)] };
}

/** Newer ones end the headings with `t0 = …, tInc = …`, and may write no column of times. */
function readUnnumbered([names, ...samples]: string[][], skipped: number): Partial<Grid> | undefined {
  const at = names.findIndex((name) => /^t0 ?=/.test(name));
  if (at < 1 || !/^tInc ?=/.test(names[at + 1])) return undefined;
  const [start, step] = [at, at + 1].map((place) => settingValue(names[place].replace(/^.*=|s$/g, '')));
  const headings = names.slice(0, at).map((name) => name.replace(/^(CH\d)([VAW])$/, '$1 [$2]'));
  const rows = [headings, ...samples];
  if (/^Time/i.test(names[0])) return { rows, layout: { headerRow: 1 } };
  const time = steppedLike(samples[0] ?? []);
  return {
    rows: rows.map((row, index) => [index ? time(start, step, skipped + index - 1) : 't [s]', ...row]),
    layout: { headerRow: 1 },
    added: [0],
  };
}

export function readRigol(rows: string[][], skipped: number): Partial<Grid> | undefined {
  const top = rows.slice(0, 10).findIndex((row) => row.some((cell) => /^(?:Increment$|tInc ?=)/i.test(cell)));
  if (top < 0) return undefined;
  const filled = rows.slice(top).filter((row) => row.some(Boolean));
  return readStepped(filled, skipped) ?? readUnnumbered(filled, skipped);
}

const SETTINGS_ROWS = 40;

/** Each channel has five columns: a setting's name, value and unit, then time and reading. */
function readSettingsBeside(rows: string[][]): Partial<Grid> | undefined {
  const top = rows.slice(0, 10).findIndex((row) => row.includes('Record Length'));
  const corners = rows[top]?.flatMap((cell, place) =>
    cell === 'Record Length' && splitCell(rows[top][place + 4] ?? '') ? place : [],
  );
  if (!corners?.length) return undefined;
  const samples = rows.slice(top).filter((row) => corners.some((corner) => row[corner + 3]));
  const places: number[] = [];
  const headings = corners.flatMap((corner, channel) => {
    const setting = (name: string) =>
      rows.slice(top, top + SETTINGS_ROWS).find((row) => row[corner] === name)?.[corner + 1];
    const across = symbol(setting('Horizontal Units') ?? 's');
    const hasOwnAxis = channel === 0 || samples.some((row) => row[corner + 3] !== row[corners[0] + 3]);
    places.push(...(hasOwnAxis ? [corner + 3] : []), corner + 4);
    const reading = headed(setting('Source') || `CH${channel + 1}`, symbol(setting('Vertical Units')));
    return hasOwnAxis ? [headed(across === 'Hz' ? 'f' : 't', across), reading] : [reading];
  });
  // Numbers that someone added beside the channels.
  for (const [place, cell] of (samples.at(-1) ?? []).entries())
    if (splitCell(cell) && !corners.some((corner) => place >= corner && place <= corner + 4))
      places.push(place);
  return {
    rows: [
      places.map((_, at) => headings[at] ?? ''),
      ...samples.map((row) => places.map((place) => row[place] ?? '')),
    ],
    layout: { headerRow: 1 },
  };
}

/** The settings come first, with each channel's unit above its column. */
function readSettingsAbove(rows: string[][]): Partial<Grid> | undefined {
  const head = rows.slice(0, SETTINGS_ROWS);
  const [across, up] = ['Horizontal Units', 'Vertical Units'].map((name) =>
    head.find(([key]) => key === name),
  );
  const header = head.findIndex(([key]) => key === 'TIME');
  if (!across || !up || header < 0) return undefined;
  const unitAt = (place: number) => symbol(place ? up[place] || (ends(up) === 2 ? up[1] : '') : across[1]);
  const headings = rows[header].map((name, place) => name && headed(name, unitAt(place)));
  return { rows: [headings, ...rows.slice(header + 1)], layout: { headerRow: 1 } };
}

export const readTektronix = (rows: string[][]): Partial<Grid> | undefined =>
  readSettingsBeside(rows) ?? readSettingsAbove(rows);
