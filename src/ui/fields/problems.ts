import { flushSync } from 'react-dom';
import { useShallow } from 'zustand/react/shallow';
import type { Problem } from '../../core/doors/report.ts';
import { isWithin, type Path, type PathTo, type Table } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { currentWorksheet, usePart, useTyping } from '../../state/sheet.ts';
import { partOfField, partOnShow, partsBehind } from '../../state/shown-part.ts';
import { show } from '../../state/view.ts';

const CELL = /^(tables\.\d+)\.columns\.(\d+)\.values\.(\d+)$/;

/** The part of the worksheet that a field belongs to, such as `variables.2`. */
const ownerOf = (field = '') => field.split('.').slice(0, 2).join('.');

/** These fields of an equation are in the Plan and Compare views, and their problems with them. */
export const isOfPlanning = ({ field = '' }: Problem): boolean =>
  /\.(?:target|compare|repeats|sweep)\b/.test(field);

/** A source's problems stand beside it once its row is unfolded. Until then, the row shows those that matter. */
export const leftToSources =
  (isUnfolded: boolean) =>
  ({ field, code, severity }: Problem): boolean =>
    field!.includes('.sources.') && (isUnfolded || (code === 'few-readings' && severity === 'note'));

export const isOpenQuestion = ({ question, severity }: Problem): boolean =>
  question === true && severity === 'warning';

/** Of the first open question, beside the result. */
export const questionId = 'question';

export const problemId = (field: string): string => `problem-${field}`;

export const fieldId = (field: string): string => `field-${field}`;

/** The problems that stood when the typing in a field began. */
let beforeTyping: Problem[] = [];
useTyping.subscribe(() => (beforeTyping = useAnalysis.getState().report?.problems ?? []));

const isNew = ({ code, field }: Problem) =>
  !beforeTyping.some((old) => old.code === code && old.field === field);

/**
 * The problems that `matches` picks. A half-typed field is not scolded: errors in the row that is being
 * typed in wait for a pause. So does all that is new during a cell's typing, whose first digit is an outlier.
 */
export function useProblems(matches: (problem: Problem) => boolean): Problem[] {
  const problems = useAnalysis(useShallow(({ report }) => report?.problems.filter(matches) ?? []));
  const isTyping = useTyping(
    ({ field }) =>
      field !== undefined &&
      !CELL.test(field) &&
      problems.some((problem) => ownerOf(problem.field) === ownerOf(field)),
  );
  const isInCell = useTyping(({ field = '' }) => CELL.test(field) && problems.some(isNew));
  if (isInCell) return problems.filter((problem) => !isNew(problem));
  return isTyping
    ? problems.filter(({ severity, code }) => severity !== 'error' && code !== 'grouping')
    : problems;
}

/** The part of the report's worksheet that a problem is in. */
export const partOfProblem = ({ field }: Pick<Problem, 'field'>): string | undefined =>
  partOfField(useAnalysis.getState().worksheet!, field)?.part;

/** A problem's message, which says where it is if that is another part. */
export function withPlace(problem: Problem): string {
  const part = partOfProblem(problem);
  return part && part !== partOnShow(currentWorksheet())
    ? `Part ${part}: ${problem.message}`
    : problem.message;
}

/** Those that bear on the part on show: its own, the whole lab's, and those of any part that it takes something from. */
export function useProblemsInSight(matches: (problem: Problem) => boolean): Problem[] {
  const part = usePart();
  const sources = useAnalysis(
    useShallow(({ worksheet }) => (part && worksheet ? partsBehind(part, worksheet) : undefined)),
  );
  return useProblems((problem) => matches(problem) && (sources?.includes(partOfProblem(problem)) ?? true));
}

type GoToCell = (place: number, row: number) => void;

const grids = new Map<string, GoToCell>();
/** A cell that was asked for before its table's code had loaded. */
let awaited: Path | undefined;

/** A table has one input for all its cells, so its grid says here how to move to one. Returns how to take that back. */
export function offerCells(table: PathTo<Table>, goTo: GoToCell): () => void {
  grids.set(table, goTo);
  if (isWithin(awaited, table)) focusField(awaited!);
  return () => grids.delete(table);
}

/** Moves to a field, or to the nearest thing on the page that holds it. */
export function focusField(field: Path | `${PathTo<Table>}.cells`): void {
  const [, table, place, row] = CELL.exec(field) ?? [];
  awaited = table && !grids.has(table) ? (field as Path) : undefined;
  if (table) return grids.get(table)?.(Number(place), Number(row));
  const parts = field.split('.');
  while (parts.length) {
    const path = CSS.escape(fieldId(parts.join('.')));
    const target = document.querySelector<HTMLElement>(`#${path}, [id^="${path}\\."]`);
    if (target) return target.focus();
    parts.pop();
  }
}

/** Its part comes on show first. */
export function focusProblem({ field }: Pick<Problem, 'field'>): void {
  const home = partOfField(currentWorksheet(), field);
  if (home && home.part !== partOnShow(currentWorksheet())) flushSync(() => show(home));
  focusField(field as Path);
}
