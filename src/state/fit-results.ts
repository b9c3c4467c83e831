/** Equations that are made from fits by one action. They are ordinary equations from then on. */
import {
  DIMENSIONLESS,
  freeName,
  groupText,
  inPart,
  isName,
  nameKey,
  namesTyped,
  readUnit,
  sameDimension,
  sidesOf,
  TIME_AXIS,
  tokenize,
} from '../core/doors/notation.ts';
import { Fault, type FitReport } from '../core/doors/report.ts';
import { groupOf, isBlank, type Equation, type Fit, type Worksheet } from '../core/doors/worksheet.ts';
import { subscriptFor } from './fits.ts';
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
  const name = freeName(`${x.name.split('_')[0]}_0`, taken);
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

const withNames = (text: string, names: ReadonlyMap<string, string>) =>
  tokenize(text).reduceRight(
    (result, { kind, text: word, span }) =>
      kind === 'name' && names.has(word)
        ? result.slice(0, span[0]) + names.get(word) + result.slice(span[1])
        : result,
    text,
  );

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

/** The equations that follow from a group's fit, rewritten for the same fit to another group. */
function repeatedFor(worksheet: Worksheet, fit: Fit, other: Fit, taken: Set<string>): Equation[] {
  const [from, to] = [fit, other].map((each) => groupOf(each)?.is);
  const names = new Map(
    fit.parameters.map(({ name }, place) => [nameKey(name), other.parameters[place]?.name]),
  );
  if (!from || !to || from === to || withNames(fit.model, names) !== other.model) return [];
  // An equation that sets two groups side by side belongs to neither.
  const foreign = new Set(
    worksheet.fits!.flatMap((each) =>
      each !== fit && groupOf(each) ? each.parameters.map(({ name }) => nameKey(name)) : [],
    ),
  );
  const repeated: Equation[] = [];
  for (let before = 0; before < names.size;) {
    before = names.size;
    for (const { text, unit, replies } of worksheet.equations) {
      const [name, used] = [nameKey(sidesOf(text).left), namesTyped(sidesOf(text).right)];
      if (!isName(name) || names.has(name) || !used.some((each) => names.has(each))) continue;
      if (used.some((each) => foreign.has(each))) continue;
      const right = withNames(sidesOf(text).right, names).replaceAll(groupText('', from), () =>
        groupText('', to),
      );
      const stem = name.endsWith(`_${subscriptFor(from)}`) ? name.slice(0, name.lastIndexOf('_')) : name;
      const twin = twinOf(worksheet, { text: `${name} = ${right}` });
      names.set(name, (twin && sidesOf(twin.text).left) ?? freeName(`${stem}_${subscriptFor(to)}`, taken));
      taken.add(names.get(name)!);
      if (!twin)
        repeated.push({
          text: `${names.get(name)} = ${right}`,
          ...(unit && { unit }),
          ...(replies && { replies }),
        });
    }
  }
  return repeated;
}

/** What the other groups lack of the results that one group's fit has. */
export function repeatsOf(worksheet: Worksheet, index: number, defined: ReadonlySet<string>): Equation[] {
  const taken = new Set(defined);
  return worksheet.fits!.flatMap((other) => repeatedFor(worksheet, worksheet.fits![index], other, taken));
}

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
