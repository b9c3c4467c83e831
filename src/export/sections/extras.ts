/** The sections that are left out unless they are asked for. */
import type { Estimate } from '../../core/doors/report.ts';
import { sharesChart } from '../../describe/charts/bars.ts';
import { comparisonChart, targetChart } from '../../describe/charts/intervals.ts';
import { controlChart, monteCarloChart, readingsHistogram } from '../../describe/charts/scatter.ts';
import { sweepCharts } from '../../describe/charts/sweep.ts';
import { ranked } from '../../describe/numbers.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { sweepSentence, targetSentence } from '../../describe/planning.ts';
import { oddsSentence } from '../../describe/result.ts';
import { readingStatistics } from '../../describe/tables/measurements.ts';
import { numeric, text } from '../../describe/tables/model.ts';
import { targetTable } from '../../describe/tables/results.ts';
import { comparisonTable } from '../../describe/tables/statistics.ts';
import type { DraftBlock } from '../document.ts';
import { checkOf, estimatesIn, figure, ownIn, paragraph, table, type Material } from './blocks.ts';
import { finalResults } from './outline.ts';
import { withCaveat } from './results.ts';

/** Of one kind of chart. */
const MOST_CHARTS = 8;

const charted = (material: Material): Estimate[] =>
  finalResults(material)
    .filter(({ interval }) => interval > 0)
    .slice(-MOST_CHARTS);

export const causes = (material: Material): DraftBlock[] =>
  charted(material).flatMap((each) =>
    figure(ranked(each).length > 1 && sharesChart(each, material.report), material.report),
  );

export const simulations = (material: Material): DraftBlock[] =>
  charted(material).flatMap((estimate) => {
    const { report } = material;
    const monteCarlo = checkOf(material, estimate.id);
    return monteCarlo
      ? [
          ...figure(monteCarloChart(estimate, monteCarlo, report), report),
          ...paragraph(oddsSentence(monteCarlo, report)),
        ]
      : [];
  });

export function comparisons(material: Material): DraftBlock[] {
  const { report } = material;
  return estimatesIn(material).flatMap((estimate) => [
    ...table(comparisonTable(estimate, report)),
    ...figure(Boolean(estimate.comparisons?.length) && comparisonChart(estimate, report), report),
    ...figure(estimate.control && controlChart(estimate, estimate.control, report), report),
  ]);
}

export const planning = (material: Material): DraftBlock[] =>
  estimatesIn(material).flatMap((estimate) => {
    const { report } = material;
    const { target, sweep } = estimate;
    const blocks = [
      ...paragraph(target && targetSentence(estimate, report)),
      ...table(target && targetTable(estimate, report)),
      ...figure(target && targetChart(estimate, report), report),
      ...paragraph(sweep && sweepSentence(estimate, sweep, report)),
      ...(sweep ? sweepCharts(estimate, sweep, report) : []).flatMap((chart) => figure(chart, report)),
    ];
    return withCaveat(blocks, material, estimate);
  });

export const readings = (material: Material): DraftBlock[] =>
  ownIn(material, material.report.variables)
    .filter((variable) => variable.readings)
    .slice(0, MOST_CHARTS)
    .flatMap((variable) => {
      const { report } = material;
      const source = variable.sources.find((each) => each.readings)!;
      return [
        ...table({
          title: say`Statistics of the readings of ${symbol(variable.name)}`,
          columns: [text('Statistic'), numeric('Value')],
          rows: readingStatistics(variable.readings!, source, report).map(([label, value]) => [label, value]),
        }),
        ...figure(readingsHistogram(variable, variable.readings!, report), report),
      ];
    });
