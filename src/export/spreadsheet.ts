/** A result and its uncertainty as live formulas, to paste at cell A1. */
import { FUNCTIONS, isCall, nameKey, type Tree } from '../core/doors/notation.ts';
import type { Estimate, MethodSum, PageReport } from '../core/doors/report.ts';
import { termsOf } from '../describe/course.ts';
import { quoted } from './delimited.ts';
import { spreadsheetText } from './text.ts';

const AMOUNT_TITLES = { w: 'Interval', u: 'Standard uncertainty', B: 'Bias limit', S: 'Precision index' };
/** The columns of each sum's amounts and contributions. */
const SUM_COLUMNS = [
  ['F', 'G'],
  ['H', 'I'],
];

const literal = (value: number) => String(value).toUpperCase();
const operand = (value: number) => (value < 0 ? `(${literal(value)})` : literal(value));

/** Brackets go round every operation inside another, since spreadsheets take -x^2 for (-x)^2. */
function formulaOf(tree: Tree, cellOf: (name: string) => string): string {
  if (tree.kind === 'name') return cellOf(tree.name);
  if (tree.kind !== 'call')
    return 'value' in tree ? (tree.value === Math.PI ? 'PI()' : operand(tree.value)) : '';
  const { formula, tex } = FUNCTIONS[tree.name];
  return formula.replace(/#(\d)/g, (_, place) => {
    const arg = tree.args[place - 1];
    const runsOn =
      place === '1' &&
      ((isCall(tree, 'add', 'subtract') && !isCall(arg, 'negate')) ||
        (isCall(tree, 'multiply', 'divide') && isCall(arg, 'multiply')));
    const inner = formulaOf(arg, cellOf);
    return !tex && !runsOn && arg.kind === 'call' && !FUNCTIONS[arg.name].tex ? `(${inner})` : inner;
  });
}

function totalOf({ terms, cross, linear, factor }: MethodSum, cellOf: (name: string) => string): string {
  const cells = terms.map(({ name }) => cellOf(name));
  const crossed = cross.map(({ between: [i, j], r }) => `2*${operand(r)}*${cells[i]}*${cells[j]}`);
  const total = linear
    ? `(${cells.map((cell) => `ABS(${cell})`).join('+')})`
    : `SQRT(${[...cells.map((cell) => `${cell}^2`), ...crossed].join('+')})`;
  return terms.length === 0 ? '0' : factor === 1 ? total : `${literal(factor)}*${total}`;
}

export function spreadsheetFormulas(
  { name, sums, formulas, contributions, provisional }: Estimate,
  { decimal, notation, variables }: PageReport,
): string {
  const names = [
    ...new Set(
      [...formulas.scales, ...contributions].map((each) => each.name).filter((each) => each !== name),
    ),
    name,
  ];
  const at = (column: string, of: string) =>
    `${column}${names.findIndex((each) => nameKey(each) === nameKey(of)) + 2}`;
  const inSi = (tree: Tree) => formulaOf(tree, (of) => at('D', of));
  const local = (formula: string) =>
    decimal === 'comma' ? formula.replaceAll(',', ';').replaceAll('.', ',') : formula;
  const text = (words: string) => quoted(spreadsheetText(words), '\t');
  const times = (factor: number) => (factor === 1 ? '' : `*${literal(factor)}`);
  const result = formulas.scales.find((each) => each.name === name)!;

  const rows = names.slice(0, -1).map((each) => {
    const scale = formulas.scales.find((other) => other.name === each);
    const contribution = contributions.find((other) => other.name === each);
    const slope = formulas.slopes.find((other) => other.name === each)?.tree;
    const sensitivity = slope
      ? `=(${inSi(slope)})${times(scale!.factor / result.factor)}`
      : typeof contribution?.sensitivity === 'number' && !contribution.exact
        ? literal(contribution.sensitivity)
        : '';
    const parts = sums.flatMap(({ terms }, index) => {
      const term = terms.find((other) => other.name === each);
      if (!term?.amount) return ['', term ? literal(term.effect) : ''];
      return [
        literal(Number(term.amount.toPrecision(14))),
        `=${at('E', each)}*${at(SUM_COLUMNS[index][0], each)}`,
      ];
    });
    const value = scale
      ? [
          literal(Number(scale.value.toPrecision(15))),
          `=${at('B', each)}${times(scale.factor)}${scale.offset ? `+${scale.offset}` : ''}`,
        ]
      : ['', ''];
    return [
      text(each),
      local(value[0]),
      text(scale?.unit ?? contribution!.unit),
      ...[value[1], sensitivity, ...parts].map(local),
    ];
  });
  const fromSi = `=${result.offset ? `(${at('D', name)}-${result.offset})` : at('D', name)}${result.factor === 1 ? '' : `/${literal(result.factor)}`}`;
  const value = formulas.value
    ? `=${inSi(formulas.value)}`
    : literal(result.value * result.factor + result.offset);
  const interval = `=${sums.map((sum, index) => totalOf(sum, (of) => at(SUM_COLUMNS[index][1], of))).join('+')}`;
  const followsInputs =
    formulas.value &&
    !variables.some((each) => each.fit !== undefined && contributions.some(({ id }) => id === each.id)) &&
    formulas.scales.every(
      (each) =>
        each === result ||
        contributions.some((other) => other.name === each.name && other.value === each.value),
    );
  return [
    [
      'Name',
      'Value',
      'Unit',
      'In SI units',
      'Sensitivity',
      ...sums.flatMap(({ symbol }) => [AMOUNT_TITLES[symbol], 'Contribution']),
    ],
    ...rows,
    [text(name), local(fromSi), text(result.unit), local(value)],
    [text(`±${termsOf({ notation }).inBrackets}`), local(interval), text(result.unit)],
    ...(provisional ? [['Provisional: a question about what was meant is still open.']] : []),
    ...(followsInputs
      ? []
      : [
          [
            'Some of these numbers come from a solver, a table or a fit, and will not follow changes made here.',
          ],
        ]),
  ]
    .map((row) => row.join('\t'))
    .join('\n');
}
