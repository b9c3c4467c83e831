/** The working step by step, without calculus. It is kept only if it reaches the program's own answer. */
import { evaluateTree } from '../expression/evaluate.ts';
import { named, namesIn, nodesOf, type Tree } from '../expression/tree.ts';
import { withUnitTex } from '../notation/tex.ts';
import { listOf } from '../problems.ts';
import type { Result } from '../program/quantities.ts';
import type { WorkingStep } from '../report/report.ts';
import { Calculation } from './calculation.ts';
import { expansionOf } from './combination.ts';
import { isMeasured, type Context, type Leaf } from './context.ts';
import { isWritable } from './expressions.ts';
import { Origins } from './origins.ts';
import { Pieces } from './pieces.ts';
import { chain, hasFewDigits, MOST_TERMS } from './printer.ts';
import { ruleFor } from './rules.ts';
import { agree } from './units.ts';

/** Earlier results beyond this many, and longer equations, are left to a working of their own. */
const MOST_EQUATIONS = 8;
const MOST_NODES = 80;
const LETTERS = 'ABCDFGHJKPQXYZ';

export interface Steps {
  /** The earlier results that the steps use. */
  earlier: Result[];
  steps: WorkingStep[];
}

/** Why the rules, which take every piece as independent, miss the answer. */
function obstacleIn(context: Context, tree: Tree): string {
  const behind = namesIn(tree).map(({ name }) =>
    context.budgetOf(context.leaf(name)).entries.filter(({ positions }) => positions.length),
  );
  const names = behind.flatMap((entries) => entries.map(({ name }) => name));
  const recurring = [...new Set(names.filter((name, index) => names.indexOf(name) < index))];
  if (recurring.length)
    return `${listOf(recurring)} ${recurring.length > 1 ? 'each enter' : 'enters'} more than once. The step-by-step rules would take each appearance for a separate error, though they move together`;
  const { terms, groups } = context.budget.combiner;
  const linked = groups.flatMap(({ members }) =>
    members.flatMap(([first]) => terms[first]?.input.name ?? []),
  );
  if (linked.length)
    return `The errors in ${listOf(linked)} move together, which the step-by-step rules leave out`;
  const valueOf = (leaf: Tree) => (leaf.kind === 'name' ? context.leaf(leaf.name).value : NaN);
  return nodesOf(tree).some((node) => evaluateTree(node, valueOf) === 0)
    ? 'A factor is zero, so it has no relative uncertainty for the step-by-step rules to use'
    : 'These values share some of their errors, which the step-by-step rules leave out';
}

class Stepper {
  readonly worked: Pieces[] = [];
  /** The leaves that the steps start from. */
  readonly given = new Set<Leaf>();
  private readonly letters: string[];
  private lettersUsed = 0;
  private tried = 0;

  constructor(private readonly context: Context) {
    this.letters = [...LETTERS].filter(
      (letter) =>
        !context.model.quantities.has(context.model.bindings.resolve(letter, context.model.view.part)),
    );
  }

  private nextLetter = (): string => this.letters[this.lettersUsed++] ?? `Q_{${this.lettersUsed}}`;

  /** Works a result, after those that it uses. It gives the reason if that cannot be done. */
  add(result: Leaf): string | undefined {
    const { context } = this;
    const { definition } = result.quantity;
    if (!definition || definition.tree.kind === 'aggregate') return void this.given.add(result);
    if (definition.implicit)
      return `${result.name} is not given directly by the equation, so there are no steps to follow`;
    const tree = context.overLeaves(definition.tree);
    if (!isWritable(tree) || nodesOf(tree).length > MOST_NODES || ++this.tried > MOST_EQUATIONS)
      return 'The equation is too long to take step by step';

    const calculation = new Calculation(context, result, tree);
    if (Number.isNaN(calculation.numberOf(calculation.tree)))
      return 'At these values the expression is 0/0, which the step-by-step rules cannot take';
    const { lettersUsed } = this;
    const pieces = new Pieces(context, calculation, ruleFor, this.nextLetter);
    if (!agree(pieces.workAll(), context.amountOf(result), 1e-6)) {
      this.lettersUsed = lettersUsed;
      return obstacleIn(context, tree);
    }
    for (const leaf of calculation.leaves) {
      const isDone = this.given.has(leaf) || this.worked.some((each) => each.calculation.result === leaf);
      if (!isDone && this.add(leaf)) this.given.add(leaf);
    }
    this.worked.push(pieces);
    return undefined;
  }
}

function conversionStep({ print, amountOf }: Context, { calculation, absolute }: Pieces): WorkingStep {
  const lines = calculation.converted.flatMap((leaf) => {
    const unit = calculation.units.of(leaf);
    const needsAmount = absolute.has(leaf) && unit.factor !== leaf.unit.factor;
    return [
      ...(leaf.unit.text === '°' && !needsAmount && calculation.isInDegrees()
        ? []
        : [calculation.conversionLine(leaf)]),
      ...(needsAmount
        ? [chain(print.carried(leaf.tex), calculation.amountInBothUnits(amountOf(leaf), leaf.unit, unit))]
        : []),
    ];
  });
  return { kind: 'conversion', title: 'Convert the units that do not fit', lines };
}

/** `d = 0.70 ± 0.01 mm`. A standard uncertainty, or one that was calculated, is left to the step that finds it. */
function givenLine(context: Context, leaf: Leaf): string {
  const own = context.amountOf(leaf) / leaf.unit.factor;
  const amount = isMeasured(leaf) && context.model.settings.method !== 'gum' && hasFewDigits(own) ? own : 0;
  const numbers = context.value(leaf) + (amount ? ` \\pm ${context.print.number(amount)}` : '');
  const isGrouped = amount && leaf.unit.text && numbers.includes('\\times');
  return chain(leaf.tex, withUnitTex(isGrouped ? `(${numbers})` : numbers, leaf.unit.text));
}

/** The steps, or why there can be none, as the first half of a sentence. */
export function byRules(context: Context): Steps | string {
  const { result, model, row } = context;
  if (model.settings.method === 'bias-precision') return 'Bias and precision are carried separately';
  const stepper = new Stepper(context);
  const obstacle = stepper.add(result);
  if (obstacle) return obstacle;

  const given = [...stepper.given].slice(0, MOST_TERMS);
  const origins = new Origins(context);
  for (const leaf of given) {
    const isDerived = !context.amountOf(leaf) || origins.addLeaf(leaf);
    // Any other leaf has a working of its own, or a citation.
    if (!isDerived && (leaf === result || leaf.aggregate)) return obstacleIn(context, named(leaf.id));
  }
  const listed = given.filter((leaf) => leaf !== result);
  const hasRows = listed.some(
    (leaf) => leaf.quantity.slot.rows && (isMeasured(leaf) || leaf.quantity.definition),
  );
  return {
    earlier: [...given, ...stepper.worked.map(({ calculation }) => calculation.result)].flatMap((leaf) =>
      leaf !== result && leaf.quantity.definition ? (leaf.quantity as Result) : [],
    ),
    steps: [
      {
        kind: 'value',
        title: 'Calculate the value',
        lines: origins.valuesOf(given.filter((leaf) => leaf === result)),
      },
      ...origins.steps(),
      {
        kind: 'value',
        title: hasRows ? `Start from the values in row ${row + 1}` : 'Start from these values',
        lines: listed.every((leaf) => origins.gives(leaf))
          ? []
          : listed.map((leaf) => givenLine(context, leaf)),
      },
      ...stepper.worked.flatMap((worked) => [conversionStep(context, worked), ...worked.steps]),
      { kind: 'substitution', title: 'Expand the standard uncertainty', ...expansionOf(context) },
    ],
  };
}
