/** Readings that write a quantity into the equation, and give it a row. */
import { withSpansReplaced } from '../expression/sides.ts';
import { call, named, type Tree } from '../expression/tree.ts';
import { amountOf } from '../expression/with-units.ts';
import { idOf, inPart, resolved } from '../notation/ids.ts';
import type { Variable } from '../worksheet/types.ts';
import type { Reading, Subject } from './doubt.ts';
import { isIn, known, rewritten } from './trees.ts';

export type Row = Variable & { unit: string };

/** What stands for each row in the equation, and the edits that add those that the worksheet lacks. */
export function withRows({ model, statement: { part } }: Subject, rows: Row[]) {
  const end = model.rowFor(idOf(''))!;
  let next = end;
  return rows.map((row) => {
    const id = resolved(row.name, part, (each) => model.quantities.has(each));
    if (isIn(model.quantities.get(id)?.unit, row.unit)) return { name: row.name, tree: named(id), also: [] };
    let { name } = row;
    for (let copy = 2; model.rowFor(idOf(name, part)) === undefined; copy++) name = row.name + copy;
    const place = model.rowFor(idOf(name, part))!;
    const field = `variables.${place === end ? next++ : place}` as const;
    const tree = amountOf(Number(row.value), known(row.unit));
    return { name, tree, also: [{ field, value: { ...row, name, ...inPart(part) } }] };
  });
}

const SIGNS = { add: ' + ', subtract: ' - ', multiply: ' ', divide: '/' };
export type Edit = [node: Tree, operator: keyof typeof SIGNS];

/** The equation's text with words put after some of its names, or after its whole right side. */
export function amended({ statement, draft }: Subject, edits: [Tree, string][]): string {
  const [inner, whole] = [false, true].map((isWhole) =>
    edits.filter(([node]) => (node === draft.right) === isWhole),
  );
  const wordsAt = new Map(inner.map(([node, words]) => [statement.text.slice(...node.span!), words]));
  const spans = inner.map(([node]) => node.span!);
  const text = withSpansReplaced(statement.text, spans, (old) => `(${old}${wordsAt.get(old)})`);
  if (whole.length === 0) return text;
  const [start, end] = draft.right.span!;
  const span: [number, number] = [start, end + text.length - statement.text.length];
  const words = whole.map(([, each]) => each).join('');
  return withSpansReplaced(text, [span], (old) => (draft.right.kind === 'name' ? old : `(${old})`) + words);
}

/** The reading in which a row is added to, or multiplies, some nodes. */
export function bringing(subject: Subject, row: Row, edits: Edit[]): Pick<Reading, 'rewrite' | 'fix'> {
  const [{ name, tree, also }] = withRows(subject, [row]);
  const text = amended(
    subject,
    edits.map(([node, operator]) => [node, SIGNS[operator] + name]),
  );
  const change = (node: Tree) => (inner: Tree) =>
    edits.reduce((all, [each, operator]) => (each === node ? call(operator, all, tree) : all), inner);
  return {
    rewrite: () =>
      rewritten(
        subject.draft,
        edits.map(([node]) => [node, change(node)]),
      ),
    fix: { field: subject.statement.field, text, also },
  };
}
