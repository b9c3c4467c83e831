/** A 9.81 or an 8.314 typed without its unit. None is ever assumed: it is asked about, or offered. */
import type { Tree } from '../../expression/tree.ts';
import { amountOf } from '../../expression/with-units.ts';
import { withUnit } from '../../notation/format.ts';
import { withoutPart } from '../../notation/ids.ts';
import { listOf } from '../../problems.ts';
import type { Unit } from '../../units/unit.ts';
import type { Doubt, Kind, Subject } from '../doubt.ts';
import { inUnit, keyOf, known, mentionsIn, nodesIn, rewritten, typed } from '../trees.ts';

/** Each as courses round it, with the base units of which an equation must hold one for it to be meant. */
const CONSTANTS: [name: RegExp, low: number, high: number, unit: string, beside: string][] = [
  [/^g/, 9.78, 9.83, 'm/s^2', 'kg m s'],
  [/^g/, 980, 981, 'cm/s^2', 'kg m s'],
  [/^g/, 32.17, 32.2, 'ft/s^2', 'kg m s'],
  [/^(?:ρ|rho)/, 997, 999, 'kg/m^3', 'kg m'],
  [/^R/, 8.31, 8.315, 'J/(mol K)', 'K'],
  [/^R/, 0.082, 0.0821, 'L atm/(mol K)', 'K'],
  [/^R/, 62.36, 62.37, 'L mmHg/(mol K)', 'K'],
  [/^[cCs]/, 4.18, 4.2, 'J/(g K)', 'K'],
  [/^[cCs]/, 4180, 4200, 'J/(kg K)', 'K'],
  [/^(?:σ|sigma)/, 5.67e-8, 5.671e-8, 'W/(m^2 K^4)', 'K'],
  [/^k/, 1.38e-23, 1.381e-23, 'J/K', 'K'],
  [/^[sSk]/, 0.059, 0.0592, 'V', 'A'],
  [/^F/, 96485, 96500, 'C/mol', 'A'],
  [/^[NL]/, 6.02e23, 6.023e23, '1/mol', 'mol'],
  [/^c/, 2.997e8, 3e8, 'm/s', 'm s'],
  [/^h/, 6.6e-34, 6.63e-34, 'J s', 'm s'],
  [/^G/, 6.67e-11, 6.675e-11, 'N m^2/kg^2', 'kg m'],
];

function unitFor(subject: Subject, size: number, name?: string): Unit | undefined {
  const isBeside = (bases: string) =>
    mentionsIn(subject).some(({ unit }) =>
      known(bases).dimension.some((power, axis) => power && unit.dimension[axis]),
    );
  const match = CONSTANTS.find(
    ([names, low, high, , bases]) =>
      size >= low && size <= high && (!name || names.test(name)) && isBeside(bases),
  );
  return match && known(match[3]);
}

/** `m × 9.81`. */
function inEquation(subject: Subject): Doubt[] {
  const { draft } = subject;
  const found = nodesIn(subject).flatMap((node) => {
    const unit = node.kind === 'number' && unitFor(subject, node.value);
    return unit ? { node, size: node.value, unit, text: typed(subject, node) || String(node.value) } : [];
  });
  if (found.length === 0) return [];
  const numbers = listOf([...new Set(found.map(({ text }) => text))]);
  const amounts = listOf([...new Set(found.map(({ text, unit }) => withUnit(text, unit.text)))]);
  const changes = found.map(({ node, size, unit }): [Tree, () => Tree] => [node, () => amountOf(size, unit)]);
  return [
    {
      key: keyOf('constant', ...new Set(found.map(({ size }) => size))),
      code: 'read-as',
      question: `Did you mean ${amounts}? As typed, there is no unit.`,
      span: found[0].node.span,
      readings: [
        { id: 'plain', label: `Take ${numbers} with no unit`, rewrite: () => draft },
        { id: 'constant', label: `Take ${amounts}`, rewrite: () => rewritten(draft, changes), isOffer: true },
      ],
    },
  ];
}

/** A measurement g = 9.81 whose unit was left blank. */
function inRows(subject: Subject): Doubt[] {
  const { draft, model } = subject;
  const nodes = nodesIn(subject).filter((node) => node.kind === 'name');
  return [...new Set(nodes.map(({ name }) => name))].flatMap((name): Doubt[] => {
    const row = model.quantities.get(name);
    if (!row || row.unit.text || row.definition || row.found || row.slot.rows) return [];
    const unit = unitFor(subject, row.slot.value[0], withoutPart(name));
    if (!unit) return [];
    return [
      {
        key: keyOf('constant', name),
        code: 'read-as',
        question: `${row.name} has no unit. Is it in ${unit.text}?`,
        readings: [
          { id: 'plain', label: `${row.name} is a plain number`, rewrite: () => draft },
          {
            id: 'constant',
            label: `${row.name} is in ${unit.text}`,
            rewrite: () => inUnit(draft, name, unit),
            fix: { field: row.unitField, text: unit.text },
            isOffer: true,
          },
        ],
      },
    ];
  });
}

export const bareConstants: Kind = (subject) => [...inEquation(subject), ...inRows(subject)];
