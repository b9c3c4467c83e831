import type { BuiltModel } from '../build.ts';
import { asListed } from '../model/floors.ts';
import { counted, type Input, type Model, type Quantity } from '../program/quantities.ts';
import { budgetOf, intervalOf, standardOf } from '../propagation/budget.ts';
import { oddsFactor } from '../propagation/combiner.ts';
import { finiteOrNull, identityOf, stated, valueOf } from '../propagation/estimate.ts';
import type { SourceReport, VariableReport } from '../report/report.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import { partsText } from '../units/unit.ts';

function describeSources(model: Model, { sources, unit }: Input): SourceReport[] {
  return sources.map((source) => {
    const { index, kind, label, shape, level, superseded, readings, halfRange } = source;
    const standard = source.standard / unit.factor;
    const multiplier = oddsFactor(source, model.settings.odds);
    return {
      index,
      kind,
      label,
      shape,
      level,
      dof: finiteOrNull(source.dof),
      standard,
      multiplier,
      interval: standard * multiplier,
      superseded,
      ...(readings && { readings }),
      ...(halfRange && { halfRange }),
    };
  });
}

function describe(
  model: Model,
  quantity: Quantity,
  interval: number,
  standard: number,
): Omit<VariableReport, 'sources'> {
  const { unit } = quantity;
  return {
    ...identityOf(quantity),
    unit: unit.text,
    unitAsRead: partsText(unit.parts),
    ...stated(model, valueOf(quantity), interval / unit.factor),
    standard: standard / unit.factor,
  };
}

/** The measured variables, then the fitted parameters with the shared errors that came through their fits. */
export function describeVariables(model: BuiltModel): VariableReport[] {
  const measured = model.variables.flatMap((variable, index) => {
    if (!variable) return [];
    const input = model.inputs.get(asListed(model, variable.slot))!;
    const sources = describeSources(model, input);
    const readings = sources.find((source) => source.readings)?.readings;
    const standard = rootSumSquare(counted(input.sources).map((source) => source.standard));
    return Object.assign(
      describe(model, variable, intervalOf(model, input), standard),
      { sources, index },
      readings && { readings },
    );
  });
  const fitted = model.fits.flatMap((fitting, fit) =>
    (fitting && !fitting.groups ? fitting.parameters : []).map((parameter, place) => {
      const budget = budgetOf(model, parameter.slot);
      const interval = budget.combiner.interval('constant-odds', budget.effects);
      return {
        ...describe(model, parameter, interval, standardOf(budget)),
        sources: describeSources(model, fitting!.members[0]!.inputs[place]),
        fit,
      };
    }),
  );
  return [...measured, ...fitted];
}
