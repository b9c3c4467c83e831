/** Takes a worksheet from text to one program: bind its names, read its measurements, then compile what follows from them. */
import { bind } from './binding/bind.ts';
import { giverOf, type Statement } from './binding/declarations.ts';
import { askAboutHeld } from './binding/model-names.ts';
import type { ParsedEquation } from './expression/parse.ts';
import { formulasIn } from './expression/references.ts';
import type { ReadOff } from './fitting/calibration.ts';
import type { Fitted } from './fitting/groups.ts';
import { later } from './later.ts';
import { interpretCell, interpretEquations, interpretFit } from './meaning/statements.ts';
import type { ColumnQuantity, TypedColumn } from './model/columns.ts';
import { equationTex } from './model/equations.ts';
import { withFloors } from './model/floors.ts';
import { offerEquation } from './model/formula-as-value.ts';
import { Readiness, type BoundModel } from './model/readiness.ts';
import { settingsOf } from './model/settings.ts';
import type { Tables } from './model/table-rows.ts';
import { readVariable } from './model/variables.ts';
import { idOf, type Id } from './notation/ids.ts';
import { readStatedOdds, type StatedOdds } from './notation/odds.ts';
import { must, recording, type Problem } from './problems.ts';
import { Program, type Slot } from './program/program.ts';
import type { Quantity, Result } from './program/quantities.ts';
import type { CorrelationReport } from './report/report.ts';
import type { Unit } from './units/unit.ts';
import { conventionsOf } from './worksheet/courses.ts';
import { isWithin, type Path } from './worksheet/paths.ts';
import { hasValue, type Equation, type Worksheet } from './worksheet/types.ts';

export interface BuiltModel extends BoundModel {
  /** By position in the worksheet; undefined where blank or faulty. */
  variables: (Quantity | undefined)[];
  columns: (ColumnQuantity | undefined)[][];
  results: (Result | undefined)[];
  fits: (Fitted | undefined)[];
  /** What each result reads off a fit. */
  readOffs: (ReadOff & { result: Slot })[];
  correlations: CorrelationReport[];
}

class Builder {
  /** Statements and columns of formulas that have been compiled, and those that are waiting for what they need. */
  private readonly done = new Set<Statement | Id>();
  private readonly path: (Statement | Id)[] = [];
  private readonly columns = new Map<Id, Omit<TypedColumn, 'resultsIn'>>();

  constructor(
    private readonly model: BuiltModel,
    private readonly worksheet: Worksheet,
    private readonly readiness = new Readiness(model, worksheet),
  ) {}

  private define(id: Id, quantity: Quantity | undefined): void {
    this.model.quantities.set(id, this.model.bindings.clashing.has(id) ? undefined : quantity);
  }

  readMeasurements(homeOf?: Tables['homeOf']): void {
    const { model, worksheet } = this;
    const { bindings, problems } = model;

    model.variables = worksheet.variables.map((variable, index) => {
      const [id, field] = [idOf(variable.name, variable.part), `variables.${index}` as const];
      const quantity = this.owns(id, field)
        ? recording(problems, field, () => readVariable(model, variable, field))
        : undefined;
      if (this.owns(id, field)) this.define(id, quantity);
      // A row that nothing uses may wait for its readings.
      const last = quantity ? undefined : problems.at(-1);
      if (last?.code === 'missing-value' && isWithin(last.field, field) && !this.used().has(id))
        last.severity = 'note';
      if (!quantity) offerEquation(problems, worksheet, index, bindings);
      return quantity;
    });

    if (homeOf) this.readColumns(homeOf);
    if (worksheet.correlations?.length)
      model.correlations = later().readCorrelations(model, worksheet, bindings);
  }

  private used(): Set<Id> {
    const { statements, cells } = this.model.bindings;
    return new Set([...statements, ...[...cells.values()].flat()].flatMap(({ names }) => names));
  }

  private owns(id: Id, field: Path): boolean {
    return this.model.bindings.names.get(id)?.field === field;
  }

  private readColumns(homeOf: Tables['homeOf']): void {
    const { model, worksheet } = this;
    const { bindings, problems } = model;
    const { tables = [] } = worksheet;
    const used = this.used();
    const calculated = later().calculatedIntervals(worksheet, (plain) =>
      buildModel(plain, [], model.showsStruck),
    );
    tables.forEach((table, place) =>
      table.columns.forEach(({ name }, index) => {
        const [id, home] = [idOf(name, table.part), homeOf(place, index)];
        if (!this.owns(id, `tables.${place}.columns.${index}`)) return;
        if (home)
          this.columns.set(id, { table, place: [place, index], home, isUsed: used.has(id), calculated });
        if (!bindings.cells.has(id)) this.compileColumn(id);
      }),
    );
    if (model.settings.unanswered === 'likelier')
      problems.push(...tables.flatMap((table, place) => later().askAboutIntervals(table, place, used)));
  }

  private compileColumn(id: Id): void {
    const { model } = this;
    const typed = this.columns.get(id);
    if (!typed) return this.define(id, undefined);
    const {
      table,
      place: [place, index],
    } = typed;
    const resultOf = (cell: Statement, unit: Unit) => {
      const isReady = !table.excluded?.includes(cell.index) || model.showsStruck;
      const result =
        isReady &&
        cell.parsed &&
        this.readiness.waitingFor(cell).length === 0 &&
        interpretCell(model, cell, table.columns[index].name, unit);
      return result ? this.calibrated(cell, result) : undefined;
    };
    const resultsIn = (unit: Unit) =>
      new Map(model.bindings.cells.get(id)?.map((cell) => [cell.index, resultOf(cell, unit)]));
    const column = recording(model.problems, `tables.${place}.columns.${index}`, () =>
      later().readColumn(model, { ...typed, resultsIn }),
    );
    model.columns[place][index] = column;
    this.define(id, column);
  }

  /** A result with the scatter of any fit that it is read off. */
  private calibrated(statement: Statement, result: Result): Result {
    const { model } = this;
    const found = model.fits.flatMap((fit) => {
      if (!fit) return [];
      const known = model.readOffs.flatMap((each) =>
        each.fit.statement === fit.statement ? each.result : [],
      );
      const own = later().readOffs(model, statement, result, fit, known);
      model.problems.push(
        ...later().problemsOf(fit, (member) =>
          own.flatMap((each) => (each.fit === member ? each.problems : [])),
        ),
      );
      return own;
    });
    const floors = found.flatMap((each) => each.floors);
    model.isCalibrated ||= floors.length > 0;
    const slot = withFloors(model, result.slot, floors);
    model.readOffs.push(
      ...found.filter(({ marks }) => marks.length).map((each) => ({ ...each, result: slot })),
    );
    return slot === result.slot ? result : { ...result, slot };
  }

  /** Shows a statement grouped as it was read. */
  private typeset(statement: Statement, parsed: ParsedEquation): string {
    const { statements, bindings } = this.model;
    const report = statements[statement.kind as 'equation' | 'fit'][statement.index];
    return (report.tex = equationTex({ ...statement, parsed }, this.model, bindings));
  }

  private compileFit(statement: Statement): void {
    const { model } = this;
    const isColumn = (id: Id) => model.quantities.get(id)?.table !== undefined;
    model.problems.push(...askAboutHeld(this.worksheet, statement.index, model.bindings, isColumn));
    const { compiled: fit, read } = interpretFit(model, statement, this.worksheet.fits![statement.index]);
    this.typeset(statement, read[0].parsed);
    model.fits[statement.index] = fit;
    if (!fit) return;
    recording(model.problems, statement.field, () =>
      model.problems.push(...later().problemsOf(fit, (each) => later().cautionsOfFit(model, each))),
    );
    for (const parameter of fit.parameters) this.define(parameter.id, parameter);
  }

  /** A blank row for the unknown may still say which unit it is wanted in. */
  private equationOf({ index, gives }: Statement): Equation {
    const equation = this.worksheet.equations[index];
    const row = this.worksheet.variables[this.model.bindings.rows.get(gives[0]) ?? -1];
    return { ...equation, unit: equation.unit?.trim() || (row && !hasValue(row) ? row.unit : undefined) };
  }

  private compileEquations(group: Statement[]): void {
    const { model } = this;
    const { compiled, read } = interpretEquations(
      model,
      group,
      group.map((each) => this.equationOf(each)),
    );
    group.forEach((statement, at) => {
      const { parsed, readings } = read[at];
      const tex = this.typeset(statement, parsed);
      for (const each of [compiled?.[at], ...(compiled?.[at].members ?? [])])
        if (each) Object.assign(each.definition!, { tex, readings });
      const result = compiled && this.calibrated(statement, compiled[at]);
      model.results[statement.index] = result;
      model.quantities.set(statement.gives[0], result);
    });
  }

  /** Compiles a statement, or a column's formulas, after all that it needs. A system is visited as one, by its first equation. */
  visit(member: Statement | Id): void {
    const { bindings } = this.model;
    const isColumn = typeof member === 'string';
    const group = isColumn ? bindings.cells.get(member)! : (member.system ?? [member]);
    const node = isColumn ? member : group[0];
    if (this.done.has(node)) return;
    if (this.path.includes(node)) return this.readiness.reportCycle(this.path.slice(this.path.indexOf(node)));
    this.path.push(node);
    for (const id of new Set(group.flatMap((each) => this.readiness.outsideNeedsOf(each)))) {
      const needed = giverOf(bindings, id) ?? (bindings.cells.has(id) ? id : undefined);
      if (needed) this.visit(needed);
    }
    this.path.pop();
    this.done.add(node);
    if (!isColumn && group.filter((each) => this.readiness.isReady(each)).length < group.length) return;
    if (isColumn) this.compileColumn(member);
    else if (group[0].kind === 'fit') this.compileFit(group[0]);
    else this.compileEquations(group);
  }
}

/** Records every problem on the way. A fault stops only what depends on it. */
export function buildModel(worksheet: Worksheet, problems: Problem[], showsStruck = false): BuiltModel {
  const odds = recording(problems, 'odds', () =>
    must(readStatedOdds(conventionsOf(worksheet).odds, worksheet.decimal)),
  );
  const settings = settingsOf(worksheet, odds ?? (readStatedOdds('') as StatedOdds));
  const bindings = bind(worksheet, problems);
  const hasRows = worksheet.tables?.length || bindings.statements.some(({ each }) => each);
  const { tables = [], homeOf } = hasRows ? later().readTables(worksheet, { settings, problems }) : {};
  const statements = [...bindings.statements, ...[...bindings.cells.values()].flat()];
  const model: BuiltModel = {
    settings,
    view: {},
    program: new Program(),
    quantities: new Map(),
    inputs: new Map(),
    groups: [],
    tables,
    showsStruck,
    means: new Map(),
    formulas: statements.flatMap(({ text }) => formulasIn(text)),
    curveCalls: [],
    bareNumbers: [],
    rowFor: (id) =>
      bindings.names.has(id) ? undefined : (bindings.rows.get(id) ?? worksheet.variables.length),
    problems,
    bindings,
    variables: [],
    columns: (worksheet.tables ?? []).map(({ columns }) => columns.map(() => undefined)),
    results: worksheet.equations.map(() => undefined),
    fits: (worksheet.fits ?? []).map(() => undefined),
    readOffs: [],
    statements: { equation: [], fit: [] },
    correlations: [],
  };
  const builder = new Builder(model, worksheet);
  // Every interval depends on the odds, so without them nothing is measured.
  if (odds) builder.readMeasurements(homeOf);
  for (const member of [...bindings.statements, ...bindings.cells.keys()]) builder.visit(member);
  if (!odds) model.results.fill(undefined);
  return model;
}
