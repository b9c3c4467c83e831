/** From a class's hand-ins to its review. docs/methods.md defines the figures. */
import { notationOf } from '../notation/symbols.ts';
import { Fault, type Problem } from '../problems.ts';
import { multiplier, probabilityOf } from '../statistics/shapes.ts';
import { encodeWorksheet } from '../worksheet/encode.ts';
import { alikeAmong } from './alike.ts';
import { basisOf, measureRow, measureWork, type Basis } from './basis.ts';
import { causesIn, causesOfResult } from './causes.ts';
import { usualFormulas } from './formulas.ts';
import { FEWEST_PEERS, inputsOf, type Input } from './inputs.ts';
import { coverageOf, differenceOf, scatterOf, weightedMean } from './lessons.ts';
import { peersOf } from './peers.ts';
import { remarksAmong } from './remarks.ts';
import { tidy } from './senders.ts';
import type { ClassReview, ClassSettings, Finding, HandIn, Measure, StudentReview } from './types.ts';
import { unfinishedAmong } from './unfinished.ts';
import { personKey, standingOf } from './versions.ts';
import { byFrequency, commonest, worksOf, type Work } from './work.ts';

interface Entry {
  handIn: HandIn;
  place: number;
  /** Whether it is a student's, and no other hand-in of theirs replaces it. Only these make the class. */
  stands: boolean;
  work?: Work;
  inputs: Input[];
  measure?: Measure;
  /** Why it has no measure, or one that cannot be judged yet. */
  lack?: Finding;
}

const hasWork = (entry: Entry): entry is Entry & { work: Work } => entry.work !== undefined;

function outcomeOf(handIn: HandIn, work: Work | Fault | undefined, basis: Basis): Measure | Finding {
  if ('row' in handIn) return measureRow(handIn.row, basis);
  if ('fault' in handIn) return { cause: 'unreadable', message: handIn.fault };
  return work instanceof Fault ? { cause: 'unreadable', message: work.message } : measureWork(work!, basis);
}

/** The instructor sees a result that is still held back from the student. */
function fragmentToOpen({ handIn, work }: Entry): string | undefined {
  if (!work || !('fragment' in handIn)) return undefined;
  const { handout, student } = work.worksheet;
  return handout?.holdBack && student && !student.isRevealed
    ? encodeWorksheet({ ...work.worksheet, student: { ...student, isRevealed: true } })
    : handIn.fragment;
}

function whoIs(entry: Entry) {
  const { name, id, section, time, isLate, partners, answers } = entry.handIn;
  const student = entry.work?.worksheet.student;
  const signed = tidy(student?.name);
  return {
    name,
    id,
    section,
    time,
    isLate,
    answers,
    partners: partners || tidy(student?.partners) || undefined,
    signed: signed && personKey(signed) !== personKey(name) ? signed : undefined,
    isStray: 'isStray' in entry.handIn || undefined,
    fragment: fragmentToOpen(entry),
    attempt: student?.attempt && `${student.attempt.value} ± ${student.attempt.interval}`,
  };
}

/** Each hand-in beside the class, and the warnings that the class shares. */
function judged(entries: Entry[], basis: Basis) {
  const standing = entries.filter(({ stands }) => stands);
  const finished = standing.filter(({ measure, lack }) => measure && !lack);
  const works = standing.flatMap(({ work }) => work ?? []);
  const peers = peersOf(
    finished.map(({ measure }) => measure!),
    finished.flatMap(({ inputs }) => inputs),
    basis,
  );
  const formulas = usualFormulas(works.map(({ worksheet }) => worksheet));
  const remarks = remarksAmong(works, peers);
  const alike = alikeAmong(finished.filter(hasWork)).map((group) => group.map(({ place }) => place));
  const students = entries.map((entry): StudentReview => {
    const { work, inputs, measure, lack, place } = entry;
    const known = {
      ...whoIs(entry),
      measure,
      isCounted: false,
      alike: alike.find((places) => places.includes(place)),
    };
    const facts = work ? remarks.of(work) : [];
    if (lack || !measure) {
      // Half a table brings warnings of its own.
      return {
        ...known,
        isFarOff: false,
        findings: [lack!],
        remarks: facts.filter(({ cause }) => cause !== 'warning'),
      };
    }
    const causes = work && causesIn(work, inputs, measure, formulas, peers);
    const findings = causes?.findings.length ? causes.findings : causesOfResult(measure, !work, peers);
    const unsaid = facts.filter(({ message }) => findings.every((finding) => finding.message !== message));
    return {
      ...known,
      findings,
      remarks: [...(causes?.remarks ?? []), ...unsaid],
      isFarOff: peers.isFarOff(measure, findings.length > 0),
    };
  });
  return { students, warnings: remarks.warnings };
}

/** A finding that most of the class shares is the lab's, and leaves no one out. Readings that several share count once. */
function withCounting(students: StudentReview[], entries: Entry[]): StudentReview[] {
  const measured = students.filter(({ measure }, place) => measure && entries[place].stands);
  const causes = measured.flatMap(({ findings }) => [...new Set(findings.map(({ cause }) => cause))]);
  const common = byFrequency(causes).filter(({ count }) => count > Math.max(1, measured.length / 2));
  const isFit = (place: number) => {
    const { isFarOff, findings, measure } = students[place];
    const isSound = !isFarOff && findings.every(({ cause }) => common.some(({ item }) => item === cause));
    return (
      entries[place].stands && Boolean(measure?.standard) && (entries[place].handIn.isCounted ?? isSound)
    );
  };
  return students.map((student, place) => ({
    ...student,
    isCounted:
      isFit(place) && (entries[place].handIn.isCounted ?? (student.alike?.find(isFit) ?? place) === place),
  }));
}

export function reviewClass(handIns: HandIn[], settings: ClassSettings = {}): ClassReview {
  const problems: Problem[] = [];
  const worked = worksOf(handIns.flatMap((handIn) => ('fragment' in handIn ? handIn.fragment : [])));
  const workIn = (handIn: HandIn) => ('fragment' in handIn ? worked.get(handIn.fragment) : undefined);
  const standing = standingOf(handIns);
  const stands = (handIn: HandIn, place: number) => standing[place] === place && !('isStray' in handIn);
  const works = handIns
    .filter(stands)
    .map(workIn)
    .filter((work): work is Work => work !== undefined && !(work instanceof Fault));
  const rows = handIns.filter(stands).flatMap((handIn) => ('row' in handIn ? handIn.row : []));
  const basis = basisOf(works, rows, settings, problems);
  const { result, results, unit, odds, decimal, defaults, accepted } = basis;
  const unfinished = unfinishedAmong(works);
  const entries = handIns.map((handIn, place): Entry => {
    const read = workIn(handIn);
    const work = read instanceof Fault ? undefined : read;
    const outcome = outcomeOf(handIn, read, basis);
    const [measure, fault] = 'value' in outcome ? [outcome] : [undefined, outcome];
    const lack = (work && unfinished(work)) ?? fault;
    return {
      handIn,
      place,
      stands: stands(handIn, place),
      work,
      inputs: work ? inputsOf(work) : [],
      measure,
      lack,
    };
  });
  const { students: all, warnings } = judged(entries, basis);
  const students = withCounting(all, entries).map((student, place) =>
    standing[place] === place ? student : { ...student, replacedBy: standing[place] },
  );

  const counted = students.flatMap(({ isCounted, measure }) => (isCounted ? measure! : []));
  const pooled =
    counted.length > 1
      ? weightedMean(counted, (dof) => multiplier(odds, 'normal', dof), accepted)
      : undefined;
  const reference = accepted ?? pooled?.claimed;
  const against = ({ measure }: StudentReview) => {
    if (!measure || !reference) return {};
    const { difference, standard, holds } = differenceOf(measure, reference);
    return {
      sigmas: standard && measure.standard ? difference / standard : undefined,
      holdsReference: holds,
    };
  };
  const usual = commonest(works, ({ report }) => `${report.notation.course} ${report.rounding}`);
  const hasOwnOdds = odds.label !== defaults.odds;
  return {
    title: commonest(works.flatMap(({ worksheet }) => tidy(worksheet.title) || [])) ?? '',
    warnings,
    result,
    results,
    unit: unit.text,
    odds: { label: odds.label, probability: probabilityOf(odds) },
    notation: notationOf(
      {
        version: 2,
        variables: [],
        equations: [],
        ...usual?.worksheet,
        ...(hasOwnOdds && { odds: odds.label }),
      },
      odds,
    ),
    decimal,
    rounding: usual?.report.rounding ?? 'auto',
    defaults,
    students: students.map((student) => ({ ...student, ...against(student) })),
    accepted,
    mean: pooled?.mean,
    coverage: reference && counted.length > 1 ? coverageOf(counted, reference) : undefined,
    scatter: counted.length >= FEWEST_PEERS ? scatterOf(counted) : undefined,
    problems,
  };
}
