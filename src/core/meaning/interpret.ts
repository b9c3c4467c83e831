/**
 * The one way in which input with two ordinary readings is settled. Each reading is worked out. Those that do not
 * fit the units drop out. If the rest give one answer, or a reply or strong evidence settles it, it goes ahead.
 * Otherwise it asks, with each reading's answer, and meanwhile holds the one that weak evidence puts first.
 */
import type { Statement } from '../binding/declarations.ts';
import type { ParsedEquation } from '../expression/parse.ts';
import { mentions } from '../expression/tree.ts';
import { Fault, note, warning, type Fix, type Problem } from '../problems.ts';
import { adopt, type Model, type Quantity } from '../program/quantities.ts';
import { beside } from '../worksheet/paths.ts';
import { answerOf, isSameAnswer, type Answer } from './answers.ts';
import { Bench, type Compiler } from './bench.ts';
import { draftOf, type Doubt, type Draft, type Reading, type Subject } from './doubt.ts';
import { KINDS } from './kinds.ts';

/** Doubts multiply each other's readings. After this many trials the rest are asked without their answers. */
const MOST_TRIALS = 100;

export interface Interpretation<T> {
  /** Undefined after a fault, which has been recorded. */
  compiled?: T;
  /** Each statement as it was grouped, and the readings taken that are not the plain ones, as sentences. */
  read: { parsed: ParsedEquation; readings: string[] }[];
}

interface Settled {
  draft: Draft;
  problems: Problem[];
  readings: string[];
}

/** A reply's key has names as its own part writes them, so that it holds wherever the equation is copied. */
function doubtsOf(kind: number, subject: Subject): Doubt[] {
  const { part } = subject.statement;
  const doubts = KINDS[kind](subject);
  return part
    ? doubts.map((doubt) => ({ ...doubt, key: doubt.key.replace(new RegExp(`(?<=[:,])${part}·`, 'gu'), '') }))
    : doubts;
}

/** Settles the doubts of one statement. */
class Interpreter<T> {
  private trials = 0;
  private readonly answers = new Map<Draft, Answer | Fault>();
  private readonly model: Model;

  constructor(
    private readonly bench: Bench<T>,
    private readonly position: number,
    private readonly statement = bench.statements[position],
  ) {
    this.model = bench.model;
  }

  private work(draft: Draft): Quantity[] | Fault {
    this.trials++;
    const { outcome } = this.bench.work(this.position, draft);
    return outcome instanceof Fault ? outcome : this.bench.compiler.quantitiesOf(outcome, this.position);
  }

  private answer(draft: Draft): Answer | Fault {
    if (!this.answers.has(draft)) {
      const outcome = this.work(draft);
      const isCurve = this.statement.field.startsWith('graphs.');
      this.answers.set(
        draft,
        outcome instanceof Fault
          ? outcome
          : answerOf(this.bench.work(this.position, draft).model, outcome, isCurve),
      );
    }
    return this.answers.get(draft)!;
  }

  private isMismatch(draft: Draft): boolean {
    const outcome = this.answers.get(draft) ?? this.work(draft);
    return outcome instanceof Fault && outcome.code === 'unit-mismatch';
  }

  private subject(draft: Draft, isStuck = false): Subject {
    const { model, statement } = this;
    const { wanted } = this.bench.compiler;
    const { left, right, gives } = draft;
    const isEquation = statement.kind !== 'fit';
    return {
      model,
      statement,
      draft,
      isStuck,
      isExplicit: isEquation && left.kind === 'name' && left.name === gives[0] && !mentions(right, gives[0]),
      asked: isEquation ? wanted.get(statement.gives[0]) : undefined,
      unitOf: (name) => draft.units.get(name) ?? model.quantities.get(name)?.unit ?? wanted.get(name),
      work: (other) => {
        const outcome = this.work(other);
        return outcome instanceof Fault ? undefined : outcome;
      },
    };
  }

  private fixFor(
    { key }: Doubt,
    { id, label, fix }: Reading,
    answer?: Answer | Fault,
    rival?: Answer | Fault,
  ): Fix {
    const reply = { field: beside(this.statement.field, `replies.${key}`), text: id };
    const gives =
      answer && !(answer instanceof Fault)
        ? `: ${answer.text(rival instanceof Fault ? undefined : rival)}`
        : '';
    return { label: label + gives, ...(fix ?? reply) };
  }

  /** Settles the doubts of the kinds from `first` on, one at a time. A reading is judged with the later ones settled. */
  settle(draft: Draft, first = 0, seen: string[] = []): Settled {
    const subject = this.subject(draft);
    for (let kind = first; kind < KINDS.length && !draft.isFinal; kind++) {
      const doubt = doubtsOf(kind, subject).find(({ key }) => !seen.includes(key));
      if (!doubt) continue;
      const followed = new Map<Reading, Settled>();
      return this.choose(doubt, (reading) => {
        if (!followed.has(reading))
          followed.set(reading, this.settle(reading.rewrite!(), kind, [...seen, doubt.key]));
        return followed.get(reading)!;
      });
    }
    return { draft, problems: [], readings: [] };
  }

  private choose(doubt: Doubt, follow: (reading: Reading) => Settled): Settled {
    const { readings, code, field = this.statement.field, span } = doubt;
    const [plain] = readings;
    const byId = (id?: string) => readings.find((reading) => reading.id === id && reading.rewrite);
    const detail = (fixes: Fix[]) => ({ field, ...(span && { span }), fixes });
    const take = (reading: Reading, problem?: Problem): Settled => {
      const rest = follow(reading);
      return {
        draft: rest.draft,
        problems: problem ? [problem, ...rest.problems] : rest.problems,
        readings: reading === plain ? rest.readings : [`${reading.label}.`, ...rest.readings],
      };
    };
    const takeNoting = (reading: Reading, more?: Partial<Problem>) => {
      if (!more && !doubt.isNoted && reading === plain) return take(reading);
      const fixes = readings
        .filter((other) => other !== reading)
        .map((other) => this.fixFor(doubt, { ...other, label: `Change to: ${other.label}` }));
      return take(reading, { ...note(code, `${reading.label}.`, detail(fixes)), settled: true, ...more });
    };

    const reply = byId(this.statement.replies?.[doubt.key]);
    const backedBy = (evidence: Doubt['settles'] = {}) =>
      Object.keys(evidence).flatMap((id) => (evidence[id] ? (byId(id) ?? []) : []));
    const claims = backedBy(doubt.settles);
    const preferred = reply ?? (claims.length === 1 ? claims[0] : undefined);
    const canTry = this.trials < MOST_TRIALS;
    const hasRival = readings.some((reading) => reading !== preferred && !reading.isOffer);
    if (preferred && !(hasRival && canTry && this.isMismatch(follow(preferred).draft)))
      return takeNoting(preferred, reply && { question: true });

    const answerTo = (reading: Reading) =>
      canTry && reading.rewrite ? this.answer(follow(reading).draft) : undefined;
    const fitting = readings.filter(
      (reading) => !(preferred && reading.isOffer) && !(answerTo(reading) instanceof Fault),
    );
    const takeable = fitting.filter(({ isOffer }) => !isOffer);
    if (takeable.length === 0) return takeNoting(preferred ?? plain, reply && { question: true });
    if (fitting.length === 1) return takeNoting(takeable[0]);
    if (fitting.every((reading) => isSameAnswer(answerTo(reading), answerTo(fitting[0]))))
      return take(takeable[0]);

    const hints = this.model.settings.unanswered === 'likelier' ? backedBy(doubt.orders) : [];
    const held = [...claims, ...hints].find((reading) => fitting.includes(reading)) ?? takeable[0];
    const listed = [held, ...fitting.filter((each) => each !== held)];
    const fixes = listed.map((each, at) =>
      this.fixFor(doubt, each, answerTo(each), answerTo(listed[at ? 0 : 1])),
    );
    return take(held, { ...warning(code, doubt.question, detail(fixes)), question: true });
  }

  /** What a click on an offer gives. A reply is tried from the start, since it may unsettle the earlier doubts. */
  private answerOnChoosing(kind: number, { key }: Doubt, { id, fix, rewrite }: Reading): Answer | Fault {
    if (fix) return this.answer(this.settle(rewrite!(), kind, [key]).draft);
    const { parsed, gives, replies } = this.statement;
    const replied = new Interpreter(this.bench, this.position, {
      ...this.statement,
      replies: { ...replies, [key]: id },
    });
    const answer = replied.answer(replied.settle(draftOf(parsed!, gives)).draft);
    this.trials += replied.trials;
    return answer;
  }

  /** The far-fetched readings under which the units would fit. */
  offers(parsed: ParsedEquation): Fix[] {
    const subject = this.subject(draftOf(parsed, this.statement.gives), true);
    const limit = this.trials + MOST_TRIALS;
    return KINDS.flatMap((_, kind) => doubtsOf(kind, subject).map((doubt) => ({ kind, doubt })))
      .toSorted((a, b) => Number(a.doubt.isLastResort ?? 0) - Number(b.doubt.isLastResort ?? 0))
      .flatMap(({ kind, doubt }) =>
        doubt.readings.flatMap((reading) => {
          if (!reading.isOffer || (this.trials > limit && !doubt.isLastResort)) return [];
          if (!reading.rewrite) return reading.fix ? this.fixFor(doubt, reading) : [];
          const answer = this.answerOnChoosing(kind, doubt, reading);
          return answer instanceof Fault ? [] : this.fixFor(doubt, reading, answer);
        }),
      );
  }
}

/** Compiles an equation, a system or a fit as it was meant, and records its notes, its questions and any fault. */
export function interpret<T>(
  model: Model,
  statements: Statement[],
  compiler: Compiler<T>,
): Interpretation<T> {
  const bench = new Bench(model, statements, compiler);
  const interpreters = statements.map((_, position) => new Interpreter(bench, position));
  const settled = statements.map(({ parsed, gives }, position) => {
    const each = interpreters[position].settle(draftOf(parsed!, gives));
    bench.keep(position, each.draft);
    return each;
  });

  const { outcome, model: compiled } = bench.work(settled.length - 1, settled.at(-1)!.draft);
  const at = Math.max(
    0,
    statements.findIndex(({ field }) => outcome instanceof Fault && outcome.detail.field === field),
  );
  const isMismatch = outcome instanceof Fault && outcome.code === 'unit-mismatch';
  const offers = isMismatch ? interpreters[at].offers(settled[at].draft.parsed) : [];
  if (outcome instanceof Fault) model.problems.push(...compiled.problems);
  else adopt(model, compiled);
  // A doubt about a measurement's unit comes up in every equation that uses it.
  for (const problem of settled.flatMap(({ problems }) => problems))
    if (
      problem.span ||
      !model.problems.some(({ field, message }) => field === problem.field && message === problem.message)
    )
      model.problems.push(problem);
  const read = settled.map(({ draft, readings }) => ({ parsed: draft.parsed, readings }));
  if (!(outcome instanceof Fault)) return { compiled: outcome, read };
  const error = outcome.at(statements[0].field).toProblem();
  model.problems.push(offers.length ? { ...error, fixes: [...offers, ...(error.fixes ?? [])] } : error);
  return { read };
}
