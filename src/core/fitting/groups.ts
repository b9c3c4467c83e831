/** A fit of the worksheet: one least-squares fit, or one to each group. */
import type { Statement } from '../binding/declarations.ts';
import { forEachGroup, groupsFor, joined, saidOnce } from '../model/each.ts';
import { resolved } from '../notation/ids.ts';
import type { Problem } from '../problems.ts';
import type { Group, Model, Quantity, Rows } from '../program/quantities.ts';
import type { Fit } from '../worksheet/types.ts';
import { compileFit, type FittedModel } from './fit.ts';

export interface Fitted {
  statement: Statement;
  /** Single values, or columns of the table of groups. */
  parameters: Quantity[];
  /** The one fit, or each group's. One that failed is undefined. */
  members: (FittedModel | undefined)[];
  groups?: Rows;
}

/** It unwinds by throwing a Fault. */
export function compileFits(model: Model, statement: Statement, fit: Fit): Fitted {
  const groups = groupsFor(model, statement);
  if (!groups) {
    const only = compileFit(model, statement, fit);
    return { statement, parameters: only.parameters, members: [only] };
  }
  const picker = resolved(fit.within?.column ?? '', statement.part, (id) => model.quantities.has(id));
  const members = forEachGroup(model, statement, groups, [...statement.names, picker], (own) =>
    compileFit(own, statement, fit),
  );
  const parameters = statement.gives.map((_, place) =>
    joined(
      model,
      groups,
      members.map((member) => member?.parameters[place]),
    ),
  );
  return { statement, parameters, members, groups };
}

/** What some of a fit's members have to say, said once. */
export function problemsOf({ members, groups }: Fitted, say: (fit: FittedModel) => Problem[]): Problem[] {
  const said = members.flatMap((fit) =>
    fit ? say(fit).map((problem) => [fit.group!, problem] as [Group, Problem]) : [],
  );
  return groups ? saidOnce(groups, said) : said.map(([, problem]) => problem);
}
