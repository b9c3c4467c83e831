import { useDeferredValue, useEffect, useState } from 'react';
import { idOf, type Id } from '../../core/doors/notation.ts';
import type { MonteCarlo, PageReport } from '../../core/doors/report.ts';
import type { Worksheet } from '../../core/doors/worksheet.ts';
import { inReadingOrder } from '../../describe/numbers.ts';
import { useAnalysis, worker, type Analysis, type Answer } from '../../state/analysis.ts';
import { usePart } from '../../state/sheet.ts';
import { useView } from '../../state/view.ts';
import { useCalmAnalysis } from '../controls/calm.ts';

/** A result that was made as a table's column. It is read there, and its heading leads to its working. */
export const isColumn = ({ result, worksheet }: Answer): boolean =>
  result.kind === 'rows' && worksheet.equations[result.equation]?.table !== undefined;

/** A longer table is a curve, of which one row says nothing. */
const MOST_RUNS = 50;

export const isRowOfCurve = ({ result, report }: Answer): boolean =>
  report.columns.some(({ id, values }) => id === result.id && values.length > MOST_RUNS);

const isEmpty = ({ result }: Answer) => result.kind === 'rows' && !result.sample;

/** The part's result that was chosen, here or by a handout, or, by default, the last one that no other equation goes on to use. */
function answerIn(
  { answers: all, report, heldBack, worksheet }: Analysis,
  chosen?: string,
  part?: string,
): Answer | undefined {
  if (heldBack) return undefined;
  const own = all.filter(({ result }) => result.part === part);
  // A lecture has no tabs to look for a result under.
  const answers = (own.length || !useView.getState().mode ? own : all).filter(
    (each) => !isColumn(each) || !isEmpty(each),
  );
  const [equations, models] = [report?.equations ?? [], report?.models ?? []].map((list) =>
    list.filter((each) => each.part === part),
  );
  const isUsedBy = (statements: typeof equations, { result }: Answer) =>
    statements.some(({ needs }) => needs.includes(result.id));
  const isFinal = (each: Answer) => !isUsedBy([...equations, ...models], each);
  return (
    answers.find(({ result }) => chosen && result.id === idOf(chosen, part)) ??
    answers.find(({ result }) => result.id === idOf(worksheet?.handout?.result ?? '')) ??
    answers.findLast((each) => isFinal(each) && each.result.kind !== 'rows') ??
    answers.findLast((each) => isFinal(each) && !isColumn(each)) ??
    answers.findLast(isFinal) ??
    answers.findLast((each) => !isUsedBy(equations, each)) ??
    inReadingOrder(answers, ({ result }) => result, report)[0]
  );
}

export function useAnswer(): Answer | undefined {
  const chosen = useView((view) => view.result);
  const part = usePart();
  return useAnalysis((analysis) => answerIn(analysis, chosen, part));
}

export const useCalmAnswer = (): Answer | undefined =>
  answerIn(useCalmAnalysis(), useDeferredValue(useView((view) => view.result)), usePart());

export const useMonteCarlo = (id: Id): MonteCarlo | undefined =>
  useAnalysis(({ check }) => check?.results.find((result) => result.id === id)?.monteCarlo);

/** An early check can be wrong by chance, so only a finished one raises or clears a warning. */
export const useIsChecked = (): boolean =>
  useAnalysis(({ check }) => check !== undefined && check.done === check.planned);

/** The report of a worksheet that is only being tried out. The last one stays until the next arrives. */
export function useTrial(worksheet: Worksheet | undefined): PageReport | undefined {
  const [report, setReport] = useState<PageReport>();
  useEffect(() => {
    if (worksheet) void worker.analyze('trial', worksheet).then((next) => next && setReport(next));
  }, [worksheet]);
  return worksheet && report;
}
