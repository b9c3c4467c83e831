/** What every kind of ambiguity is written in. `interpret.ts` is the one mechanism that settles them. */
import type { Sense, Statement } from '../binding/declarations.ts';
import type { ParsedEquation } from '../expression/parse.ts';
import type { Tree } from '../expression/tree.ts';
import type { Id } from '../notation/ids.ts';
import type { AdviceCode, Fix, Span } from '../problems.ts';
import type { Model, Quantity } from '../program/quantities.ts';
import type { Unit } from '../units/unit.ts';
import type { Path } from '../worksheet/paths.ts';

/** An equation under the readings taken so far. A reading rewrites it to say outright what it is taken to mean. */
export interface Draft extends Sense {
  /** As typed, but for its grouping. */
  parsed: ParsedEquation;
  gives: Id[];
  /** Where the result is given directly, its name is on the left. */
  left: Tree;
  right: Tree;
  /** Mentions of names that a reading has dealt with, and that later ones leave alone. */
  read: ReadonlySet<Tree>;
  /** Names that are taken to be in another unit than the one typed. Their trees change only as they are compiled. */
  units: ReadonlyMap<Id, Unit>;
  /** Set once nothing is left to doubt. */
  isFinal?: boolean;
}

export interface Reading {
  id: string;
  /** In lab words, as a sentence without its full stop. */
  label: string;
  /** The draft under this reading. Absent if it changes what needs a value, so that it has no answer yet. */
  rewrite?: () => Draft;
  /** How to choose it, where the worksheet can say so outright. Otherwise its `id` is kept as the reply. */
  fix?: Omit<Fix, 'label'>;
  /** Too far from what was typed to be taken unasked. It is offered when the units do not fit. */
  isOffer?: boolean;
}

/** For some readings, by `id`: whether there is evidence for it. */
type Evidence = Record<string, unknown>;

export interface Doubt {
  /** Names it among the equation's replies. It holds whatever a reply depends on, so that a stale one lapses. */
  key: string;
  code: AdviceCode;
  question: string;
  /** The first takes the input at its word. */
  readings: Reading[];
  /**
   * What could hardly be chance: the units, a constant's whole dimension and digits, or notation such as ΔT, ω and pH.
   * It settles the doubt, unless it holds for two readings.
   */
  settles?: Evidence;
  /** Anything weaker, such as a one-letter name. The first that holds is shown while the question is open. */
  orders?: Evidence;
  /** Whether the first reading, too, deserves a note when it is taken. */
  isNoted?: boolean;
  /** Its offers fit any units, so they come after the others'. */
  isLastResort?: boolean;
  field?: Path;
  span?: Span;
}

/** What a kind looks at. */
export interface Subject {
  model: Model;
  statement: Statement;
  draft: Draft;
  /** Whether the result is given directly by the right side. */
  isExplicit: boolean;
  /** The unit that an equation's result is asked for in. */
  asked?: Unit;
  /** Set when no reading has fitted the units, so that far-fetched ones are wanted too. */
  isStuck: boolean;
  /** A known name's unit, or the unit asked for an unknown or a parameter. */
  unitOf(id: Id): Unit | undefined;
  /** What a draft gives: its result, or a fit's parameters. Undefined if it has no answer. */
  work(draft: Draft): Quantity[] | undefined;
}

export type Kind = (subject: Subject) => Doubt[];

/** A draft as the parser gave it. */
export function draftOf(parsed: ParsedEquation, gives: Id[]): Draft {
  const isReversed = parsed.right.kind === 'name' && parsed.right.name === gives[0];
  const [left, right] = isReversed ? [parsed.right, parsed.left] : [parsed.left, parsed.right];
  return { parsed, gives, left, right, read: new Set(), units: new Map() };
}
