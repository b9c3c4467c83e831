import type { Statement } from '../binding/declarations.ts';
import { substitute, type Tree } from '../expression/tree.ts';
import { numberIn, quantityIn } from '../expression/with-units.ts';
import type { Id } from '../notation/ids.ts';
import { attempt, Fault } from '../problems.ts';
import { fork, type Model, type Quantity } from '../program/quantities.ts';
import type { Unit } from '../units/unit.ts';
import type { Draft } from './doubt.ts';

/** Turns statements, once they are read, into results or a fit. It unwinds by throwing a Fault. */
export interface Compiler<T> {
  /** The units asked for the names that the statements give. */
  wanted: ReadonlyMap<Id, Unit>;
  compile(model: Model, statements: Statement[]): T;
  /** What the statement at this position gives. */
  quantitiesOf(compiled: T, position: number): Quantity[];
}

/** What a draft gave, and the fork of the model that it was compiled into. */
export interface Trial<T> {
  outcome: T | Fault;
  model: Model;
}

/** Where drafts are tried, each in a fork of its own. With nothing in doubt there is just one. */
export class Bench<T> {
  private readonly read: Statement[];
  private last?: Trial<T> & { draft: Draft };

  constructor(
    readonly model: Model,
    readonly statements: Statement[],
    readonly compiler: Compiler<T>,
  ) {
    this.read = [...statements];
  }

  private asRead(position: number, draft: Draft): Statement {
    const { parsed, gives, units } = draft;
    const inUnitMeant = (id: Id, node: Tree) => {
      const typed = this.model.quantities.get(id)?.unit ?? this.compiler.wanted.get(id);
      return units.has(id)
        ? quantityIn({ ...numberIn(node, typed!), span: node.span }, units.get(id)!)
        : undefined;
    };
    const [left, right] = [draft.left, draft.right].map((side) =>
      units.size ? substitute(side, inUnitMeant) : side,
    );
    return { ...this.statements[position], gives, parsed: { ...parsed, left, right }, sense: draft };
  }

  /** From now on, the other statements are tried with this one read so. */
  keep(position: number, draft: Draft): void {
    this.read[position] = this.asRead(position, draft);
  }

  work(position: number, draft: Draft): Trial<T> {
    if (this.last?.draft !== draft) {
      const read = this.read.with(position, this.asRead(position, draft));
      const model = fork(this.model, { part: read[0].part });
      this.last = { draft, model, outcome: attempt(() => this.compiler.compile(model, read)) };
    }
    return this.last;
  }
}
