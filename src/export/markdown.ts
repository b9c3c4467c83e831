import { nameTex } from '../core/doors/notation.ts';
import type { Phrase } from '../describe/phrase.ts';
import { cellText } from '../describe/tables/model.ts';
import { withFigureFiles } from './archive.ts';
import {
  bylineOf,
  type Block,
  type Document,
  type ExportedFile,
  type PaperTable,
  type Run,
} from './document.ts';
import { headingLines } from './table-layout.ts';
import { oneLine } from './text.ts';

const escaped = (text: string) => oneLine(text).replace(/[\\`*_[\]<>|$&#~!]/g, '\\$&');

const inLine = (words: Phrase | string) =>
  [words]
    .flat()
    .map((part) => (typeof part === 'string' ? escaped(part) : `$${nameTex(part.name)}$`))
    .join('');

/** At the start of a line, a sign or a number could also begin a list. */
const guarded = (text: string) =>
  text
    .trim()
    .replace(/^(\d*)([-+=]|[.)](?= ))/, (all, digits, sign) =>
      digits && /[-+=]/.test(sign) ? all : `${digits}\\${sign}`,
    );

const phrase = (words: Phrase | string) => guarded(inLine(words));

const starsOf = (run?: Run) => '*'.repeat(2 * Number(!!run?.isBold) + Number(!!run?.isItalic));

/** Neighbours in one style share their asterisks. */
const runsMarkdown = (runs: Run[]) =>
  guarded(
    runs
      .map((run, at) => {
        const [before, after] = [-1, 1].map((step) =>
          starsOf(runs[at + step]) === starsOf(run) ? '' : starsOf(run),
        );
        return `${before}${'tex' in run ? `$${run.tex}$` : inLine(run.words)}${after}`;
      })
      .join(''),
  );

const line = (cells: string[]) => `| ${cells.join(' | ')} |`;

function tableMarkdown({ title, columns, rows, struck = [], note }: PaperTable, number?: number): string {
  const body = rows.map((cells, row) =>
    line(
      cells
        .map((cell) => phrase(cellText(cell)))
        .map((text) => (text && struck.includes(row) ? `~~${text}~~` : text)),
    ),
  );
  return [
    `**Table ${number}.** ${phrase(title)}\n`,
    line(columns.map((column) => headingLines(column).map(phrase).join(' '))),
    line(columns.map(({ isNumeric }) => (isNumeric ? '--:' : '---'))),
    ...body,
    ...(note?.length ? [`\n${phrase(note)}`] : []),
  ].join('\n');
}

function blockMarkdown(block: Block, fileOf: (block: Block) => string): string {
  switch (block.kind) {
    case 'heading':
      return `${'#'.repeat(block.level + 1)} ${phrase(block.text)}`;
    case 'paragraph':
      return phrase(block.text);
    case 'prose':
      return runsMarkdown(block.runs);
    case 'list':
      return block.items
        .map(
          (runs, at) => `${block.start === undefined ? '-' : `${block.start + at}.`} ${runsMarkdown(runs)}`,
        )
        .join('\n');
    case 'math':
    case 'statement':
      return `$$\n${block.tex}\n$$`;
    case 'table':
      return tableMarkdown(block.table, block.number);
    case 'figure':
      return `![${escaped(block.chart.summary)}](${fileOf(block)})\n\n**Figure ${block.number}.** ${phrase(block.caption)}`;
    case 'link':
      return `[${escaped(block.text)}](<${block.url}>)`;
  }
}

export const markdownFile = (document: Document): ExportedFile =>
  withFigureFiles(
    document,
    'md',
    'svg',
    (fileOf) =>
      `${[`# ${phrase(document.title)}`, ...(bylineOf(document) ? [phrase(bylineOf(document))] : []), ...document.blocks.map((block) => blockMarkdown(block, fileOf))].join('\n\n')}\n`,
  );
