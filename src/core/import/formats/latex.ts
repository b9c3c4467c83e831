import { withoutTex } from '../tex.ts';
import type { Grid } from '../types.ts';

const RULES = /\\(?:hline|(?:top|mid|bottom)rule|addlinespace|c(?:line|midrule)(?:\(\w*\))?\{[^}]*\})/g;

function cellsOf(line: string): string[] {
  const body = line
    .replace(RULES, '')
    .replace(/^\[[^\]]*\]/, '')
    .replace(/\\begin\{tabular\}\{.*\}/, '');
  if (!body.includes('&')) return [];
  return body.split(/(?<!\\)&/).flatMap((cell) => {
    const [, span = '1', text = cell] = /\\multicolumn\{([1-9]\d?)\}\{[^{}]*\}(.*)/.exec(cell) ?? [];
    return [withoutTex(text), ...Array<string>(Math.min(Number(span), 20) - 1).fill('')];
  });
}

/** The rows of a tabular, with or without the environment round them. Lines of rules are passed over. */
export function readLatex(text: string): Grid | undefined {
  const head = text
    .slice(0, 50_000)
    .split('\n')
    .filter((line) => line.trim());
  const ruled = head.filter((line) => line.includes('&'));
  const isTabular =
    text.includes('\\begin{tabular') ||
    ruled.length > head.filter((line) => !/^\s*[\\%]/.test(line)).length / 2;
  if (!isTabular || !ruled.some((line) => line.includes('\\\\') || / & [-\d$]/.test(line))) return undefined;
  const rows = text.split('\n').flatMap((line) => {
    const cells = line
      .replace(/(?<!\\)%.*/, '')
      .split(/\\\\/)
      .map(cellsOf)
      .filter(({ length }) => length);
    return line.includes('\\end{tabular') ? [...cells, [], []] : cells;
  });
  return { rows, layout: {}, problems: [] };
}
