/** `molar mass =` and `e/m =` name a result, but `p V =` and `V/I =` are equations to solve. */
import { spanOf } from '../../binding/declarations.ts';
import { readLabel } from '../../binding/vocabulary.ts';
import { idOf, resolved, withoutPart, type Id } from '../../notation/ids.ts';
import { nameKey } from '../../notation/names.ts';
import { quote, type Span } from '../../problems.ts';
import type { Doubt, Kind, Reading } from '../doubt.ts';
import { keyOf, nodesIn, typed } from '../trees.ts';

/** This was settled before the equation was parsed, since it decides which names need values. */
export const labels: Kind = ({ draft, statement, model }) => {
  const isDefined = (name: string) => {
    const id = resolved(name, statement.part, (each) => model.quantities.has(each));
    return id !== draft.gives[0] && model.quantities.has(id);
  };
  const found = statement.kind !== 'fit' && readLabel(statement.text, isDefined);
  if (!found || found.label.includes('%')) return [];
  const key = idOf(found.label, statement.part);
  const isNamed = draft.gives[0] === key;
  if (!isNamed && found.verdict === 'equation') return [];
  const span: Span = [
    statement.text.indexOf(found.label),
    statement.text.indexOf(found.label) + found.label.length,
  ];
  const name: Reading = { id: 'name', label: `${quote(found.label)} is the name of the result` };
  const equation: Reading = {
    id: 'equation',
    label: `${quote(found.label)} is arithmetic, in an equation to solve`,
  };
  const asName = () => ({ ...draft, gives: [key], left: { kind: 'name' as const, name: key, span } });
  return [
    {
      key: `name:${nameKey(found.label)}`,
      code: 'read-as',
      question: `Is ${quote(found.label)} the name of the result?`,
      readings: isNamed
        ? [
            { ...name, rewrite: () => draft },
            { ...equation, isOffer: true },
          ]
        : [
            { ...equation, rewrite: () => draft },
            { ...name, rewrite: asName, isOffer: true },
          ],
      settles: { name: isNamed },
      isNoted: true,
    },
  ];
};

/** Among the measurements, `t_1/2` is a half-life after a slash or beside ln 2. Elsewhere it may be half of t₁. */
export const halfLives: Kind = (subject) => {
  const { draft, statement, model } = subject;
  return nodesIn(subject).flatMap((node) => {
    const text =
      node.kind === 'name' && !model.quantities.get(node.name)?.definition ? typed(subject, node) : '';
    if (!/^._1\/2$/.test(text) || /ln\W*2|0[.,]693|\/\s*._1\/2/.test(statement.text)) return [];
    const fix = (replacement: string) => ({
      field: statement.field,
      span: node.span,
      text: text[0] + replacement,
    });
    return {
      key: `half:${node.span}`,
      code: 'read-as' as const,
      question: `Is ${text} one name?`,
      readings: [
        { id: 'name', label: 'It is one name, as for a half-life', fix: fix('_{1/2}'), rewrite: () => draft },
        { id: 'half', label: `It is half of ${text[0]}_1`, fix: fix('_1 / 2'), isOffer: true },
      ],
    };
  });
};

/** In `e^(-kt)`, kt is one name, and so a parameter. If t is a column that the model does not use, k × t was meant. */
export const joinedProducts: Kind = ({ draft, statement, model }) => {
  const { kind, names, gives, field, index, part } = statement;
  const isColumn = (id: Id) => model.quantities.get(id)?.slot.rows;
  if (kind !== 'fit' || names.slice(1).some(isColumn)) return [];
  return gives.flatMap((id, at): Doubt | [] => {
    const [name, span] = [withoutPart(id), spanOf(statement, id)];
    const [first, ...rest] = name;
    const column = rest.join('');
    const other = resolved(column, part, (each) => model.quantities.has(each));
    if (!span || names.includes(other) || !isColumn(other)) return [];
    const also = [{ field: `fits.${index}.parameters.${at}.name` as const, value: first }];
    return {
      key: keyOf('product', name),
      code: 'read-as',
      question: `Is ${name} one parameter? If so, the model does not use ${column}.`,
      span,
      readings: [
        { id: 'name', label: `${name} is read as one parameter`, rewrite: () => draft },
        {
          id: 'product',
          label: `I meant ${first} × ${column}`,
          fix: { field, span, text: `${first} ${column}`, also },
          isOffer: true,
        },
      ],
      isNoted: true,
    };
  });
};

/** F(3) is 3 F, but in some programs it is the third row of F. */
export const rowsOrProducts: Kind = (subject) => {
  const { draft, statement, model } = subject;
  return nodesIn(subject).flatMap((node): Doubt | [] => {
    const isColumn = node.kind === 'name' && node.span && model.quantities.get(node.name)?.table;
    const [bracket, row] = (isColumn && /^\(\s*(\d+)\s*\)/.exec(statement.text.slice(node.span![1]))) || [];
    if (!bracket) return [];
    const [name, [start, end]] = [typed(subject, node), node.span!];
    const fix = (text: string) => ({
      field: statement.field,
      span: [end, end + bracket.length] as Span,
      text,
    });
    return {
      key: `row:${start}`,
      code: 'read-as',
      question: `Is ${name}${bracket} a row of ${name}, or a product?`,
      span: [start, end + bracket.length],
      readings: [
        { id: 'product', label: `${name} times ${row}`, fix: fix(` ${bracket}`), rewrite: () => draft },
        { id: 'row', label: `Row ${row} of ${name}`, fix: fix(`[${row}]`), isOffer: true },
      ],
    };
  });
};
