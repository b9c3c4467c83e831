/** Tables as data. The page, the clipboard and every export print these same ones. */
import { printerFor, type Style } from '../numbers.ts';
import type { Phrase } from '../phrase.ts';
import type { GlossaryTerm } from '../wording.ts';

/** A number keeps its full value for spreadsheets, beside the text that is shown. */
export type Cell = string | Phrase | { value: number | null; text: string };

export const cellText = (cell: Cell): string | Phrase =>
  typeof cell === 'object' && 'text' in cell ? cell.text : cell;

export interface TableModel {
  title: Phrase;
  columns: { title: string | Phrase; isNumeric?: boolean; term?: GlossaryTerm }[];
  rows: Cell[][];
}

export const text = (title: string | Phrase) => ({ title });
export const numeric = (title: string | Phrase, term?: GlossaryTerm) => ({ title, isNumeric: true, term });

export function cellsFor(style: Style) {
  const print = printerFor(style);
  return {
    print,
    number: (value: number | null, digits = 3): Cell => ({ value, text: print.number(value, digits) }),
    value: (value: number | null, interval: number | null): Cell => ({
      value,
      text: print.value(value, interval),
    }),
  };
}
