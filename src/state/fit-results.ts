/** Equations that are made from fits by one action. They are ordinary equations from then on. */
import {
  DIMENSIONLESS,
  freeName,
  inPart,
  isName,
  readUnit,
  sameDimension,
  sidesOf,
  TIME_AXIS,
  withoutPart,
} from '../core/doors/notation.ts';
import { Fault, type FitReport } from '../core/doors/report.ts';
import { isBlank, type Equation, type Worksheet } from '../core/doors/worksheet.ts';
import { partOnShow } from './shown-part.ts';

interface Axis {
  name: string;
  unit: string;
}

/** The equation for a straight line's x intercept, as a student would write it. */
export function interceptOf(
  { line, part }: Pick<FitReport, 'line' | 'part'>,
  x: Axis,
  taken: ReadonlySet<string>,
): Equation | undefined {
  const name = freeName(`${withoutPart(x.name).split('_')[0]}_0`, taken);
  return line?.root
    ? { text: `${name} = ${line.root}`, ...(x.unit && { unit: x.unit }), ...inPart(part) }
    : undefined;
}

/** The equation for the half-life of a decay in time. */
export function halfLifeOf(
  { halving, part }: Pick<FitReport, 'halving' | 'part'>,
  x: Axis,
  taken: ReadonlySet<string>,
): Equation | undefined {
  const unit = readUnit(x.unit);
  const isTime = !(unit instanceof Fault) && sameDimension(unit.dimension, DIMENSIONLESS.with(TIME_AXIS, 1));
  return isTime && halving
    ? { text: `${freeName('t_half', taken)} = ${halving}`, ...inPart(part) }
    : undefined;
}

/** A parameter as a result of its own, which can be compared with other values. */
export function resultFor(worksheet: Worksheet, parameter: string, taken: ReadonlySet<string>): Equation {
  const equation = { text: `${freeName(`${parameter}_fit`, taken)} = ${parameter}` };
  return twinOf(worksheet, equation) ?? equation;
}

/** Whether the worksheet already works this out, under any name. */
export const twinOf = (
  worksheet: Worksheet,
  { text, part = partOnShow(worksheet) }: Equation,
): Equation | undefined =>
  worksheet.equations.find(
    (each) =>
      each.part === part &&
      (each.text === text ||
        (isName(sidesOf(text).left) && sidesOf(each.text).right === sidesOf(text).right)),
  );

/** A new equation takes the place of a blank one. One that is there already is not added again. */
export function withEquation(worksheet: Worksheet, equation: Equation): Worksheet {
  const { equations } = worksheet;
  if (twinOf(worksheet, equation)) return worksheet;
  const home = equation.part ?? partOnShow(worksheet);
  const blank = equations.findIndex(
    ({ text, table, part }) => isBlank(text) && table === undefined && part === home,
  );
  return { ...worksheet, equations: blank < 0 ? [...equations, equation] : equations.with(blank, equation) };
}
