/**
 * A reading that is read off a fit is given at least the fit's scatter. The measurement itself stays as it was typed,
 * for whatever else uses it, and the result is worked again from a calibrated copy.
 */
import { rebuilt, type Slot } from '../program/program.ts';
import { counted, type ErrorSource, type Floor, type Input, type Model } from '../program/quantities.ts';
import { inputsOf } from '../propagation/jitter.ts';

/** The sources that a fit's scatter already holds: the reading's own scatter, or with none of that, its ±. */
export function randomSources({ sources }: Input): ErrorSource[] {
  const all = counted(sources);
  return all.some(({ meanOf, halfRange }) => meanOf ?? halfRange)
    ? all.filter(({ level }) => level !== 'nth')
    : all;
}

/** In each element only the highest floor counts. */
function highest(floors: Floor[]): Floor[] {
  const wins = (place: number, at: number) =>
    floors.every(
      ({ sizes }, other) =>
        sizes[at] < floors[place].sizes[at] || (sizes[at] === floors[place].sizes[at] && other >= place),
    );
  return floors
    .map(({ sizes, source }, place) => ({
      source,
      sizes: sizes.map((size, at) => (size && wins(place, at) ? size : 0)),
    }))
    .filter(({ sizes }) => sizes.some(Boolean));
}

const isSame = (a: Floor[], b: Floor[]) =>
  a.length === b.length &&
  a.every(({ sizes }, place) => sizes.every((size, at) => size === b[place].sizes[at]));

function calibratedCopy(model: Model, of: Input, all: Floor[]): Input {
  const floors = highest(all);
  for (const input of model.inputs.values())
    if (input.calibrated?.of === of && isSame(input.calibrated.floors, floors)) return input;
  const replaced = new Set(randomSources(of));
  const kept = of.sources.map((source): ErrorSource => {
    if (!replaced.has(source)) return source;
    const perRow = source.perRow?.map((own, row) => (floors.some(({ sizes }) => sizes[row]) ? 0 : own));
    return perRow
      ? { ...source, perRow }
      : { ...source, superseded: true, level: source.level === 'nth' ? 'zeroth' : source.level };
  });
  const added = floors.map(({ sizes, source }) =>
    of.slot.rows ? { ...source, standard: 1, perRow: sizes } : { ...source, standard: sizes[0] },
  );
  const slot = model.program.input(of.slot.rows ? of.slot.value : of.slot.value[0]);
  const copy = { ...of, slot, sources: [...kept, ...added], calibrated: { of, floors } };
  model.inputs.set(slot, copy);
  return copy;
}

/** The floors that some inputs have, by the measurement that each is a copy of. */
export const floorsOf = (inputs: Iterable<Input>): [Input, Floor][] =>
  [...inputs].flatMap(
    ({ calibrated }) => calibrated?.floors.map((floor): [Input, Floor] => [calibrated.of, floor]) ?? [],
  );

/** A slot with `more` floors under its readings. Where it meets a reading in several forms, they become one error again. */
export function withFloors(model: Model, slot: Slot, more: [Input, Floor][] = []): Slot {
  if (more.length === 0 && !model.isCalibrated) return slot;
  const inputs = inputsOf(model, [slot]);
  const floors = [...floorsOf(inputs), ...more];
  const originalOf = (input: Input) => input.calibrated?.of ?? input;
  const copies = new Map<Slot, Slot>();
  for (const input of inputs) {
    const own = floors.flatMap(([of, floor]) => (originalOf(of) === originalOf(input) ? floor : []));
    const copy = own.length ? calibratedCopy(model, originalOf(input), own) : input;
    if (copy !== input) copies.set(input.slot, copy.slot);
  }
  return copies.size ? rebuilt(model.program, [slot], copies)[0] : slot;
}

/** A measurement as the report lists it: with every floor that any result has given it. */
export const asListed = (model: Model, slot: Slot): Slot =>
  model.isCalibrated ? withFloors(model, slot, floorsOf(model.inputs.values())) : slot;
