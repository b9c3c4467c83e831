/** Adding a part, and going there. */
import type { Id } from '../core/doors/notation.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';
import { useAnalysis } from './analysis.ts';
import { tell } from './notices.ts';
import { lastPart, withEquationApart, withNewPart, withWorkAsPart } from './parts.ts';
import { currentWorksheet, edit } from './sheet.ts';
import { show } from './view.ts';

export function addPart(change: (worksheet: Worksheet) => Worksheet): void {
  const before = currentWorksheet();
  edit(change);
  const worksheet = currentWorksheet();
  if (worksheet === before) return;
  show({ part: lastPart(worksheet), result: undefined, view: undefined, isPartNew: true });
}

export const addFirstPart = (isWorkAPart: boolean): void =>
  addPart((worksheet) => withNewPart(isWorkAPart ? withWorkAsPart(worksheet) : worksheet));

/** The way out of a clash over the name `id`. It stands only while the equation is as the report saw it. */
export function moveApart(equation: number, id: Id): void {
  if (useAnalysis.getState().worksheet?.equations[equation] !== currentWorksheet().equations[equation])
    return tell('That was offered before your last change, so nothing was changed.');
  addPart((worksheet) => withEquationApart(worksheet, equation, id));
}
