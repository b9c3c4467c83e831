/** A level in decibels stands for its number, which is wrong wherever the ratio or the power behind it is meant. */
import { call, isCall, namesIn, number, type Tree } from '../../expression/tree.ts';
import { numberIn, quantityIn } from '../../expression/with-units.ts';
import { isDimensionless } from '../../units/dimension.ts';
import { soleSymbol, type Unit } from '../../units/unit.ts';
import type { Doubt, Draft, Kind, Reading } from '../doubt.ts';
import { callsTo, isWithin, known, mentionsIn, nodesIn, productsIn, withMentions } from '../trees.ts';

/** How many decibels make a factor of ten, and the unit that is 0 dB. */
type Scale = [perDecade: number, reference: string];

const ABSOLUTE: Record<string, Scale> = { dBm: [10, 'mW'], dBW: [10, 'W'], dBV: [20, 'V'] };
const RATIOS: [words: string, Scale][] = [
  ['a ratio of powers', [10, '']],
  ['a ratio of voltages or amplitudes', [20, '']],
];

const levelOf = (unit?: Unit) =>
  soleSymbol(unit?.parts ?? [])?.tag === 'level' ? unit!.parts[0].symbol.text : undefined;

const toLevel = (tree: Tree, [perDecade, reference]: Scale) =>
  call('multiply', number(perDecade), call('log10', numberIn(tree, known(reference))));

const fromLevel = (tree: Tree, [perDecade, reference]: Scale) =>
  quantityIn(call('power', number(10), call('divide', tree, number(perDecade))), known(reference));

export const levels: Kind = (subject) => {
  const { draft, asked, isExplicit } = subject;
  const exponents = nodesIn(subject).flatMap((node) =>
    isCall(node, 'power', 'exp') ? node.args.at(-1)! : [],
  );
  const given = mentionsIn(subject).filter(({ node, unit }) => levelOf(unit) && !isWithin(node, exponents));
  const [from, to] = [
    given.map(({ unit }) => ABSOLUTE[levelOf(unit)!]).find(Boolean),
    ABSOLUTE[levelOf(asked)!],
  ];
  const doubt = (question: string, readings: [string, () => Draft][]): Doubt[] => [
    {
      key: 'decibels',
      code: 'unit-conversion',
      question,
      readings: [['It is a number of decibels as it stands', () => draft] as const, ...readings].map(
        ([label, rewrite], index): Reading => ({ id: String(index), label, rewrite }),
      ),
      settles: { 1: !question },
    },
  ];
  const result = (right: Tree) => () => ({ ...draft, right: { ...right, span: draft.right.span } });

  if (isExplicit && asked && from && from !== to && (to || !isDimensionless(asked.dimension))) {
    const linear = fromLevel(draft.right, from);
    return doubt('', [
      [`The level is converted to ${asked.text}`, result(to ? toLevel(linear, to) : linear)],
    ]);
  }
  const isLinear =
    given.length === 0 && callsTo(subject, 'log').length === 0 && namesIn(draft.right).length > 0;
  if (
    isExplicit &&
    levelOf(asked) &&
    isLinear &&
    !mentionsIn(subject).some(({ unit }) => unit.parts.some(({ symbol }) => symbol.tag === 'level'))
  ) {
    const scales: typeof RATIOS = to ? [[`a quantity to convert to ${asked!.text}`, to]] : RATIOS;
    return doubt(
      'Decibels are a logarithm, but the equation has none. What does it give?',
      scales.map(([words, scale]) => [`It is ${words}`, result(toLevel(draft.right, scale))]),
    );
  }
  const isSignal = ({ node, power }: { node: Tree; power: number }) =>
    node.kind === 'name' &&
    power > 0 &&
    subject.unitOf(node.name)?.parts.some(({ symbol }) => /[WVA]$|Pa$/.test(symbol.text) && !symbol.tag);
  const gains = given.filter(({ node }) =>
    productsIn(subject).some(
      ({ factors }) => factors.some((each) => each.node === node) && factors.some(isSignal),
    ),
  );
  if (gains.length === 0) return [];
  return doubt(
    `${gains[0].name} is in decibels, which are a logarithm. What does it multiply by?`,
    RATIOS.map(([words, scale]) => [
      `It stands for ${words}`,
      () => withMentions(draft, gains, ({ node }) => fromLevel(node, scale)),
    ]),
  );
};
