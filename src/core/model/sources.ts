import { later } from '../later.ts';
import { readNumber } from '../notation/number.ts';
import { readOdds } from '../notation/odds.ts';
import { Fault, must, note, warning, type Fix, type Problem } from '../problems.ts';
import type { ErrorSource, Settings } from '../program/quantities.ts';
import { LIMIT_FACTORS, multiplier } from '../statistics/shapes.ts';
import { readWidth, widthAt, type Width } from '../units/amounts.ts';
import { isDimensionless } from '../units/dimension.ts';
import type { Unit } from '../units/unit.ts';
import type { PathTo } from '../worksheet/paths.ts';
import { DEFAULT_LEVELS, isBlank, type Column, type Source, type Variable } from '../worksheet/types.ts';

/** A source before it meets its value, on which a percentage or a count depends. */
export interface StatedSource extends Omit<ErrorSource, 'standard'> {
  /** The standard uncertainty of a value in a row, both in the owner's unit. */
  standardAt(value: number, row: number): number;
}

export interface SourceOwner {
  field: PathTo<Variable | Column>;
  unit: Unit;
  settings: Settings;
  problems: Problem[];
  /** In a table: the interval in each row that another column holds. */
  intervalsIn?: (column: string) => (value: number, row: number) => number;
}

type TextKey =
  'interval' | 'step' | 'sd' | 'n' | 'dof' | 'range' | 'digits' | 'percentOfReading' | 'percentOfRange';
type Reading = Partial<StatedSource> & Pick<StatedSource, 'standardAt'>;

class SourceReader {
  constructor(
    private readonly source: Source,
    private readonly field: PathTo<Source>,
    private readonly owner: SourceOwner,
  ) {}

  private fault(key: keyof Source, message: string, code: Fault['code'] = 'bad-number'): Fault {
    return new Fault(code, message, { field: `${this.field}.${key}` });
  }

  private text(key: TextKey, what: string): string {
    if (isBlank(this.source[key])) throw this.fault(key, `Type ${what}.`, 'missing-value');
    return this.source[key]!;
  }

  private width(key: TextKey, what: string): Width {
    return must(
      readWidth(this.text(key, what), this.owner.unit, this.owner.settings.decimal),
      `${this.field}.${key}`,
    );
  }

  private number(key: TextKey, what: string, least: number): number {
    const text = this.text(key, what).replace(key.startsWith('percent') ? /\s*%\s*$/ : /$/, '');
    const value = must(readNumber(text, this.owner.settings.decimal), `${this.field}.${key}`);
    if (value < least) throw this.fault(key, `This must be at least ${least}.`);
    return value;
  }

  private dof(): number {
    return /^\s*(?:∞|inf(?:inite|inity)?)?\s*$/i.test(this.source.dof ?? '')
      ? Infinity
      : this.number('dof', '', 1);
  }

  private limits(limitAt: StatedSource['standardAt']): Reading {
    const shape = this.source.distribution ?? 'rectangular';
    if (shape === 'normal')
      throw this.fault(
        'distribution',
        'A normal distribution has no outer limits. Choose another shape, or state odds.',
      );
    return {
      shape,
      dof: this.dof(),
      isLimit: true,
      standardAt: (value, row) => limitAt(value, row) / LIMIT_FACTORS[shape],
    };
  }

  private intervalAt(): StatedSource['standardAt'] {
    const { source, owner } = this;
    if (source.column) {
      if (!owner.intervalsIn)
        throw this.fault(
          'column',
          'Only a column can take its intervals from another column.',
          'bad-worksheet',
        );
      return owner.intervalsIn(source.column);
    }
    if (/^\s*(?:sqrt|√)/.test(source.interval ?? '')) {
      const fixes: Fix[] = [
        { label: 'It is a count of random events', field: `${this.field}.kind`, text: 'count' },
      ];
      const message = 'A ± must be a number. For a count, √N is worked out for you.';
      throw new Fault('bad-number', message, { field: `${this.field}.interval`, fixes });
    }
    const width = this.width('interval', 'the interval');
    if (width.relative && owner.unit.text === '%') {
      const fixes = [
        { label: 'I meant percentage points', text: source.interval!.replaceAll('%', '').trim() },
      ];
      owner.problems.push(
        note('read-as', 'Read as that percentage of the value, not as percentage points.', {
          field: `${this.field}.interval`,
          fixes,
        }),
      );
    }
    return (value) => widthAt(width, value);
  }

  interval(): Reading {
    const { source, owner } = this;
    const intervalAt = this.intervalAt();
    const odds = isBlank(source.odds)
      ? owner.settings.odds
      : must(readOdds(source.odds!, owner.settings.decimal), `${this.field}.odds`);
    if (odds.kind === 'certain') return this.limits(intervalAt);
    const [shape, dof] = [source.distribution ?? 'normal', this.dof()] as const;
    const factor = multiplier(odds, shape, dof);
    return { shape, dof, standardAt: (value, row) => intervalAt(value, row) / factor };
  }

  resolution(): Reading {
    const step = this.width('step', 'the smallest step of the scale or display');
    return this.limits((value) => widthAt(step, value) / 2);
  }

  meter(): Reading {
    const [ofReading, ofRange, digits] = (['percentOfReading', 'percentOfRange', 'digits'] as const).map(
      (key) => (isBlank(this.source[key]) ? undefined : this.number(key, '', 0)),
    );
    if ((ofReading ?? ofRange ?? digits) === undefined) {
      throw this.fault('percentOfReading', 'Type at least one figure from the data sheet.', 'missing-value');
    }
    const fromRange = ofRange ? (ofRange / 100) * this.width('range', 'the range (full scale)').absolute : 0;
    const fromDigits = digits ? digits * this.width('step', 'what the last digit is worth').absolute : 0;
    return this.limits((value) =>
      widthAt({ relative: (ofReading ?? 0) / 100, absolute: fromRange + fromDigits }, value),
    );
  }

  private scatter(sdAt: (value: number) => number, n: number): Reading {
    if (this.source.of === 'single') return { dof: n - 1, standardAt: sdAt };
    return { dof: n - 1, meanOf: n, standardAt: (value) => sdAt(value) / Math.sqrt(n) };
  }

  readings(): Reading {
    const { unit, settings, problems } = this.owner;
    const readings = later().readReadings(this.source, unit, settings, this.field, problems);
    if (settings.spread !== 'half-range') return { ...this.scatter(() => readings.sd, readings.n), readings };
    const standard = (readings.high - readings.low) / 2 / multiplier(settings.odds);
    return { standardAt: () => standard, halfRange: true, readings };
  }

  summary(): Reading {
    const sd = this.width('sd', 'the standard deviation s');
    const n = this.number('n', 'the number of readings', 2);
    if (!Number.isInteger(n)) throw this.fault('n', 'The number of readings must be a whole number.');
    this.owner.problems.push(...later().fewReadingsNote(n, `${this.field}.n`, this.owner.settings.decimal));
    return this.scatter((value) => widthAt(sd, value), n);
  }

  count(): Reading {
    const { unit, problems, settings } = this.owner;
    if (unit.factor !== 1 || !isDimensionless(unit.dimension)) {
      const message = `√N holds for the number of events counted, not for a value in ${unit.text}. Type the count itself, and divide by the time in the equation.`;
      problems.push(warning('read-as', message, { field: this.field }));
    }
    return { standardAt: Math.sqrt, isUnexpanded: !settings.notation.odds };
  }
}

/** Reads every source of a variable or column. An interval left blank states nothing. */
export function readSources(sources: readonly Source[], owner: SourceOwner): StatedSource[] {
  const levelOf = (source: Source) => source.level ?? DEFAULT_LEVELS[source.kind];
  const isStated = (source: Source) =>
    source.kind !== 'interval' || source.column || !isBlank(source.interval);
  const scatterHoldsZeroth = sources.some(
    (source) => source.includesZeroth && levelOf(source) === 'first' && isStated(source),
  );
  const stated = sources.flatMap((source, index): StatedSource | [] => {
    if (!isStated(source)) return [];
    return {
      kind: source.kind,
      index,
      label: source.label?.trim() ?? '',
      shape: 'normal',
      dof: Infinity,
      level: levelOf(source),
      isLimit: false,
      superseded: scatterHoldsZeroth && levelOf(source) === 'zeroth',
      ...new SourceReader(source, `${owner.field}.sources.${index}`, owner)[source.kind](),
    };
  });
  if (stated.length && stated.every(({ readings, superseded }) => readings?.sd === 0 || superseded)) {
    const message =
      'The readings are all the same, so they show no uncertainty. Add the instrument’s scale step.';
    owner.problems.push(
      warning('few-readings', message, { field: `${owner.field}.sources.${stated[0].index}.readings` }),
    );
  }
  return stated;
}
