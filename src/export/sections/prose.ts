/** The student's paragraphs. Emphasis, lists, maths and live names are read from them, and all else stays text. */
import { parseEquation, treeTex, type Tree } from '../../core/doors/notation.ts';
import { Fault } from '../../core/doors/report.ts';
import {
  MARKUP,
  passagePlaces,
  valueAt,
  type Decimal,
  type PassagePlace,
} from '../../core/doors/worksheet.ts';
import { asTyped } from '../../describe/typed.ts';
import type { DraftBlock, Run } from '../document.ts';
import { oneLine } from '../text.ts';
import type { Material } from './blocks.ts';
import { liveValue, type Setting } from './live-values.ts';

const RELATIONS = new Map(
  Object.entries({
    '=': '=',
    '<': '<',
    '>': '>',
    '<=': '\\leq',
    '≤': '\\leq',
    '>=': '\\geq',
    '≥': '\\geq',
    '≈': '\\approx',
    '\\approx': '\\approx',
    '≠': '\\neq',
    '∝': '\\propto',
    '\\propto': '\\propto',
    '±': '\\pm',
    '\\pm': '\\pm',
    '+-': '\\pm',
  }),
);
const RELATION = /(<=|>=|\+-|\\approx|\\propto|\\pm|[=<>≤≥≈≠∝±])/;
const ITEM = /^\s*(?:[-*•]|(\d{1,3})[.)])\s+/;

/** Formulas as they are typed for an equation, with relations between them. Undefined if one cannot be read. */
function mathsTex(typed: string, decimal: Decimal): string | undefined {
  const pieces = typed.split(RELATION).map((piece, place) => {
    if (place % 2 || !piece.trim()) return RELATIONS.get(piece) ?? '';
    const parsed = parseEquation(`y = ${piece}`, decimal);
    // A number keeps its zeros.
    const leaf = (node: Tree) => {
      const digits = node.kind === 'number' && node.span && `y = ${piece}`.slice(...node.span);
      return digits && /^\d+[.,]\d+$/.test(digits) ? asTyped(digits, decimal).replace(',', '{,}') : undefined;
    };
    return parsed instanceof Fault ? undefined : treeTex(parsed.right, { decimal, leaf });
  });
  return pieces.includes(undefined) ? undefined : pieces.join(' ').trim();
}

/** Stands for each piece of markup while the asterisks around it are paired. No typed text has it. */
const HELD = '\0';
const EMPHASIS = /(?<![\p{L}\d*])(\*{1,3})(?=[^\s*])([^*]*[^\s*])\1(?![\p{L}\d*])/u;

/** `complain` is told of whatever had to be left as it was typed. */
function runsOf(line: string, material: Setting, complain: (message: string) => void): Run[] {
  const held: Run[] = [];
  const text = oneLine(line).replace(MARKUP, (all, sign?: string, maths?: string, live?: string) => {
    const tex = maths && mathsTex(maths, material.report.decimal);
    const words = sign ?? (live && liveValue(live, material));
    if (!tex && !words)
      complain(
        live
          ? `${all} has no single value, so it is printed as typed.`
          : `${all} cannot be read as a formula, so it is printed as typed.`,
      );
    held.push(tex ? { tex } : { words: [words || all] });
    return HELD;
  });
  return text.split(EMPHASIS).flatMap((piece, place, pieces) => {
    if (place % 3 === 1) return [];
    const stars = place % 3 ? pieces[place - 1].length : 0;
    const style = { isBold: stars > 1, isItalic: stars % 2 === 1 };
    return piece
      .split(HELD)
      .flatMap((words, at): Run[] => [...(at ? [held.shift()!] : []), ...(words ? [{ words: [words] }] : [])])
      .map((run) => Object.assign(run, style));
  });
}

/** Each line is a paragraph, or an item of a list. A line that is all maths is displayed. */
export function prose(text: string, material: Setting, complain = (_message: string) => {}): DraftBlock[] {
  const blocks: DraftBlock[] = [];
  for (const line of text.split('\n').filter((each) => each.trim())) {
    const [marker, number] = ITEM.exec(line) ?? [];
    const runs = runsOf(line.slice(marker?.length).trim(), material, complain);
    const last = blocks.at(-1);
    if (!marker)
      blocks.push(
        runs.length === 1 && 'tex' in runs[0] ? { kind: 'math', tex: runs[0].tex } : { kind: 'prose', runs },
      );
    else if (last?.kind === 'list' && (last.start === undefined) === !number) last.items.push(runs);
    else blocks.push({ kind: 'list', items: [runs], start: number ? Number(number) : undefined });
  }
  return blocks;
}

/** What is written at one end of the report or of a part, under the handout's prompt if it has one. */
export function passage(end: PassagePlace['end'], material: Material): DraftBlock[] {
  const { worksheet, part } = material;
  const { path } = passagePlaces(worksheet).find((place) => place.part === part && place.end === end)!;
  const { text = '', prompt = '' } = valueAt(worksheet, path) ?? {};
  const written = prose(text, material);
  const asked: DraftBlock[] = prompt.trim()
    ? [{ kind: 'prose', runs: [{ words: [prompt.trim()], isItalic: true }] }]
    : [];
  return written.length ? [...asked, ...written] : [];
}
