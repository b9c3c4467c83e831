/** A class's review in words and as a table. */
import { roundedText } from '../core/doors/notation.ts';
import {
  listOf,
  type ClassReview,
  type Finding,
  type Remark,
  type StudentReview,
} from '../core/doors/report.ts';
import { termsOf } from './course.ts';
import { labelled, printerFor } from './numbers.ts';
import { numeric, text, type Cell, type TableModel } from './tables/model.ts';

export const CAUSE_WORDS: Record<Finding['cause'] | Remark['cause'] | 'alike', string> = {
  unreadable: 'Could not be read',
  'no-result': 'No result',
  unfinished: 'Unfinished',
  error: 'Error',
  question: 'Open question',
  equation: 'Changed equation',
  'power-of-ten': 'Power of ten',
  unit: 'Unit slip',
  'missing-interval': 'Missing ±',
  'implausible-interval': 'Implausible ±',
  unexplained: 'Cause unknown',
  given: 'Changed given',
  fit: 'Changed fit',
  struck: 'Struck out',
  warning: 'Their own warning',
  alike: 'Same readings',
};

/** A hand-in, and its place among them all. */
export interface Placed extends StudentReview {
  index: number;
}

/** A student as they are shown, with the hand-ins that this one replaces. */
export interface Listed extends Omit<Placed, 'remarks'> {
  remarks: { cause: keyof typeof CAUSE_WORDS; message: string }[];
  others: Placed[];
}

const byValue = (a: Pick<Placed, 'measure'>, b: Pick<Placed, 'measure'>) =>
  (a.measure?.value ?? Number.MAX_VALUE) - (b.measure?.value ?? Number.MAX_VALUE);
const collator = new Intl.Collator(undefined, { numeric: true });
const byName = (a: Listed, b: Listed) => collator.compare(a.name, b.name);
const urgencyOf = ({ findings, remarks }: Listed) => (findings.length ? 2 : Math.sign(remarks.length));

export const ORDERS = {
  findings: (a: Listed, b: Listed) => urgencyOf(b) - urgencyOf(a) || byName(a, b),
  name: byName,
  value: byValue,
};

const isStudent = ({ isStray, replacedBy }: StudentReview) => !isStray && replacedBy === undefined;
const placed = ({ students }: ClassReview) =>
  students.map((student, index): Placed => ({ ...student, index }));

/** The files and rows that hold no one's work. */
export const listStrays = (review: ClassReview): Placed[] => placed(review).filter(({ isStray }) => isStray);

const UNNAMED = {
  id: undefined,
  section: undefined,
  signed: undefined,
  partners: undefined,
  answers: undefined,
};

/** In order of value. Hidden names are numbered in that order, which says nothing of the class list's. */
export function listStudents(review: ClassReview, hidesNames: boolean): Listed[] {
  const all = placed(review);
  const students = all.filter(isStudent).toSorted(byValue);
  const names = new Map(
    students.map(({ index, name }, rank) => [
      index,
      hidesNames ? `Student ${rank + 1}` : name || `No name ${index + 1}`,
    ]),
  );
  const replaced = all.filter(({ replacedBy }) => replacedBy !== undefined);
  function alikeRemarks({ alike, index }: Placed): Listed['remarks'] {
    if (!alike) return [];
    const others = alike.filter((place) => place !== index).map((place) => names.get(place)!);
    const isOnce = alike.filter((place) => all[place].isCounted).length === 1;
    return [
      {
        cause: 'alike',
        message: `The same as those of ${listOf(others, 4)}.${isOnce ? ' They count once.' : ''}`,
      },
    ];
  }
  return students.map((student) => ({
    ...student,
    ...(hidesNames && UNNAMED),
    name: names.get(student.index)!,
    remarks: [...alikeRemarks(student), ...student.remarks],
    others: replaced.filter(({ replacedBy }) => replacedBy === student.index),
  }));
}

/** What the course site and the worksheet say of a student, besides the name. */
export const detailsOf = ({ id, section, time, isLate, signed, partners }: Omit<Placed, 'remarks'>): string =>
  [id, section, time, isLate && 'late', signed && `signed ${signed}`, partners && `with ${partners}`]
    .filter(Boolean)
    .join(' · ');

export function measureText(
  { measure }: Pick<Placed, 'measure'>,
  review: ClassReview,
  unit?: string,
): string {
  const print = printerFor(review);
  if (!measure) return '–';
  return measure.interval ? print.pair(measure.value, measure.interval, unit) : print.number(measure.value);
}

export const referenceOf = ({ accepted }: ClassReview): string =>
  accepted ? 'accepted value' : 'class’s mean';

export const resultLabel = ({ result, unit }: ClassReview): string => labelled(result || 'Result', unit);

/** `+0.3σ`. Past a hundred, the figure says no more. */
export function sigmasText(sigmas: number | undefined, { decimal }: ClassReview): string {
  if (sigmas === undefined) return '–';
  const [sign, size] = [sigmas < 0 ? '−' : '+', Math.abs(sigmas)];
  if (size >= 100) return `${sigmas < 0 ? '<' : '>'} ${sign}100σ`;
  return `${size < 0.05 ? '' : sign}${roundedText({ value: size.toFixed(size < 10 ? 1 : 0), interval: null, exponent: 0 }, decimal)}σ`;
}

const counted = (count: number, one: string, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

export function rollCall(review: ClassReview): string {
  const students = review.students.filter(isStudent);
  const standingOf = ({ measure, findings, remarks, alike }: StudentReview) => {
    if (findings[0]?.cause === 'unfinished') return 'unfinished';
    if (!measure) return 'with no result';
    return findings.length ? 'to look at' : (remarks.length > 0 || alike) && 'with remarks';
  };
  const parts = ['to look at', 'unfinished', 'with no result', 'with remarks']
    .map((words) => [students.filter((student) => standingOf(student) === words).length, words])
    .filter(([number]) => number);
  const rest = parts.length ? listOf(parts.map((part) => part.join(' '))) : 'none stands out';
  return `${counted(students.length, 'student')}: ${rest}.`;
}

export interface Lesson {
  headline: string;
  detail: string;
}

function meanLesson(review: ClassReview): Lesson[] {
  const { mean, accepted, unit, result, students } = review;
  if (!mean) return [];
  const print = printerFor(review);
  const leftOut = students.filter(isStudent).length - mean.count;
  const against = accepted
    ? ` It is ${print.number(Math.abs(mean.sigmas!), 2)}σ ${mean.sigmas! < 0 ? 'below' : 'above'} the accepted value${
        mean.agrees
          ? ', which is agreement.'
          : '. An error that everyone shares does not average out: look for one.'
      }`
    : '';
  return [
    {
      headline: `Together: ${result && `${result} = `}${print.pair(mean.value, mean.interval, unit)}${termsOf(review).inBrackets}`,
      detail: `The weighted mean of ${mean.count} results${leftOut ? `, leaving out ${leftOut}` : ''}${
        mean.isWidened ? ', with its ± widened to match their scatter' : ''
      }.${mean.isCapped ? ' The weights of the smallest ± are capped, so that no one result decides it.' : ''}${against}`,
    },
  ];
}

function coverageLesson(review: ClassReview): Lesson[] {
  if (!review.coverage) return [];
  const { held, count, expected, usual } = review.coverage;
  const [low, high] = usual;
  const verdict =
    held < low
      ? `So few means that the ± are too small${review.accepted ? ', or that everyone shares an error' : ''}.`
      : held > high
        ? 'So many means that the ± are more generous than they need be.'
        : held < count
          ? 'An honest interval sometimes misses.'
          : '';
  return [
    {
      headline: `${held} of ${count} intervals hold the ${referenceOf(review)}; about ${Math.round(expected)} should`,
      detail:
        `${low === high ? `Chance alone gives ${low}` : `Chance alone gives ${low} to ${high}`}. ${verdict}`.trim(),
    },
  ];
}

const SCATTER_VERDICTS = {
  matches: 'Chance can explain that difference in a class of this size, so nothing shows a hidden error.',
  wider: 'Something varies from one student to the next that their ± leave out.',
  narrower: 'The ± are too generous, or they include errors that everyone shares, such as one instrument’s.',
};

function scatterLesson(review: ClassReview): Lesson[] {
  if (!review.scatter) return [];
  const { observed, claimed, ratio, verdict } = review.scatter;
  const { number, amount } = printerFor(review);
  return [
    {
      headline: `The scatter is ${number(ratio, 2)} times what they claimed`,
      detail: `Between students the standard deviation is ${amount(observed, review.unit)}; their ± predict ${amount(claimed, review.unit)}. ${SCATTER_VERDICTS[verdict]}`,
    },
  ];
}

export const lessonsOf = (review: ClassReview): Lesson[] =>
  [meanLesson, coverageLesson, scatterLesson].flatMap((lesson) => lesson(review));

type ClassColumn = [TableModel['columns'][number], (student: Listed) => Cell];

/** For a spreadsheet, with numbers unrounded. `linkTo` is left out where a link would give a name away. */
export function classTable(
  review: ClassReview,
  students: Listed[],
  linkTo?: (fragment: string) => string,
): TableModel {
  const number = (value: number | undefined): Cell => ({ value: value ?? null, text: '' });
  const yes = (isSo: boolean | undefined) => (isSo === undefined ? '' : isSo ? 'yes' : 'no');
  const { interval, atOdds } = termsOf(review);
  const reference = referenceOf(review);
  /** A column only where someone has something in it. */
  const about = (title: string, cell: (student: Listed) => string | undefined): ClassColumn[] =>
    students.some(cell) ? [[text(title), (student) => cell(student) ?? '']] : [];
  const columns: ClassColumn[] = [
    [text('Name'), ({ name }) => name],
    [numeric(resultLabel(review)), ({ measure }) => number(measure?.value)],
    [numeric(labelled(`± ${interval}${atOdds}`, review.unit)), ({ measure }) => number(measure?.interval)],
    [numeric(`σ from the ${reference}`), ({ sigmas }) => number(sigmas)],
    [text(`Holds the ${reference}`), ({ holdsReference }) => yes(holdsReference)],
    [text('Far off'), ({ isFarOff }) => yes(isFarOff)],
    [text('Counted'), ({ isCounted }) => yes(isCounted)],
    [text('Likely cause'), ({ findings }) => findings.map(({ cause }) => CAUSE_WORDS[cause]).join('; ')],
    [text('Details'), ({ findings }) => findings.map(({ message }) => message).join(' ')],
    [text('Own try'), ({ attempt }) => attempt ?? ''],
    [
      text('Remarks'),
      ({ remarks }) => remarks.map(({ cause, message }) => `${CAUSE_WORDS[cause]}: ${message}`).join(' '),
    ],
    ...about('ID', ({ id }) => id),
    ...about('Section', ({ section }) => section),
    ...about('Submitted', ({ time }) => time),
    ...about('Late', ({ isLate }) => yes(isLate || undefined)),
    ...about('Signed', ({ signed }) => signed),
    ...about('Partners', ({ partners }) => partners),
    ...about('Other hand-ins', ({ others }) => (others.length ? String(others.length) : '')),
    [text('Link'), ({ fragment }) => (fragment && linkTo?.(fragment)) ?? ''],
  ];
  return {
    title: ['The class'],
    columns: columns.map(([column]) => column),
    rows: students.map((student) => columns.map(([, cell]) => cell(student))),
  };
}
