/** What the names of some files say about the runs in them. It is only a proposal, which the user sees and can change. */

/** A column that tells the runs apart, with a label for each. */
export interface RunKey {
  name: string;
  /** Undefined where the labels are words. */
  unit?: string;
  labels: string[];
}

/** The units that are written in files' names, with the symbol that usually goes with each. */
const SETTINGS: [written: RegExp, name: string, unit?: string][] = [
  [/^(?:°|deg)?C$/, 'T', '°C'],
  [/^(?:°|deg)F$/, 'T', '°F'],
  [/^K$/, 'T'],
  [/^(?:[mµun]?M|ppm)$/, 'c'],
  [/^[cm]?m$/, 'L'],
  [/^nm$/, 'λ'],
  [/^[km]?g$/, 'm'],
  [/^[mk]?V$/, 'U'],
  [/^mA$/, 'I'],
  [/^[kM]?Hz$/, 'f'],
  [/^(?:m?s|min)$/, 't'],
  [/^(?:k?Pa|m?bar)$/, 'p'],
  [/^m[lL]$/, 'V', 'mL'],
  [/^(?:°|deg)$/, 'θ', '°'],
];

const wordsOf = (fileName: string) => fileName.replace(/\.[a-z]\w*$/i, '').split(/[_\s]+|(?<![_\s]|^)-/);

/** Each name without the words that they all begin and end with. */
function ownWords(fileNames: string[]): string[][] {
  let all = fileNames.map(wordsOf);
  const isShared = (end: number) =>
    all.length > 1 && all.every((words) => words.length > 1 && words.at(end) === all[0].at(end));
  while (isShared(0)) all = all.map((words) => words.slice(1));
  while (isShared(-1)) all = all.map((words) => words.slice(0, -1));
  return all;
}

/** `15C`, `T15C`, `T=15` or `pH7`. The 60 of `Co60` and the 2 of `run2` measure nothing. */
function settingIn(word: string) {
  const [, before, sign, value, written] = /^(\p{L}*)(=?)(-?\d+(?:[.,]\d+)?)([\p{L}°]*)$/u.exec(word) ?? [];
  const [, usual, unit = written] = SETTINGS.find(([spelling]) => spelling.test(written ?? '')) ?? [];
  const isNamed = before && !written && (sign || before === 'pH');
  if (!usual && !isNamed) return [];
  return { name: isNamed || before.length === 1 || (sign && before) ? before : usual!, unit, value };
}

/** The words by which the names differ, as labels. */
export const labelsFrom = (fileNames: string[]): string[] =>
  ownWords(fileNames).map((words) => words.join(' '));

/** A number for each run, if every name holds one of the same kind, and otherwise labels. */
export function keyFrom(fileNames: string[]): RunKey {
  const settings = ownWords(fileNames).map((words) => words.flatMap(settingIn));
  const [{ name, unit } = { name: '', unit: '' }] = settings[0];
  const isAlike = settings.every(([one, another]) => one?.name === name && one.unit === unit && !another);
  return isAlike
    ? { name, unit, labels: settings.map(([{ value }]) => value) }
    : { name: 'run', labels: labelsFrom(fileNames) };
}
