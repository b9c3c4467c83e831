/** The result, unit and odds that a class is compared in, and each student's result in them. */
import { numberInput } from '../notation/format.ts';
import { idOf } from '../notation/ids.ts';
import { readOdds, readStatedOdds, type StatedOdds } from '../notation/odds.ts';
import { readPasted } from '../notation/pasted.ts';
import { attempt, Fault, must, type Problem } from '../problems.ts';
import { LIMIT_FACTORS, multiplier } from '../statistics/shapes.ts';
import { readValue, readWidth, unitTyped, widthAt } from '../units/amounts.ts';
import { sameDimension } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import { fromSi, toSi, type Unit } from '../units/unit.ts';
import { isBlank, type Decimal } from '../worksheet/types.ts';
import { fullName } from './items.ts';
import type { ClassSettings, Finding, Measure, PlainRow } from './types.ts';
import {
  byFrequency,
  commonest,
  estimateNamed,
  estimatesOf,
  isRise,
  mainEstimate,
  unitIn,
  type Work,
} from './work.ts';

/** A fault is placed in the class's setting, which is no field of a worksheet. */
function readSetting<T>(problems: Problem[], field: keyof ClassSettings, read: () => T): T | undefined {
  const outcome = attempt(read);
  if (!(outcome instanceof Fault)) return outcome;
  problems.push({ ...outcome.toProblem(), field });
  return undefined;
}

export interface Basis {
  result: string;
  results: string[];
  /** The keys of the results that more than half the class has. */
  common: Set<string>;
  /** Whether the result is a rise in temperature, to which a scale's zero does not matter. */
  isRise: boolean;
  unit: Unit;
  odds: StatedOdds;
  decimal: Decimal;
  /** What a plain row is in, unless it says. */
  rowUnit: Unit;
  rowOdds: StatedOdds;
  accepted?: Measure;
  defaults: ClassSettings;
}

/** A measure in another unit and at other odds. At its own odds the interval is the student's, whatever their method. */
function converted(own: Measure, unit: Unit, odds: StatedOdds, basis: Basis): Measure | Finding {
  if (!sameDimension(unit.dimension, basis.unit.dimension)) {
    const [theirs, ours] = [unit, basis.unit].map(({ text }) => text || 'no unit');
    return { cause: 'no-result', message: `The result is in ${theirs}, which cannot be put in ${ours}.` };
  }
  const scale = unit.factor / basis.unit.factor;
  const widening = multiplier(basis.odds, 'normal', own.dof) / multiplier(odds, 'normal', own.dof);
  return {
    ...own,
    value:
      basis.isRise || (scale === 1 && unit.offset === basis.unit.offset)
        ? own.value * scale
        : fromSi(toSi(own.value, unit), basis.unit),
    interval: own.interval * scale * widening,
    standard: own.standard * scale,
  };
}

/** A result under another name will do, if it is the worksheet's main one, of the right kind, and no step that the class shares. */
export function measureWork(work: Work, basis: Basis): Measure | Finding {
  const { worksheet, report } = work;
  const main = mainEstimate(work);
  const isDefined = report.equations.some(({ gives }) => gives.includes(idOf(basis.result)));
  const fits =
    main &&
    !isDefined &&
    !basis.common.has(main.id) &&
    sameDimension(unitIn(main.unit).dimension, basis.unit.dimension);
  const estimate = estimateNamed(report, basis.result) ?? (fits ? main : undefined);
  if (!estimate) {
    const errors = report.problems.filter(({ severity }) => severity === 'error');
    const cause = errors.find(({ code }) => code !== 'missing-value') ?? errors[0];
    return {
      cause: cause?.code === 'missing-value' ? 'unfinished' : 'no-result',
      message: cause?.message ?? `The worksheet has no single value of ${basis.result || 'a result'}.`,
    };
  }
  const odds = must(readStatedOdds(report.odds.label, worksheet.decimal));
  const { value, interval, standard, dof } = estimate;
  return converted(
    { value, interval, standard, dof: dof ?? Infinity, isProvisional: estimate.provisional },
    unitIn(estimate.unit),
    odds,
    basis,
  );
}

function readRow(row: PlainRow, basis: Basis, unitOfRow: Unit, oddsOfRow: StatedOdds): Measure | Finding {
  const unit = isBlank(row.unit)
    ? must(unitTyped(row.value, unitOfRow, row.decimal))
    : must(readUnit(row.unit));
  const value = must(readValue(row.value, unit, row.decimal));
  const width = isBlank(row.interval) ? 0 : widthAt(must(readWidth(row.interval!, unit, row.decimal)), value);
  const own = row.odds ? must(readOdds(row.odds)) : oddsOfRow;
  const odds = own.kind === 'certain' ? oddsOfRow : own;
  const standard = width / (own.kind === 'certain' ? LIMIT_FACTORS.rectangular : multiplier(own));
  return converted(
    { value, interval: standard * multiplier(odds), standard, dof: Infinity },
    unit,
    odds,
    basis,
  );
}

export function measureRow(row: PlainRow, basis: Basis): Measure | Finding {
  const measure = attempt(() => readRow(row, basis, basis.rowUnit, basis.rowOdds));
  return measure instanceof Fault ? { cause: 'unreadable', message: measure.message } : measure;
}

/** A bare number is in the unit on show, and a ± is at the odds on show. */
function readAccepted(typed: string, basis: Basis): Measure {
  const { value = typed, unit, sources: [source] = [] } = readPasted(typed, basis.decimal) ?? {};
  const row = { value, unit, interval: source?.interval, odds: source?.odds, decimal: basis.decimal };
  const measure = readRow(row, basis, basis.unit, basis.odds);
  if ('cause' in measure) throw new Fault('unit-mismatch', measure.message.replace('The result', 'This'));
  return measure;
}

/** The value that more than half of the worksheets compare the result with, as it could be typed. */
function usualAccepted(works: Work[], result: string, decimal: Decimal): string | undefined {
  const typed = works.flatMap(({ worksheet, report }) => {
    const estimate = estimateNamed(report, result);
    const { compare } = worksheet.equations[estimate?.equation ?? -1] ?? {};
    const { other } = estimate?.comparisons?.find(({ index }) => isBlank(compare?.[index]?.result)) ?? {};
    if (!other) return [];
    const [value, interval] = [
      numberInput(other.value, 12, decimal),
      numberInput(other.interval, 3, decimal),
    ];
    return other.interval
      ? `${value} ± ${interval} ${estimate!.unit} (${report.odds.label})`
      : `${value} ${estimate!.unit}`.trim();
  });
  const [first] = byFrequency(typed);
  const withResult = works.filter(({ report }) => estimateNamed(report, result));
  return first?.count > withResult.length / 2 ? first.item : undefined;
}

export function basisOf(
  works: Work[],
  rows: PlainRow[],
  settings: ClassSettings,
  problems: Problem[],
): Basis {
  const decimal =
    commonest([...works.map(({ report }) => report.decimal), ...rows.map((row) => row.decimal ?? 'point')]) ??
    'point';
  const names = works.flatMap(({ report }) => estimatesOf(report).map(fullName));
  const counted = byFrequency(names, (name) => idOf(name));
  const results = counted.map(({ item }) => item);
  const usualResult =
    commonest(works.flatMap((work) => mainEstimate(work) ?? []).map(fullName), (name) => idOf(name)) ??
    results[0] ??
    '';
  const result = results.find((name) => name === settings.result) ?? usualResult;
  const units = [
    ...works.flatMap(({ report }) => estimateNamed(report, result)?.unit ?? []),
    ...rows.flatMap(({ unit }) => unit || []),
  ];
  const usualUnit = commonest(units);
  const usualOdds = commonest(works.map(({ report }) => report.odds.label));
  const setting = <T>(key: keyof ClassSettings, read: (typed: string) => T | Fault) =>
    isBlank(settings[key]) ? undefined : readSetting(problems, key, () => must(read(settings[key]!)));
  const unit =
    setting('unit', (typed) => {
      const chosen = must(readUnit(typed));
      return usualUnit === undefined || sameDimension(chosen.dimension, unitIn(usualUnit).dimension)
        ? chosen
        : new Fault(
            'unit-mismatch',
            `The results are in ${usualUnit || 'no unit'}, which cannot be put in ${typed}.`,
          );
    }) ?? unitIn(usualUnit ?? '');
  const oddsIn = (typed: string | undefined) => readStatedOdds(typed, decimal);
  const rowOdds = setting('rowOdds', oddsIn) ?? must(oddsIn(usualOdds));
  const defaultOdds = works.length ? must(oddsIn(usualOdds)) : rowOdds;
  const basis: Basis = {
    result,
    results,
    common: new Set(counted.flatMap(({ item, count }) => (count > works.length / 2 ? idOf(item) : []))),
    isRise: isRise(works, result),
    unit,
    odds: setting('odds', oddsIn) ?? defaultOdds,
    decimal,
    rowUnit: usualUnit === undefined ? unit : unitIn(usualUnit),
    rowOdds,
    defaults: {
      unit: usualUnit,
      odds: defaultOdds.label,
      rowOdds: must(oddsIn(usualOdds)).label,
      accepted: usualAccepted(works, result, decimal),
    },
  };
  const accepted = settings.accepted?.trim() || basis.defaults.accepted;
  return {
    ...basis,
    accepted: accepted ? readSetting(problems, 'accepted', () => readAccepted(accepted, basis)) : undefined,
  };
}
