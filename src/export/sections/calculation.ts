/** The working and the budgets: of the main results by default, and of the rest on request. */
import { partOf } from '../../core/doors/notation.ts';
import type { Estimate, PageReport, WorkingStep } from '../../core/doors/report.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { budgetTable } from '../../describe/tables/results.ts';
import { workingBlocks, type DraftBlock } from '../document.ts';
import {
  estimatesIn,
  hasParts,
  inRow,
  marked,
  paragraph,
  subheading,
  table,
  type Material,
} from './blocks.ts';
import { comparisonSteps } from './comparison.ts';
import { looseEquations, typedIn } from './data.ts';
import { columnBehind, finalResults, mainResult } from './outline.ts';

const MOST_BUDGETS = 3;
/** In characters of TeX. */
const SHORT_LINE = 110;

function sampled(material: Material): Estimate[] {
  const main = mainResult(material);
  const { report } = material;
  if (!main) return [];
  // Step by step, a result read off a fit enters the next as a ready ±, so it is worked first.
  const isNeeded = ({ id, folded }: Estimate) => folded && report.equations[main.equation].needs.includes(id);
  const before = report.notation.working === 'steps' ? estimatesIn(material).find(isNeeded) : undefined;
  return [...new Set([columnBehind(main, material), before, main])].filter((each) => each !== undefined);
}

/** The same for formulas that differ only in their names. */
const shapeOf = ({ formulas, equation }: Estimate, report: PageReport): string =>
  formulas.value
    ? JSON.stringify(formulas.value, (key, node) =>
        key === 'span' ? undefined : node?.kind === 'name' ? 0 : node,
      )
    : report.equations[equation].tex;

/** The earlier part, if any, whose sample calculation has the same steps. */
function workedBefore(material: Material): string | undefined {
  const { worksheet, report, part } = material;
  const stepsIn = (name?: string) =>
    sampled({ ...material, part: name })
      .map((estimate) => shapeOf(estimate, report))
      .join();
  const own = part && stepsIn(part);
  const first = own ? worksheet.parts!.find(({ name }) => stepsIn(name) === own)?.name : undefined;
  return first === part || partOf(material.sample ?? '') === part ? undefined : first;
}

const worked = (material: Material): Estimate[] => (workedBefore(material) ? [] : sampled(material));

/** A lab in parts states what leads each result's ±, and keeps its budgets for those who ask. */
function budgeted(material: Material): Estimate[] {
  if (hasParts(material)) return [];
  const finals = finalResults(material).slice(-MOST_BUDGETS);
  const chosen = new Set([...finals, mainResult(material)]);
  return estimatesIn(material).filter((each) => chosen.has(each));
}

/** Short equations, values and conversions share a line. */
const sideBySide = (step: WorkingStep): WorkingStep =>
  /^(?:equation|conversion|value)$/.test(step.kind) && step.lines.every((line) => line.length < SHORT_LINE)
    ? { ...step, lines: [step.lines.join(',\\qquad ')] }
    : step;

/** The same for two steps that find the same things in the same way, as two results of one fit do. */
const likenessOf = ({ title, lines, note }: WorkingStep) =>
  JSON.stringify([title, note, lines.map((line) => line.split(' = ')[0])]);

/** With a calculation in every part, each does without the second way to its ±, its statement, and another part's mean. */
const isRepeating = ({ kind, title }: WorkingStep) =>
  kind === 'relative' ||
  kind === 'statement' ||
  /^Find \S+\.\S+ and its uncertainty from the repeats$/.test(title);

function working(estimates: Estimate[], material: Material): DraftBlock[] {
  const { report } = material;
  const printed = new Set<string>();
  return estimates.flatMap((estimate) => {
    const steps = estimate.working.filter(
      (step) =>
        !(step.isOfFit && printed.has(likenessOf(step))) && !(hasParts(material) && isRepeating(step)),
    );
    for (const step of steps) printed.add(likenessOf(step));
    return [
      subheading(say`Finding ${symbol(estimate.name)}${inRow(estimate, report)}`),
      ...workingBlocks([...steps.map(sideBySide), ...comparisonSteps(estimate, report)], (text) =>
        marked(text, report),
      ),
    ];
  });
}

const budgets = (estimates: Estimate[], { worksheet, report }: Material): DraftBlock[] =>
  estimates.flatMap((estimate) => {
    const budget = budgetTable(estimate, report, false, typedIn(worksheet, report));
    return table(
      estimate.interval > 0 && { ...budget, title: say`${budget.title}${inRow(estimate, report)}` },
    );
  });

const besides = (shown: Estimate[], material: Material) =>
  estimatesIn(material).filter((each) => !shown.includes(each));

export function sampleCalculation(material: Material): DraftBlock[] {
  const earlier = workedBefore(material);
  return earlier ? paragraph(`The working is as in part ${earlier}.`) : working(sampled(material), material);
}

/** Whether the sample calculation shows every one of the equations that no table does. */
export function showsEveryEquation(material: Material): boolean {
  const shown = worked(material).flatMap(({ working: steps }) => steps[0]?.lines ?? []);
  return looseEquations(material).every((tex) => shown.includes(tex));
}

export const mainBudgets = (material: Material): DraftBlock[] => budgets(budgeted(material), material);
export const otherWorking = (material: Material): DraftBlock[] =>
  working(besides(worked(material), material), material);
export const otherBudgets = (material: Material): DraftBlock[] =>
  budgets(besides(budgeted(material), material), material);
