/** Infers the units of a system's unknowns, compiles its equations around them, and solves it. */
import type { Statement } from '../../binding/declarations.ts';
import { equationList } from '../../binding/miscounts.ts';
import { call, type Tree } from '../../expression/tree.ts';
import type { Id } from '../../notation/ids.ts';
import { attempt, Fault, must, type Problem } from '../../problems.ts';
import { completeRows } from '../../program/program.ts';
import { fork, type Model, type Quantity, type Result, type Rows } from '../../program/quantities.ts';
import type { Hint } from '../../systems/search.ts';
import { solveSystem } from '../../systems/solve.ts';
import { readValue } from '../../units/amounts.ts';
import { sameDimension, TEMPERATURE } from '../../units/dimension.ts';
import { counts, soleSymbol, toSi, type Unit } from '../../units/unit.ts';
import { LIMITS, tooMany } from '../../worksheet/limits.ts';
import { isBlank, type Equation } from '../../worksheet/types.ts';
import { compile } from '../compile.ts';
import { automaticUnit, refuseInsideAggregate, resultOf, scopeOf, type Member } from '../equations.ts';
import { inferUnitsTogether } from '../infer-units.ts';
import { atFinestLevel } from '../levels.ts';
import { inUnit, type Operand, type Scope } from '../operand.ts';
import { requireAlike } from '../unit-checks.ts';
import { notSolved, secondSolution } from './messages.ts';
import { onScale } from './scale.ts';

const ROOM_TEMPERATURE = 300;

const fieldOf = ({ statement }: Member, key: keyof Equation) =>
  `equations.${statement.index}.${key}` as const;
const wholeOf = ({ parsed, text }: Statement): Tree => ({
  ...call('subtract', parsed!.left, parsed!.right),
  span: [0, text.length],
});

function compileAround(model: Model, members: Member[], asked: (Unit | undefined)[]) {
  const problems: Problem[] = [];
  const keys = members.map(({ statement }) => statement.gives[0]);
  const trees = members.map(({ statement }) => wholeOf(statement));
  const outers = members.map(({ statement }): Scope => ({
    ...atFinestLevel(scopeOf(model, statement), trees),
    problems,
  }));
  const units = inferUnitsTogether(
    members.map(({ statement }, at) => ({ ...statement.parsed!, scope: outers[at] })),
    keys.map((name, at) => ({ name, unit: asked[at] })),
  );
  const unknowns = members.map((member, at): Quantity => ({
    id: keys[at],
    name: member.name,
    slot: model.program.input(1),
    unit: asked[at] ?? automaticUnit(units[at], wholeOf(member.statement), outers[at]),
    unitField: fieldOf(member, 'unit'),
    found: 'unknown',
  }));
  const sides: Operand[][] = [];
  let table: Rows | undefined;
  members.forEach(({ statement }, at) => {
    const scope: Scope = {
      ...outers[at],
      lookUp: (key) => unknowns[keys.indexOf(key)] ?? outers[at].lookUp(key),
    };
    const [left, right] = [statement.parsed!.left, statement.parsed!.right].map((side) =>
      compile(side, scope),
    );
    requireAlike(scope, wholeOf(statement), left, right);
    sides.push([left, right]);
    const tables = new Set(sides.flat().flatMap((side) => side.table ?? []));
    if (tables.size > 1)
      throw new Fault('domain', 'These equations mix rows of different tables.', { field: statement.field });
    [table] = tables;
  });
  return { unknowns, sides, table, problems };
}

/** Equations that agree until a unit is asked for are not at fault, but that unit is. */
function blameAskedUnit(model: Model, members: Member[], asked: (Unit | undefined)[]): Fault | undefined {
  const free = attempt(() => compileAround(model, members, []));
  if (free instanceof Fault) return free;
  const fits = (at: number, { unit }: Quantity) =>
    !asked[at] || sameDimension(asked[at].dimension, unit.dimension);
  const at = free.unknowns.findIndex((unknown, place) => !fits(place, unknown));
  if (at < 0) return undefined;
  const [member, { name, unit }] = [members[at], free.unknowns[at]];
  const fixes = [
    ...free.unknowns
      .filter(
        (other, place) =>
          fits(at, other) && member.statement.names.includes(members[place].statement.gives[0]),
      )
      .map((other) => ({
        label: `Report ${other.name} here`,
        field: fieldOf(member, 'solveFor'),
        text: other.name,
      })),
    { label: unit.text ? `Show ${name} in ${unit.text}` : `Show ${name} without a unit`, text: unit.text },
  ];
  const message = `Of the unknowns of ${equationList(members.map(({ statement }) => statement))}, this one reports ${name}, which ${inUnit(unit)} and cannot be shown in ${asked[at]!.text}.`;
  return new Fault('unit-mismatch', message, { field: fieldOf(member, 'unit'), fixes });
}

function hintFor(model: Model, member: Member, { unit }: Quantity, knowns: Quantity[]): Hint {
  const alike = knowns
    .filter((known) => sameDimension(known.unit.dimension, unit.dimension))
    .map(({ slot }) => Math.abs(slot.value[completeRows([slot])[0]]))
    .filter(Boolean);
  const isInKelvin = sameDimension(unit.dimension, TEMPERATURE);
  const otherwise = isInKelvin ? ROOM_TEMPERATURE : unit.factor;
  const { guess } = member.equation;
  return {
    typical: alike.length ? Math.max(...alike) : otherwise,
    isAngle: soleSymbol(unit.parts) !== undefined && counts(unit, 'angle'),
    isTemperature: unit.offset !== 0 || (isInKelvin && member.name.startsWith('T')),
    guess: isBlank(guess)
      ? undefined
      : toSi(must(readValue(guess!, unit, model.settings.decimal), fieldOf(member, 'guess')), unit),
  };
}

function resultsOf(model: Model, members: Member[]): Result[] {
  const statements = members.map(({ statement }) => statement);
  const names = members.map(({ name }) => name);
  for (const statement of statements)
    refuseInsideAggregate(
      statement,
      statements.map(({ gives }) => gives[0]),
    );
  const asked = members.map((member) => member.asked);
  const compiled = attempt(() => compileAround(model, members, asked));
  if (compiled instanceof Fault) throw blameAskedUnit(model, members, asked) ?? compiled;
  const { unknowns, sides, table, problems } = compiled;
  model.problems.push(...problems);

  const knowns = [...new Set(statements.flatMap((each) => each.names))].flatMap(
    (key) => model.quantities.get(key) ?? [],
  );
  const hints = members.map((member, at) => hintFor(model, member, unknowns[at], knowns));
  const solution = solveSystem(
    model.program,
    sides.map((pair) => pair.map(({ slot }) => slot)),
    unknowns.map(({ slot }) => slot),
    hints,
  );
  if (solution.unsolved.length) {
    const fault = notSolved(statements, names, solution);
    if (table === undefined) throw fault;
    model.problems.push(fault.toProblem());
  }

  const trees = sides.map(([left, right]) => call('subtract', left.tree, right.tree));
  const found = knowns.some((known) => known.found) ? 'fitted' : undefined;
  const system: Result[] = [];
  members.forEach((member, at) => {
    const solved = {
      slot: solution.slots[at],
      unit: unknowns[at].unit,
      tree: trees[at],
      table,
      found,
    } as const;
    system.push(resultOf(model, member, solved, knowns, { implicit: true, system }));
  });
  if (solution.rival) {
    const isGuessed = hints.some(({ guess }) => guess !== undefined);
    const guessUnits = unknowns.map(({ unit }) => unit);
    model.problems.push(
      secondSolution(statements, system, guessUnits, solution.rival, isGuessed, model.settings.decimal),
    );
  }
  return system;
}

/** Compiles a system whose other names are all known, giving a result for each member. It unwinds by throwing a Fault. */
export function compileSystem(model: Model, members: Member[]): Result[] {
  if (members.length > LIMITS.unknowns) throw tooMany('unknowns in a system of equations', LIMITS.unknowns);
  const grouped = members.find(({ statement }) => !isBlank(statement.each));
  if (grouped) {
    const message =
      'Equations that are solved together cannot be worked out for each group. Give each group’s values an equation of their own first.';
    throw new Fault('domain', message, { field: grouped.statement.field });
  }
  if (!members.at(-1)!.statement.sense?.zero?.offset) return resultsOf(model, members);
  // Which unknowns are points on the scale too shows only once the system has been solved.
  const knownScale = (name: Id) => model.quantities.get(name)?.unit;
  const trial = resultsOf(fork(model), onScale(members, knownScale));
  const units = new Map(trial.map(({ unit }, at) => [members[at].statement.gives[0], unit]));
  return resultsOf(
    model,
    onScale(members, (name) => units.get(name) ?? knownScale(name)),
  );
}
