/** The working and the budgets: of the main results by default, and of the rest on request. */
import type { Estimate, WorkingStep } from '../../core/doors/report.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { budgetTable } from '../../describe/tables/results.ts';
import { workingBlocks, type DraftBlock } from '../document.ts';
import { estimatesOf, inRow, marked, subheading, table, type Material } from './blocks.ts';
import { comparisonSteps } from './comparison.ts';
import { typedIn } from './data.ts';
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
  const before = report.notation.working === 'steps' ? estimatesOf(report).find(isNeeded) : undefined;
  return [...new Set([columnBehind(main, report), before, main])].filter((each) => each !== undefined);
}

function budgeted(material: Material): Estimate[] {
  const finals = finalResults(material.report).slice(-MOST_BUDGETS);
  const chosen = new Set([...finals, mainResult(material)]);
  return estimatesOf(material.report).filter((each) => chosen.has(each));
}

/** Short equations, values and conversions share a line. */
const sideBySide = (step: WorkingStep): WorkingStep =>
  /^(?:equation|conversion|value)$/.test(step.kind) && step.lines.every((line) => line.length < SHORT_LINE)
    ? { ...step, lines: [step.lines.join(',\\qquad ')] }
    : step;

/** The same for two steps that find the same things in the same way, as two results of one fit do. */
const likenessOf = ({ title, lines, note }: WorkingStep) =>
  JSON.stringify([title, note, lines.map((line) => line.split(' = ')[0])]);

function working(estimates: Estimate[], { report }: Material): DraftBlock[] {
  const printed = new Set<string>();
  return estimates.flatMap((estimate) => {
    const steps = estimate.working.filter((step) => !(step.isOfFit && printed.has(likenessOf(step))));
    for (const step of steps) printed.add(likenessOf(step));
    return [
      subheading(say`Finding ${symbol(estimate.name)}${inRow(estimate)}`),
      ...workingBlocks([...steps.map(sideBySide), ...comparisonSteps(estimate, report)], (text) =>
        marked(text, report),
      ),
    ];
  });
}

const budgets = (estimates: Estimate[], { worksheet, report }: Material): DraftBlock[] =>
  estimates.flatMap((estimate) => {
    const budget = budgetTable(estimate, report, false, typedIn(worksheet, report));
    return table(estimate.interval > 0 && { ...budget, title: say`${budget.title}${inRow(estimate)}` });
  });

const besides = (shown: Estimate[], { report }: Material) =>
  estimatesOf(report).filter((each) => !shown.includes(each));

export const sampleCalculation = (material: Material): DraftBlock[] => working(sampled(material), material);
export const mainBudgets = (material: Material): DraftBlock[] => budgets(budgeted(material), material);
export const otherWorking = (material: Material): DraftBlock[] =>
  working(besides(sampled(material), material), material);
export const otherBudgets = (material: Material): DraftBlock[] =>
  budgets(besides(budgeted(material), material), material);
