import { idOf } from '../../notation/ids.ts';
import type { Slot } from '../../program/program.ts';
import type { ErrorSource, Model } from '../../program/quantities.ts';
import type { Unit } from '../../units/unit.ts';

/** The input by which a published value's errors enter. Every use of it in a worksheet gets the same one. */
export function referenceInput(
  model: Model,
  { name, unit, citation }: { name: string; unit: Unit; citation: string },
  value: number,
  stated: Pick<ErrorSource, 'label' | 'standard' | 'shape'>[],
): Slot {
  const id = idOf(name);
  for (const input of model.inputs.values()) if (input.id === id && input.citation) return input.slot;
  const slot = model.program.input(value);
  const sources = stated.map((source, index): ErrorSource => ({
    ...source,
    kind: 'interval',
    index,
    dof: Infinity,
    level: 'nth',
    isLimit: source.shape !== 'normal',
    superseded: false,
  }));
  model.inputs.set(slot, { id, name, role: 'variable', slot, unit, sources, citation });
  return slot;
}
