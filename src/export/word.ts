import {
  AlignmentType,
  BorderStyle,
  Document as WordDocument,
  ExternalHyperlink,
  HeadingLevel,
  ImageRun,
  Packer,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type ParagraphChild,
} from 'docx';
import { nameParts, plainText, type Phrase } from '../describe/phrase.ts';
import { cellText, type TableModel } from '../describe/tables/model.ts';
import type { Block, Document, ExportedFile } from './document.ts';
import { brokenLines } from './mathml.ts';
import { equationOf } from './omml.ts';
import { oneLine } from './text.ts';

/** The text's width on A4 with one-inch margins, in twentieths of a point. It also fits US Letter. */
const TEXT_WIDTH = 9000;

function runsOf(phrase: Phrase | string, style: { bold?: boolean; size?: number } = {}): TextRun[] {
  return [phrase].flat().flatMap((part) => {
    if (typeof part === 'string') return new TextRun({ text: oneLine(part), ...style });
    const [stem, below] = nameParts(oneLine(part.name));
    return [
      new TextRun({ text: stem, italics: true, ...style }),
      ...(below ? [new TextRun({ text: below, subScript: true, ...style })] : []),
    ];
  });
}

function tableOf({ columns, rows }: TableModel): Table {
  const all = [columns.map(({ title }) => title), ...rows.map((row) => row.map(cellText))];
  const longest = (pieces: (text: string) => string[]) =>
    columns.map((_, column) =>
      Math.min(
        36,
        Math.max(...all.flatMap((row) => pieces(plainText(row[column]))).map(({ length }) => length)),
      ),
    );
  // A column is never narrower than its longest word, if there is room. What is left goes to those that would wrap.
  const least = longest((text) => text.split(' ')).map((length) => 350 + 112 * length);
  const wanted = longest((text) => [text]).map((length, column) => 780 + 130 * length - least[column]);
  const [needed, spare] = [least, wanted].map((list) => list.reduce((sum, width) => sum + width));
  const widths = least.map((width, column) =>
    Math.round(
      width * Math.min(1, TEXT_WIDTH / needed) +
        wanted[column] * Math.max(0, Math.min(1, (TEXT_WIDTH - needed) / spare)),
    ),
  );
  const rule = { style: BorderStyle.SINGLE, size: 4, color: '999999' };
  const none = { style: BorderStyle.NONE };
  const cell = (text: Phrase | string, column: number, bold: boolean) =>
    new TableCell({
      width: { size: widths[column], type: WidthType.DXA },
      children: [
        new Paragraph({
          alignment: columns[column].isNumeric ? AlignmentType.RIGHT : AlignmentType.LEFT,
          spacing: { before: 30, after: 30 },
          children: runsOf(text, { bold, size: 19 }),
        }),
      ],
    });
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: widths.reduce((sum, width) => sum + width), type: WidthType.DXA },
    columnWidths: widths,
    margins: { left: 70, right: 70 },
    borders: {
      top: rule,
      bottom: rule,
      insideHorizontal: rule,
      left: none,
      right: none,
      insideVertical: none,
    },
    rows: all.map(
      (row, index) =>
        new TableRow({
          tableHeader: index === 0,
          cantSplit: true,
          children: row.map((text, column) => cell(text, column, index === 0)),
        }),
    ),
  });
}

function contentOf(block: Block): (Paragraph | Table)[] {
  const caption = (text: Phrase | string, keepNext: boolean) =>
    new Paragraph({ style: 'Caption', keepNext, children: runsOf(text) });
  switch (block.kind) {
    case 'heading':
      return [
        new Paragraph({
          heading: block.level === 1 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
          children: runsOf(block.text),
        }),
      ];
    case 'paragraph':
      return [new Paragraph({ keepNext: plainText(block.text).endsWith(':'), children: runsOf(block.text) })];
    case 'math':
    case 'statement':
      return brokenLines(block.tex).map(
        (line) => new Paragraph({ children: [equationOf(line) as unknown as ParagraphChild] }),
      );
    case 'table':
      return [
        caption(block.table.title, true),
        tableOf(block.table),
        new Paragraph({ spacing: { after: 0 } }),
      ];
    case 'figure': {
      const {
        picture: { png, width, height },
        chart: { title, summary },
      } = block;
      const altText = { name: oneLine(title), title: oneLine(title), description: oneLine(summary) };
      return [
        new Paragraph({
          keepNext: true,
          children: [new ImageRun({ type: 'png', data: png, transformation: { width, height }, altText })],
        }),
        caption(title, false),
      ];
    }
    case 'link':
      return [
        new Paragraph({
          children: [
            new ExternalHyperlink({
              link: block.url,
              children: [new TextRun({ text: block.url, style: 'Hyperlink', size: 14 })],
            }),
          ],
        }),
      ];
  }
}

export async function wordFile({ title, blocks }: Document): Promise<ExportedFile> {
  const heading = (size: number) => ({
    run: { size, bold: true, color: '000000' },
    paragraph: { keepNext: true, spacing: { before: 280, after: 100 } },
  });
  const document = new WordDocument({
    title: oneLine(title),
    creator: 'Plusminus',
    styles: {
      default: {
        document: { run: { font: 'Cambria', size: 22 }, paragraph: { spacing: { after: 110 } } },
        title: heading(38),
        heading1: heading(28),
        heading2: heading(23),
      },
      paragraphStyles: [
        {
          id: 'Caption',
          name: 'caption',
          run: { size: 20, italics: true },
          paragraph: { spacing: { before: 60, after: 110 } },
        },
      ],
    },
    sections: [
      {
        children: [
          new Paragraph({ heading: HeadingLevel.TITLE, children: runsOf(title) }),
          ...blocks.flatMap(contentOf),
        ],
      },
    ],
  });
  return { extension: 'docx', content: new Uint8Array(await Packer.toArrayBuffer(document)) };
}
