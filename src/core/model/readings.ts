import { numberText, percentText, digitsFor } from '../notation/format.ts';
import { Fault, listOf, note, warning, type Problem } from '../problems.ts';
import type { ReadingsReport } from '../report.ts';
import { describeReadings, histogramOf } from '../statistics/readings.ts';
import { readValue } from '../units/amounts.ts';
import type { Unit } from '../units/unit.ts';
import { isBlank, type Decimal, type Source } from '../worksheet/types.ts';

/** Each entry of a typed list as a number, null where it is blank. A bad one unwinds with its position. */
export function readList(
  entries: readonly string[],
  unit: Unit,
  decimal: Decimal | undefined,
  field: string,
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

export function fewReadingsNote(n: number, field: string, decimal?: Decimal): Problem[] {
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
  decimal: Decimal | undefined,
  at: string,
  problems: Problem[],
): ReadingsReport {
  const field = `${at}.readings`;
  const all = readList(source.readings ?? [], unit, decimal, field);
  const excluded = new Set(source.excluded?.filter((index) => typeof all[index] === 'number'));
  const kept = all.filter((value, index): value is number => value !== null && !excluded.has(index));
  if (kept.length < 2)
    throw new Fault('missing-value', 'At least two readings are needed to see their scatter.', { field });

  const statistics = describeReadings(kept);
  const { mean, sd, n } = statistics;
  if (!Number.isFinite(sd + mean))
    throw new Fault('bad-number', 'These readings are too large to calculate with.', { field });
  const outliers = all.flatMap((value, index) =>
    value !== null && !excluded.has(index) && Math.abs(value - mean) > 3 * sd ? [index] : [],
  );
  const describe = (positions: number[]) =>
    `${positions.length === 1 ? 'Reading' : 'Readings'} ${listOf(positions.map((index) => `${index + 1} (${numberText(all[index], digitsFor(mean, sd, 4), decimal)})`))}`;
  if (outliers.length) {
    const message = `${describe(outliers)} ${outliers.length === 1 ? 'is' : 'are'} more than 3 s from the mean, and still counted. Exclude a reading only if you know what went wrong.`;
    problems.push(warning('outlier', message, { field }));
  }
  // Among ten or fewer, no reading can be 3 s out, however wild it is.
  const [stray, another] = kept.filter((value) => !(Math.abs(value / statistics.median - 1) < 0.2));
  if (
    outliers.length === 0 &&
    n > 2 &&
    another === undefined &&
    Math.abs(Math.log10(Math.abs(stray / statistics.median))) > 0.8
  ) {
    problems.push(
      warning(
        'read-as',
        `${describe([all.indexOf(stray)])} is far from the others. Has a decimal mark slipped?`,
        { field },
      ),
    );
  }
  if (excluded.size)
    problems.push(
      note(
        'excluded-readings',
        `${describe([...excluded])} ${excluded.size === 1 ? 'is' : 'are'} excluded.`,
        { field },
      ),
    );
  if (sd > 0) problems.push(...fewReadingsNote(n, field, decimal));
  return { ...statistics, values: all, excluded: [...excluded], outliers, histogram: histogramOf(kept) };
}
