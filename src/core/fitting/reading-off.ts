/**
 * Finds the unknowns that an equation reads off a fit, however it is written. A result is read off when it depends
 * on the parameters only through the x at which the curve reaches some reading y. Raising the curve there then does
 * the same as lowering the reading: ∂R/∂p = −∂R/∂y · ∂f/∂p at that x, for every parameter p.
 */
import type { Statement } from '../binding/declarations.ts';
import { nodesOf } from '../expression/tree.ts';
import { isCoarser, rowIn } from '../model/levels.ts';
import { dimensionOf } from '../model/unit-checks.ts';
import { dependencies, rowsWhere, type Slot } from '../program/program.ts';
import type { Model, Quantity, Rows } from '../program/quantities.ts';
import { pullBack } from '../program/slopes.ts';
import type { Mark } from '../report/fits.ts';
import { sameDimension } from '../units/dimension.ts';
import { calibrate, cautionOfTypedReading, readingsBehind, type ReadOff } from './calibration.ts';
import type { FittedModel } from './fit.ts';
import type { Fitted } from './groups.ts';

/** The rows of a result that are tested, and the most that one reading may have. */
const ROWS_TESTED = 4;
const MOST_ROWS = 300;
const MOST_COMBINED = 6;
const MOST_ROUNDS = 4;

interface Candidate {
  slot: Slot;
  /** For each parameter, ∂R/∂y · ∂f/∂p, summed over the slot's rows. */
  pulls: number[];
}

/**
 * A line through the origin passes the test for any multiple of its reading, such as one times a dilution. That is no
 * height on the line, and the reading itself lies further back.
 */
function isScaledReading(model: Model, fit: FittedModel, y: Slot, row: number): boolean {
  const { response } = fit.setup;
  const readings = readingsBehind(model, fit, y);
  const isAlike = readings.every(({ unit }) => sameDimension(unit.dimension, dimensionOf(response)));
  if (!isAlike || response.slot.step?.name || !/^(?:multiply|divide)$/.test(y.step?.name ?? '')) return false;
  const adjoints = pullBack(y, { seed: y.value.map((_, at) => Number(at === row)) });
  let [up, down, linear] = [0, 0, 0];
  for (const { slot } of readings)
    adjoints.get(slot)?.forEach((slope, cell) => {
      if (slope > 0) up += slope;
      else down -= slope;
      linear += slope && slope * slot.value[cell];
    });
  return Math.abs(linear / y.value[row] - 1) < 1e-9 && Math.abs(Math.max(up, down) - 1) > 1e-9;
}

function candidateOf(model: Model, fit: FittedModel, slot: Slot, slopes: Float64Array): Candidate | [] {
  const rows = rowsWhere(slopes.length, (row) => slopes[row] !== 0);
  if (rows.length === 0 || rows.length > MOST_ROWS || readingsBehind(model, fit, slot).length === 0)
    return [];
  if (fit.parameters.length === 1 && isScaledReading(model, fit, slot, rows[0])) return [];
  const pulls = fit.parameters.map(() => 0);
  for (const row of rows) {
    const x = fit.curve!.reach(slot.value[row]);
    // With one parameter any y/b passes the test, so y must also be of about the size of the fitted points.
    if (pulls.length === 1 && !(Math.abs(x) <= 5 * Math.max(...fit.curve!.range.map(Math.abs)))) return [];
    fit.curve!.at(x).byParameter.forEach((slope, index) => (pulls[index] += slopes[row] * slope));
  }
  return pulls.every(Number.isFinite) ? { slot, pulls } : [];
}

/** The fewest candidates that account for the result's slopes by the parameters. */
function matching(candidates: Candidate[], slopes: number[]): Candidate[] | undefined {
  const subsets = candidates
    .slice(0, MOST_COMBINED)
    .reduce<Candidate[][]>((all, each) => [...all, ...all.map((some) => [...some, each])], [[]])
    .filter((some) => some.length > 1)
    .toSorted((a, b) => a.length - b.length);
  return [...candidates.map((each) => [each]), ...subsets].find((some) =>
    slopes.every((slope, index) => {
      const parts = [slope, ...some.map(({ pulls }) => pulls[index])];
      const sum = parts.reduce((total, part) => total + part);
      return Math.abs(sum) <= 1e-6 * Math.max(...parts.map(Math.abs));
    }),
  );
}

/** Unequal weights on a few rows, so that nothing cancels by symmetry. */
function seedFor({ value }: Slot, isOwn: (row: number) => boolean): Float64Array {
  const seed = new Float64Array(value.length);
  rowsWhere(value.length, (row) => Number.isFinite(value[row]) && isOwn(row))
    .slice(-ROWS_TESTED)
    .forEach((row, k) => (seed[row] = Math.sqrt(k + 1)));
  return seed;
}

/** The slots that depend on the parameters, back to them or to a result that is already known to be read off. */
function fittedSlots(fit: FittedModel, result: Slot, known: Slot[]): { fitted: Set<Slot>; stops: Set<Slot> } {
  const parameters = fit.parameters.map(({ slot }) => slot);

  const stops = new Set([...parameters, ...known]);
  const fitted = new Set<Slot>();
  for (const slot of dependencies([result], (each) => stops.has(each)))
    if (parameters.includes(slot) || (!stops.has(slot) && slot.args.some((arg) => fitted.has(arg))))
      fitted.add(slot);
  return { fitted, stops };
}

/** The readings are sought where the parameters first meet anything else, and then further back. */
function findReadings(
  model: Model,
  fit: FittedModel,
  result: Slot,
  fitted: Set<Slot>,
  stops: Set<Slot>,
  seed: Float64Array,
): Slot[] {
  const isOpen = (slot: Slot) => slot.varies && !fitted.has(slot) && !stops.has(slot);
  const canOpen = (slot: Slot) =>
    (slot.step?.name !== undefined || slot.step?.kind === 'spread') && !model.means.has(slot.step!);
  // Where the groups' parameters are put into a column, the other groups' are no readings.
  const argsOf = (slot: Slot) => (stops.has(slot) || slot.step?.kind === 'assemble' ? [] : slot.args);
  let frontier = [...new Set([...fitted].flatMap((slot) => argsOf(slot).filter(isOpen)))];

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const ends = new Set([...stops, ...frontier]);
    const adjoints = pullBack(result, { seed: seed.slice(), stops: (slot) => ends.has(slot) });
    const slopes = fit.parameters.map(({ slot }) => adjoints.get(slot)?.[0] ?? 0);
    if (!slopes.some(Boolean)) return [];
    const candidates = frontier.flatMap((slot) =>
      adjoints.has(slot) ? candidateOf(model, fit, slot, adjoints.get(slot)!) : [],
    );
    const found = matching(candidates, slopes);
    if (found || !frontier.some(canOpen)) return found?.map(({ slot }) => slot) ?? [];
    frontier = [...new Set(frontier.flatMap((slot) => (canOpen(slot) ? slot.args.filter(isOpen) : slot)))];
  }
  return [];
}

/** A number typed into the equation has no slope to test, but the x that it gives is there to be seen. */
function typedReading(
  statement: Statement,
  result: Quantity,
  fit: FittedModel,
  fitted: Set<Slot>,
): ReadOff[] {
  if (fit.parameters.length < 2) return [];
  const places = [...fitted]
    .filter(({ rows }) => !rows)
    .map(({ value: [x] }) => ({ x, y: fit.curve!.heightAt(x) }));
  for (const node of [statement.parsed!.left, statement.parsed!.right].flatMap((side) => nodesOf(side))) {
    const place = node.kind === 'number' && places.find(({ y }) => Math.abs(y / node.value - 1) < 1e-10);
    if (!place) continue;
    const marks: Mark[] = [{ kind: 'read-off', id: result.id, name: result.name, ...place }];
    return [{ fit, marks, floors: [], problems: cautionOfTypedReading(statement, node.span!) }];
  }
  return [];
}

function readOff(
  model: Model,
  statement: Statement,
  result: Quantity,
  fit: FittedModel,
  known: Slot[],
  groups?: Rows,
): ReadOff[] {
  const { fitted, stops } = fittedSlots(fit, result.slot, known);
  if (!fitted.has(result.slot)) return [];
  const isByGroup = groups && (result.table === groups || isCoarser(groups, result.table));
  const isOwn = (row: number) => !isByGroup || rowIn(groups, result.table, row) === fit.group!.place;
  const readings = findReadings(model, fit, result.slot, fitted, stops, seedFor(result.slot, isOwn));
  if (readings.length === 0) return typedReading(statement, result, fit, fitted);
  // A single result that takes both the fitted columns, as where the curve meets an offset line, has no unknown x.
  const isOwnColumn = (slot: Slot) => fit.inputs[0].scatterOf!.includes(slot);
  const [behindY, behindResult] = [readings, [result.slot]].map((slots) =>
    dependencies(slots).filter(isOwnColumn),
  );
  if (!result.slot.rows && behindY.length > 0 && behindResult.length > behindY.length) return [];
  return readings.map((y) =>
    calibrate(model, statement, result, fit, y, (row) => y.rows !== result.slot.rows || isOwn(row)),
  );
}

/** What a newly compiled result reads off a fit. `known` are the results that have been read off it already. */
export function readOffs(
  model: Model,
  statement: Statement,
  result: Quantity,
  { members, groups }: Fitted,
  known: Slot[],
): ReadOff[] {
  const fits = members.flatMap((fit) => (fit?.curve ? fit : []));
  const of = (fit: FittedModel) => readOff(model, statement, result, fit, known, groups);
  // One formula serves all the groups' rows, so if it reads nothing off the first few, it reads nothing off any.
  if (result.table && fits.length > 3 && !fits.slice(0, 3).some((fit) => of(fit).length)) return [];
  return fits.flatMap(of);
}
