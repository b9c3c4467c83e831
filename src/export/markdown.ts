import { nameTex } from '../core/notation/tex.ts';
import type { Phrase } from '../describe/phrase.ts';
import { cellText, type Cell } from '../describe/tables/model.ts';
import { withFigureFiles } from './archive.ts';
import type { Block, Document, ExportedFile } from './document.ts';
import { oneLine } from './text.ts';

const escaped = (text: string) => oneLine(text).replace(/[\\`*_[\]<>|$&#~!]/g, '\\$&');

/** At the start of a line, a sign or a number could also begin a list. */
const phrase = (words: Phrase | string) =>
  [words]
    .flat()
    .map((part) => (typeof part === 'string' ? escaped(part) : `$${nameTex(part.name)}$`))
    .join('')
    .trim()
    .replace(/^(\d*)([-+=]|[.)](?= ))/, (all, digits, sign) =>
      digits && /[-+=]/.test(sign) ? all : `${digits}\\${sign}`,
    );

const row = (cells: Cell[]) => `| ${cells.map((cell) => phrase(cellText(cell))).join(' | ')} |`;

function blockMarkdown(block: Block, fileOf: (block: Block) => string): string {
  switch (block.kind) {
    case 'heading':
      return `${'#'.repeat(block.level + 1)} ${phrase(block.text)}`;
    case 'paragraph':
      return phrase(block.text);
    case 'math':
    case 'statement':
      return `$$\n${block.tex}\n$$`;
    case 'table': {
      const { title, columns, rows } = block.table;
      const rule = `|${columns.map(({ isNumeric }) => (isNumeric ? ' --: ' : ' --- ')).join('|')}|`;
      return [phrase(title), '', row(columns.map((column) => column.title)), rule, ...rows.map(row)].join(
        '\n',
      );
    }
    case 'figure':
      return `![${escaped(block.chart.summary)}](${fileOf(block)})\n\n${phrase(block.chart.title)}`;
    case 'link':
      return `<${block.url}>`;
  }
}

export const markdownFile = (document: Document): ExportedFile =>
  withFigureFiles(
    document,
    'md',
    'svg',
    (fileOf) =>
      `${[`# ${phrase(document.title)}`, ...document.blocks.map((block) => blockMarkdown(block, fileOf))].join('\n\n')}\n`,
  );
