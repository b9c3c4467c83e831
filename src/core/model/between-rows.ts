/** `diff(y)/diff(x)` is the slope between a row and the one before, so against x it sits half a step late. */
import { isCall, namesIn, type Aggregate, type Call, type Tree } from '../expression/tree.ts';
import type { Id } from '../notation/ids.ts';
import { quote, warning, type Fix, type Span } from '../problems.ts';
import type { Between, Model } from '../program/quantities.ts';
import { beside } from '../worksheet/paths.ts';
import { typedText, type Operand, type Scope } from './operand.ts';

const isDiff = (tree: Tree): tree is Aggregate => tree.kind === 'aggregate' && tree.name === 'diff';

/** For a quotient that is such a ratio: the question to ask wherever it is set against its x. */
export function betweenRows({ args: [above, below] }: Call, scope: Scope): Between | undefined {
  const top = isCall(above, 'multiply', 'negate') ? above.args.at(-1)! : above;
  if (!isDiff(top) || !isDiff(below) || scope.replies?.between) return undefined;
  const [y, x] = [top, below].map(({ args }) => typedText(scope, args[0]));
  const span: Span = [top.span![0], below.span![1]];
  const typed = scope.text.slice(...span);
  const derivative = `deriv(${y}${scope.model.settings.decimal === 'comma' ? ';' : ','} ${x})`;
  const isWhole = typed.split('(').length === typed.split(')').length;
  const fixes: Fix[] = [
    ...(isWhole ? [{ label: `Use ${derivative}, the slope at each row`, text: derivative, span }] : []),
    { label: 'Keep it in the later row', field: beside(scope.field, 'replies.between'), text: 'rows' },
  ];
  const message = `${quote(typed)} belongs between its two rows, so against ${x} it sits half a step late. Is the slope at each row meant?`;
  const question = {
    ...warning('read-as', message, { field: scope.field, span, fixes }),
    question: true as const,
  };
  return { along: namesIn(below).map(({ name }) => name), question };
}

/** Asks, once, if any of some operands is such a ratio and another of them is its x. */
export function askIfBetween(
  model: Model,
  operands: { between?: Between; ids: Id[] }[],
  problems = model.problems,
): void {
  for (const { between } of operands) {
    if (
      !between ||
      !operands.some((other) => !other.between && other.ids.some((id) => between.along.includes(id)))
    )
      continue;
    const { field, message } = between.question;
    if (
      ![...(model.said ?? []), ...problems].some((each) => each.field === field && each.message === message)
    )
      problems.push(between.question);
  }
}

export const withIds = ({ between, tree }: Operand) => ({
  between,
  ids: namesIn(tree).map(({ name }) => name),
});
