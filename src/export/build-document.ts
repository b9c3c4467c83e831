import type { Worksheet } from '../core/doors/worksheet.ts';
import { methodParagraph } from '../describe/method.ts';
import { partTitle } from '../describe/wording.ts';
import { captioned } from './captions.ts';
import type { Document, DraftBlock } from './document.ts';
import { hasParts, paragraph, type Material } from './sections/blocks.ts';
import {
  mainBudgets,
  otherBudgets,
  otherWorking,
  sampleCalculation,
  showsEveryEquation,
} from './sections/calculation.ts';
import { data, equations, longTables } from './sections/data.ts';
import { causes, comparisons, planning, readings, simulations } from './sections/extras.ts';
import { fitCorrelations, graphs, hasRivalFits, otherGraphs, residuals } from './sections/graphs.ts';
import { passage } from './sections/prose.ts';
import { results } from './sections/results.ts';
import { otherGroups, outlierTests } from './sections/statistics.ts';
import { mainResults } from './sections/summary.ts';

interface SectionRule {
  title: string;
  /** Whether it is in a report unless it is ticked out. */
  isUsual?: true | ((material: Material) => boolean);
  /** It is written once, before or after all else, and not for each part. */
  once?: 'first' | 'last';
  /** It needs no heading. */
  isFootnote?: true;
  /** Its share of the whole lab's data goes before the parts that draw on it. */
  isData?: true;
  build(material: Material): DraftBlock[];
}

const RESULTS: SectionRule = { title: 'Results', isUsual: true, build: results };

const EVIDENCE: SectionRule[] = [
  { title: 'Data', isUsual: true, isData: true, build: data },
  { title: 'Long tables in full', isData: true, build: longTables },
  { title: 'Statistics of readings', build: readings },
  { title: 'Outlier tests', build: outlierTests },
  { title: 'Groups in full', build: otherGroups },
  { title: 'Graphs', isUsual: true, build: graphs },
  { title: 'Other graphs', build: otherGraphs },
  { title: 'Correlations in fits', build: fitCorrelations },
  { title: 'Residuals', isUsual: hasRivalFits, build: residuals },
  { title: 'Equations', isUsual: (material) => !showsEveryEquation(material), build: equations },
];

const REASONING: SectionRule[] = [
  { title: 'Sample calculation', isUsual: true, build: sampleCalculation },
  { title: 'Other calculations', build: otherWorking },
  { title: 'Budget', isUsual: true, build: mainBudgets },
  { title: 'Other budgets', build: otherBudgets },
  { title: 'Chart of causes', build: causes },
  { title: 'Comparisons in full', build: comparisons },
  { title: 'Monte Carlo check', build: simulations },
  { title: 'Planning', build: planning },
  {
    title: 'Method',
    isUsual: true,
    once: 'last',
    build: ({ worksheet, report, check }) => paragraph(methodParagraph(worksheet, report, check)),
  },
  {
    title: 'Link to the worksheet',
    isUsual: true,
    once: 'last',
    isFootnote: true,
    build: ({ link }) =>
      link
        ? [{ kind: 'link', url: link, text: 'Open this worksheet in Plusminus, to reproduce every number.' }]
        : paragraph('This worksheet is too large for a link. Its file reproduces every number.'),
  },
];

/** In the order of the report. It opens with results, so a part can build up to its own. */
const rulesFor = (material: Material): SectionRule[] =>
  hasParts(material)
    ? [
        { title: 'Main results', isUsual: true, once: 'first', build: mainResults },
        ...EVIDENCE,
        RESULTS,
        ...REASONING,
      ]
    : [RESULTS, ...EVIDENCE, ...REASONING];

/** A stretch of the report. Only a lab in parts has headings over its sections. */
interface Chapter extends Pick<Material, 'part' | 'isCommon'> {
  heading?: string;
  once?: SectionRule['once'];
}

function chaptersOf(material: Material): Chapter[] {
  const parts = (material.worksheet.parts ?? []).map((part) => ({
    heading: partTitle(part),
    part: part.name,
  }));
  const body = parts.length
    ? [{ heading: 'Data for all parts', isCommon: true }, ...parts, { heading: 'The whole lab' }]
    : [{}];
  return [{ once: 'first' }, ...body, { once: 'last' }];
}

export interface Section {
  title: string;
  isUsual: boolean;
  /** What it has in each chapter, with its heading. */
  blocks: DraftBlock[][];
}

/** Every section that has something in it. */
export const sectionsOf = (material: Material): Section[] =>
  rulesFor(material).flatMap(({ title, isUsual = false, once, isFootnote, isData, build }) => {
    const written = chaptersOf(material).map(({ part, isCommon, ...chapter }) => {
      const own = { ...material, part, isCommon };
      const blocks = chapter.once === once && (isData || !isCommon) ? build(own) : [];
      const heading: DraftBlock[] =
        isFootnote || isCommon ? [] : [{ kind: 'heading', level: 1, text: [title] }];
      return {
        blocks: blocks.length ? [...heading, ...blocks] : [],
        isUsual: blocks.length > 0 && (typeof isUsual === 'boolean' ? isUsual : isUsual(own)),
      };
    });
    const blocks = written.map((each) => each.blocks);
    return blocks.flat().length ? { title, isUsual: written.some((each) => each.isUsual), blocks } : [];
  });

const demoted = (block: DraftBlock): DraftBlock =>
  block.kind === 'heading' ? { ...block, level: block.level === 1 ? 2 : 3 } : block;

const headed = (heading: string, blocks: DraftBlock[]): DraftBlock[] =>
  blocks.length ? [{ kind: 'heading', level: 1, text: [heading] }, ...blocks] : [];

const signatureOf = ({ student }: Worksheet): string | undefined =>
  [student?.name?.trim(), student?.partners?.trim()].filter(Boolean).join(', with ') || undefined;

export function buildDocument(material: Material, sections: Section[]): Document<unknown> {
  const { title, worksheet, report } = material;
  const chapters = chaptersOf(material).map(({ heading, part, once }, place) => {
    const blocks = sections.flatMap((section) => section.blocks[place]);
    const written = (end: 'opening' | 'closing') => passage(end, { ...material, part });
    if (once === 'first') return { blocks: [...written('opening'), ...blocks] };
    if (once === 'last') return { blocks: [...headed('Discussion', written('closing')), ...blocks] };
    const whole = part
      ? [...written('opening'), ...blocks, ...headed('Discussion', written('closing'))]
      : blocks;
    return { part, blocks: heading ? headed(heading, whole.map(demoted)) : whole };
  });
  const { authors, date } = worksheet.writeUp ?? {};
  return {
    title,
    author: authors?.trim() || signatureOf(worksheet),
    date: date?.trim() || material.date,
    decimal: report.decimal,
    blocks: [...paragraph(worksheet.notes?.trim()), ...captioned(chapters)],
  };
}
