import { digitsFor, numberText } from '../notation/format.ts';
import { idOf } from '../notation/ids.ts';
import { Fault, must, note, warning } from '../problems.ts';
import type { Input, Model, Quantity } from '../program/quantities.ts';
import { readMeasure, readValue } from '../units/amounts.ts';
import { toSi } from '../units/unit.ts';
import type { PathTo } from '../worksheet/paths.ts';
import { isBlank, type Variable } from '../worksheet/types.ts';
import { keepLarger } from './half-range.ts';
import { readOwnUnit } from './own-unit.ts';
import { readSources } from './sources.ts';
import { temperatureRole } from './temperature.ts';

export function readVariable(model: Model, variable: Variable, field: PathTo<Variable>): Quantity {
  const { settings, problems } = model;
  const name = variable.name.trim();
  const valueField = `${field}.value` as const;
  const unitField = `${field}.unit` as const;
  const given = isBlank(variable.unit) ? undefined : readOwnUnit(name, variable.unit, unitField, problems);
  const typed = isBlank(variable.value)
    ? undefined
    : must(readMeasure(variable.value!, given, settings.decimal), valueField);
  // With the unit field left blank, "13° 34′" or "8 cm" brings its own.
  const unit = given ?? readOwnUnit(name, typed?.unit, valueField, []);
  const stated = readSources(variable.sources ?? [], { field, unit, settings, problems });
  const sets = stated.filter((source) => source.readings);
  const amount =
    typed && (given ? must(readValue(variable.value!, unit, settings.decimal), valueField) : typed.value);
  const value = amount ?? sets[0].readings!.mean;
  if (!typed && sets.length > 1)
    problems.push(
      note('read-as', 'The value is the mean of the first set of readings.', { field: valueField }),
    );
  const own = sets.find((source) => source.meanOf ?? source.halfRange)?.readings;
  if (typed && own && Math.abs(value - own.mean) > own.sdOfMean / 2) {
    const mean = numberText(own.mean, digitsFor(own.mean, own.sdOfMean, 2), settings.decimal);
    const fixes = [{ label: 'Use their mean', text: '' }];
    problems.push(
      warning('read-as', `The typed value is used, but the readings average ${mean}.`, {
        field: valueField,
        fixes,
      }),
    );
  }
  if (value < 0 && stated.some((source) => source.kind === 'count')) {
    throw new Fault('bad-number', 'A count cannot be negative.', { field: valueField });
  }
  if (value === 0 && stated.some((source) => source.kind === 'count')) {
    problems.push(
      warning(
        'read-as',
        '√N gives a count of zero no uncertainty, which is too hopeful. Count for longer, or state limits.',
        { field: valueField },
      ),
    );
  }

  // With the spread first, V8 gives each source a shape of its own, and every later read of one is slow.
  const sources = stated.map(({ standardAt, ...source }) => ({
    standard: standardAt(value, 0) * unit.factor,
    ...source,
  }));
  const slot = model.program.input(toSi(value, unit));
  if (![slot.value[0], ...sources.map((source) => source.standard * 1e15)].every(Number.isFinite)) {
    throw new Fault('bad-number', 'This is too large to calculate with.', { field: valueField });
  }
  if (unit.offset && slot.value[0] < 0) {
    const fixes = [
      {
        label: `It is a change (Δ${unit.parts[0].symbol.text})`,
        field: unitField,
        text: `Δ${unit.parts[0].symbol.text}`,
      },
    ];
    problems.push(
      warning('absolute-temperature', 'This is below absolute zero.', { field: valueField, fixes }),
    );
  }
  const id = idOf(name, variable.part);
  const input: Input = { id, name, role: 'variable', slot, unit, sources };
  keepLarger(input, variable.sources ?? [], settings);
  model.inputs.set(slot, input);
  return { id, name, slot, unit, unitField, temperature: temperatureRole(name, unit) };
}
