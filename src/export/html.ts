import katex from 'katex';
import { nameParts, type Phrase } from '../describe/phrase.ts';
import { cellText, type Cell, type TableModel } from '../describe/tables/model.ts';
import type { Block, Document } from './document.ts';
import { escapeHtml, looksLikeFormula } from './text.ts';

function phraseHtml(phrase: Phrase | string): string {
  const part = (each: Phrase[number]) => {
    if (typeof each === 'string') return escapeHtml(each);
    const [stem, below] = nameParts(each.name).map(escapeHtml);
    return `<i>${stem}</i>${below && `<sub>${below}</sub>`}`;
  };
  return [phrase].flat().map(part).join('');
}

/** The attributes are Excel's and LibreOffice's: a number pastes in full, and text like `=1+1` stays text. */
function spreadsheetHints(cell: Cell): string {
  if (typeof cell === 'string')
    return looksLikeFormula(cell) ? ` style="mso-number-format:'\\@'" sdnum="1033;0;@"` : '';
  return 'value' in cell && cell.value !== null ? ` x:num="${cell.value}" sdval="${cell.value}"` : '';
}

export function tableHtml({ columns, rows }: TableModel, caption?: Phrase): string {
  const row = (cells: Cell[], tag: string) =>
    `<tr>${cells.map((cell, index) => `<${tag}${columns[index].isNumeric ? ' class="numeric" align="right"' : ''}${spreadsheetHints(cell)}>${phraseHtml(cellText(cell))}</${tag}>`).join('')}</tr>`;
  const head = row(
    columns.map(({ title }) => title),
    'th',
  );
  return `<table>${caption ? `<caption>${phraseHtml(caption)}</caption>` : ''}<thead>${head}</thead><tbody>${rows.map((cells) => row(cells, 'td')).join('')}</tbody></table>`;
}

const typeset = (tex: string) =>
  katex.renderToString(`\\displaystyle ${tex}`, {
    output: 'html',
    trust: false,
    strict: false,
    throwOnError: false,
    maxSize: 10,
  });

export function blockHtml(block: Block, mathHtml = typeset): string {
  switch (block.kind) {
    case 'heading':
      return `<h${block.level + 1}>${phraseHtml(block.text)}</h${block.level + 1}>`;
    case 'paragraph':
      return `<p>${phraseHtml(block.text)}</p>`;
    case 'math':
    case 'statement':
      return `<p class="math">${mathHtml(block.tex)}</p>`;
    case 'table':
      return tableHtml(block.table, block.table.title);
    case 'figure': {
      const { picture, chart } = block;
      const source = escapeHtml(`data:image/svg+xml,${encodeURIComponent(picture.svg)}`);
      return `<figure><img src="${source}" width="${picture.width}" alt="${escapeHtml(chart.summary)}"><figcaption>${escapeHtml(chart.title)}</figcaption></figure>`;
    }
    case 'link':
      return `<p><a href="${escapeHtml(block.url)}">${escapeHtml(block.url)}</a></p>`;
  }
}

export const documentHtml = ({ title, blocks }: Document): string =>
  `<h1>${escapeHtml(title)}</h1>${blocks.map((block) => blockHtml(block)).join('\n')}`;
