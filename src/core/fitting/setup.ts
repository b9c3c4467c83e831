import { namesFor, type Statement } from '../binding/declarations.ts';
import { withSpansReplaced } from '../expression/sides.ts';
import { call, isCall, mentions, namesIn, nodesOf, type Aggregate, type Tree } from '../expression/tree.ts';
import { askIfBetween, withIds } from '../model/between-rows.ts';
import { compile } from '../model/compile.ts';
import { scopeOf } from '../model/equations.ts';
import { inferUnits } from '../model/infer-units.ts';
import { atLevel, inCommonRows } from '../model/levels.ts';
import { typedText, type Operand, type Scope } from '../model/operand.ts';
import { groupSlot, usableRows } from '../model/selections.ts';
import { asAbsolute, asDifference, temperatureRole } from '../model/temperature.ts';
import { requireAlike, shownUnit } from '../model/unit-checks.ts';
import { inPart, withoutPart, writtenIn, type Id } from '../notation/ids.ts';
import { freeName } from '../notation/names.ts';
import { Fault, listOf, must, quote } from '../problems.ts';
import { dependencies, type Slot } from '../program/program.ts';
import type { Model, Quantity, Rows } from '../program/quantities.ts';
import { RowErrors } from '../propagation/own-errors.ts';
import { chooseAxisUnit, chooseSlopeUnit } from '../units/choose.ts';
import { readUnit } from '../units/read-unit.ts';
import { LIMITS } from '../worksheet/limits.ts';
import { isBlank, type Fit } from '../worksheet/types.ts';
import type { Layout } from './objective.ts';
import { selectRows } from './selection.ts';
import { summands } from './shape.ts';

export const failed = (message: string): Fault => new Fault('fit-failed', message);

export interface Setup {
  scope: Scope;
  response: Operand;
  predictors: Quantity[];
  /** With their units, and slots that are trial columns. */
  parameters: Quantity[];
  layout: Layout;
  table: Rows;
  rowErrors: RowErrors;
  /** Which rows were asked for, in words. */
  within?: string;
}

/** The names outside any aggregate: those that the model takes row by row. */
const rowNames = (tree: Tree): Id[] =>
  tree.kind === 'call' ? tree.args.flatMap(rowNames) : tree.kind === 'name' ? [tree.name] : [];

const outermostAggregates = (tree: Tree): Aggregate[] =>
  tree.kind === 'call' ? tree.args.flatMap(outermostAggregates) : tree.kind === 'aggregate' ? [tree] : [];

/** In T = T₀ + A·exp(−kt), T₀ is a point on the scale, but the amplitude A is a difference. */
const standsAlone = (model: Tree, name: string) =>
  [model, ...nodesOf(model).flatMap((node) => (isCall(node, 'add', 'subtract') ? node.args : []))].some(
    (node) => node.kind === 'name' && node.name === name,
  );

/** A fit to groups has one point for each, so a column of rows must first become one value for each group. */
function refuseRows(model: Model, statement: Statement, { grouping }: Rows, columns: Quantity[]): void {
  const column = columns.find(({ table }) => table === grouping?.of);
  if (!column) return;
  const { text, field, part, parsed } = statement;
  const typed = writtenIn(part, column.id);
  const name = freeName(`${column.name}_mean`, new Set([...model.quantities.keys()].map(withoutPart)));
  const spans = namesIn(parsed!.right).flatMap((node) => (node.name === column.id ? [node.span!] : []));
  const value = { text: `${name} = mean(${typed})`, each: grouping!.key, ...inPart(part) };
  const fix = {
    label: `Use the mean of ${typed} for each ${grouping!.key}`,
    text: withSpansReplaced(text, spans, name),
    // A position past the end of a list adds to it.
    also: [{ field: `equations.${LIMITS.equations}` as const, value }],
  };
  const message = `The left side has one value for each ${grouping!.key}, but ${typed} has one in each row.`;
  throw new Fault('domain', message, { field, span: spans[0], fixes: [fix] });
}

/** The model once more, with some names standing for other columns. Its problems have been said already. */
export function compileOver({ scope }: Setup, model: Tree, copies: Quantity[]): Slot {
  const outer = { ...scope.outer!, problems: [] };
  const lookUp = (key: Id) => copies.find(({ id }) => id === key) ?? outer.lookUp(key);
  return compile(model, { ...outer, outer, lookUp }).slot;
}

/** Checks a fit's model and compiles it. It unwinds by throwing a Fault. */
export function setUp(model: Model, statement: Statement, fit: Fit): Setup {
  const { left, right } = statement.parsed!;
  const keys = statement.gives;
  const outer = scopeOf(model, statement);
  const unused = keys.filter((key) => !mentions(right, key));
  if (keys.length === 0)
    throw failed('The model has no parameter to fit. Give it a new name, as in y = a + b*x.');
  if (keys.some((key) => mentions(left, key)))
    throw failed('Put the measured quantity on the left and the parameters on the right.');
  if (unused.length) throw failed(`The model does not use ${listOf(namesFor(statement, unused))}.`);
  if (
    nodesOf(right).some(
      (node) => node.kind === 'aggregate' && namesIn(node).some(({ name }) => keys.includes(name)),
    )
  ) {
    throw failed('A parameter cannot stand inside mean, sum, trapz or interp.');
  }
  const quiet = { ...outer, problems: [] };
  const byRow = outermostAggregates(right).find(
    (node) => node.name === 'interp' || compile(node, quiet).slot.rows,
  );
  if (byRow)
    throw failed(
      `Give ${quote(typedText(outer, byRow))} an equation of its own, and use its name in the model.`,
    );
  const response = compile(left, outer);
  if (response.table === undefined)
    throw failed('The left side must be a column, or have a value in each row.');

  const fieldOf = (index: number) => `fits.${statement.index}.parameters.${index}.unit` as const;
  const asked = fit.parameters.map(({ unit }, index) =>
    isBlank(unit) ? undefined : must(readUnit(unit), fieldOf(index)),
  );
  const predictorKeys = [...new Set(rowNames(right))].filter((key) => outer.lookUp(key)?.table !== undefined);
  const { table } = response;
  const predictors = predictorKeys.map((key) => atLevel(model, outer.lookUp(key)!, table));
  refuseRows(model, statement, table, predictors);
  askIfBetween(model, [withIds(response), ...predictors.map(({ id, between }) => ({ between, ids: [id] }))]);
  const isPlain = model.settings.automaticUnits === 'plain';
  const axes = [shownUnit(response), ...predictors.map(({ unit }) => unit)];
  const units = inferUnits(
    left,
    right,
    keys.map((name, index) => ({ name, unit: asked[index] })),
    outer,
    isPlain ? chooseSlopeUnit : (parts) => chooseAxisUnit(parts, axes),
  );
  const parameters = units.map((inferred, index): Quantity => {
    const name = fit.parameters[index].name.trim();
    const isOfChange =
      response.quantity?.temperature === 'difference' &&
      summands(right).some((term) => term.kind === 'name' && term.name === keys[index]);
    const isIntercept = standsAlone(right, keys[index]) && !isOfChange;
    const isInKelvin = statement.sense?.zero?.offset === 0 && !isPlain && !asked[index];
    const unit = isIntercept ? inferred : isInKelvin ? asAbsolute(inferred) : asDifference(inferred);
    const slot = model.program.input(new Float64Array(response.slot.rows).fill(1));
    return {
      id: keys[index],
      name,
      slot,
      unit,
      unitField: fieldOf(index),
      table: response.table,
      temperature: temperatureRole(name, unit),
      found: 'parameter',
    };
  });

  const movable = predictors.map((predictor) => ({
    ...predictor,
    slot: model.program.input(predictor.slot.value),
  }));
  const local = new Map([
    ...keys.map((key, index) => [key, parameters[index]] as const),
    ...predictorKeys.map((key, index) => [key, movable[index]] as const),
  ]);
  const scope: Scope = { ...outer, outer, lookUp: (key) => local.get(key) ?? outer.lookUp(key) };

  const whole: Tree = { ...call('subtract', left, right), span: [0, statement.text.length] };
  const fitted = compile(right, scope);
  inCommonRows([response, fitted], whole, scope);
  requireAlike(scope, whole, response, fitted);
  const measured = [response, ...predictors].map(({ slot }) => slot);
  // Rows where a part of the model without parameters has no value, such as ln x at x = 0, are left out too.
  const trial = new Set(parameters.map(({ slot }) => slot));
  const columns = dependencies([fitted.slot], (slot) => !slot.rows).filter((slot) => slot.rows);
  for (const slot of columns) if (slot.args.some((arg) => trial.has(arg))) trial.add(slot);
  const selection = selectRows(model, table, fit, statement.index);
  const chosen = selection ? [groupSlot(model.program, response.slot, selection)] : [];
  const rows = usableRows(
    [...measured, ...chosen, ...columns.filter((slot) => !trial.has(slot))],
    table,
    'the fit',
    whole,
    scope,
  );
  const slotsOf = (list: Quantity[]) => list.map(({ slot }) => slot);
  const rowErrors = new RowErrors(model, measured, rows);
  const constants = dependencies([fitted.slot], (slot) => !slot.rows).filter(
    (slot) => slot.varies && !slot.rows,
  );
  const layout = {
    model: fitted.slot,
    parameters: slotsOf(parameters),
    measured,
    movable: slotsOf(movable),
    shared: [...new Set([...constants, ...rowErrors.shared.keys()])].toSorted((a, b) => a.id - b.id),
    sharedCells: rowErrors.shared,
    rows,
  };
  return { scope, response, predictors, parameters, layout, table, rowErrors, within: selection?.label };
}
