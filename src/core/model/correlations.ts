import { EigenvalueDecomposition } from 'ml-matrix';
import type { Bindings } from '../binding/declarations.ts';
import { idOf, type Id } from '../notation/ids.ts';
import { readNumber } from '../notation/number.ts';
import { Fault, listOf, must, recording } from '../problems.ts';
import {
  counted,
  seenAs,
  type CorrelatedGroup,
  type ErrorSource,
  type Input,
  type Model,
} from '../program/quantities.ts';
import type { CorrelationReport } from '../report/report.ts';
import { correlationOf, rootSumSquare } from '../statistics/readings.ts';
import type { PathTo } from '../worksheet/paths.ts';
import { hasValue, type Correlation, type Worksheet } from '../worksheet/types.ts';

interface Pair {
  a: Input;
  b: Input;
  r: number;
  fromReadings: boolean;
  field: PathTo<Correlation>;
}

const bad = (message: string) => new Fault('bad-correlation', message);
const readingsOf = (input: Input): ErrorSource | undefined => input.sources.find((source) => source.readings);

function pairedReadings(inputs: Input[]): number[][] {
  const sets = inputs.map((input) => readingsOf(input)?.readings);
  const missing = inputs.filter((_, index) => !sets[index]).map((input) => input.name);
  if (missing.length) throw bad(`There are no readings of ${listOf(missing)} to find a correlation from.`);
  const kept = sets.map((set) =>
    set!.values.flatMap((value, index) => (value === null || set!.excluded.includes(index) ? [] : index)),
  );
  if (kept.some((positions) => positions.join() !== kept[0].join())) {
    throw bad('Simultaneous readings must pair up: the same number of each, with the same ones excluded.');
  }
  return sets.map((set) => kept[0].map((index) => set!.values[index]!));
}

function readPairs(model: Model, keys: Id[], typed: string, field: PathTo<Correlation>): Pair[] {
  if (new Set(keys).size < Math.max(2, keys.length))
    throw bad('A correlation needs two or more different measurements.');
  // A faulty variable has already stopped everything that it would correlate.
  const inputs = keys
    .filter((key) => !model.quantities.has(key) || model.quantities.get(key))
    .map((key) => {
      const slot = model.quantities.get(key)?.slot;
      const input = slot && model.inputs.get(slot);
      if (input?.role !== 'variable')
        throw bad(`${key || 'A blank name'} is not a measurement with a single value.`);
      return input;
    });
  const fromReadings = typed.trim() === 'from-readings';
  const readings = fromReadings ? pairedReadings(inputs) : [];
  const r = fromReadings ? 0 : must(readNumber(typed, model.settings.decimal), `${field}.r`);
  if (Math.abs(r) > 1) throw bad('A correlation lies between −1 and 1.').at(`${field}.r`);
  return inputs.flatMap((a, i) =>
    inputs.slice(i + 1).map((b, k) => ({
      a,
      b,
      fromReadings,
      field,
      r: fromReadings ? correlationOf(readings[i], readings[i + 1 + k]) : r,
    })),
  );
}

function connectedSets(pairs: Pair[]): Pair[][] {
  const parents = new Map<Input, Input>();
  const root = (input: Input): Input => (parents.has(input) ? root(parents.get(input)!) : input);
  for (const { a, b } of pairs) if (root(a) !== root(b)) parents.set(root(b), root(a));
  const sets = new Map<Input, Pair[]>();
  for (const pair of pairs) {
    if (!sets.has(root(pair.a))) sets.set(root(pair.a), []);
    sets.get(root(pair.a))!.push(pair);
  }
  return [...sets.values()];
}

function groupOf(pairs: Pair[]): CorrelatedGroup {
  const inputs = [...new Set(pairs.flatMap(({ a, b }) => [a, b]))];
  const isPaired = pairs.every((pair) => pair.fromReadings);
  // Beside a typed r, which relates whole uncertainties, an r between readings is diluted by the other sources.
  const share = (input: Input) =>
    readingsOf(input)!.standard / (rootSumSquare(counted(input.sources).map((each) => each.standard)) || 1);
  const matrix = inputs.map((_, i) => inputs.map((__, j): number | undefined => (i === j ? 1 : undefined)));
  for (const { a, b, r, fromReadings } of pairs) {
    const [i, j] = [inputs.indexOf(a), inputs.indexOf(b)];
    const whole = fromReadings && !isPaired ? r * share(a) * share(b) : r;
    if ((matrix[i][j] ?? whole) !== whole)
      throw bad(`${a.name} and ${b.name} are given two different correlations.`);
    matrix[i][j] = matrix[j][i] = whole;
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    matrix.map((row) => row.map((r) => r ?? 0)),
    { assumeSymmetric: true },
  );
  if (realEigenvalues.some((value) => value < -1e-9)) {
    throw bad(
      `No quantities can have all these correlations at once (${listOf(inputs.map((input) => input.name))}).`,
    );
  }
  return {
    members: inputs.map((input) => ({
      input,
      sources: isPaired ? [readingsOf(input)!] : counted(input.sources),
    })),
    factor: eigenvectorMatrix
      .to2DArray()
      .map((row) =>
        row.map((entry, k) => (realEigenvalues[k] > 1e-13 ? entry * Math.sqrt(realEigenvalues[k]) : 0)),
      ),
    dof: isPaired ? readingsOf(inputs[0])!.dof : undefined,
  };
}

/** Adds the correlated groups to the model. A bad correlation spoils the variables that it names. */
export function readCorrelations(
  model: Model,
  { correlations = [], variables }: Worksheet,
  { resolve }: Bindings,
): CorrelationReport[] {
  const spoilt: Id[] = [];
  const blank = new Set(
    variables.filter((variable) => !hasValue(variable)).map(({ name, part }) => idOf(name, part)),
  );
  const pairs = correlations.flatMap((correlation, index) => {
    const field = `correlations.${index}` as const;
    const ids = correlation.between.map((name) => resolve(name, correlation.part));
    const awaited = correlation.between.find((_, at) => blank.has(ids[at]));
    const read = recording(model.problems, field, () => {
      if (awaited)
        throw new Fault('bad-correlation', `${awaited} has no single value yet.`, { waiting: true });
      return readPairs(model, ids, correlation.r, field);
    });
    if (!read) spoilt.push(...ids);
    return read ?? [];
  });
  for (const set of connectedSets(pairs)) {
    const group = recording(model.problems, set.at(-1)!.field, () => groupOf(set));
    if (group) model.groups.push(group);
    else for (const { a, b } of set) spoilt.push(a.id, b.id);
  }
  for (const key of spoilt) if (model.quantities.has(key)) model.quantities.set(key, undefined);
  return pairs.map(({ a, b, r, fromReadings }) => ({
    between: [seenAs(model, a).name, seenAs(model, b).name],
    r,
    fromReadings,
  }));
}
