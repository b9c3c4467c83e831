import {
  AlignmentType,
  Document as WordDocument,
  ExternalHyperlink,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  SimpleField,
  Tab,
  TextRun,
  type ParagraphChild,
  type Table,
} from 'docx';
import { plainText, type Phrase } from '../describe/phrase.ts';
import { bylineOf, type Block, type Document, type ExportedFile, type Run } from './document.ts';
import { equationsOf } from './line-breaks.ts';
import { equationOf, inlineEquationOf } from './omml.ts';
import { TABLE_FONT } from './table-layout.ts';
import { keptTogether, oneLine } from './text.ts';
import { runsOf, tableOf, twips } from './word-table.ts';

/** 20 mm. */
const MARGIN = twips(56.7);
/** A picture's size on the page, as a share of its size on a screen. */
const FIGURE_SCALE = 0.9;

/** The number is one of Word's own, so that it follows when the report is pasted into a longer one. */
const captionOf = (label: 'Table' | 'Figure', number: number | undefined, text: Phrase) =>
  new Paragraph({
    style: 'Caption',
    keepNext: label === 'Table',
    children: [
      new TextRun(`${label} `),
      new SimpleField(`SEQ ${label} \\* ARABIC`, String(number)),
      ...runsOf(['. ', ...text]),
    ],
  });

const childrenOf = (runs: Run[]): ParagraphChild[] =>
  runs.flatMap((run) =>
    'tex' in run
      ? (inlineEquationOf(run.tex) as unknown as ParagraphChild)
      : runsOf(keptTogether(run.words), { bold: run.isBold, italics: run.isItalic }),
  );

function contentOf(block: Block): (Paragraph | Table)[] {
  switch (block.kind) {
    case 'heading': {
      const heading = HeadingLevel[`HEADING_${block.level}`];
      return [new Paragraph({ heading, children: runsOf(block.text) })];
    }
    case 'paragraph':
      return [
        new Paragraph({
          keepNext: plainText(block.text).endsWith(':'),
          children: runsOf(keptTogether(block.text)),
        }),
      ];
    case 'prose':
      return [new Paragraph({ children: childrenOf(block.runs) })];
    case 'list':
      return block.items.map(
        (runs, at) =>
          new Paragraph({
            indent: { left: twips(28), hanging: twips(16) },
            children: [
              new TextRun({
                children: [block.start === undefined ? '•' : `${block.start + at}.`, new Tab()],
              }),
              ...childrenOf(runs),
            ],
          }),
      );
    case 'math':
    case 'statement':
      return equationsOf(block.tex).flatMap((lines) =>
        lines.map(
          (line, place) =>
            new Paragraph({
              keepNext: place < lines.length - 1,
              indent: { left: twips(16) },
              children: [equationOf(line, place > 0) as unknown as ParagraphChild],
            }),
        ),
      );
    case 'table': {
      const { table, number } = block;
      const note = new Paragraph({ style: 'TableNote', children: runsOf(table.note ?? []) });
      return [captionOf('Table', number, table.title), tableOf(table), note];
    }
    case 'figure': {
      const { picture, chart, caption, number } = block;
      const title = oneLine(plainText(caption));
      const image = new ImageRun({
        type: 'png',
        data: picture.png,
        transformation: { width: FIGURE_SCALE * picture.width, height: FIGURE_SCALE * picture.height },
        altText: { name: title, title, description: oneLine(chart.summary) },
      });
      return [
        new Paragraph({
          keepNext: true,
          alignment: AlignmentType.CENTER,
          spacing: { after: 0 },
          children: [image],
        }),
        captionOf('Figure', number, caption),
      ];
    }
    case 'link': {
      // The whole address goes in the link's target. Word's `anchor` holds only 255 characters.
      const children = [new TextRun({ text: block.text, style: 'Hyperlink' })];
      return [new Paragraph({ children: [new ExternalHyperlink({ link: block.url, children })] })];
    }
  }
}

const headingStyle = (points: number, before: number) => ({
  run: { size: 2 * points, bold: true, color: '000000' },
  paragraph: { keepNext: true, spacing: { before: twips(before), after: twips(4) } },
});

const smallStyle = (id: string, name: string, points: number, before: number, after: number) => ({
  id,
  name,
  run: { size: 2 * points },
  paragraph: { alignment: AlignmentType.CENTER, spacing: { before: twips(before), after: twips(after) } },
});

export async function wordFile(report: Document): Promise<ExportedFile> {
  const { title, author, blocks } = report;
  const pageNumber = new Paragraph({
    style: 'TableNote',
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  });
  const document = new WordDocument({
    title: oneLine(title),
    creator: oneLine(author || 'Plusminus'),
    styles: {
      default: {
        document: { run: { font: 'Times New Roman', size: 22 }, paragraph: { spacing: { after: twips(5) } } },
        title: headingStyle(18, 0),
        heading1: headingStyle(14, 12),
        heading2: headingStyle(11.5, 8),
        heading3: headingStyle(10.5, 4),
      },
      paragraphStyles: [
        smallStyle('Caption', 'caption', 10, 4, 5),
        smallStyle('TableText', 'Table Text', TABLE_FONT, 1, 1),
        smallStyle('TableNote', 'Table Note', TABLE_FONT, 3, 4),
      ],
    },
    sections: [
      {
        properties: {
          page: { margin: { top: MARGIN, bottom: MARGIN, left: MARGIN, right: MARGIN, footer: MARGIN / 2 } },
        },
        footers: { default: new Footer({ children: [pageNumber] }) },
        children: [
          new Paragraph({ heading: HeadingLevel.TITLE, children: runsOf(title) }),
          ...(bylineOf(report) ? [new Paragraph({ children: runsOf(bylineOf(report)) })] : []),
          ...blocks.flatMap(contentOf),
        ],
      },
    ],
  });
  return { extension: 'docx', content: new Uint8Array(await Packer.toArrayBuffer(document)) };
}
