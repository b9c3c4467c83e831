/** What the sections are made from, and the pieces that they are made of. */
import { withUnit, type Id } from '../../core/doors/notation.ts';
import type { Check, Estimate, PageReport } from '../../core/doors/report.ts';
import type { Worksheet } from '../../core/doors/worksheet.ts';
import { hasHiddenBars } from '../../describe/charts/hidden-bars.ts';
import type { Chart } from '../../describe/charts/types.ts';
import { estimateIn, groupsBehind } from '../../describe/numbers.ts';
import { nameParts, say, symbol, type Phrase } from '../../describe/phrase.ts';
import { asTyped } from '../../describe/typed.ts';
import type { DraftBlock, PaperTable } from '../document.ts';
import { partsOf } from '../table-layout.ts';

export interface Material {
  title: string;
  worksheet: Worksheet;
  report: PageReport;
  check: Check;
  /** Today's, for a worksheet that gives none. */
  date?: string;
  /** Absent when it is too long to be of use. */
  link?: string;
  /** The result to work as the sample, if not the main one. */
  sample?: string;
  /** The part that is being written. Without one, it is what belongs to the whole lab. */
  part?: string;
  /** Set for the whole lab's data that its parts draw on, which goes before them. */
  isCommon?: boolean;
}

export const hasParts = ({ worksheet }: Material): boolean => Boolean(worksheet.parts?.length);

/** The items that belong to the part that is being written. */
export const ownIn = <T extends { part?: string }>({ part }: Material, items: T[]): T[] =>
  items.filter((item) => (item.part || undefined) === part);

/** The part's fits that succeeded, with their positions among the worksheet's. */
export const fitsIn = (material: Material) =>
  ownIn(
    material,
    material.report.fits.flatMap((fit, index) => (fit ? { ...fit, index } : [])),
  );

export const NO_CHECK: Check = { done: 0, planned: 0, results: [], problems: [] };

type Maybe<T> = T | false | undefined;

export const paragraph = (text: Maybe<Phrase | string>): DraftBlock[] =>
  text && text.length ? [{ kind: 'paragraph', text: [text].flat() }] : [];

export const subheading = (text: Phrase): DraftBlock => ({ kind: 'heading', level: 2, text });

export const math = (tex: string): DraftBlock[] => (tex ? [{ kind: 'math', tex }] : []);

export const table = (model: Maybe<PaperTable>): DraftBlock[] =>
  model && model.rows.length ? partsOf(model).map((part) => ({ kind: 'table', table: part })) : [];

/** Plain words in which the names that need setting, such as k_dyn or rho, are marked. */
export function marked(text: string, { variables, columns, results }: PageReport): Phrase {
  const names = new Set([...variables, ...columns, ...results].map(({ name }) => name));
  const isMolarMass = (word: string) =>
    word.startsWith('M(') &&
    results.some((each) => estimateIn(each)?.contributions.some(({ name }) => name === word));
  return text
    .split(/(M\((?:[^\s()]|\([^\s()]*\))+\)|[\p{L}\p{N}_{}]+)/u)
    .map((word) =>
      (names.has(word) && nameParts(word)[0] !== word) || isMolarMass(word) ? { name: word } : word,
    );
}

export function figure(chart: Maybe<Chart>, report: PageReport): DraftBlock[] {
  if (!chart) return [];
  const remark = hasHiddenBars(chart) ? ' (the error bars are no larger than the points)' : '';
  return [{ kind: 'figure', chart, caption: say`${chart.caption ?? marked(chart.title, report)}${remark}` }];
}

export const estimatesOf = ({ results }: PageReport): Estimate[] =>
  results.flatMap((result) => estimateIn(result) ?? []);

export const estimatesIn = (material: Material): Estimate[] => ownIn(material, estimatesOf(material.report));

/** Which row or group a sample is of. */
export function inRow(estimate: Estimate, report: PageReport): Phrase {
  if (!('row' in estimate)) return [];
  const row = Number(estimate.row);
  const groups = groupsBehind(estimate, report);
  if (!groups) return [`, in row ${row + 1}`];
  const label = groups.labels[row];
  return say`, for ${symbol(groups.by)} = ${groups.unit ? withUnit(asTyped(label, report.decimal), groups.unit) : label}`;
}

export const checkOf = ({ check }: Material, id: Id) =>
  check.results.find((each) => each.id === id)?.monteCarlo;
