import type { Fix, Problem } from '../core/doors/report.ts';
import { applyFix, valueAt, type Path } from '../core/doors/worksheet.ts';
import { useAnalysis } from './analysis.ts';
import { locksBroken } from './locks.ts';
import { tell } from './notices.ts';
import { currentWorksheet, edit } from './sheet.ts';

/** The innermost item of a list that holds a field: its equation, source, column or cell. */
const holderOf = (field: string) => (/^.*\.\d+(?=\.|$)/.exec(field)?.[0] ?? field) as Path;

/** A fix's positions and spans are of the report's worksheet, so it stands only while all that it touches is as it was. */
function stands(problem: Pick<Problem, 'field'>, fix: Fix): boolean {
  const { report, worksheet } = useAnalysis.getState();
  if (!worksheet || !report?.problems.some(({ fixes }) => fixes?.includes(fix))) return false;
  return [problem, fix, ...(fix.also ?? [])]
    .flatMap(({ field }) => (field ? holderOf(field) : []))
    .every((holder) => valueAt(worksheet, holder) === valueAt(currentWorksheet(), holder));
}

/** No fix is offered that would rewrite a handout's given. */
export function fixesOf({ field, fixes = [] }: Problem): Fix[] {
  const { worksheet } = useAnalysis.getState();
  if (!worksheet?.student) return fixes;
  return fixes.filter((fix) => locksBroken(worksheet, applyFix(worksheet, { field }, fix)).length === 0);
}

export function takeFix(problem: Pick<Problem, 'field'>, fix: Fix): void {
  if (stands(problem, fix)) edit((worksheet) => applyFix(worksheet, problem, fix));
  else tell('That was offered before your last change, so nothing was changed.');
}
