/** `mean(…)` in an equation: whether its values are repeats, and what there is to say about them. */
import type { Aggregate } from '../expression/tree.ts';
import { roundedText, withUnit } from '../notation/format.ts';
import { partOf, type Named } from '../notation/ids.ts';
import { roundStatement } from '../notation/rounding.ts';
import { capitalized, note, quote, warning, type Fix } from '../problems.ts';
import { dependencies, rowArgs, rowsWhere, type Slot } from '../program/program.ts';
import { inWholeTable, rowsText, seenAs, type MeanRecord, type Model } from '../program/quantities.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import type { MeanReport, OutlierTest } from '../report/repeats.ts';
import { SIGNIFICANCE } from '../statistics/significance.ts';
import { outlierTest } from '../statistics/tests.ts';
import { coherentUnit } from '../units/choose.ts';
import { fromSi, type Unit } from '../units/unit.ts';
import { beside } from '../worksheet/paths.ts';
import { namedBy, placeOf, typedText, type ColumnCall, type Operand, type Scope } from './operand.ts';
import { outlierValue, outlierVerdict, strikeFix } from './outliers.ts';
import type { Sample } from './sample.ts';
import { extentOf, meanOfRepeats, type MeanOfRepeats, type Repeats } from './scatter.ts';
import { shownUnit } from './unit-checks.ts';

const MOST_LISTED = 20;
/** A longer table is a logger's, not typed by hand. */
const MOST_ROWS_CHECKED = 500;

interface Mean extends MeanOfRepeats {
  tree: Aggregate;
  sample: Sample;
  named: Named;
  unit: Unit;
}

/** In `t = mean(t1, t2, t3)` the mean is t. Inside an expression it goes by its own text. */
export function nameOf(tree: Aggregate, scope: Scope): Named {
  const { span, result } = scope.whole ?? {};
  return span?.join() === tree.span!.join() ? result! : namedBy(scope, typedText(scope, tree));
}

/** That of the column itself, even behind `m[red]`. An expression in °C may be a point or a difference, so it is in K. */
export function unitOfValues(operand: Operand, scope: Scope): Unit {
  let { tree } = operand;
  while (tree.kind === 'aggregate' && tree.selector) [tree] = tree.args;
  const shown = shownUnit(operand);
  return (
    (tree.kind === 'name' && scope.lookUp(tree.name)?.unit) ||
    (shown.offset ? coherentUnit(shown.dimension) : shown)
  );
}

/** Tests a set of repeats, in the unit that they are shown in. */
export function testRepeats(sample: Sample, set: Repeats, unit: Unit, row = 0, significance?: number) {
  const values = Array.from(sample.valuesAt(row), (value) => fromSi(value, unit));
  const stated = (set.standards.stated * Math.sqrt(set.n)) / unit.factor;
  const positions = sample.down && inWholeTable(sample.table, sample.down);
  return outlierTest(values, positions ?? [...values.keys()], { stated, significance });
}

function warnOfOutlier({ tree, sets, unit, sample }: Mean, test: OutlierTest, scope: Scope): void {
  const { settings } = scope.model;
  const table = sample.table!.within?.table ?? sample.table!;
  const fixes = table.grouping ? [] : [strikeFix(table, test.position)];
  const isSaid = [...(scope.model.said ?? []), ...scope.problems].some((said) =>
    said.fixes?.some(({ field, label }) => field === fixes[0]?.field && label === fixes[0].label),
  );
  const value = outlierValue(test.value, sets[0].sd / unit.factor, unit.text, settings.decimal);
  const message = `${capitalized(rowsText(table, [test.position]))} of ${typedText(scope, tree.args[0])} (${value}) ${outlierVerdict(test, settings.decimal)}`;
  if (!isSaid) scope.problems.push(warning('outlier', message, placeOf(scope, tree, fixes)));
}

/** Every row is a test of its own, so together they share one chance of a false alarm. */
function warnOfStrayTrials({ tree, sample, sets, unit }: Mean, scope: Scope): void {
  if (sets.length > MOST_ROWS_CHECKED) return;
  const rows = rowsWhere(
    sets.length,
    (row) => testRepeats(sample, sets[row], unit, row, SIGNIFICANCE / sets.length)?.isOutlier ?? false,
  );
  if (rows.length === 0) return;
  const message = `${sample.rows ? `In ${rowsText(sample.table, rows)}, one` : 'One'} value in ${quote(typedText(scope, tree))} lies far from the others, and is still counted. Check it for a slip.`;
  scope.problems.push(warning('outlier', message, placeOf(scope, tree)));
}

/** Repeats that neither scatter nor state an error would pass for exact. */
function noteExact({ tree, sample, sets }: Mean, scope: Scope): void {
  const rows = rowsWhere(sets.length, (row) => sets[row].n > 0 && !sets[row].sd && !sets[row].statedInterval);
  const isMeasured = sample.slots.some((slot) => slot.rows && slot.varies);
  if (rows.length === 0 || !isMeasured) return;
  const text = quote(typedText(scope, tree));
  const message = `${sample.rows ? `In ${rowsText(sample.table, rows)}, ` : ''}${text} has no scatter to go by, and its values state no ±. Add the instrument’s scale step, or more repeats.`;
  scope.problems.push(note('few-readings', message, placeOf(scope, tree)));
}

/** Asks whether the values are repeats, or says which they were taken for. Each fix gives its answer. */
function askWhetherRepeats(mean: Mean, differ: boolean, isOpen: boolean, scope: Scope): void {
  const { tree, named, unit, asDiffering } = mean;
  const { model } = scope;
  const answer = (slot: Slot) => {
    if (slot.rows || model.view.group) return '';
    const interval = headline(model, budgetOf(model, slot)) / unit.factor;
    if (!Number.isFinite(interval)) return '';
    const rounded = roundStatement(fromSi(slot.value[0], unit), interval, model.settings.rounding);
    return `: ${withUnit(roundedText(rounded, model.settings.decimal), unit.text)}`;
  };
  const field = beside(scope.field, 'replies.mean');
  const readings: Fix[] = [
    { label: `They are repeats of one value${answer(mean.asRepeats(named, unit))}`, field, text: 'repeats' },
    { label: `The values really differ${answer(asDiffering)}`, field, text: 'differ' },
  ];
  const text = quote(typedText(scope, tree));
  const message = isOpen
    ? `The rows in ${text} scatter by more than their stated ±. Are they repeats of one value, so that their scatter counts, or do they really differ, as across a duct?`
    : differ
      ? `The values in ${text} are taken to really differ, so their scatter does not count.`
      : `The values in ${text} are taken as repeats of one value, so their scatter sets its ±.`;
  const fixes = isOpen ? readings : [readings[differ ? 0 : 1]];
  scope.problems.push({
    ...(isOpen ? warning : note)('read-as', message, placeOf(scope, tree, fixes)),
    question: true,
  });
}

function reporter(model: Model, mean: Mean, text: string, differ: boolean): MeanRecord['report'] {
  const { sample, sets, unit, asDiffering } = mean;
  return (sampleRow) => {
    const row = sample.rows && sampleRow;
    const { n, sd, factor, scatterInterval, statedInterval, scatterCounts } = sets[row];
    const values = sample.valuesAt(row).map((value) => fromSi(value, unit));
    if (values.length === 0) return undefined;
    const [low, high] = extentOf(values);
    const outlier = differ ? undefined : testRepeats(sample, sets[row], unit, row);
    return {
      text,
      unit: unit.text,
      ...(n <= MOST_LISTED && { values: [...values] }),
      n,
      mean: fromSi(asDiffering.value[row], unit),
      sd: sd / unit.factor,
      low,
      high,
      spread: model.settings.spread,
      factor,
      scatterInterval: scatterInterval / unit.factor,
      statedInterval: statedInterval / unit.factor,
      counts: scatterCounts && !differ ? 'scatter' : 'stated',
      differ,
      ...(outlier && sample.down && { outlier: { ...outlier, table: sample.table!.index } }),
    };
  };
}

export function compileMean({ tree, args, scope }: ColumnCall, sample: Sample): Slot {
  const { model } = scope;
  const unit = unitOfValues(args[0], scope);
  const mean: Mean = {
    ...meanOfRepeats(model, sample),
    tree,
    sample,
    named: nameOf(tree, scope),
    unit,
  };
  const [first] = mean.sets;
  const reply = scope.replies?.mean;
  // As typed, a mean of a column has only its stated errors.
  const isAsTyped =
    model.settings.unanswered === 'as-typed' && sample.down !== undefined && reply === undefined;
  const differ = reply === 'differ' || isAsTyped;
  const slot = differ ? mean.asDiffering : mean.asRepeats(mean.named, unit);
  model.means.set(slot.step!, {
    report: reporter(model, mean, typedText(scope, tree), differ),
    owner: { ...mean.named, group: model.view.group },
    column: sample.down && args[0],
    holds: differ ? undefined : mean.holds,
  });

  const matters = mean.sets.some((set) => set.scatterCounts);
  const isOpen = isAsTyped && matters && first.standards.scatter > first.standards.stated;
  // Trials side by side in a table are plainly repeats.
  if (matters && (differ || !sample.rows)) askWhetherRepeats(mean, differ, isOpen, scope);
  if (differ) return slot;
  noteExact(mean, scope);
  const test = sample.down && testRepeats(sample, first, unit);
  if (test?.isOutlier) warnOfOutlier(mean, test, scope);
  if (!sample.down) warnOfStrayTrials(mean, scope);
  return slot;
}

/** The means that a result rests on, in the order of calculation. Those with rows count only in a result's own row. */
export function meansBehind(model: Model, slot: Slot, row: number): MeanReport[] {
  if (model.means.size === 0) return [];
  const inRow = new Set(dependencies([slot], undefined, rowArgs));
  const behind = dependencies([slot]).filter((each) => !each.rows || inRow.has(each));
  const reports = behind.flatMap(({ step, rows }) => {
    const mean = model.means.get(step!);
    const group = mean?.owner.group;
    // A row of a result has only its own group's means.
    if (!mean || (group && slot.rows && model.view.group && group !== model.view.group)) return [];
    const report = mean.report(group && rows ? Math.max(0, group.rows.indexOf(row)) : row);
    return report ? { ...seenAs(model, mean.owner), ...report } : [];
  });
  const keyOf = ({ id, text }: MeanReport) => `${partOf(id)} ${/\[.*\]$/.exec(id)} ${text}`;
  return [...new Map(reports.map((report) => [keyOf(report), report])).values()];
}
