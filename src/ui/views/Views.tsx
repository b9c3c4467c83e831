import { createElement, lazy, memo, type ComponentType } from 'react';
import type { BareValue } from '../../core/doors/report.ts';
import { estimateIn } from '../../describe/numbers.ts';
import type { Answer } from '../../state/analysis.ts';
import type { View } from '../../state/link.ts';
import { useHasTable, useSheet } from '../../state/sheet.ts';
import { show, useView } from '../../state/view.ts';
import { useCalmAnswer } from '../answer/hooks.ts';
import { IsStale } from '../controls/CopyingMenu.tsx';
import { Later } from '../controls/Guard.tsx';
import { Tabs } from '../controls/Tabs.tsx';
import type { TrialProps } from './props.ts';

const Check = lazy(() => import('./Check.tsx'));
const Graph = lazy(() => import('../graph/GraphPanel.tsx'));
const Statistics = lazy(() => import('./Statistics.tsx'));
/** These need a table rather than a result. */
const OF_A_TABLE = { graph: Graph, statistics: Statistics };
type TableView = keyof typeof OF_A_TABLE;
const isOfATable = (view: View): view is TableView => view in OF_A_TABLE;

const OF_AN_ESTIMATE: Record<Exclude<View, TableView>, ComponentType<TrialProps>> = {
  working: lazy(() => import('./Working.tsx')),
  budget: lazy(() => import('./Budget.tsx')),
  check: Check,
  plan: lazy(() => import('./Plan.tsx')),
  compare: lazy(() => import('./Compare.tsx')),
};

const LABELS: [View, string][] = [
  ['graph', 'Graph'],
  ['statistics', 'Statistics'],
  ['working', 'Working'],
  ['budget', 'Budget'],
  ['check', 'Check'],
  ['plan', 'Plan'],
  ['compare', 'Compare'],
];

const ResultView = memo(function ResultView({
  view,
  answer: { result, report, worksheet, isStale },
}: {
  view: Exclude<View, TableView>;
  answer: Answer;
}) {
  // The view's fields stay in use while it is out of date, unless they would now write to another equation.
  const isOrphaned = useSheet(
    (sheet) =>
      isStale &&
      sheet.worksheet.equations[result.equation]?.text !== worksheet.equations[result.equation].text,
  );
  const estimate = estimateIn(result);
  const Shown = OF_AN_ESTIMATE[view];
  if (!estimate)
    return view === 'check' && result.kind === 'value' ? (
      <Check estimate={result as BareValue} report={report} />
    ) : (
      <p className="muted">This needs a result with a ±.</p>
    );
  return (
    <div className={isStale ? 'stack stale' : 'stack'} inert={isOrphaned}>
      <IsStale value={isStale}>
        <Shown key={result.id} estimate={estimate} report={report} worksheet={worksheet} />
      </IsStale>
    </div>
  );
});

export function Views() {
  const answer = useCalmAnswer();
  const hasTable = useHasTable();
  const chosen = useView((state) => state.view);
  const options = LABELS.filter(([view]) => (isOfATable(view) ? hasTable : answer));
  const view = options.find(([each]) => each === chosen)?.[0] ?? options[0]?.[0];
  if (!view) return null;
  return (
    <section className="card views" aria-label="Details">
      <Tabs label="Views" options={options} value={view} onChange={(next) => show({ view: next })}>
        <Later key={view} name="This view" resetOn={answer}>
          {isOfATable(view) ? createElement(OF_A_TABLE[view]) : <ResultView view={view} answer={answer!} />}
        </Later>
      </Tabs>
    </section>
  );
}
