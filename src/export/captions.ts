import { plainText, say, type Phrase } from '../describe/phrase.ts';
import type { DraftBlock } from './document.ts';

const captionOf = (block: DraftBlock): Phrase | undefined =>
  block.kind === 'table' ? block.table.title : block.kind === 'figure' ? block.caption : undefined;

/** The chapters' blocks in one list. Tables and figures are numbered, and those with like captions are told apart. */
export function captioned(chapters: { part?: string; blocks: DraftBlock[] }[]): DraftBlock[] {
  const counts = { table: 0, figure: 0 };
  const all = chapters.flatMap(({ part, blocks }) =>
    blocks.map((block) => ({ part, block, words: block.kind + plainText(captionOf(block) ?? '') })),
  );
  return all.map((entry) => {
    const { part, block, words } = entry;
    if (block.kind !== 'table' && block.kind !== 'figure') return block;
    const alike = all.filter((other) => other.words === words);
    const here = alike.filter((other) => other.part === part);
    const marks = [
      part && here.length < alike.length && `part ${part}`,
      here.length > 1 && `${here.indexOf(entry) + 1} of ${here.length}`,
    ].filter(Boolean);
    const caption = say`${captionOf(block)!}${marks.length ? ` (${marks.join(', ')})` : ''}`;
    const number = ++counts[block.kind];
    return block.kind === 'table'
      ? { ...block, number, table: { ...block.table, title: caption } }
      : { ...block, number, caption };
  });
}
