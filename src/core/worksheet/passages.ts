/** Where a worksheet holds the student's paragraphs, and what in their text is more than words. */
import { valueAt, type PathTo } from './paths.ts';
import type { Passage, Worksheet } from './types.ts';

export interface PassagePlace {
  path: PathTo<Passage>;
  part?: string;
  end: 'opening' | 'closing';
}

/** Every place for one, in the order of the report. */
export const passagePlaces = ({ parts = [] }: Worksheet): PassagePlace[] => [
  { path: 'writeUp.opening', end: 'opening' },
  ...parts.flatMap(({ name: part }, index) =>
    (['opening', 'closing'] as const).map((end) => ({ path: `parts.${index}.${end}` as const, part, end })),
  ),
  { path: 'writeUp.closing', end: 'closing' },
];

/**
 * A sign after a backslash, maths between dollars, or a live name in braces. As in Pandoc, maths has no space just
 * inside its dollars and no digit after them, so that two prices stay text.
 */
export const MARKUP =
  /\\(?<sign>[\\$*{}])|\$(?<maths>[^$\s](?:[^$\n]{0,500}[^$\s])?)\$(?!\d)|\{(?<live>(?:[^{}\n]|\{[^{}\n]{0,40}\}){1,200})\}/g;

/** The text with other words for some of its live names. The `k` of `{k[warm]}` is the name. */
export const withLiveNames = (text: string, respell: (name: string) => string | undefined): string =>
  text.replace(MARKUP, (all, _sign, _maths, live?: string) => {
    const [, name, group = ''] = /^\s*(.+?)(\[.*\])?\s*$/.exec(live ?? '') ?? [];
    const words = name && respell(name);
    return words ? `{${words}${group}}` : all;
  });

/** The places at which a handout asks for a paragraph. */
export const promptedPlaces = (worksheet: Worksheet): PassagePlace[] =>
  passagePlaces(worksheet).filter(({ path }) => valueAt(worksheet, path)?.prompt?.trim());
