import { memoized } from '../../core/doors/notation.ts';
import type { GridColumn } from './grid-columns.ts';

const LEAST = { measured: 88, labels: 88, trial: 58, mean: 140, formula: 116, key: 64, fitted: 100 };
/** Only words are ever cut short. */
const WIDEST_WORDS = 220;
const PADDING = 18;
/** Widths go in steps, so that the columns stay still as most numbers are typed. */
const STEP = 4;

export type Ruler = Record<'cell' | 'title', (text: string) => number>;

/** Measures text in the page's present font. */
export function newRuler(): Ruler {
  const { fontSize, fontFamily } = getComputedStyle(document.documentElement);
  const [cell, title] = ['normal', 'bold'].map((weight) => {
    const canvas = new OffscreenCanvas(1, 1).getContext('2d')!;
    canvas.font = `${weight} ${fontSize} ${fontFamily}`;
    // The grid's numerals are tabular, and a canvas's may not be.
    const ofShape = memoized((shape: string) => canvas.measureText(shape).width);
    return memoized((text: string) => ofShape(text.replace(/\d/g, '0')));
  });
  return { cell, title };
}

/** Room for a column's heading, and for its cells in these rows. */
export function widthFor(
  ruler: Ruler,
  { kind, titles, textAt, flagged }: GridColumn,
  rows: number[],
  draft = '',
): number {
  let cells = ruler.cell(draft);
  for (const row of rows)
    cells = Math.max(cells, ruler.cell(flagged.has(row) ? `⚑ ${textAt(row)}` : textAt(row)));
  const needed = Math.max(
    kind === 'labels' || kind === 'key' ? Math.min(WIDEST_WORDS, cells) : cells,
    Math.min(WIDEST_WORDS, Math.max(0, ...titles.map(ruler.title))),
  );
  return Math.max(LEAST[kind], STEP * Math.ceil((needed + PADDING) / STEP));
}
