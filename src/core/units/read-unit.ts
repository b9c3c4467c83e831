import { memoized } from '../memo.ts';
import { foldLookalikes, fromSuperscript, plainSigns, SUPERSCRIPT } from '../notation/characters.ts';
import { attempt, Fault, quote, type Span } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { findSymbol, ownSymbol, type UnitSymbol } from './catalogue.ts';
import { REFUSED_UNITS } from './lab-units.ts';
import { PHRASES, runTogether } from './spellings.ts';
import { suggestUnits } from './suggestions.ts';
import { NO_UNIT, partsText, unitOf, type Unit, type UnitPart } from './unit.ts';

const WORD = /[%‰°º˚′″'"’”]|(?:(?!º)[\p{L}∆])+/uy;
const LIGHT_SPEED: UnitSymbol = { ...findSymbol('mph')!, text: 'c', factor: 299792458 };
const POWER = new RegExp(
  `\\s*(?:\\^|\\*\\*)\\s*(?:[({]\\s*([-+]?\\d+(?:\\.\\d+)?)(?:/(\\d+))?\\s*[)}]|([-+]?\\d+(?:\\.\\d+)?))|(-?\\d+|${SUPERSCRIPT})`,
  'y',
);
class UnitReader {
  private at = 0;

  constructor(private readonly text: string) {}

  whole(): UnitPart[] {
    const parts = this.quotient();
    if (this.at < this.text.length) throw this.unreadable();
    return parts;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private unreadable(): Fault {
    return new Fault(
      'unknown-unit',
      `${quote(this.text.trim())} cannot be read as a unit. Write it like m/s^2 or J/(kg K).`,
      {
        span: [Math.min(this.at, this.text.length - 1), this.text.length],
      },
    );
  }

  /** Everything after a slash is below the line, as in J/kg K. */
  private quotient(): UnitPart[] {
    const parts: UnitPart[] = [];
    let sign = 1;
    let owed = false;
    this.take(/\s*1(?=\s*\/)/y);
    for (;;) {
      this.take(/[\s*·⋅×.-]*/y);
      if (this.at === this.text.length || this.text[this.at] === ')') break;
      if (this.take(/\/|per\s/y)) {
        if (owed) throw this.unreadable();
        [sign, owed] = [-1, true];
        continue;
      }
      const belowWatts = sign < 0 && parts.some((part) => part.symbol.text.endsWith('W'));
      const start = this.at;
      if (sign < 0 && /^k?g$/.test(partsText(parts)) && this.take(/ms(?![\p{L}\d^²])/uy))
        throw mistaken(
          '“ms” is the millisecond. For a viscosity, write kg/(m s).',
          ['(m s)', '(ms)'],
          [start, this.at],
        );
      parts.push(...this.factor(belowWatts).map((part) => ({ ...part, power: sign * part.power })));
      owed = false;
    }
    if (owed || parts.length === 0) throw this.unreadable();
    return parts;
  }

  private factor(belowWatts: boolean): UnitPart[] {
    if (this.take(/\(/y)) {
      const inner =
        belowWatts && this.take(/mK(?=\))/y)
          ? ['m', 'K'].map((text) => ({ symbol: findSymbol(text)!, power: 1 }))
          : this.quotient();
      if (!this.take(/\)/y)) throw this.unreadable();
      const power = this.power();
      return inner.map((part) => ({ ...part, power: part.power * power }));
    }
    if (this.take(/√/y)) return this.factor(false).map((part) => ({ ...part, power: part.power / 2 }));
    const start = this.at;
    // As in g/100 mL. The brackets keep it whole in any unit that is made from it.
    const [, size] = this.take(/(?<=(?:\/|per)\s*|\()(10{1,3})\s*(?=\p{L})/uy) ?? [];
    const symbols = this.symbols(belowWatts).map((symbol, index) =>
      size && index === 0
        ? { ...symbol, text: `(${size} ${symbol.text})`, factor: +size * symbol.factor }
        : symbol,
    );
    const power = this.power();
    const span: Span = [start, this.at];
    const [first, second] = symbols.map(({ text }) => text);
    if (first === 'ms' && power < 0) {
      const suffix = power === -1 ? '' : `^${-power}`;
      const meant = [`m/s${suffix}`, `(1/ms${suffix})`];
      throw mistaken(
        `“ms” is the millisecond. Did you mean metres per second${power === -2 ? ' squared' : ''}?`,
        meant,
        span,
      );
    }
    if (symbols.length === 2 && second === 's' && power === 1 && /^(?:kg|k?mol|ft|cm)$/.test(first))
      throw mistaken(`Units take no plural, and “s” is the second.`, [first, `${first} s`], span);
    return symbols.map((symbol, index) => ({ symbol, power: index === symbols.length - 1 ? power : 1 }));
  }

  private symbols(belowWatts: boolean): UnitSymbol[] {
    const start = this.at;
    const own = this.take(/\{\p{L}[\p{L} ]*\}/uy);
    if (own) return [ownSymbol(own[0])];
    if (this.take(/(?<=eV\s*\/\s*)c(?!\p{L})/uy)) return [LIGHT_SPEED];
    let word: string | undefined;
    for (const [pattern, spell] of PHRASES) {
      const match = word === undefined && this.take(pattern);
      if (match) word = spell(match);
    }
    word ??= this.take(WORD)?.[0];
    if (!word) throw this.unreadable();
    word = foldLookalikes(word).replace(/[º˚]/, '°').replace('”', '″');
    const span: Span = [start, this.at];
    const refusal = REFUSED_UNITS.get(word);
    if (refusal) throw new Fault('unknown-unit', refusal, { span });
    // W/mK is a thermal conductivity, never watts per millikelvin. Nor does Tm/A hold terametres.
    const symbol = (belowWatts && word === 'mK') || word === 'Tm' ? undefined : findSymbol(word);
    if (symbol) return [symbol];
    const pieces = runTogether(word, /^(?:\^|-?\d|[⁻²³])/.test(this.text.slice(this.at)));
    if (pieces) return pieces.map((text) => findSymbol(text)!);
    const typed = this.text.slice(...span);
    const meant = /^(?:k?g|mol)o?C$/.test(word)
      ? [word.replace(/o?C$/, ' °C')]
      : suggestUnits(typed)
          .slice(0, 3)
          .map(([text]) => text);
    const fault = mistaken(`${quote(typed)} is not a unit that Plusminus knows.`, meant, span);
    if (typed.length > 2 && meant.length === 0)
      fault.detail.fixes!.push({ label: 'It is a unit of my own', text: `{${typed}}`, span });
    throw fault;
  }

  private power(): number {
    const match = this.take(POWER);
    if (!match) return 1;
    const power = Number(match[1] ?? match[3] ?? fromSuperscript(match[4])) / Number(match[2] ?? 1);
    if (!(Math.abs(power) <= 20) || power === 0) throw this.unreadable();
    return power;
  }
}

const mistaken = (message: string, meant: string[], span: Span) =>
  new Fault('unknown-unit', message, {
    span,
    fixes: meant.map((text) => ({ label: `Use ${text}`, text, span })),
  });

const readWhole = memoized((typed: string): Unit | Fault => {
  const text = plainSigns(typed);
  if (/^(?:[1-]|none|unitless|dimensionless|no units?)?$/i.test(text.trim())) return NO_UNIT;
  if (/^(?:[°º]\s*['′’]\s*(?:["″”]|''|′′)?|dms)$/i.test(text.trim()))
    return { ...unitOf([{ symbol: findSymbol('°')!, power: 1 }]), isSexagesimal: true };
  const parts = attempt(() => new UnitReader(text).whole());
  if (parts instanceof Fault) return parts;
  const unit = unitOf(parts, typed.trim());
  return unit.factor > 1e-150 && unit.factor < 1e150
    ? unit
    : new Fault('unknown-unit', `${quote(typed)} is too large or too small a unit to calculate with.`);
});

export function readUnit(typed = ''): Unit | Fault {
  if (typed.length > LIMITS.fieldLength) return tooMany('characters in a unit', LIMITS.fieldLength);
  return readWhole(typed);
}
