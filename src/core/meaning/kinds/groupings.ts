import { inserted } from '../../expression/groupings.ts';
import { Fault, quote } from '../../problems.ts';
import { draftOf, type Kind } from '../doubt.ts';
import { keyOf } from '../trees.ts';

/** The parser finds these. A reply is written into the equation as brackets. */
export const groupings: Kind = ({ draft, statement: { text, field }, model }) =>
  draft.parsed.groupings.map(({ span, readings, usual, likelier, isPlain }) => ({
    key: keyOf('grouping', ...span),
    code: 'grouping',
    question: `How is ${quote(text.slice(...span))} grouped?`,
    span,
    readings: readings.map((insertions, index) => ({
      id: String(index),
      label: `Read as ${inserted(text, span, insertions)}`,
      fix: { field, span, text: inserted(text, span, insertions) },
      rewrite() {
        const parsed = index > 0 && draft.parsed.regrouped(insertions);
        return !parsed || parsed instanceof Fault ? draft : draftOf(parsed, draft.gives);
      },
    })),
    // As typed, it has the parser's reading, so it is asked about before its number changes.
    settles: { [usual ?? '']: usual === 0 || model.settings.unanswered === 'likelier' },
    orders: { [likelier ?? '']: true },
    isNoted: !isPlain,
  }));
