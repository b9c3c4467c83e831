import katex from 'katex';

/** The working writes a root as […]^½ so that it can break across lines. Where it cannot, a radical reads better. */
const withRadical = (tex: string) => tex.replace(/\\bigg?l\[(.*)\\bigg?r\]\^\{1\/2\}/, '\\sqrt{$1}');

/** MathML, which Word turns into an equation of its own when it is pasted. */
export function mathMl(tex: string): string {
  const markup = katex.renderToString(withRadical(tex), {
    output: 'mathml',
    displayMode: true,
    strict: false,
    throwOnError: false,
  });
  return markup.replace(/^<span[^>]*>|<\/span>$|<\/?semantics>|<annotation.*<\/annotation>/gs, '');
}

/** About how many characters wide some TeX is when it is set. */
const widthOf = (tex: string) =>
  tex
    .replace(/\\frac\{[^{}]*\}|\\(?:left|right|mathrm|text|bigg?[lr])|[{}^_ ]|\\[,;]/g, '')
    .replace(/\\[a-zA-Z]+/g, 'x').length + 2;

const LINE_WIDTH = 60;

export const isTooWide = (tex: string): boolean => widthOf(tex) > LINE_WIDTH;

/** Splits a long line at its outermost = and + signs, for formats that cannot break an equation themselves. */
export function brokenLines(tex: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const token of tex.split(/(\\left|\\right|[{}]| [=+] )/)) {
    if (token === '{' || token === '\\left') depth++;
    if (token === '}' || token === '\\right') depth--;
    if (depth === 0 && /^ [=+] $/.test(token)) pieces.push(token);
    else pieces[pieces.length - 1] += token;
  }
  const stages = pieces.reduce(
    (list: string[][], piece) =>
      piece.startsWith(' + ') ? list.with(list.length - 1, [...list.at(-1)!, piece]) : [...list, [piece]],
    [],
  );
  const parts = stages.flatMap((stage) => (isTooWide(stage.join('')) ? stage : stage.join('')));
  return parts.reduce(
    (lines: string[], part, index) =>
      index === 1 || (index > 0 && !isTooWide(lines.at(-1) + part))
        ? lines.with(lines.length - 1, lines.at(-1) + part)
        : [...lines, part],
    [],
  );
}
