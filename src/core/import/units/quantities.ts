/** What a heading's name says that it measures, which settles a unit that could be something else. */
import { Fault } from '../../problems.ts';
import { sameDimension } from '../../units/dimension.ts';
import { readUnit } from '../../units/read-unit.ts';

/** A unit of the quantity, the words for it, and its usual symbols. */
const QUANTITIES: [unit: string, words: RegExp, symbols: string][] = [
  ['s', /^(?:time|zeit|temps|tiempo|elapsed|period|duration|delay)/, 't T τ dt'],
  [
    'm',
    /^(?:length|dist|pos|height|width|depth|radius|diam|displ|thick|extension|wavelength|lambda|l[aä]e?nge)/,
    'x y z l L d D h r s λ',
  ],
  ['kg', /^(?:mass|weight)/, 'm M'],
  ['K', /^temp(?!s$|o$)/, 'T θ'],
  ['V', /^(?:volt|spannung|potential|tension|emf|v(?:in|out|pp|rms)$)/, 'U V'],
  ['A', /^(?:curr|strom|courant|corriente)/, 'I i'],
  ['Ω', /^(?:resist|widerstand|impedance)/, 'R Z'],
  ['Hz', /^(?:freq|frec)/, 'f ν'],
  ['N', /^(?:force|kraft|load|weight|thrust|tension)/, 'F'],
  ['N m', /^(?:energ|work|torque)/, 'E'],
  ['W', /^(?:power|leistung)/, 'P'],
  ['Pa', /^(?:press|druck|stress)/, 'p P'],
  ['m/s', /^(?:vel|speed|geschw)/, 'v'],
  ['m/s^2', /^(?:acc|beschl)/, 'a ax ay az'],
  ['L', /^vol(?:ume|umen)?$/, 'V'],
  ['L/s', /^flow/, 'Q'],
  ['g/L', /^(?:dens|conc)/, 'ρ'],
  ['mol/L', /^conc/, 'c'],
  ['T', /^field/, 'B'],
  ['°', /^(?:angle|winkel|phase|theta|phi$)/, 'θ φ'],
];

function areAlike(a: string, b: string): boolean {
  const [first, second] = [readUnit(a), readUnit(b)];
  return (
    !(first instanceof Fault || second instanceof Fault) && sameDimension(first.dimension, second.dimension)
  );
}

/** Whether a name's last telling `word`, or else its `symbol`, is for what a unit measures, or `against` it. */
export function agreement(name: string, unit: string): 'word' | 'symbol' | 'against' | undefined {
  const tokens = name.match(/\p{L}+/gu) ?? [];
  const named = tokens
    .map((token) => QUANTITIES.filter(([, words]) => words.test(token.toLowerCase())))
    .findLast(({ length }) => length);
  if (named) return named.some(([own]) => areAlike(own, unit)) ? 'word' : 'against';
  const isMeant = ([own, , symbols]: (typeof QUANTITIES)[number]) =>
    symbols.split(' ').includes(tokens[0]!) && areAlike(own, unit);
  return QUANTITIES.some(isMeant) ? 'symbol' : undefined;
}
