import { fromSuperscript, SUPERSCRIPT } from '../core/notation/characters.ts';
import { nameTex, withUnitTex } from '../core/notation/tex.ts';
import { plainText } from '../describe/phrase.ts';
import { cellText, type Cell, type TableModel } from '../describe/tables/model.ts';
import { withFigureFiles } from './archive.ts';
import type { Block, Document, ExportedFile } from './document.ts';
import { forPdfLatex, phraseLatex } from './latex-text.ts';
import { brokenLines, isTooWide } from './mathml.ts';

const mathLatex = (tex: string) =>
  `\\begin{flushleft}\\leftskip=1.5em\\lineskip=6pt\\lineskiplimit=6pt\n\\(\\displaystyle ${forPdfLatex(tex)}\\)\n\\end{flushleft}`;

/** TeX breaks a line only between terms, so a report shrinks any one term that is wider than the page. */
function fittedLatex(tex: string): string {
  const lines = brokenLines(tex);
  return lines.some(isTooWide)
    ? lines.map((line) => mathLatex(`\\fitted{${line}}`)).join('\n')
    : mathLatex(tex);
}

/** `−1,5 × 10⁻⁷` as siunitx reads it. */
const siunitxNumber = (text: string) =>
  text
    .replace(new RegExp(` × 10(${SUPERSCRIPT})`), (_, power) => `e${fromSuperscript(power)}`)
    .replace('−', '-')
    .replace(',', '.');

/** Past this many rows, a table may break across pages. */
const MOST_ROWS_KEPT_TOGETHER = 30;

/** A snippet needs no package, so that it can be pasted anywhere. A report uses booktabs and siunitx. */
export function tableLatex({ columns, rows, title }: TableModel, use: 'snippet' | 'report'): string {
  const isReport = use === 'report';
  const cell = (each: Cell) =>
    isReport && typeof each === 'object' && 'value' in each && each.value !== null
      ? `\\num{${siunitxNumber(each.text)}}`
      : phraseLatex(cellText(each));
  const line = (cells: Cell[]) => `${cells.map(cell).join(' & ')} \\\\`;
  const isWordy = (column: number) => rows.some((row) => plainText(cellText(row[column])).length > 32);
  const layout = columns
    .map(({ isNumeric }, column) =>
      isNumeric ? 'r' : isWordy(column) ? `p{${columns.length > 5 ? 3.5 : 6.5}cm}` : 'l',
    )
    .join('');
  const [top, middle, bottom] = ['top', 'mid', 'bottom'].map((rule) =>
    isReport ? `\\${rule}rule` : '\\hline',
  );
  const body = [top, line(columns.map((column) => column.title)), middle, ...rows.map(line), bottom].join(
    '\n',
  );
  const set = (environment: string) => `\\begin{${environment}}{${layout}}\n${body}\n\\end{${environment}}`;
  if (!isReport) return set('tabular');
  const caption = `{\\itshape ${phraseLatex(title)}}\\par\\smallskip`;
  // A longtable with no repeated head and one chunk has its columns aligned after a single run of pdflatex.
  if (rows.length > MOST_ROWS_KEPT_TOGETHER)
    return `{\\small\\centering\\setcounter{LTchunksize}{1000}${caption}\n${set('longtable')}\n}`;
  return centred(`${caption}\n${set('tabular')}`);
}

const centred = (content: string) =>
  `\\begin{center}\\begin{minipage}{\\linewidth}\\centering\\small\n${content}\n\\end{minipage}\\end{center}`;

export function blockLatex(block: Block, fileOf: (block: Block) => string = String): string {
  switch (block.kind) {
    case 'heading':
      return `\\${block.level === 1 ? 'section' : 'subsection'}*{${phraseLatex(block.text)}}`;
    case 'paragraph':
      return phraseLatex(block.text);
    case 'math':
      return mathLatex(block.tex);
    case 'statement': {
      const {
        name,
        rounded: { value, interval, exponent },
        unit,
        odds,
      } = block;
      const number = `\\num{${value}${interval === null ? '' : ` +- ${interval}`}${exponent ? ` e${exponent}` : ''}}`;
      // siunitx brackets a value with its uncertainty only when it is given the unit too.
      const numbers = unit && interval !== null && !exponent ? `(${number})` : number;
      return mathLatex(
        `${nameTex(name)} = ${withUnitTex(numbers, unit)}${odds && `\\quad\\text{(${phraseLatex(odds)})}`}`,
      );
    }
    case 'table':
      return tableLatex(block.table, 'report');
    case 'figure':
      return centred(
        `\\includegraphics[width=0.85\\linewidth]{${fileOf(block)}}\\par\n{\\itshape ${phraseLatex(block.chart.title)}}`,
      );
    case 'link': {
      const breakable = block.url
        .match(/.{1,8}/g)!
        .map(phraseLatex)
        .join('\\allowbreak%\n');
      return `\\begin{flushleft}\\scriptsize\\ttfamily\n\\href{${block.url.replace(/[#%]/g, '\\$&')}}{${breakable}}\n\\end{flushleft}`;
    }
  }
}

/** A .tex file that compiles with pdflatex as it stands; with figures, a zip of it and them. */
export function latexFile(document: Document): ExportedFile {
  return withFigureFiles(document, 'tex', 'png', (fileOf) => {
    const preamble = [
      '\\documentclass[11pt]{article}',
      '\\usepackage[T1]{fontenc}',
      '\\usepackage[utf8]{inputenc}',
      '\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}',
      '\\usepackage[margin=2.2cm]{geometry}',
      '\\usepackage{amsmath,amssymb,booktabs,graphicx,longtable,siunitx}',
      '\\usepackage[hidelinks]{hyperref}',
      `\\sisetup{separate-uncertainty, group-digits=false${document.decimal === 'comma' ? ', output-decimal-marker={,}' : ''}}`,
      '\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{0.4em}',
      '\\newcommand{\\fitted}[1]{\\resizebox{\\ifdim\\width>0.94\\linewidth 0.94\\linewidth\\else\\width\\fi}{!}{$\\displaystyle#1$}}',
      `\\title{${phraseLatex(document.title)}}\\author{}\\date{}`,
      '\\begin{document}',
      '\\maketitle',
    ];
    const body = document.blocks.map((block) =>
      block.kind === 'math' ? fittedLatex(block.tex) : blockLatex(block, fileOf),
    );
    return `${[preamble.join('\n'), ...body, '\\end{document}'].join('\n\n')}\n`;
  });
}
