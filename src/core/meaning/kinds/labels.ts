/** `molar mass =` and `e/m =` name a result, but `p V =` and `V/I =` are equations to solve. */
import { readLabel } from '../../binding/vocabulary.ts';
import { idOf, resolved } from '../../notation/ids.ts';
import { nameKey } from '../../notation/names.ts';
import { quote, type Span } from '../../problems.ts';
import type { Kind, Reading } from '../doubt.ts';
import { nodesIn, typed } from '../trees.ts';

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
      decided: isNamed ? 'name' : undefined,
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
