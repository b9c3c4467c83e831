import { buildModel, type BuiltModel } from '../build.ts';
import { asReported } from '../model/beside-mean.ts';
import { groupAt } from '../model/levels.ts';
import { Fault, must, quote } from '../problems.ts';
import { seenAs, type Result } from '../program/quantities.ts';
import { pickStep } from '../program/reductions.ts';
import { budgetOf, contributionOf, headline } from '../propagation/budget.ts';
import { finiteOrNull, relativeOf, valueOf, type FirstOrder } from '../propagation/estimate.ts';
import type { SweepPoint, SweepReport } from '../report/planning.ts';
import { readValue, widthAt, type Width } from '../units/amounts.ts';
import { fromSi } from '../units/unit.ts';
import { isBlank, type Worksheet } from '../worksheet/types.ts';

/** Each point reads the worksheet afresh, so percentages follow the value and fits are repeated. */
const stepsFor = ({ tables = [], equations }: Worksheet) =>
  tables.some(({ columns }) => columns.some(({ values }) => values.length > 2000)) || equations.length > 30
    ? 8
    : 40;

/** The result as one variable runs over a range, by default from half its value to twice it. */
export function sweepOf(
  worksheet: Worksheet,
  model: BuiltModel,
  result: Result,
  estimate: FirstOrder,
  row: number,
  target?: Width,
): SweepReport {
  const field = `equations.${estimate.equation}.sweep` as const;
  const sweep = worksheet.equations[estimate.equation].sweep!;
  const swept = model.bindings.resolve(sweep.variable, model.view.part);
  const index = model.variables.findIndex((each) => each?.id === swept);
  const variable = model.variables[index];
  if (!variable)
    throw new Fault('missing-value', `${quote(sweep.variable)} is not a measurement with a value.`, {
      field: `${field}.variable`,
    });
  if (!estimate.contributions.some(({ id }) => id === swept))
    throw new Fault('missing-value', `${result.name} does not depend on ${variable.name}.`, {
      field: `${field}.variable`,
    });
  const centre = valueOf(variable);
  const defaults = variable.unit.offset
    ? [centre - 20, centre + 20]
    : centre
      ? [centre / 2, centre * 2].toSorted((a, b) => a - b)
      : [-1, 1];
  const [from, to] = (['from', 'to'] as const).map((end, k) =>
    isBlank(sweep[end])
      ? defaults[k]
      : must(readValue(sweep[end]!, variable.unit, model.settings.decimal), `${field}.${end}`),
  );
  if (from === to || !Number.isFinite(to - from))
    throw new Fault('bad-number', 'The two ends of the range must differ.', { field: `${field}.to` });

  const causes = estimate.contributions.filter((each) => !each.exact);
  const names = causes.map((each) => each.name);
  const steps = stepsFor(worksheet);
  const points = Array.from({ length: steps + 1 }, (_, step): SweepPoint => {
    const at = Math.min(from, to) + (Math.abs(to - from) * step) / steps;
    const variables = worksheet.variables.with(index, {
      ...worksheet.variables[index],
      value: String(at),
      unit: variable.unit.text,
    });
    const moved = buildModel({ ...worksheet, variables }, []);
    const found = moved.results[estimate.equation]?.slot;
    moved.view = { ...model.view, group: found && groupAt(moved, moved.results[estimate.equation]!, row) };
    const gap = {
      at,
      value: null,
      interval: null,
      relative: null,
      shares: names.map(() => 0),
      missesTarget: false,
    };
    if (!found) return gap;
    const slot = found.rows ? moved.program.emit(pickStep(row), [found], 0) : found;
    const budget = budgetOf(moved, asReported(moved, slot));
    const value = fromSi(slot.value[0], result.unit);
    const interval = headline(moved, budget) / result.unit.factor;
    if (!Number.isFinite(value + interval)) return { ...gap, value: finiteOrNull(value) };
    // Shares of the sum of squares, which stack to 100 % even where cross terms would not.
    const parts = new Map(budget.entries.map((entry) => [entry.id, contributionOf(budget, entry)]));
    const total = Math.hypot(...parts.values());
    const shares = causes.map(({ id }) => total && ((parts.get(id) ?? 0) / total) ** 2);
    const missesTarget = target !== undefined && interval > widthAt(target, value);
    return { at, value, interval, relative: relativeOf(result, value, interval), shares, missesTarget };
  });
  return { variable: seenAs(model, variable).name, unit: variable.unit.text, names, points };
}
