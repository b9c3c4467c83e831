import { nameTex, withUnitTex } from '../core/doors/notation.ts';
import { withFigureFiles } from './archive.ts';
import { bylineOf, type Block, type Document, type ExportedFile, type Run } from './document.ts';
import { roomFor, TABLE_PREAMBLE, tableLatex } from './latex-table.ts';
import { forPdfLatex, phraseLatex } from './latex-text.ts';
import { equationsOf } from './line-breaks.ts';
import { keptTogether } from './text.ts';

/** For pasting, with no command of our own. TeX breaks it between its terms. */
const mathSnippet = (tex: string) =>
  `\\begin{flushleft}\\leftskip=1.5em\\lineskip=6pt\\lineskiplimit=6pt\n\\(\\displaystyle ${forPdfLatex(tex)}\\)\n\\end{flushleft}`;

const mathLine = (tex: string, place = 0) => `\\mathline${place ? '[3.5em]' : ''}{${forPdfLatex(tex)}}`;

/** An indented line of mathematics. One that could not be broken is shrunk to fit. */
const MATH_LINE =
  '\\newcommand{\\mathline}[2][1.5em]{\\par\\sbox0{$\\displaystyle{}#2$}\\noindent\\hspace*{#1}%\n  \\ifdim\\wd0>\\dimexpr\\linewidth-#1\\relax\\resizebox{\\dimexpr\\linewidth-#1-1pt}{!}{\\usebox0}\\else\\usebox0\\fi\\par}';

const runsLatex = (runs: Run[]): string =>
  runs
    .map((run) => {
      const tex = 'tex' in run ? `\\(${forPdfLatex(run.tex)}\\)` : phraseLatex(keptTogether(run.words));
      const slanted = run.isItalic ? `\\emph{${tex}}` : tex;
      return run.isBold ? `\\textbf{${slanted}}` : slanted;
    })
    .join('');

export function blockLatex(block: Block, fileOf: (block: Block) => string = String): string {
  switch (block.kind) {
    case 'heading':
      return `\\${'sub'.repeat(block.level - 1)}section*{${phraseLatex(block.text)}}`;
    case 'paragraph':
      return (
        phraseLatex(keptTogether(block.text)) +
        (String(block.text.at(-1)).endsWith(':') ? '\\par\\nopagebreak' : '')
      );
    case 'prose':
      return runsLatex(block.runs);
    case 'list': {
      const { items, start } = block;
      const lines = items.map(
        (runs, at) => `\\item${start === undefined ? '' : `[${start + at}.]`} ${runsLatex(runs)}`,
      );
      return ['\\begin{itemize}\\itemsep=0pt', ...lines, '\\end{itemize}'].join('\n');
    }
    case 'math':
      return mathSnippet(block.tex);
    case 'statement': {
      const {
        name,
        rounded: { value, interval, exponent },
        unit,
        remark,
      } = block;
      const number = `\\num{${value}${interval === null ? '' : ` +- ${interval}`}${exponent ? ` e${exponent}` : ''}}`;
      // siunitx brackets a value with its uncertainty only when it is given the unit too.
      const numbers = unit && interval !== null && !exponent ? `(${number})` : number;
      return mathLine(
        `${nameTex(name)} = ${withUnitTex(numbers, unit)}${remark && `\\quad\\text{(${phraseLatex(remark)})}`}`,
      );
    }
    case 'table':
      return tableLatex(block.table);
    case 'figure':
      return `\\begin{figure}[H]\\centering\n\\includegraphics[width=0.78\\linewidth]{${fileOf(block)}}\n\\caption{${phraseLatex(block.caption)}}\n\\end{figure}`;
    case 'link':
      return `\\href{${block.url.replace(/[#%]/g, '\\$&')}}{${phraseLatex(block.text)}}`;
  }
}

/** A .tex file that compiles with pdflatex as it stands; with figures, a zip of it and them. */
export function latexFile(document: Document): ExportedFile {
  return withFigureFiles(document, 'tex', 'png', (fileOf) => {
    const preamble = [
      '\\documentclass[11pt,a4paper]{article}',
      '\\usepackage[T1]{fontenc}',
      '\\usepackage[utf8]{inputenc}',
      '\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}',
      '\\usepackage[margin=2cm]{geometry}',
      '\\usepackage{amsmath,amssymb,array,booktabs,float,graphicx,longtable,siunitx}',
      '\\usepackage[font=small,labelfont=bf,labelsep=period,skip=4pt]{caption}',
      '\\usepackage[colorlinks,urlcolor=blue]{hyperref}',
      `\\sisetup{separate-uncertainty, group-digits=false${document.decimal === 'comma' ? ', output-decimal-marker={,}' : ''}}`,
      '\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{0.4em}\\setlength{\\emergencystretch}{\\linewidth}',
      MATH_LINE,
      ...TABLE_PREAMBLE,
      `\\title{${phraseLatex(document.title)}}\\author{${phraseLatex(bylineOf(document))}}`,
      '\\makeatletter\\renewcommand{\\maketitle}{{\\raggedright\\LARGE\\bfseries\\@title\\par}\\@author\\par}\\makeatother',
      '\\begin{document}',
      '\\maketitle',
    ];
    const body = document.blocks.map((block, place) => {
      const next = document.blocks.slice(place).find(({ kind }) => kind !== 'heading');
      if (block.kind === 'math')
        return equationsOf(block.tex)
          .flatMap((lines) => lines.map(mathLine))
          .join('\n');
      const room =
        block.kind === 'heading' && document.blocks[place - 1]?.kind !== 'heading' && next?.kind === 'table'
          ? roomFor(next.table)
          : '';
      return room + blockLatex(block, fileOf);
    });
    return `${[preamble.join('\n'), ...body, '\\end{document}'].join('\n\n')}\n`;
  });
}
