/** Equations, systems and fits, each compiled as it was meant. */
import { FORMULA } from '../binding/bind.ts';
import { spanOf, type Statement } from '../binding/declarations.ts';
import { groupText } from '../expression/columns.ts';
import type { Fitted } from '../fitting/groups.ts';
import { later } from '../later.ts';
import { compileEquation, type Member } from '../model/equations.ts';
import { readOwnUnit } from '../model/own-unit.ts';
import { isTemperature } from '../model/temperature.ts';
import { withoutPart, type Id } from '../notation/ids.ts';
import { Fault, recording } from '../problems.ts';
import type { Model, Result } from '../program/quantities.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Unit } from '../units/unit.ts';
import { isBlank, type Equation, type Fit } from '../worksheet/types.ts';
import { interpret, type Interpretation } from './interpret.ts';
import { reciprocalScaleIn } from './kinds/scaled-slope.ts';

/** A result is reported under its name as typed, such as v₀, rather than under its key. */
function spelling(key: Id, statements: Statement[]): string {
  const statement = statements.find((each) => spanOf(each, key))!;
  const typed = statement.text.slice(...spanOf(statement, key)!);
  return withoutPart(typed.includes('\\') ? key : typed);
}

/** One equation, or those of a system. Each of `equations` has the unit that its result is wanted in. */
export function interpretEquations(
  model: Model,
  statements: Statement[],
  equations: Equation[],
): Interpretation<Result[]> {
  const asked = statements.map(({ index, gives }, at) => {
    const [field, { unit }] = [`equations.${index}.unit`, equations[at]] as const;
    return isBlank(unit)
      ? null
      : recording(model.problems, field, () =>
          readOwnUnit(withoutPart(gives[0]), unit, field, model.problems),
        );
  });
  if (asked.includes(undefined))
    return { read: statements.map(({ parsed }) => ({ parsed: parsed!, readings: [] })) };
  return interpret(model, statements, {
    wanted: new Map(asked.flatMap((unit, at) => (unit ? [[statements[at].gives[0], unit]] : []))),
    compile(own, read) {
      const members = read.map((statement, at): Member => ({
        statement,
        equation: equations[at],
        name: spelling(statement.gives[0], [statement, ...read]),
        asked: statement.sense?.unit ?? asked[at] ?? undefined,
      }));
      return members.length > 1 ? later().compileSystem(own, members) : [compileEquation(own, members[0])];
    },
    quantitiesOf: (results, at) => [results[at]],
  });
}

/** The formula in one of a column's cells, as a single value in the column's unit. */
export function interpretCell(
  model: Model,
  statement: Statement,
  name: string,
  unit: Unit,
): Result | undefined {
  return interpret(model, [statement], {
    wanted: new Map([[FORMULA, unit]]),
    compile(own, [read]) {
      const member = {
        statement: read,
        equation: { text: read.text },
        name,
        asked: read.sense?.unit ?? unit,
      };
      const result = compileEquation(own, member);
      if (!result.table) return result;
      const example = result.table.grouping?.groups[0].label;
      const how = example === undefined ? 'x[1] or mean(x)' : groupText('k', example);
      throw new Fault(
        'domain',
        `A cell holds one value, but this has one in each row. Choose one, as in ${how}.`,
      );
    },
    quantitiesOf: (result) => [result],
  }).compiled;
}

export function interpretFit(model: Model, statement: Statement, fit: Fit): Interpretation<Fitted> {
  const units = fit.parameters.map(({ unit }) => (isBlank(unit) ? undefined : readUnit(unit)));
  return interpret(model, [statement], {
    wanted: new Map(
      units.flatMap((unit, index) =>
        !unit || unit instanceof Fault ? [] : [[statement.gives[index], unit]],
      ),
    ),
    compile(own, [read]) {
      const fitted = later().compileFits(own, read, fit);
      const scale = reciprocalScaleIn(own, read.parsed!.right);
      const parameters = fitted.parameters.map((parameter) => ({
        ...parameter,
        zero: read.sense?.zero,
        // In kK, a slope has the scale in its unit.
        reciprocalScale: isTemperature(parameter.unit) && parameter.unit.factor <= 1 ? scale : undefined,
      }));
      return { ...fitted, parameters };
    },
    quantitiesOf: ({ parameters }) => parameters,
  });
}
