import { digitsFor, numberText, percentText } from '../notation/format.ts';
import { Fault, listOf, note, warning, type Problem } from '../problems.ts';
import type { Settings } from '../program/quantities.ts';
import type { ReadingsReport } from '../report/report.ts';
import { describeReadings, histogramOf } from '../statistics/readings.ts';
import { outlierTest } from '../statistics/tests.ts';
import { readValue } from '../units/amounts.ts';
import type { Unit } from '../units/unit.ts';
import type { Path, PathTo } from '../worksheet/paths.ts';
import { isBlank, type Decimal, type Source } from '../worksheet/types.ts';
import { listFix, outlierVerdict } from './outliers.ts';
import { readingsAsMeant } from './wrapping.ts';

/** Each entry of a typed list as a number, null where it is blank. A bad one unwinds with its position. */
export function readList(
  entries: readonly string[],
  unit: Unit,
  decimal: Decimal | undefined,
  field: PathTo<string[]>,
): (number | null)[] {
  return entries.map((entry, index) => {
    const value = isBlank(entry) ? null : readValue(entry, unit, decimal);
    if (!(value instanceof Fault)) return value;
    const fixes = value.detail.fixes?.filter((fix) => fix.field);
    throw new Fault(value.code, `Number ${index + 1}: ${value.message}`, {
      field: `${field}.${index}`,
      ...(fixes && { fixes }),
    });
  });
}

export function fewReadingsNote(n: number, field: Path, decimal?: Decimal): Problem[] {
  const doubt = percentText(1 / Math.sqrt(2 * (n - 1)), decimal);
  return n < 10
    ? [
        note('few-readings', `With ${n} readings, their scatter s is itself known only to about ${doubt}.`, {
          field,
        }),
      ]
    : [];
}

/** The statistics of a source's readings. Outliers are flagged; only the user excludes one. */
export function readReadings(
  source: Source,
  unit: Unit,
  settings: Settings,
  at: PathTo<Source>,
  problems: Problem[],
): ReadingsReport {
  const field = `${at}.readings` as const;
  const { decimal, spread } = settings;
  const typed = readList(source.readings ?? [], unit, decimal, field);
  const all = readingsAsMeant(typed, source, unit, settings, at, problems);
  const excluded = new Set(source.excluded?.filter((index) => typeof all[index] === 'number'));
  const positions = [...all.keys()].filter((index) => all[index] !== null && !excluded.has(index));
  const kept = positions.map((index) => all[index]!);
  if (kept.length < 2)
    throw new Fault('missing-value', 'At least two readings are needed to see their scatter.', { field });

  const statistics = describeReadings(kept);
  const { mean, sd, n } = statistics;
  if (!Number.isFinite(sd + mean))
    throw new Fault('bad-number', 'These readings are too large to calculate with.', { field });
  const test = outlierTest(kept, positions);
  const wild = positions.filter((index) => Math.abs(all[index]! - mean) > 3 * sd);
  const outliers = wild.length === 0 && test?.isOutlier ? [test.position] : wild;
  const describe = (some: number[]) =>
    `${some.length === 1 ? 'Reading' : 'Readings'} ${listOf(some.map((index) => `${index + 1} (${numberText(all[index], digitsFor(mean, sd, 4), decimal)})`))}`;
  // Three readings cannot convict one of them by any test, however wild it is.
  const [stray, another] = kept.filter((value) => !(Math.abs(value / statistics.median - 1) < 0.2));
  const hasSlipped =
    n > 2 && another === undefined && Math.abs(Math.log10(Math.abs(stray / statistics.median))) > 0.8;
  if (outliers.length) {
    const isOne = outliers.length === 1;
    const verdict =
      isOne && test?.isOutlier
        ? outlierVerdict(test, decimal)
        : `${isOne ? 'is' : 'are'} more than 3 s from the mean, and still counted.`;
    const message = `${describe(outliers)} ${verdict} Exclude a reading only if you can say why.`;
    const fixes = [
      listFix(isOne ? `Exclude reading ${outliers[0] + 1}` : 'Exclude them', `${at}.excluded`, [
        ...excluded,
        ...outliers,
      ]),
    ];
    problems.push(warning('outlier', message, { field, fixes }));
  }
  if (hasSlipped && wild.length === 0) {
    const message = `${describe([all.indexOf(stray)])} is far from the others. Has a decimal mark slipped?`;
    problems.push((outliers.length ? note : warning)('read-as', message, { field }));
  }
  if (excluded.size)
    problems.push(
      note(
        'excluded-readings',
        `${describe([...excluded])} ${excluded.size === 1 ? 'is' : 'are'} excluded.`,
        { field },
      ),
    );
  if (sd > 0 && spread === 'standard-error') problems.push(...fewReadingsNote(n, field, decimal));
  return {
    ...statistics,
    values: all,
    excluded: [...excluded],
    outliers,
    ...(test && { outlierTest: test }),
    histogram: histogramOf(kept),
  };
}
