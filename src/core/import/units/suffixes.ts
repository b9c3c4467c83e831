/** Units that end a name, as in `theta_deg`, where the same letters may be a subscript, as in `v_cm` and `F_g`. */
import { agreement } from './quantities.ts';
import { respelled } from './respell.ts';
import { SYMBOLS } from './words.ts';

/** Units that are also common subscripts or words. */
const SUBSCRIPTS = /^(?:.|in|min|sec|bar|atm|rad|cm|mol|amp|us|ps|pa|na|ore|om|sv)$/i;
const UNMISTAKABLE =
  /^(?:deg(?:rees?)?[cf]?|pct|percent|(?:milli|micro)?seconds|minutes|hours|volts|amps|[km]?ohms?)$/i;
const RUN_TOGETHER: Record<string, string> = { c: '°C', f: '°F', mps: 'm/s', mps2: 'm/s^2', ms2: 'm/s^2' };

/** The units that a name's last words could be. A program's names are often all in one case. */
function readingsOf(words: string[]): string[] {
  const [first, second] = words.map((word) => {
    const [, letters, power] = /^(.*?)([23]?)$/.exec(word)!;
    const isOneCase = letters === letters.toLowerCase() || letters === letters.toUpperCase();
    const cased = SYMBOLS.filter((symbol) => isOneCase && symbol.toLowerCase() === letters.toLowerCase());
    return [...cased, respelled(letters)?.unit]
      .flatMap((unit) => (unit ? unit + (power && `^${power}`) : []))
      .concat(Object.hasOwn(RUN_TOGETHER, word.toLowerCase()) ? RUN_TOGETHER[word.toLowerCase()] : []);
  });
  return second ? first.flatMap((a) => second.flatMap((b) => [`${a}/${b}`, `${a} ${b}`])) : first;
}

interface Suffix {
  unit: string;
  rival?: string;
  /** A `likely` one needs company: `t_s` beside `x_m`. A `possible` one is only pointed out. */
  trust: 'sure' | 'likely' | 'possible';
}

function suffixOf(name: string): Suffix | undefined {
  const words = name
    .trim()
    .replace(/[_ ]per[_ ]/i, '_')
    .split(/[_ ]+/);
  const readings = [2, 1]
    .filter((count) => words.length > count)
    .flatMap((count) =>
      readingsOf(words.slice(-count)).map((unit) => ({
        unit,
        count,
        agrees: agreement(words.slice(0, -count).join(' '), unit),
      })),
    );
  if (readings.length === 0) return undefined;
  const last = words.at(-1)!;
  const isPlain =
    !SUBSCRIPTS.test(last) &&
    (UNMISTAKABLE.test(last) || SYMBOLS.some((symbol) => symbol.toLowerCase() === last.toLowerCase()));
  const agreeing = readings.filter(({ agrees }) => agrees === 'word' || agrees === 'symbol');
  const fitting = agreeing.length ? agreeing : readings;
  const { unit, agrees, count } =
    fitting.find((each) => each.unit === last && each.count === fitting[0].count) ?? fitting[0];
  // In power_mw and f_mhz, nothing tells milli from mega.
  const rival =
    unit === last && last !== last.toUpperCase()
      ? undefined
      : fitting.find((other) => other.unit !== unit && other.unit.toLowerCase() === unit.toLowerCase())?.unit;
  if (agreeing.length) {
    const isSure = agrees === 'word' || isPlain || count === 2 || /^(?:cm|rad)$/.test(last);
    return { unit, rival, trust: isSure ? 'sure' : last === 'in' ? 'possible' : 'likely' };
  }
  return isPlain ? { unit, rival, trust: agrees || count === 2 ? 'possible' : 'sure' } : undefined;
}

/** For the names of a table that have no unit otherwise, the unit that each ends in, and whether it is taken. */
export function suffixUnits(names: string[]): ((Suffix & { isTaken: boolean }) | undefined)[] {
  const suffixes = names.map(suffixOf);
  const units = new Set(suffixes.flatMap((each) => (each && each.trust !== 'possible' ? each.unit : [])));
  // Beside x_max, x_min is the least x. So is I_A one current of several, beside I_B.
  const stem = (name: string) => name.replace(/[_ ][^_ ]*$/, '');
  const subscripted = new Set(names.filter((name, at) => !suffixes[at] && stem(name) !== name).map(stem));
  return suffixes.map((suffix, at) => {
    if (!suffix || (subscripted.has(stem(names[at])) && SUBSCRIPTS.test(names[at].split(/[_ ]/).at(-1)!)))
      return undefined;
    return {
      ...suffix,
      isTaken: suffix.trust === 'sure' || (suffix.trust === 'likely' && units.size > 1),
    };
  });
}
