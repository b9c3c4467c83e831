/** A report as one model, which every format prints. Its strings are text, never markup, except `tex`. */
import type { Rounded } from '../core/notation/rounding.ts';
import type { WorkingStep } from '../core/report.ts';
import type { Decimal } from '../core/worksheet/types.ts';
import type { Chart } from '../describe/charts/types.ts';
import type { Phrase } from '../describe/phrase.ts';
import type { TableModel } from '../describe/tables/model.ts';

export interface Picture {
  svg: string;
  png: Uint8Array<ArrayBuffer>;
  width: number;
  height: number;
}

export type Block<Figure = { picture: Picture }> =
  | { kind: 'heading'; level: 1 | 2; text: Phrase }
  | { kind: 'paragraph'; text: Phrase }
  | { kind: 'math'; tex: string }
  /** A result. `tex` is the whole of it; the parts are for formats that set numbers themselves. */
  | { kind: 'statement'; tex: string; name: string; rounded: Rounded; unit: string; odds: string }
  | { kind: 'table'; table: TableModel }
  | ({ kind: 'figure'; chart: Chart } & Figure)
  | { kind: 'link'; url: string };

export interface Document<Figure = { picture: Picture }> {
  title: string;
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

export const workingBlocks = (working: WorkingStep[]): Block[] =>
  working.flatMap(({ title, lines, note }): Block[] => [
    { kind: 'paragraph', text: [`${title}:`] },
    ...lines.map((tex): Block => ({ kind: 'math', tex })),
    ...(note ? [{ kind: 'paragraph', text: [note] } as Block] : []),
  ]);

export interface ExportedFile {
  extension: string;
  content: string | Uint8Array<ArrayBuffer>;
}
