/** A report as one model, which every format prints. Its strings are text, never markup, except `tex`. */
import type { Rounded } from '../core/doors/notation.ts';
import type { WorkingStep } from '../core/doors/report.ts';
import type { Decimal } from '../core/doors/worksheet.ts';
import type { Chart } from '../describe/charts/types.ts';
import type { Phrase } from '../describe/phrase.ts';
import type { TableModel } from '../describe/tables/model.ts';

export interface Picture {
  svg: string;
  png: Uint8Array<ArrayBuffer>;
  width: number;
  height: number;
}

/** A table for paper. No number in it is ever broken across lines. */
export interface PaperTable extends TableModel {
  /**
   * `below` are further lines of a heading: its unit, its ±. Neighbours that hold the same phrase as `above` have it
   * over them all. A column that `isTied` stays beside the one before.
   */
  columns: (TableModel['columns'][number] & { above?: Phrase; below?: string[]; isTied?: boolean })[];
  /** The positions of the rows that are struck out. */
  struck?: number[];
  note?: Phrase;
}

/** A stretch of the student's own text. Maths is TeX that we made from its formula, never what was typed. */
export type Run = { isBold?: boolean; isItalic?: boolean } & ({ words: Phrase } | { tex: string });

export type Block<Figure = { picture: Picture }> =
  | { kind: 'heading'; level: 1 | 2 | 3; text: Phrase }
  | { kind: 'paragraph'; text: Phrase }
  | { kind: 'prose'; runs: Run[] }
  /** With a `start`, its items are numbered from that. */
  | { kind: 'list'; items: Run[][]; start?: number }
  | { kind: 'math'; tex: string }
  /** A result. `tex` is the whole of it; the parts are for formats that set numbers themselves. */
  | { kind: 'statement'; tex: string; name: string; rounded: Rounded; unit: string; remark: string }
  /** Tables and figures are numbered once the document is whole. */
  | { kind: 'table'; table: PaperTable; number?: number }
  | ({ kind: 'figure'; chart: Chart; caption: Phrase; number?: number } & Figure)
  | { kind: 'link'; url: string; text: string };

export interface Document<Figure = { picture: Picture }> {
  title: string;
  author?: string;
  date?: string;
  decimal: Decimal;
  blocks: Block<Figure>[];
}

/** A block whose chart, if it has one, is not drawn yet. */
export type DraftBlock = Block<unknown>;

/** Charts are drawn by the page, so it supplies `draw`. */
export async function withPictures(
  draft: Document<unknown>,
  draw: (chart: Chart) => Promise<Picture>,
): Promise<Document> {
  const blocks = draft.blocks.map(async (block) =>
    block.kind === 'figure' ? { ...block, picture: await draw(block.chart) } : block,
  );
  return { ...draft, blocks: await Promise.all(blocks) };
}

/** `marked` finds the names in the steps' words. */
export const workingBlocks = (working: WorkingStep[], marked = (text: string): Phrase => [text]): Block[] =>
  working.flatMap(({ title, lines, note }): Block[] => [
    { kind: 'paragraph', text: marked(`${title}:`) },
    ...lines.map((tex): Block => ({ kind: 'math', tex })),
    ...(note ? [{ kind: 'paragraph', text: marked(note) } as Block] : []),
  ]);

export interface ExportedFile {
  extension: string;
  content: string | Uint8Array<ArrayBuffer>;
}

/** The line under the title. */
export const bylineOf = ({ author, date }: Document<unknown>): string =>
  [author, date].filter(Boolean).join(' · ');
