/** e is the base of natural logarithms, the elementary charge, or a thickness. */
import { call, childrenOf, isCall, namesIn, type Tree } from '../../expression/tree.ts';
import { isDimensionless } from '../../units/dimension.ts';
import { withRows, type Row } from '../added-rows.ts';
import type { Doubt, Kind, Subject } from '../doubt.ts';
import { withoutPart } from '../../notation/ids.ts';
import { arithmeticOf, isIn, mentionsIn, nodesIn, rewritten } from '../trees.ts';

const CHARGE = { name: 'e', value: '1.602176634e-19', unit: 'C', description: 'Elementary charge' };
/** In coulombs. A capacitor's Q₀/e is far more than this, and an oil drop's q/e far less. */
const FEW_CHARGES = 1e-14;

/** With a row for the charge e, the other e of e^(eV/kT) is still the exponential. */
function asBase({ draft }: Subject, powers: Tree[], unit: string): Doubt {
  const exponentials = () =>
    rewritten(
      draft,
      powers.map((node) => [node, (inner) => call('exp', childrenOf(inner)[1])]),
    );
  return {
    key: 'exponential',
    code: 'read-as',
    question: `e has a row, in ${unit}. Is that the e which is raised to a power?`,
    span: powers[0].span,
    readings: [
      { id: 'row', label: 'The power is of the e in the row', rewrite: () => draft },
      { id: 'exp', label: 'The power of e is the exponential function', rewrite: exponentials },
    ],
    orders: { exp: true },
  };
}

function withoutRow(subject: Subject, lone: Tree[]): Doubt {
  const { draft, statement } = subject;
  const defining = (row: Row) => {
    const [{ tree, also }] = withRows(subject, [row]);
    const rewrite = () =>
      rewritten(
        draft,
        lone.map((node) => [node, () => tree]),
      );
    return {
      ...(row.value && { rewrite }),
      fix: { field: statement.field, text: statement.text, also },
      isOffer: true,
    };
  };
  const others = mentionsIn(subject);
  const charge = { id: 'charge', label: 'e is the elementary charge', ...defining(CHARGE) };
  return {
    key: 'e',
    code: 'read-as',
    question: 'e has no row. What does it stand for?',
    span: lone[0].span,
    readings: [
      { id: 'euler', label: 'e is read as 2.71828…, the base of natural logarithms', rewrite: () => draft },
      ...(others.length ? [charge] : []),
      { id: 'row', label: 'Make e a measurement', ...defining({ name: 'e', unit: '' }) },
    ],
    orders: {
      charge: others.some(
        ({ unit, quantity }) =>
          isIn(unit, 'C') && quantity?.slot.value.some((q) => Math.abs(q) < FEW_CHARGES && q),
      ),
    },
    isNoted: true,
  };
}

export const letterE: Kind = (subject) => {
  const { draft, model, statement } = subject;
  const all = arithmeticOf(subject)
    .flatMap(namesIn)
    .filter(({ name }) => withoutPart(name) === 'e');
  const sought = (statement.system ?? [draft]).flatMap(({ gives }) => gives);
  if (all.length === 0 || sought.includes(all[0].name)) return [];
  const powers = nodesIn(subject).filter(
    (node) => isCall(node, 'power') && node.args[1].kind !== 'number' && all.some((e) => e === node.args[0]),
  );
  const unit = model.quantities.get(all[0].name)?.unit;
  if (unit)
    return powers.length && !isDimensionless(unit.dimension) ? [asBase(subject, powers, unit.text)] : [];
  const lone = all.filter((e) => powers.every((node) => childrenOf(node)[0] !== e));
  return lone.length ? [withoutRow(subject, lone)] : [];
};
