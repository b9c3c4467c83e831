import { create } from 'zustand';
import { idOf, type Id } from '../core/doors/notation.ts';
import {
  withWaitingAsMissing,
  type Check,
  type PageReport,
  type Problem,
  type ResultReport,
} from '../core/doors/report.ts';
import { isBlank } from '../core/doors/worksheet.ts';
import { WorkerClient } from '../worker/client.ts';
import { complain, dismiss } from './notices.ts';
import { useSheet, useTyping, type Sheet } from './sheet.ts';
import { snapshotOf, type Snapshot } from './snapshot.ts';
import { useView } from './view.ts';

/** A result on show. A stale one is the last that its equation gave, with the report and worksheet of that time. */
export interface Answer {
  result: ResultReport;
  report: PageReport;
  worksheet: Snapshot;
  isStale: boolean;
}

export interface Analysis {
  report?: PageReport;
  /** The worksheet that the report is of. The one on the page may be ahead. */
  worksheet?: Snapshot;
  /** The whole report, while a handout holds its results back. `report` and `answers` are then without them. */
  heldBack?: PageReport;
  sheetId?: string;
  answers: Answer[];
  check?: Check;
  /** Set once the first report is painted. Whatever it did not need loads after that. */
  isPainted: boolean;
}

/** Past this, an answer that is being recalculated is marked stale. */
const SLOW_MS = 300;
/** Time for a report to be painted, before fetching and parsing some 350 kB of script that it did not need. */
const PAINT_MS = 60;

export const useAnalysis = create<Analysis>(() => ({ answers: [], isPainted: false }));

const markStale = () =>
  useAnalysis.setState(({ answers }) => ({
    answers: answers.map((answer) => ({ ...answer, isStale: true })),
    check: undefined,
  }));

export const worker = new WorkerClient({
  onCheck: (check) => useAnalysis.setState({ check }),
  onCrash() {
    markStale();
    complain('worker', 'The calculation stopped unexpectedly. Your worksheet is safe.', {
      label: 'Try again',
      run: () => void analyzeSheet(useSheet.getState()),
    });
  },
});

/** The answers at the last pause in typing. They, not those to a half-typed field, are the ones to keep on show. */
let atPause: Answer[] = [];
useTyping.subscribe(() => (atPause = useAnalysis.getState().answers));

function answersOf(report: PageReport, worksheet: Snapshot, before: Answer[]): Answer[] {
  const fresh = new Map(report.results.map((result) => [result.equation, result]));
  const given = new Set(report.results.map(({ id }) => id));
  return worksheet.equations.flatMap(({ text }, index): Answer | [] => {
    const result = fresh.get(index);
    if (result) return { result, report, worksheet, isStale: false };
    const { gives: [name] = [], needs = [], tex } = report.equations[index] ?? {};
    const old = before.find((answer) =>
      name
        ? answer.result.id === name
        : // On the way to `V = 4/3 pi r^3`, `V = 4/3 p` was solved for a p that is no longer there.
          answer.result.equation === index && (!tex || needs.includes(answer.result.id)),
    );
    // On the way to `y = 4 m`, `y = 4` was an answer, but not one worth keeping.
    const wasReal = old && (old.result.kind !== 'estimate' || old.result.contributions.length > 0);
    return wasReal && !isBlank(text) && !given.has(old.result.id) ? { ...old, isStale: true } : [];
  });
}

/** No view or export can show what the report does not hold. The table keeps the columns that lead up to the result. */
function withheld(report: PageReport, worksheet: Snapshot): Partial<Analysis> {
  const { handout, student } = worksheet;
  if (!handout?.holdBack || !student || student.isRevealed) return { heldBack: undefined };
  const isShown = ({ id }: { id: Id }) => id !== idOf(handout.result ?? '');
  const results = report.results.filter((result) => result.kind === 'rows' && isShown(result));
  const shown = { ...report, results, columns: report.columns.filter(isShown) };
  return { heldBack: report, report: shown, answers: answersOf(shown, worksheet, []) };
}

/** A problem that was already on show keeps its identity, so that its field is not rendered again. */
function withStandingProblems(problems: Problem[]): Problem[] {
  const standing = new Map(
    useAnalysis.getState().report?.problems.map((each) => [JSON.stringify(each), each]),
  );
  return problems.map((problem) => standing.get(JSON.stringify(problem)) ?? problem);
}

/** Follows a brief report with the whole one. */
async function complete(): Promise<void> {
  if (await worker.call('loadDeferred', null)) await analyzeSheet(useSheet.getState());
}

export async function analyzeSheet({ worksheet: current, id }: Sheet): Promise<void> {
  if (!useTyping.getState().field) atPause = [];
  if (id !== useAnalysis.getState().sheetId)
    useAnalysis.setState({
      report: undefined,
      heldBack: undefined,
      answers: [],
      check: undefined,
      sheetId: id,
    });
  const slow = setTimeout(markStale, SLOW_MS);
  const report = await worker.analyze('page', current);
  clearTimeout(slow);
  if (!report || id !== useAnalysis.getState().sheetId) return;
  // A lecture and an exercise are made of the working.
  if (report.isBrief && useView.getState().mode) return complete();
  dismiss('worker');
  const worksheet = snapshotOf(current);
  report.problems = withStandingProblems(withWaitingAsMissing(report.problems));
  useAnalysis.setState(({ answers }) => ({
    report,
    worksheet,
    answers: answersOf(report, worksheet, [...atPause, ...answers]),
    check: undefined,
    ...withheld(report, worksheet),
  }));
  if (!useAnalysis.getState().isPainted || report.isBrief)
    setTimeout(() => {
      useAnalysis.setState({ isPainted: true });
      if (report.isBrief) void complete();
    }, PAINT_MS);
}
