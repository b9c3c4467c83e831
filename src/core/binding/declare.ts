/** Finds what one part, or the whole lab, defines, and so which name each of its equations is solved for. */
import { sidesOf, signIn } from '../expression/sides.ts';
import { hasPi, mentions } from '../expression/tree.ts';
import { idOf, partOf, withoutPart, type Id } from '../notation/ids.ts';
import { isLabel, isName, nameKey } from '../notation/names.ts';
import { Fault, listOf, quote, type Fix, type Problem } from '../problems.ts';
import type { Path } from '../worksheet/paths.ts';
import { hasValue, isBlank, type Worksheet } from '../worksheet/types.ts';
import { asClash, placeOf, restoreEarlier } from './clashes.ts';
import { giverOf, namesFor, type Binding, type Bindings, type Statement } from './declarations.ts';
import { declareSystems, miscount, type Known } from './systems.ts';
import { readLabel } from './vocabulary.ts';

/** What has been declared so far. The whole lab comes first. */
interface Declared extends Pick<Bindings, 'names' | 'rows' | 'clashing'> {
  /** What a part's name stands for in the whole lab, unless the part means it for its own. */
  outerOf(id: Id): Id | undefined;
}

const isPi = (name: string) => /^(?:pi|π)$/.test(nameKey(name));

/** The name alone on the left, even if the rest does not parse yet. */
function leftName({ parsed, text, names, part }: Statement): Id | undefined {
  const left = signIn(text) < 0 ? text : sidesOf(text).left;
  const unparsed = isName(left) || idOf(left, part) === names[0] ? names[0] : undefined;
  const id = parsed ? (parsed.left.kind === 'name' ? parsed.left.name : undefined) : unparsed;
  return id && partOf(id) === part ? id : undefined;
}

/** Where only the left side's names lack values, as in `F/A = …`, the whole of it may be the result's name. */
function namingFixes({ text, index, parsed }: Statement, open: Id[]): Fix[] | undefined {
  const { label } = readLabel(text, () => false) ?? {};
  if (!label || open.some((name) => mentions(parsed!.right, name))) return undefined;
  const field = `equations.${index}.replies.name:${nameKey(label)}` as const;
  return [{ label: `${quote(label)} is the name of the result`, field, text: 'name' }];
}

export function declare(
  worksheet: Worksheet,
  part: string | undefined,
  statements: Statement[],
  declared: Declared,
  problems: Problem[],
): void {
  const { names, rows, clashing, outerOf } = declared;
  const equations = statements.filter(({ kind }) => kind === 'equation');
  const fail = (code: Fault['code'], message: string, field: Path, fixes?: Fix[]) =>
    problems.push(new Fault(code, message, { field, ...(fixes && { fixes }) }).toProblem());

  function claim(name: string, field: Path, binding: Binding): Id {
    const id = idOf(name, part);
    if (isPi(name)) fail('duplicate-name', `${name} is always 3.14159…. Choose another name.`, field);
    else if (isBlank(name)) fail('missing-value', 'This needs a name.', field);
    else if (!isLabel(name)) {
      const message = `${quote(name)} cannot be a name. Start with a letter, then use letters, digits and _.`;
      fail('syntax', message, field);
    } else if (!names.has(id)) names.set(id, binding);
    else {
      const message = `${name} is already defined, as ${placeOf(names.get(id)!)}. Each name can stand for one thing only.`;
      fail('duplicate-name', message, field);
      clashing.add(id);
    }
    return id;
  }
  function give(statement: Statement, name: string, field = statement.field) {
    const kind = statement.kind === 'fit' ? 'parameter' : 'result';
    statement.gives.push(claim(name, field, { kind, field, statement }));
  }

  worksheet.variables.forEach((variable, index) => {
    const field = `variables.${index}` as const;
    if (variable.part !== part || !hasValue(variable)) return;
    claim(variable.name, `${field}.name`, { kind: 'variable', field });
    // Whoever gave π a value does not mean 3.14159… by it.
    for (const each of isPi(variable.name) ? statements : [])
      if (each.parsed && [each.parsed.left, each.parsed.right].some(hasPi)) each.parsed = undefined;
  });
  worksheet.tables?.forEach((table, place) =>
    table.columns.forEach(({ name, labels }, index) => {
      const field = `tables.${place}.columns.${index}` as const;
      if (table.part === part && !labels) claim(name, `${field}.name`, { kind: 'column', field });
    }),
  );
  for (const fit of statements.filter(({ kind }) => kind === 'fit'))
    worksheet.fits![fit.index].parameters.forEach(({ name }, index) =>
      give(fit, name, `fits.${fit.index}.parameters.${index}.name`),
    );

  for (const equation of equations) {
    const { solveFor = '' } = worksheet.equations[equation.index];
    if (isBlank(solveFor) || !equation.parsed) continue;
    const field = `equations.${equation.index}.solveFor` as const;
    if (equation.names.includes(idOf(solveFor, part))) give(equation, solveFor, field);
    else {
      const fixes = [{ label: 'Choose it for me', text: '' }];
      fail('no-solution', `${solveFor} is not in this equation, so it cannot be solved for.`, field, fixes);
      equation.parsed = undefined;
    }
  }

  const undecided = () => equations.filter((equation) => equation.gives.length === 0);
  const isOuter = (id: Id, ...kinds: Binding['kind'][]) =>
    partOf(id) === part && kinds.some((kind) => names.get(outerOf(id)!)?.kind === kind);
  for (const equation of undecided()) {
    const id = leftName(equation);
    if (id && !names.has(id) && !isOuter(id, 'variable', 'column')) give(equation, withoutPart(id));
  }
  const isOpen = (id: Id) =>
    partOf(id) === part && !names.has(id) && !outerOf(id) && (id !== 'e' || rows.has(id));
  const openNames = (equation: Statement) => equation.names.filter(isOpen);
  /** The one name without a value. With none, the part's own is meant by a name that the whole lab has too. */
  function unknownOf(equation: Statement): Id | undefined {
    const [open, left] = [openNames(equation), leftName(equation)];
    if (open.length) return open.length === 1 && equation.parsed ? open[0] : undefined;
    const outer = left && outerOf(left) ? [left] : equation.names.filter((id) => isOuter(id, 'result'));
    return outer.length === 1 ? outer[0] : undefined;
  }
  // Solving for one name may decide another equation.
  for (let next; (next = undecided().find(unknownOf));) give(next, withoutPart(unknownOf(next)!));

  const known: Known = {
    giverOf: (id) => giverOf(declared, id),
    isOpen,
    isChosen: ({ index }) => !isBlank(worksheet.equations[index].solveFor),
  };
  for (const statement of declareSystems(equations, known))
    names.set(statement.gives[0], { kind: 'result', field: statement.field, statement });

  restoreEarlier(equations, names, known);

  for (const equation of undecided().filter((each) => each.parsed)) {
    const [open, id, { field }] = [openNames(equation), leftName(equation), equation];
    const name = id && withoutPart(id);
    const fault = miscount(equation, equations, known);
    const given = equation.names.filter((each) => partOf(each) === part && known.giverOf(each));
    const held = id && names.has(id) ? id : given.length === 1 && !open.length ? given[0] : undefined;
    const already = held && `${withoutPart(held)} is already ${placeOf(names.get(held)!)}.`;
    const clash = (problem: Problem) =>
      problems.push(
        held && !known.giverOf(held)?.system
          ? asClash(problem, equation, held, [
              ...names.keys(),
              ...rows.keys(),
              ...statements.flatMap((each) => each.names),
            ])
          : problem,
      );
    const failOver = (code: Fault['code'], message: string) =>
      clash(new Fault(code, message, { field }).toProblem());
    if (fault) {
      if (!problems.some(({ message }) => message === fault.message)) clash(fault.toProblem());
    } else if (open.length) {
      const advice = `values to all but one of ${listOf(namesFor(equation, open))}. The one left blank is solved for.`;
      if (held && known.giverOf(held))
        failOver('missing-value', `${already} If this is the same ${name}, give ${advice}`);
      else fail('missing-value', `Give ${advice}`, field, namingFixes(equation, open));
    } else if (name && known.giverOf(id))
      failOver('duplicate-name', `${already} Each name can stand for one thing only.`);
    else if (name) {
      const place = held === id ? `as ${placeOf(names.get(id)!)}` : 'in the whole lab';
      const message = `${name} already has a value, ${place}. Clear it to calculate ${name}, or clear another to solve for that.`;
      failOver('duplicate-name', message);
    } else {
      const message = 'Every name here has a value, so there is nothing to solve for. Leave one blank.';
      failOver('no-solution', message);
    }
  }
}
