import katex from 'katex';
import type { Phrase } from '../describe/phrase.ts';
import { cellText, type Cell } from '../describe/tables/model.ts';
import { bylineOf, type Block, type Document, type PaperTable, type Picture, type Run } from './document.ts';
import { equationsOf } from './line-breaks.ts';
import { headingLines, isWhole, spansOf, staysWithNext } from './table-layout.ts';
import { escapeHtml, keptTogether, looksLikeFormula, setName } from './text.ts';

function phraseHtml(phrase: Phrase | string): string {
  const part = (each: Phrase[number]) => {
    if (typeof each === 'string') return escapeHtml(each);
    const [stem, below] = setName(each.name).map(escapeHtml);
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

const classes = (names: Record<string, unknown>) => {
  const list = Object.keys(names).filter((name) => names[name]);
  return list.length ? ` class="${list.join(' ')}"` : '';
};

/** `caption` is HTML. */
export function tableHtml(table: PaperTable, caption?: string): string {
  const { columns, rows, struck = [] } = table;
  const tag = (name: string, place: number, cell: Cell, content: string) => {
    const { isNumeric } = columns[place];
    const style = classes({ numeric: isNumeric, whole: name === 'td' && isWhole(cell, columns[place]) });
    return `<${name}${style}${isNumeric ? ' align="right"' : ''}${spreadsheetHints(cell)}>${content}</${name}>`;
  };
  const head = columns.map((column, place) =>
    tag('th', place, column.title, headingLines(column).map(phraseHtml).join('<br>')),
  );
  const body = rows.map((cells, row) => {
    const content = (cell: Cell) =>
      struck.includes(row) ? `<s>${phraseHtml(cellText(cell))}</s>` : phraseHtml(cellText(cell));
    const style = classes({ leading: caption && staysWithNext(table, row) });
    return `<tr${style}>${cells.map((cell, place) => tag('td', place, cell, content(cell))).join('')}</tr>`;
  });
  const spans = spansOf(table).map(({ text, places }) =>
    text ? `<th class="span" colspan="${places.length}">${phraseHtml(text)}</th>` : '<td></td>',
  );
  const isShort = caption && rows.slice(1).every((_, row) => staysWithNext(table, row));
  return `<table${classes({ unbroken: isShort })}>${caption ? `<caption>${caption}</caption>` : ''}<thead>${spans.length ? `<tr>${spans.join('')}</tr>` : ''}<tr>${head.join('')}</tr></thead><tbody>${body.join('')}</tbody></table>`;
}

const KATEX = { trust: false, strict: false, throwOnError: false, maxSize: 10 };

const runsHtml = (runs: Run[]): string =>
  runs
    .map((run) => {
      const html = 'tex' in run ? katex.renderToString(run.tex, KATEX) : phraseHtml(keptTogether(run.words));
      const slanted = run.isItalic ? `<em>${html}</em>` : html;
      return run.isBold ? `<strong>${slanted}</strong>` : slanted;
    })
    .join('');

const typeset = (lines: string[]) =>
  lines.map((line) => katex.renderToString(`\\displaystyle ${line}`, KATEX)).join('<br>');

/** A preview shows the words while the pictures are still being drawn. */
type Drawn = { picture?: Picture };

const captionHtml = (label: string, number: number | undefined, text: Phrase) =>
  `<b>${label} ${number}.</b> ${phraseHtml(text)}`;

export function blockHtml(block: Block<Drawn>, mathHtml?: (tex: string) => string): string {
  switch (block.kind) {
    case 'heading':
      return `<h${block.level + 1}>${phraseHtml(block.text)}</h${block.level + 1}>`;
    case 'paragraph':
      return `<p${classes({ leading: String(block.text.at(-1)).endsWith(':') })}>${phraseHtml(keptTogether(block.text))}</p>`;
    case 'prose':
      return `<p>${runsHtml(block.runs)}</p>`;
    case 'list': {
      const items = block.items.map((runs) => `<li>${runsHtml(runs)}</li>`).join('');
      return block.start === undefined ? `<ul>${items}</ul>` : `<ol start="${block.start}">${items}</ol>`;
    }
    case 'math':
    case 'statement':
      return (mathHtml ? [mathHtml(block.tex)] : equationsOf(block.tex).map(typeset))
        .map((html) => `<p class="math">${html}</p>`)
        .join('');
    case 'table': {
      const { table, number } = block;
      const note = table.note?.length ? `<p class="table-note">${phraseHtml(table.note)}</p>` : '';
      return tableHtml(table, captionHtml('Table', number, table.title)) + note;
    }
    case 'figure': {
      const { picture, chart, caption, number } = block;
      const image = picture
        ? `<img src="${escapeHtml(`data:image/svg+xml,${encodeURIComponent(picture.svg)}`)}" width="${picture.width}" height="${picture.height}" alt="${escapeHtml(chart.summary)}">`
        : '<div class="undrawn"></div>';
      return `<figure>${image}<figcaption>${captionHtml('Figure', number, caption)}</figcaption></figure>`;
    }
    case 'link':
      return `<p><a href="${escapeHtml(block.url)}" target="_blank">${escapeHtml(block.text)}</a></p>`;
  }
}

export const documentHtml = (document: Document<Drawn>): string =>
  [
    `<h1>${escapeHtml(document.title)}</h1>`,
    bylineOf(document) ? `<p>${escapeHtml(bylineOf(document))}</p>` : '',
    ...document.blocks.map((block) => blockHtml(block)),
  ].join('\n');
