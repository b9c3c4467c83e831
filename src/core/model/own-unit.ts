import { namedAsChange } from '../notation/names.ts';
import { Fault, must, note, type Problem } from '../problems.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Unit } from '../units/unit.ts';
import type { Path } from '../worksheet/paths.ts';
import { asDifference } from './temperature.ts';

const TEMPERATURE_NAME = /^(?:[Δ∆d]|[Dd]elta_?)?(?:[Ttθ](?:_.*|\d+|[a-z]{1,3})?|[Tt]emp.*|theta.*)$/;
/** Heat per mass or length, and per C or F. */
const PER_DEGREE = /^[kM]?(?:J|cal|W|Btu)\s*\/[^°º˚]*(?:g|mol|m[2²]?|lbm?|ft[2²]?)[\s*·./-]+[CF]\)?$/;

/** Reads a unit field whose owner's name leaves no doubt about it: T in C is in °C, and ΔT in °C is a rise. */
export function readOwnUnit(name: string, typed: string | undefined, field: Path, problems: Problem[]): Unit {
  let text = typed?.trim() ?? '';
  if (
    ((text === 'C' || text === 'F') && TEMPERATURE_NAME.test(name)) ||
    (PER_DEGREE.test(text) && !text.includes('deg'))
  ) {
    const letter = /[CF](?=\)?$)/;
    const word = letter.exec(text)![0] === 'C' ? 'coulomb' : 'farad';
    const fixes = [{ label: `I meant ${word}s`, text: text.replace(letter, word) }];
    const meant = text.replace(letter, '°$&');
    problems.push(note('read-as', `${text} is read as ${meant}.`, { field, fixes }));
    text = meant;
  } else text = typed ?? '';
  const unit = must(readUnit(text), field);
  // A bare 13.34 could be either, and so could its ±.
  if (unit.isSexagesimal && !field.startsWith('equations.')) {
    const message = 'Give the unit as °. A value can still be typed as 13° 34′ 20″, and a ± as 30″.';
    throw new Fault('unknown-unit', message, { field, fixes: [{ label: 'Use °', text: '°' }] });
  }
  return namedAsChange(name) ? { ...asDifference(unit), text: unit.text } : unit;
}
