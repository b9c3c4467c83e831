import { memoized } from '../memo.ts';
import { foldLookalikes, fromSuperscript, GREEK, SUPERSCRIPT } from './characters.ts';
import { unitText } from './format.ts';
import { partOf, withoutPart } from './ids.ts';
import { isJoined, isName, nameKey } from './names.ts';
import { propertyOf } from './properties.ts';
import { spellingOf, wordsOf } from './spelled.ts';

const GREEK_TEX = new Map(
  [...GREEK].map(([name, letter]) => [letter, `\\${/^(?:phi|epsilon)$/.test(name) ? 'var' : ''}${name}`]),
);
const ESCAPES = new Map(
  Object.entries({ '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}' }),
);

/** Makes any text safe inside TeX's text mode. */
export const escapeTex = (text: string): string =>
  text.replace(/[\\^~{}$&#%_]/g, (character) => ESCAPES.get(character) ?? `\\${character}`);

const textTex = (text: string): string => `\\text{${escapeTex(text)}}`;

/** Letters in maths: Latin words in one face, Greek by command, anything else as text. */
function lettersTex(text: string, face: string): string {
  return (GREEK.get(text) ?? text)
    .replace(/[a-zA-Z]+|[^\d,']\p{M}*/gu, (run) => {
      if (/^[a-zA-Z]+$/.test(run)) return run.length > 1 ? `${face}{${run}}` : run;
      if (run === '∞') return '\\infty ';
      return GREEK_TEX.has(run) ? `${GREEK_TEX.get(run)} ` : textTex(run);
    })
    .trim();
}

/** A value that was looked up: `M(H2O)`, `water.density`, or `water.density(T)`. */
function lookedUpTex(key: string): string | undefined {
  const [, formula] = /^M\((.*)\)$/s.exec(key) ?? [];
  if (formula !== undefined) {
    const piece = (found: string) =>
      /^\d/.test(found) ? `_{${found}}` : found === '·' ? '{\\cdot}' : textTex(found);
    return `M(\\mathrm{${formula.replaceAll('_', '').replace(/(?<=[a-z)\]])\d+(?:\.\d+(?!\d*H2O))?|[^a-z\d()[\].]/giu, piece)}})`;
  }
  const property = propertyOf(key);
  if (!property) return undefined;
  const below = property.below.map((word) => (word.length > 1 ? `\\mathrm{${word}}` : word)).join(',');
  const args = property.at?.split(', ').map((each) => (isName(each) ? nameTex(each) : textTex(each)));
  return `${nameTex(property.letter)}_{${below}}${args ? `(${args.join(',\\ ')})` : ''}`;
}

/** In Fe3+ the digit is the charge, but in NH4+ it counts atoms. */
function speciesTex(formula: string, charge = '', when = ''): string {
  const isCount = /^\d/.test(charge) && !/^[A-Z][a-z]?$|\d$/.test(formula);
  const [body, sign] = isCount ? [formula + charge[0], charge.slice(1)] : [formula, charge];
  const tex = body.replace(/\d+|[^a-z()]/giu, (piece) => (/\d/.test(piece) ? `_{${piece}}` : textTex(piece)));
  return `{[\\mathrm{${tex}${sign && `^{${sign}}`}}]${when && `_{\\mathrm{${when.replaceAll('_', ',')}}}`}}`;
}

/** `T_a`, `Δp`, `theta_1` and `x2` as they would be typeset. */
export const nameTex = memoized((name: string): string => {
  const part = partOf(name);
  if (part) return `{${textTex(`${part}.`)}${nameTex(withoutPart(name))}}`;
  const [, column, group] = /^([^[]+)\[(.+)\]$/su.exec(name) ?? [];
  if (group && isName(column)) return `{${nameTex(column)}[${textTex(group)}]}`;
  const key = nameKey(name);
  const lookedUp = lookedUpTex(key);
  if (lookedUp) return lookedUp;
  const spelled = spellingOf(key);
  if (spelled) return `{${spelled.tex.join(nameTex(spelled.operand))}}`;
  if (isJoined(key))
    return key.startsWith('2')
      ? `{(2${nameTex(key.slice(1))})}`
      : `{${nameTex(key[0])}'_{${lettersTex(key.slice(2), '\\mathrm')}}}`;
  const [rotation, light] = /^\[(?:α|alpha)\](?:_(\w+))?$/.exec(key) ?? [];
  if (rotation) return `{[\\alpha]${light ? `_{${lettersTex(light, '\\mathrm')}}` : ''}}`;
  const [, species, charge, when] = /^\[(.*?)(\d?[-+]+)?\](?:_(\w+))?$/.exec(key) ?? [];
  if (species) return speciesTex(species, charge, when);
  const words = /[ %]/.test(key) ? key : wordsOf(key);
  if (words) return textTex(words);
  if (key.includes('°')) {
    const plain = nameTex(key.replace(/°_?/g, '_'));
    return `{${plain.includes('^') ? `{${plain}}` : plain}^{\\circ}}`;
  }
  if (key.endsWith('_1/2')) return `${nameTex(key.slice(0, -4))}_{1/2}`;
  if (/^[^/]+\/[^/]+$/.test(key)) return `{(${key.split('/').map(nameTex).join('/')})}`;
  const primes = /'*$/.exec(key)![0];
  const [stem, ...below] = key
    .slice(0, key.length - primes.length)
    .replace(/^(\p{L}+)(\d+)$/u, '$1_$2')
    .split('_');
  const subscript = below
    .filter(Boolean)
    .map((piece) => lettersTex(piece, '\\mathrm'))
    .join(',');
  const tex = lettersTex(stem, '\\mathit') + (subscript ? `_{${subscript}}` : '');
  return primes ? `{${tex}${primes}}` : tex;
});

const UNIT_SIGNS = new Map(
  Object.entries({
    '°': '{}^{\\circ}',
    '′': "{}'",
    '″': "{}''",
    "'": "{}'",
    '"': "{}''",
    '%': '\\%',
    ' ': '\\,',
    '*': '\\,',
    '·': '\\,',
    '⋅': '\\,',
  }),
);
const UNIT_PIECE = new RegExp(
  `H2O|(?:\\^|\\*\\*)[({]?(-?[\\d.]+(?:/\\d+(?=[)}]))?)(?:(?<=[({][-\\d./]+)[)}])?|(${SUPERSCRIPT}|(?<=[a-zA-Z])-?\\d+)|[^]`,
  'gu',
);

/** A unit's text, upright. */
export const unitTex = memoized((unit: string): string => {
  const body = foldLookalikes(unitText(unit)).replace(
    UNIT_PIECE,
    (piece, power?: string, raised?: string) => {
      if (piece === 'H2O') return 'H_{2}O';
      if (power ?? raised) return `{}^{${power ?? fromSuperscript(raised!)}}`;
      if (/[a-zA-Z\d/()]/.test(piece)) return piece;
      return UNIT_SIGNS.get(piece) ?? (GREEK_TEX.has(piece) ? `{${GREEK_TEX.get(piece)}}` : textTex(piece));
    },
  );
  return body && `\\mathrm{${body.replace(/(?<=[a-zA-Z)])\{\}\^\{(?=[-\d])/g, '^{')}}`;
});

export const withUnitTex = (tex: string, unit: string): string =>
  unit ? `${tex}${/^[°′″]$/.test(unit) ? '' : '\\;'}${unitTex(unit)}` : tex;

/** `c = 189 ± 2 ft/s (20 to 1)`, from the numbers' TeX. */
export function statementTex(name: string, numbers: string, unit: string, odds: string): string {
  const oddsTex = odds.includes('σ')
    ? `(${odds.replace(',', '{,}').replace('σ', '\\sigma')})`
    : textTex(`(${odds})`);
  return `${nameTex(name)} = ${withUnitTex(numbers, unit)}${odds ? `\\quad ${oddsTex}` : ''}`;
}
