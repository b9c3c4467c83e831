import { GREEK } from '../notation/characters.ts';

const pairsIn = (list: string) => list.split('|').map((pair) => pair.split(' ') as [string, string]);

const PREFIXES = pairsIn('pico p|nano n|micro µ|milli m|centi c|kilo k|mega M|giga G');
const UNITS = pairsIn(
  'meter m|metre m|second s|minute min|hour h|gram g|kilogram kg|ampere A|volt V|ohm Ω|watt W|joule J|newton N|' +
    'pascal Pa|bar bar|hertz Hz|kelvin K|celsius °C|degreeCelsius °C|degree °|radian rad|litre L|liter L|mole mol|' +
    'farad F|henry H|tesla T|coulomb C|electronvolt eV|percent %',
);
const SIGNS = pairsIn(
  'per /|squared ²|cubed ³|pm ±|textpm ±|textminus -|times ×|texttimes ×|cdot ·|circ °|textdegree °|textcelsius °C|' +
    'textmu µ|textohm Ω|textsuperscript ^|textsubscript _|varphi φ|vartheta θ|varepsilon ε|AA Å|angstrom Å|deg °|upmu µ',
);
const COMMANDS = new Map([...GREEK, ...PREFIXES, ...UNITS, ...SIGNS]);
const anyOf = (pairs: string[][]) => `\\\\(?:${pairs.map(([name]) => name).join('|')})`;
/** A unit with another straight after it: a metre second is no millisecond. */
const FACTOR = new RegExp(`${anyOf(UNITS)}(?=${anyOf([...PREFIXES, ...UNITS])})`, 'g');
/** Commands that only set their argument in some type. */
const TYPE =
  /^(?:(?:text|math)(?:rm|it|bf|sf|tt|sc|sl|up|normal)?|boldsymbol|boldmath|emph|em|bm|bf|rm|it|si|unit|operatorname|mbox|num|tablenum|left|right)$/;

const grouped = (text: string) => (/[-+ /]|\\cdot/.test(text) ? `(${text})` : text);

/** A cell as it would be typed without TeX. A command that is not known stays, so that its cell is no number. */
export const withoutTex = (cell: string): string =>
  cell
    .replace(/\\(?:SI|qty)\{([^{}]*)\}/g, '$1 ')
    .replace(
      /\\[dt]?frac\{((?:[^{}]|\{[^{}]*\})*)\}\{((?:[^{}]|\{[^{}]*\})*)\}/g,
      (_, above, below) => `${grouped(above)}/${grouped(below)}`,
    )
    .replace(FACTOR, '$&~')
    .replace(/\\([a-zA-Z]+) ?/g, (command, name) => COMMANDS.get(name) ?? (TYPE.test(name) ? '' : command))
    .replace(/\\[,;:! ]|~/g, ' ')
    .replace(/\\(?=[%&_#])|[${}]/g, '')
    .replace(/\^ ?°/g, '°')
    .replace(/\s+/g, ' ')
    .trim();
