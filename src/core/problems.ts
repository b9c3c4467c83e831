import type { Path } from './worksheet/paths.ts';

/** Characters `[start, end)` of a field's text. */
export type Span = [start: number, end: number];

export type ErrorCode =
  | 'bad-worksheet'
  | 'syntax'
  | 'bad-number'
  | 'ambiguous-number'
  | 'ambiguous-log'
  | 'unknown-unit'
  | 'unit-mismatch'
  | 'missing-value'
  | 'duplicate-name'
  | 'cycle'
  | 'domain'
  | 'not-differentiable'
  | 'no-solution'
  | 'bad-correlation'
  | 'fit-failed'
  | 'bad-file'
  | 'too-large'
  | 'internal';

export type AdviceCode =
  | 'grouping'
  | 'log-of-unit'
  | 'absolute-temperature'
  | 'angle-without-unit'
  | 'angle-conversion'
  | 'zero-slope'
  | 'near-cancellation'
  | 'outlier'
  | 'few-readings'
  | 'excluded-readings'
  | 'undefined-draws'
  | 'unsettled'
  | 'fewer-trials'
  | 'second-root'
  | 'poor-fit'
  | 'calibration'
  | 'unused-error-bars'
  | 'corner'
  | 'unit-conversion'
  | 'read-as'
  | 'rows-left-out'
  | 'scatter-used-twice'
  | 'unknown-field';

/** A one-click repair: `text` replaces `span` of the field, or the whole field. */
export interface Fix {
  label: string;
  text: string;
  /** Defaults to the problem's own field. */
  field?: Path;
  span?: Span;
  /** Further fields to set, in order, once `text` is in place. One with no `value` is removed. */
  also?: { field: Path; value?: unknown }[];
}

export interface Problem {
  severity: 'error' | 'warning' | 'note';
  code: ErrorCode | AdviceCode;
  message: string;
  /** A path into the worksheet, such as `variables.0.sources.1.interval`. In a damaged file it may be any path. */
  field?: string;
  span?: Span;
  fixes?: Fix[];
  /** The input has more than one ordinary reading, and each fix is one of them. As a warning, it is still open. */
  question?: true;
  /** It says which reading was taken, by a reply or by the evidence, and its fixes are the others. */
  settled?: true;
  /** The identity of a name that this equation would give, if something else did not already. */
  clash?: string;
  /** Whatever its code, nothing is wrong: data is still to come. */
  waiting?: true;
}

type Detail = Pick<Problem, 'waiting' | 'span' | 'fixes'> & { field?: Path };

/** What a reader returns in place of a value when the input is bad. */
export class Fault {
  constructor(
    readonly code: ErrorCode,
    readonly message: string,
    readonly detail: Detail = {},
  ) {}

  /** The same fault, placed in a field unless it already has one. */
  at(field: Path): Fault {
    return new Fault(this.code, this.message, { field, ...this.detail });
  }

  toProblem(): Problem {
    return { severity: 'error', code: this.code, message: this.message, ...this.detail };
  }
}

export const warning = (code: AdviceCode, message: string, detail?: Detail): Problem => ({
  severity: 'warning',
  code,
  message,
  ...detail,
});

export const note = (code: AdviceCode, message: string, detail?: Detail): Problem => ({
  ...warning(code, message, detail),
  severity: 'note',
});

/** For the page, where all waiting is a `missing-value`, and rows that are still to be filled in need no warning. */
export function withWaitingAsMissing(problems: Problem[]): Problem[] {
  const waits = new Set(problems.flatMap(({ waiting, field }) => (waiting ? [field] : [])));
  return problems
    .filter(({ code, field }) => code !== 'rows-left-out' || !waits.has(field))
    .map((problem) => (problem.waiting ? { ...problem, code: 'missing-value' } : problem));
}

/** Runs deeply nested reading, which unwinds by throwing a Fault. Anything else thrown is a bug. */
export function attempt<T>(read: () => T): T | Fault {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
}

/** Inside `attempt`: the value, or an unwinding with the fault placed in `field`. */
export function must<T>(outcome: T | Fault, field?: Path): T {
  if (outcome instanceof Fault) throw field === undefined ? outcome : outcome.at(field);
  return outcome;
}

/** Runs one independent piece of reading. A fault is recorded and spoils only that piece. */
export function recording<T>(problems: Problem[], field: Path, read: () => T): T | undefined {
  const outcome = attempt(read);
  if (!(outcome instanceof Fault)) return outcome;
  problems.push(outcome.at(field).toProblem());
  return undefined;
}

/** The user's text inside a message, cut short if it is long. */
export const quote = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;

/** `a, b and c`, naming at most `most` items. */
export function listOf(items: readonly (string | number)[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** `row 3` or `rows 2 and 5`, from positions counted from 0. */
export const rowList = (rows: readonly number[]): string =>
  `${rows.length === 1 ? 'row' : 'rows'} ${listOf(rows.map((row) => row + 1))}`;

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
