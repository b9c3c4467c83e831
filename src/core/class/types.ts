/** A class's work as it is kept, and the review of it: plain data, in one unit and at one set of odds. */
import type { Notation } from '../notation/symbols.ts';
import type { Problem } from '../problems.ts';
import type { Decimal, Rounding } from '../worksheet/types.ts';

/** A result with no worksheet behind it, as it was typed. */
export interface PlainRow {
  value: string;
  interval?: string;
  unit?: string;
  odds?: string;
  decimal?: Decimal;
}

/** What the course site or the form says of a hand-in. */
export interface Sender {
  name: string;
  id?: string;
  section?: string;
  /** As the site wrote it. */
  time?: string;
  isLate?: boolean;
  /** The site's number for the upload, which rises with time. */
  serial?: number;
  partners?: string;
  /** What was written in a form beside the link. */
  answers?: { question: string; text: string }[];
}

/** The instructor's own choices. */
export interface Choices {
  /** Without this, work with no finding counts towards the class's figures. */
  isCounted?: boolean;
  /** It stands for its student, though they handed in again. */
  isChosen?: boolean;
  /** It is no resubmission, whoever else has its name. Also set where the name is only a file's. */
  isApart?: boolean;
}

/** What was sent: a worksheet as a link's fragment, a plain row, or why it could not be read. A stray file is no one's work. */
export type HandIn = Sender &
  Choices &
  ({ fragment: string } | { row: PlainRow } | { fault: string; isStray?: true });

/** As typed. A blank is whatever most of the class has. */
export interface ClassSettings {
  result?: string;
  unit?: string;
  odds?: string;
  accepted?: string;
  /** The odds of the ± in plain rows. */
  rowOdds?: string;
}

export interface Finding {
  cause:
    | 'unreadable'
    | 'no-result'
    | 'unfinished'
    | 'error'
    | 'question'
    | 'equation'
    | 'power-of-ten'
    | 'unit'
    | 'missing-interval'
    | 'implausible-interval'
    | 'unexplained';
  message: string;
}

/** A fact about the work, which leaves it counted. */
export interface Remark {
  cause: 'given' | 'equation' | 'fit' | 'struck' | 'warning';
  message: string;
}

/** `standard` and `dof` are the claim behind the interval. */
export interface Measure {
  value: number;
  interval: number;
  standard: number;
  dof: number;
  /** Whether it hangs on an open question. */
  isProvisional?: boolean;
}

export interface StudentReview extends Sender {
  /** The name typed in the worksheet, if it is another. */
  signed?: string;
  /** The place of the same student's hand-in that stands instead of this one. */
  replacedBy?: number;
  isStray?: boolean;
  /** Opens the worksheet with its result on show. */
  fragment?: string;
  measure?: Measure;
  /** Their own try at a result that was held back. */
  attempt?: string;
  /** From the reference, in standard uncertainties of the difference. */
  sigmas?: number;
  holdsReference?: boolean;
  isFarOff: boolean;
  findings: Finding[];
  remarks: Remark[];
  /** The places of all the hand-ins that have these very readings, if there are others. */
  alike?: number[];
  isCounted: boolean;
}

export interface Coverage {
  held: number;
  count: number;
  expected: number;
  /** The counts that honest intervals give 95 % of the time. */
  usual: [low: number, high: number];
}

export interface Scatter {
  /** The standard deviation between students, and the root mean square of their standard uncertainties. */
  observed: number;
  claimed: number;
  ratio: number;
  verdict: 'wider' | 'narrower' | 'matches';
}

export interface ClassMean extends Measure {
  count: number;
  /** Whether the interval was widened to match the scatter. */
  isWidened: boolean;
  /** Whether anyone's weight was cut. */
  isCapped: boolean;
  /** From the accepted value. `agrees` is judged at 95 %. */
  sigmas?: number;
  agrees?: boolean;
}

export interface ClassReview {
  /** The lab's, as most worksheets have it. */
  title: string;
  result: string;
  /** The results that the worksheets have, the commonest first. */
  results: string[];
  unit: string;
  odds: { label: string; probability: number };
  notation: Notation;
  decimal: Decimal;
  rounding: Rounding;
  /** What each blank setting stands for. */
  defaults: ClassSettings;
  /** One for each hand-in, in order. */
  students: StudentReview[];
  accepted?: Measure;
  mean?: ClassMean;
  coverage?: Coverage;
  scatter?: Scatter;
  /** The warnings that most of the class has, each as its first student has it. */
  warnings: { message: string; count: number }[];
  /** Faults of the settings. Each `field` is a key of them. */
  problems: Problem[];
}
