/** An unknown read p times off a calibration line is at least as uncertain as the line's s/√p. */
import type { Statement } from '../binding/declarations.ts';
import { randomSources } from '../model/floors.ts';
import { dimensionOf, shownUnit } from '../model/unit-checks.ts';
import { numberText, withUnit } from '../notation/format.ts';
import {
  capitalized,
  listOf,
  note,
  rowList,
  warning,
  type Fix,
  type Problem,
  type Span,
} from '../problems.ts';
import { dependencies, rowsWhere, type Slot } from '../program/program.ts';
import type { ErrorSource, Floor, Input, Model, Quantity } from '../program/quantities.ts';
import { pullBack } from '../program/slopes.ts';
import type { Mark } from '../report/fits.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi } from '../units/unit.ts';
import { beside } from '../worksheet/paths.ts';
import type { FittedModel } from './fit.ts';
import { columnsOf } from './objective.ts';

const MOST_MARKED = 200;

export const calibrationName = ({ isLine }: FittedModel): string =>
  `the calibration ${isLine ? 'line' : 'curve'}`;

const inputsBehind = (model: Model, slots: Slot[]): Input[] =>
  dependencies(slots).flatMap((slot) => model.inputs.get(slot) ?? []);

/** The measurements that make a y: the A in −log(A), but not a blank that the standards share, nor a dilution. */
export function readingsBehind(model: Model, { setup, parameters }: FittedModel, y: Slot): Input[] {
  const shared = new Set(inputsBehind(model, setup.layout.shared));
  const kinds = [
    dimensionOf(setup.response),
    ...inputsBehind(model, [setup.response.slot]).map(({ unit }) => unit.dimension),
  ];
  const isAlike = ({ unit }: Input) => kinds.some((kind) => sameDimension(kind, unit.dimension));
  const behind = inputsBehind(model, [y]);
  // A mean that carries its own scatter stands for the cells that it was taken of.
  const averaged = new Set(behind.flatMap(({ role, repeats }) => (role === 'mean' ? repeats!.cells : [])));
  const inputs = behind.filter(
    (input) =>
      /^(?:variable|cells|mean)$/.test(input.role) &&
      !shared.has(input) &&
      !averaged.has(input.slot) &&
      (parameters.length > 1 || isAlike(input)),
  );
  const rank = (input: Input) =>
    4 * Number(isAlike(input)) +
    2 * Number(input.role !== 'variable' || input.sources.some(({ meanOf }) => meanOf)) +
    Number(input.role !== 'variable' || input.sources.length > 0);
  const top = Math.max(...inputs.map(rank));
  return inputs.filter((input) => rank(input) === top);
}

/** The standard deviation of one point about the curve, at a reading's place on it. */
function scatterAt(
  { curve, doubts, goodness, residualSd, weighting, setup }: FittedModel,
  y: number,
): number {
  if (weighting === 'counts') return Math.sqrt(y * shownUnit(setup.response).factor);
  if (!doubts) return residualSd;
  return doubts.standard[curve!.rowNear(curve!.reach(y))] * Math.sqrt(goodness!.chiSquared / goodness!.dof);
}

const sizeAt = (source: ErrorSource, row: number) => source.perRow?.[row] ?? source.standard;

/** How many readings a cell is the mean of, whether they go by their standard error or by half their range. */
function repeatsAt({ sources, slot, repeats }: Input, row: number): number {
  if (repeats) return repeats.countAt(slot.rows && row);
  const { meanOf, readings } = sources.find((source) => source.meanOf ?? source.halfRange) ?? {};
  return meanOf ?? readings?.n ?? 1;
}

/** For each reading behind y, the least standard uncertainty of each of its cells; 0 where its own is enough. */
function shortfalls(
  model: Model,
  fit: FittedModel,
  y: Slot,
  isUnknown: (row: number) => boolean,
): [Input, Float64Array][] {
  const seed = y.value.map((_, row) => Number(isUnknown(row)));
  const adjoints = pullBack(y, { seed });
  const all = readingsBehind(model, fit, y).filter(({ slot }) => adjoints.get(slot)?.some(Boolean));
  const inputs = all.filter(({ slot }) => slot.rows || !y.rows || all.length === 1);
  // How far y moves when its readings all do: by 1 for a mean. In A − A_blank the two do not cancel.
  const [up, down] = [0, 0].map(() => new Float64Array(y.value.length));
  for (const { slot } of inputs)
    adjoints.get(slot)!.forEach((slope, cell) => {
      // One reading that goes to many rows has the sum of their slopes.
      const rows = y.rows && !slot.rows ? rowsWhere(y.rows, isUnknown) : [y.rows && cell];
      for (const row of rows) (slope > 0 ? up : down)[row] += Math.abs(slope) / rows.length;
    });
  const scatters = y.value.map((value, row) =>
    isUnknown(row) ? scatterAt(fit, value) / Math.max(up[row], down[row]) : 0,
  );
  return inputs.flatMap((input) => {
    const sources = randomSources(input);
    const floors = adjoints.get(input.slot)!.map((slope, cell) => {
      const least =
        slope &&
        (input.slot.rows === y.rows ? scatters[cell] : (scatters.find(Boolean) ?? 0)) /
          Math.sqrt(repeatsAt(input, cell));
      const own = rootSumSquare(sources.map((source) => sizeAt(source, cell)));
      // Limit lines allow for the scatter by the error boxes, and an unknown's own ± is its box.
      const isShort = fit.maxMin ? own === 0 : least > own * (1 + 1e-9);
      return isShort && least < Infinity && least > 1e-12 * Math.abs(input.slot.value[cell]) ? least : 0;
    });
    return floors.some(Boolean) ? [[input, floors]] : [];
  });
}

/** The line's scatter, to stand in the place of a reading's own in the cells that have a floor. */
function floorOf(fit: FittedModel, input: Input, sizes: Float64Array): Floor {
  const count = repeatsAt(input, sizes.findIndex(Boolean));
  const source: ErrorSource = {
    kind: 'fit',
    index: -1,
    label: `Scatter about ${calibrationName(fit)}, ${count > 1 ? `s/√${count}` : 's'}`,
    standard: 0,
    shape: 'normal',
    dof: fit.weighting === 'counts' ? Infinity : fit.misses.length - fit.parameters.length,
    level: 'first',
    isLimit: false,
    superseded: false,
    ...(count > 1 && { meanOf: count }),
    ...(fit.weighting === 'none' && { pool: fit.setup.layout }),
  };
  return { sizes, source };
}

/** As typed, a reading has its own ± and no more. */
const replyOf = ({ settings }: Model, { replies }: Statement) =>
  replies?.calibration ?? (settings.unanswered === 'as-typed' ? undefined : 'measured');

function noteOfFloors(
  model: Model,
  statement: Statement,
  fit: FittedModel,
  short: [Input, Float64Array][],
): Problem {
  const { decimal } = model.settings;
  const [[first, floors]] = short;
  const names = listOf(short.map(([{ name }]) => name));
  const cell = floors.findIndex(Boolean);
  const count = repeatsAt(first, cell);
  const scatter = withUnit(
    numberText((floors[cell] * Math.sqrt(count)) / first.unit.factor, 2, decimal),
    first.unit.text,
  );
  const isExact = short.every(([{ sources }]) => sources.length === 0);
  const field = beside(statement.field, 'replies.calibration');
  const measured = { label: 'It was measured as they were: count their scatter', field, text: 'measured' };
  const asStated = {
    label: isExact ? 'It is a chosen value, not a reading' : 'Keep its own ±',
    field,
    text: 'as-stated',
  };
  const fact = `${names} ${short.length > 1 ? 'are' : 'is'} read off ${calibrationName(fit)}, whose points scatter by s = ${scatter}`;
  const reply = replyOf(model, statement);
  const say = (kind: typeof note, rest: string, fixes: Problem['fixes']): Problem => ({
    ...kind('calibration', `${fact}. ${rest}`, { field: statement.field, fixes }),
    question: true,
  });
  if (reply === 'as-stated') return say(note, 'That scatter is not counted in the reading.', [measured]);
  if (reply !== 'measured')
    return say(
      warning,
      'A reading made the same way scatters as much, and then this result’s interval is too small.',
      [measured, asStated],
    );

  const given = count > 1 ? `the mean of ${count} is given s/√${count}` : 'each is given that s';
  return say(
    note,
    `A reading is no surer than they are, so ${given}${isExact ? '' : ' in place of its own scatter or ±'}.`,
    [asStated],
  );
}

function outsideRange(
  model: Model,
  statement: Statement,
  fit: FittedModel,
  y: Slot,
  rows: number[],
): Problem[] {
  const ys = columnsOf(fit.setup.layout)[0].toSorted();
  const ends = [ys[0], ys.at(-1)!];
  const outside = rows.filter((row) => y.value[row] < ends[0] || y.value[row] > ends[1]);
  if (outside.length === 0) return [];
  const unit = shownUnit(fit.setup.response);
  const range = ends.map((end) => numberText(fromSi(end, unit), 4, model.settings.decimal)).join(' to ');
  const reading = `${y.rows ? `in ${rowList(outside)}, ` : ''}the reading`;
  const subject = y.rows ? capitalized(reading) : (model.inputs.get(y)?.name ?? capitalized(reading));
  const message = `${subject} lies outside the fitted points (${withUnit(range, unit.text)}). The result holds only if the model still does.`;
  return [warning('calibration', message, { field: statement.field })];
}

/** What reading a result off a fit comes to. Places on the curve are in SI. */
export interface ReadOff {
  fit: FittedModel;
  marks: Mark[];
  floors: [Input, Floor][];
  problems: Problem[];
}

/** `isOwn` says which rows of the reading belong to this fit, of a fit to each group. */
export function calibrate(
  model: Model,
  statement: Statement,
  result: Quantity,
  fit: FittedModel,
  y: Slot,
  isOwn: (row: number) => boolean,
): ReadOff {
  // The standards may be read back beside the unknowns. And a zero is where the line crosses the axis.
  const [{ scatterOf, rows: fitted }] = fit.inputs;
  const isOwnColumn =
    y.rows === (fit.setup.table.within?.table ?? fit.setup.table).count &&
    dependencies([y]).some((slot) => scatterOf!.includes(slot));
  const standards = new Set(isOwnColumn ? fitted : []);
  const isUnknown = (row: number) =>
    Number.isFinite(y.value[row]) && !standards.has(row) && (y.rows > 0 ? isOwn(row) : y.value[0] !== 0);
  const rows = rowsWhere(y.value.length, isUnknown);
  const marks = rows.slice(0, MOST_MARKED).flatMap((row): Mark | [] => {
    const place = { x: fit.curve!.reach(y.value[row]), y: y.value[row] };
    return Number.isFinite(place.x)
      ? { kind: 'read-off', id: result.id, name: result.name, ...(y.rows && { row }), ...place }
      : [];
  });
  const short = shortfalls(model, fit, y, isUnknown);
  const isMeasured = replyOf(model, statement) === 'measured';
  return {
    fit,
    marks,
    floors: isMeasured ? short.map(([input, sizes]) => [input, floorOf(fit, input, sizes)]) : [],
    problems: [
      ...(short.length ? [noteOfFloors(model, statement, fit, short)] : []),
      ...outsideRange(model, statement, fit, y, rows),
    ],
  };
}

export function cautionOfTypedReading({ text, field, replies }: Statement, span: Span): Problem[] {
  if (replies?.calibration === 'as-stated') return [];
  const message = `${text.slice(...span)} is read off the fit as if it were exact. If it was measured, give it a name and a row of its own, so that it is given the scatter of the fitted points.`;
  const fixes: Fix[] = [
    {
      label: 'It is a chosen value, not a reading',
      field: beside(field, 'replies.calibration'),
      text: 'as-stated',
    },
  ];
  return [warning('calibration', message, { field, span, fixes })];
}
