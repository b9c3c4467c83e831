/** Edits that turn a group's or a column's mean into a result. */
import { freeName, inPart, isName } from '../core/doors/notation.ts';
import type { GroupReport } from '../core/doors/report.ts';
import { namesInUse, withValueAt, type Worksheet } from '../core/doors/worksheet.ts';
import { twinOf, withEquation } from './fit-results.ts';
import { edit } from './sheet.ts';
import { partOnShow } from './shown-part.ts';
import { nameGiven } from './table-headings.ts';
import { show } from './view.ts';

/** Some rows of the column `of`. */
export type Rows = Pick<GroupReport, 'label' | 'text'> & { of: string };

/** The worksheet with an equation for the mean of some rows, unless it has one already. */
function withMean(current: Worksheet, { of, label, text }: Rows) {
  const part = partOnShow(current);
  const taken = namesInUse(current, part);
  const wanted = `${of}${of.includes('_') ? '' : '_'}${label.replace(/[^\p{L}\d]/gu, '').slice(0, 20) || 'mean'}`;
  const equation = {
    text: `${freeName(isName(wanted) ? wanted : of, taken)} = mean(${text})`,
    ...inPart(part),
    // A mean made today counts its scatter, even on a worksheet from format 1.
    ...(current.defaults && { replies: { mean: 'repeats' } }),
  };
  const worksheet = withEquation(current, equation);
  const made = twinOf(worksheet, equation)!;
  return { worksheet, name: nameGiven(made.text), index: worksheet.equations.indexOf(made) };
}

/** Makes a mean a result and shows it. Given `other`, that mean becomes a result too, and the two are compared. */
export function takeMean(rows: Rows, other?: Rows): void {
  let result = '';
  edit((current) => {
    const own = withMean(current, rows);
    result = own.name;
    if (!other) return own.worksheet;
    const { worksheet, name } = withMean(own.worksheet, other);
    const { compare = [] } = worksheet.equations[own.index];
    return compare.some((each) => each.result === name)
      ? worksheet
      : withValueAt(worksheet, `equations.${own.index}.compare`, [...compare, { result: name }]);
  });
  show({ result });
}
