/** Symbols of units that labs use for two things. */
import { numberIn, quantityIn } from '../../expression/with-units.ts';
import { withoutPart, writtenIn, type Id } from '../../notation/ids.ts';
import { Fault } from '../../problems.ts';
import { readUnit } from '../../units/read-unit.ts';
import { NO_UNIT, unitOf, type Unit } from '../../units/unit.ts';
import type { Doubt, Kind, Subject } from '../doubt.ts';
import { factorsOf, inUnit, keyOf, mentionsIn, symbolsOf } from '../trees.ts';

/** A spelling that leaves no doubt, and its meaning in words. */
type Sense = [spelling: string, words: string];

interface Entry {
  symbol: string;
  own: Sense;
  other: Sense;
  /** The names of quantities that are likelier in the other unit. For the rest it is offered only if units do not fit. */
  names?: RegExp;
  /** Whether, with one of those names, the formula's own unit shows nothing amiss. Then the units alone decide. */
  isOrdinary?: (name: string, whole: Unit) => boolean;
}

const ANY = /^/;
const NOT_AN_ANGLE = /^(?![θφϕαβγδψ]|theta|phi|alpha|ang)/i;
const mistyped = (symbol: string, own: Sense, other: Sense): Entry => ({ symbol, own, other, names: ANY });

/** ppm of a solute times a volume is a mass, where the plain fraction would make it a volume. */
const IN_SOLUTION = {
  names: ANY,
  isOrdinary: (_: string, { dimension }: Unit) => Math.abs(dimension[1]) !== 3,
};

const SYMBOLS: Entry[] = [
  { symbol: 'C', own: ['coulomb', 'coulombs'], other: ['°C', 'degrees Celsius'] },
  { symbol: 'F', own: ['farad', 'farads'], other: ['°F', 'degrees Fahrenheit'] },
  {
    symbol: 'g',
    own: ['gram', 'grams'],
    other: ['g₀', 'multiples of gravity'],
    names: /^(?:[ag]|a_?[xyzc\d]|[Aa]cc.*)$/,
    isOrdinary: (name, { dimension }) => /^[ag]_?\d?$/.test(name) && dimension[0] < 2,
  },
  {
    symbol: 'G',
    own: ['gauss', 'gauss'],
    other: ['g₀', 'multiples of gravity'],
    names: /^(?:a(?:_.*|[xyz\d])?|[Aa]cc.*)$/,
  },
  { symbol: '″', own: ['arcsec', 'seconds of arc'], other: ['in', 'inches'], names: NOT_AN_ANGLE },
  { symbol: '′', own: ['arcmin', 'minutes of arc'], other: ['ft', 'feet'], names: NOT_AN_ANGLE },
  {
    symbol: 'au',
    own: ['ua', 'astronomical units'],
    other: ['Abs', 'absorbance or arbitrary units'],
    names: /^(?:A|OD|E|I|[Aa]bs|[Ss]ig)/,
  },
  { symbol: 'm', own: ['metre', 'metres'], other: ['molal', 'moles per kilogram'], names: /^[Mm]olal/ },
  { symbol: 'm', own: ['metre', 'metres'], other: ['min', 'minutes'], names: /^[Tt]ime/ },
  {
    symbol: 'S',
    own: ['siemens', 'siemens'],
    other: ['s', 'seconds'],
    names: /^(?:[Δd]?[tT](?:_.*|\d)?|time.*)$/i,
  },
  { symbol: 'H', own: ['henry', 'henries'], other: ['h', 'hours'], names: /^(?:[Δd]?t(?:_.*|\d)?|time.*)$/i },
  {
    symbol: 'M',
    own: ['molar', 'moles per litre'],
    other: ['m', 'metres'],
    names: /^(?:dist|length|height|pos)/i,
  },
  {
    symbol: 'N',
    own: ['newton', 'newtons'],
    other: ['Eq/L', 'equivalents per litre'],
    names: /^[Nn]ormal(?:ity)/,
  },
  ...['', 'm', 'k', 'M'].map((prefix): Entry => ({
    symbol: `${prefix}rad`,
    own: [`${{ m: 'milli', k: 'kilo', M: 'mega' }[prefix] ?? ''}radian`, `${prefix}rad of angle`],
    other: [`${prefix}rd`, `${prefix}rad of absorbed dose`],
    names: /[kM]/.test(prefix) ? /^(?![ωΩ]|w|omega)/ : /^(?:[Dd]ose|[DḊ]$|D_)/,
  })),
  {
    symbol: 'Oe',
    own: ['oersted', 'oersteds of 79.6 A/m, as in an SI formula'],
    other: ['G', 'effect in gauss, as in a Gaussian formula with μ₀ = 1'],
    names: ANY,
    isOrdinary: (_, { parts }) => !parts.some(({ symbol }) => /^[km]?[GT]$/.test(symbol.text)),
  },
  { symbol: 'lb', own: ['lbm', 'pounds of mass'], other: ['lbf', 'pounds of force'] },
  { symbol: 'lbs', own: ['lbm', 'pounds of mass'], other: ['lbf', 'pounds of force'] },
  { symbol: 'kg', own: ['kilogram', 'kilograms'], other: ['kgf', 'kilograms of force'] },
  { symbol: 'oz', own: ['ounce', 'ounces of mass'], other: ['floz', 'fluid ounces'], names: /^V/i },
  {
    symbol: 'cps',
    own: ['counts/s', 'counts per second'],
    other: ['cP', 'centipoise'],
    names: /^(?:[μη]|visc|mu|eta)/i,
  },
  mistyped('ML', ['megalitre', 'megalitres'], ['mL', 'millilitres']),
  mistyped('Ml', ['megalitre', 'megalitres'], ['mL', 'millilitres']),
  mistyped('MA', ['megaampere', 'megaamperes'], ['mA', 'milliamperes']),
  mistyped('MV', ['megavolt', 'megavolts'], ['mV', 'millivolts']),
  mistyped('MG', ['megagauss', 'megagauss'], ['mg', 'milligrams']),
  mistyped('Mg', ['tonne', 'megagrams'], ['mg', 'milligrams']),
  mistyped('MM', ['megamolar', 'megamoles per litre'], ['mm', 'millimetres']),
  mistyped('Mm', ['megametre', 'megametres'], ['mm', 'millimetres']),
  mistyped('MS', ['megasiemens', 'megasiemens'], ['ms', 'milliseconds']),
  mistyped('Ms', ['megasecond', 'megaseconds'], ['ms', 'milliseconds']),
  mistyped('MT', ['megatesla', 'megateslas'], ['mT', 'milliteslas']),
  mistyped('MH', ['megahenry', 'megahenries'], ['mH', 'millihenries']),
  mistyped('MF', ['megafarad', 'megafarads'], ['μF', 'microfarads']),
  mistyped('PA', ['petaampere', 'petaamperes'], ['Pa', 'pascals']),
  mistyped('EV', ['exavolt', 'exavolts'], ['eV', 'electronvolts']),
  mistyped('ct', ['centitonne', 'hundredths of a tonne'], ['counts', 'counts']),
  mistyped('mt', ['kilogram', 'thousandths of a tonne'], ['tonne', 'tonnes']),
  mistyped('at', ['attotonne', 'attotonnes'], ['atm', 'atmospheres']),
  mistyped('kt', ['kilotonne', 'kilotonnes'], ['knot', 'knots']),
  mistyped('ton', ['shortton', 'US tons of 2000 lb'], ['tonne', 'tonnes of 1000 kg']),
  mistyped('tons', ['shortton', 'US tons of 2000 lb'], ['tonne', 'tonnes of 1000 kg']),
  {
    symbol: 'ppm',
    own: ['ppm', 'parts in a million'],
    other: ['mg/L', 'mg/L, as for a solution in water'],
    ...IN_SOLUTION,
  },
  {
    symbol: 'ppb',
    own: ['ppb', 'parts in a billion'],
    other: ['μg/L', 'µg/L, as for a solution in water'],
    ...IN_SOLUTION,
  },
];

const TYPED: Record<string, string> = { '″': '["″”]', '′': "['′’]", au: '(?:au|AU)' };

/** A unit's text with one symbol spelt another way, or undefined if it was not typed as that symbol. */
function respelt(text: string, symbol: string, spelling: string): string | undefined {
  const pattern = new RegExp(`(?<![\\p{L}°º])${TYPED[symbol] ?? symbol}(?![\\p{L}°º₀])`, 'u');
  if (!pattern.test(text)) return undefined;
  return text.replace(pattern, spelling.includes('/') && text.trim() !== symbol ? `(${spelling})` : spelling);
}

function doubtAbout(
  subject: Subject,
  id: Id,
  unit: Unit,
  { symbol, own, other, names, isOrdinary }: Entry,
): Doubt[] {
  const { draft, statement, model, isStuck } = subject;
  const name = writtenIn(statement.part, id);
  const key = keyOf('unit', name, other[0]);
  const isFraction = own[0] === symbol;
  const isLikely = names?.test(withoutPart(id));
  const isSuspect =
    isLikely &&
    !isOrdinary?.(
      withoutPart(id),
      subject.asked ? NO_UNIT : unitOf(symbolsOf(subject, factorsOf(draft.right))),
    );
  const text = (isLikely || isStuck || statement.replies?.[key]) && respelt(unit.text, symbol, other[0]);
  const meant = text && readUnit(text);
  if (!meant || meant instanceof Fault) return [];
  const quantity = model.quantities.get(id);
  // A measurement's own field can say what is meant, once for every equation. A result's unit is its equation's.
  const field =
    quantity && !quantity.definition && !quantity.found && !isFraction ? quantity.unitField : undefined;
  const fix = (spelling: string) => field && { fix: { field, text: respelt(unit.text, symbol, spelling)! } };
  const rewrite = () =>
    subject.isExplicit && id === draft.gives[0]
      ? { ...draft, right: quantityIn(numberIn(draft.right, meant), unit) }
      : inUnit(draft, id, meant);
  return [
    {
      key,
      code: 'read-as',
      question: `What does ${unit.text} stand for in ${name}?`,
      field,
      readings: [
        { id: 'own', label: `${name} is in ${own[1]}`, rewrite: () => draft, ...fix(own[0]) },
        {
          id: 'other',
          label: `${name} is in ${other[1]}`,
          rewrite,
          isOffer: !isLikely,
          ...fix(other[0]),
        },
      ],
      settles: { own: !isSuspect },
      orders: { other: true },
    },
  ];
}

const BY_SYMBOL = new Map(
  SYMBOLS.map(({ symbol }) => [symbol, SYMBOLS.filter((each) => each.symbol === symbol)]),
);

export const unitSymbols: Kind = (subject) => {
  const result = subject.isExplicit && subject.asked ? subject.draft.gives : [];
  return [...new Set(mentionsIn(subject).map(({ node }) => node.name)), ...result].flatMap((name) => {
    const unit = subject.unitOf(name) ?? subject.asked!;
    const entries = unit.parts.flatMap(({ symbol }) => BY_SYMBOL.get(symbol.text) ?? []);
    return entries.flatMap((entry) => doubtAbout(subject, name, unit, entry));
  });
};
