import {
  AlignmentType,
  BorderStyle,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import type { Phrase } from '../describe/phrase.ts';
import { cellText } from '../describe/tables/model.ts';
import type { PaperTable } from './document.ts';
import {
  CELL_PADDING,
  columnWidths,
  headingLines,
  isWhole,
  spansOf,
  staysWithNext,
  total,
} from './table-layout.ts';
import { oneLine, setName } from './text.ts';

/** Word's lengths are in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);

export function runsOf(
  phrase: Phrase | string,
  style: { strike?: boolean; bold?: boolean; italics?: boolean } = {},
): TextRun[] {
  return [phrase].flat().flatMap((part) => {
    if (typeof part === 'string') return new TextRun({ text: oneLine(part), ...style });
    const [stem, below] = setName(oneLine(part.name));
    return [
      new TextRun({ text: stem, italics: true, ...style }),
      ...(below ? [new TextRun({ text: below, subScript: true, ...style })] : []),
    ];
  });
}

const rule = (size: number) => ({ style: BorderStyle.SINGLE, size, color: '000000' });
const NO_RULE = { style: BorderStyle.NONE };

export function tableOf(table: PaperTable): Table {
  const { columns, rows, struck = [] } = table;
  const widths = columnWidths(table).map(twips);
  const cell = (lines: (Phrase | string)[], place: number, row?: number) =>
    new TableCell({
      width: { size: widths[place], type: WidthType.DXA },
      ...(row === undefined && { borders: { bottom: rule(4) } }),
      children: lines.map(
        (line) =>
          new Paragraph({
            style: 'TableText',
            alignment: columns[place].isNumeric ? AlignmentType.RIGHT : AlignmentType.LEFT,
            keepNext: row === undefined || staysWithNext(table, row),
            children: runsOf(line, row !== undefined && struck.includes(row) ? { strike: true } : {}),
          }),
      ),
    });
  const body = rows.map((cells, row) =>
    cells.map((each, place) => {
      const text = cellText(each);
      const isOne = typeof text === 'string' && isWhole(each, columns[place]);
      return cell([isOne ? text.replaceAll(' ', '\u00A0') : text], place, row);
    }),
  );
  const head = columns.map((column, place) => cell(headingLines(column), place));
  const spans = spansOf(table).map(
    ({ text, places }) =>
      new TableCell({
        width: { size: total(places.map((place) => widths[place])), type: WidthType.DXA },
        ...(text && { columnSpan: places.length, borders: { bottom: rule(4) } }),
        children: [new Paragraph({ style: 'TableText', keepNext: true, children: runsOf(text ?? []) })],
      }),
  );
  const heads = spans.length ? [spans, head] : [head];
  return new Table({
    layout: TableLayoutType.FIXED,
    alignment: AlignmentType.CENTER,
    width: { size: total(widths), type: WidthType.DXA },
    columnWidths: widths,
    margins: { left: twips(CELL_PADDING), right: twips(CELL_PADDING) },
    borders: {
      top: rule(8),
      bottom: rule(8),
      left: NO_RULE,
      right: NO_RULE,
      insideHorizontal: NO_RULE,
      insideVertical: NO_RULE,
    },
    rows: [...heads, ...body].map(
      (children, row) =>
        new TableRow({ ...(row < heads.length && { tableHeader: true }), cantSplit: true, children }),
    ),
  });
}
