/** Says whether a statement has all that it needs, and reports what it lacks. */
import {
  giverOf,
  isEuler,
  isExplicit,
  namesFor,
  type Bindings,
  type Statement,
} from '../binding/declarations.ts';
import { inPart, type Id } from '../notation/ids.ts';
import { Fault, listOf } from '../problems.ts';
import type { Model } from '../program/quantities.ts';
import type { StatementReport } from '../report/report.ts';
import { beside } from '../worksheet/paths.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { equationTex } from './equations.ts';
import { missingValue } from './missing.ts';

export interface BoundModel extends Model {
  bindings: Bindings;
  statements: Record<'equation' | 'fit', StatementReport[]>;
}

export class Readiness {
  private readonly reportedMissing = new Set<Id>();

  constructor(
    private readonly model: BoundModel,
    private readonly worksheet: Worksheet,
  ) {}

  private needsOf({ names, gives }: Statement): Id[] {
    return names.filter((id) => !gives.includes(id) && !isEuler(this.model.bindings, id));
  }

  /** Those of them that do not come from its own system. */
  outsideNeedsOf(statement: Statement): Id[] {
    return this.needsOf(statement).filter(
      (id) => !statement.system?.includes(giverOf(this.model.bindings, id)!),
    );
  }

  /** The names that a statement still waits for. Each that nothing defines is reported once. */
  waitingFor(statement: Statement): Id[] {
    const { bindings, quantities, problems } = this.model;
    const waiting = this.outsideNeedsOf(statement).filter((id) => !quantities.get(id));
    for (const id of statement.parsed && (statement.gives.length || statement.kind === 'fit')
      ? waiting
      : []) {
      if (bindings.names.has(id) || this.reportedMissing.has(id)) continue;
      this.reportedMissing.add(id);
      problems.push(missingValue(id, statement, bindings, this.worksheet));
    }
    return waiting;
  }

  /** Reports how a statement stands, and says whether it can be compiled. */
  isReady(statement: Statement): boolean {
    const { model } = this;
    const { bindings } = model;
    const { parsed, gives, system, mayBeKnown, part } = statement;
    const waitingFor = this.waitingFor(statement);
    model.statements[statement.kind as 'equation' | 'fit'][statement.index] = {
      tex: parsed ? equationTex(statement, model, bindings) : '',
      ...inPart(part),
      gives,
      implicit: parsed !== undefined && (system !== undefined || !isExplicit(statement)),
      needs: this.needsOf(statement),
      waitingFor,
      ...(system && { system: system.map(({ index }) => index) }),
      ...(mayBeKnown && { mayBeKnown }),
    };
    if (!parsed || (statement.kind === 'equation' && gives.length === 0)) return false;
    const ownsItsNames = gives.every(
      (id) => giverOf(bindings, id) === statement && !bindings.clashing.has(id),
    );
    // A key that is missing has been reported at its own field.
    const hasKey = !model.problems.some(
      ({ field }) => statement.each && field === beside(statement.field, 'each'),
    );
    return waitingFor.length === 0 && ownsItsNames && hasKey;
  }

  reportCycle(loop: (Statement | Id)[]): void {
    const { cells } = this.model.bindings;
    const ids = loop.map((each) => (typeof each === 'string' ? each : each.gives[0]));
    const [first] = loop;
    const { field, part } =
      typeof first === 'string'
        ? (cells.get(first)!.find(({ names }) => names.includes(ids[1] ?? first)) ?? cells.get(first)![0])
        : first;
    const names = listOf(namesFor({ part }, ids));
    const isFitted = loop.some((each) => typeof each !== 'string' && each.kind === 'fit');
    const cause = isFitted ? ', and a fit cannot be solved together with equations' : '';
    const message =
      loop.length > 1
        ? `${names} each need the other first${cause}.`
        : `A cell of ${names} cannot use its own column.`;
    this.model.problems.push(new Fault('cycle', message, { field }).toProblem());
  }
}
