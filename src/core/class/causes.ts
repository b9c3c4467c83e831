/** Why a student's result is off. A slip is put right and worked again before it is named. */
import { numberText, roundedText, withUnit } from '../notation/format.ts';
import { idOf } from '../notation/ids.ts';
import { roundStatement } from '../notation/rounding.ts';
import { listOf, type Problem } from '../problems.ts';
import { changedFormulas, type UsualFormulas } from './formulas.ts';
import type { Input } from './inputs.ts';
import type { Peers } from './peers.ts';
import { powerMistake, slipsOf, unitMistakes, withoutSlip } from './slips.ts';
import type { Finding, Measure, Remark } from './types.ts';
import type { Work } from './work.ts';

/** Careful students differ severalfold in the ± that they choose, but not by this much. */
const IMPLAUSIBLE = 9.5;
/** A ± this many times smaller than the class's is doubted if the result misses. */
const BOLD = 3;
const MOST_SLIPS_TRIED = 16;

/** Of the slips that bring the result back, the one that brings it nearest. */
function slippedInput(work: Work, inputs: Input[], own: Measure, peers: Peers) {
  if (!peers.isOdd(own.value)) return undefined;
  const [best] = slipsOf(inputs, peers.inputs)
    .slice(0, MOST_SLIPS_TRIED)
    .flatMap((slip) => {
      const mended = peers.reworked(withoutSlip(work, slip));
      return mended && !peers.isOdd(mended.value)
        ? { ...slip, mended, miss: Math.abs(mended.value - peers.centre) }
        : [];
    })
    .toSorted((a, b) => a.miss - b.miss);
  if (!best) return undefined;
  const { inputs: slipped, row, cause, looks, mended } = best;
  const [{ values, unit }] = slipped;
  const what = listOf(slipped.map(({ name }) => name)) + (row === undefined ? '' : ` in row ${row + 1}`);
  const typed = withUnit(numberText(values[row ?? 0], 6, peers.decimal), unit.text);
  const rounded = {
    ...roundStatement(mended.value, peers.standard || mended.interval, 'one'),
    interval: null,
  };
  const value = withUnit(roundedText(rounded, peers.decimal), peers.unit.text);
  const more = row === undefined && values.length * slipped.length > 1 ? ', …' : '';
  const message = `${what} (${typed}${more}) ${slipped.length > 1 ? 'look' : 'looks'} ${looks}. Put right, it gives ${value}.`;
  return { slipped, finding: { cause, message } satisfies Finding };
}

const isImplausible = (ratio: number) => ratio > IMPLAUSIBLE || ratio < 1 / IMPLAUSIBLE;
const ratioText = (ratio: number) =>
  `${Math.abs(Math.log10(ratio)) > 3 ? 'over 1000' : numberText(ratio > 1 ? ratio : 1 / ratio, 2)} times ${ratio > 1 ? 'larger' : 'smaller'} than the class’s`;

function doubtfulIntervals({ worksheet }: Work, inputs: Input[], peers: Peers): Finding[] {
  const asked = new Set(
    worksheet.handout?.asks.flatMap(({ name, part }) => (part === 'both' ? idOf(name) : [])),
  );
  const usualOf = ({ key }: Input) => peers.inputs.get(key)?.standard ?? 0;
  const missing = inputs
    .filter(
      (input) => !input.standard && !input.isObserved && (usualOf(input) || asked.has(idOf(input.name))),
    )
    .map(({ name }) => name);
  const odd = inputs.filter(
    (input) =>
      input.standard && usualOf(input) && !input.isObserved && isImplausible(input.standard / usualOf(input)),
  );
  return [
    ...(missing.length
      ? [{ cause: 'missing-interval', message: `No ± on ${listOf(missing)}.` } as const]
      : []),
    ...odd.map((input): Finding => {
      const typed = withUnit(numberText(input.interval, 3, peers.decimal), input.unit.text);
      const message = `The ± ${typed} on ${input.name} is ${ratioText(input.standard / usualOf(input))}.`;
      return { cause: 'implausible-interval', message };
    }),
  ];
}

const isOpenQuestion = ({ question, severity }: Problem): boolean =>
  Boolean(question) && severity === 'warning';

/** What the worksheet shows to be wrong, and a change of formula that is too slight to matter. */
export function causesIn(
  work: Work,
  inputs: Input[],
  own: Measure,
  formulas: UsualFormulas | undefined,
  peers: Peers,
): { findings: Finding[]; remarks: Remark[] } {
  const { problems } = work.report;
  const question = own.isProvisional ? problems.find(isOpenQuestion) : undefined;
  const error = problems.find(({ severity, code }) => severity === 'error' && code !== 'missing-value');
  // Until the student says how an equation is to be read, there is no telling whether it differs.
  const change = /^(?:equations|fits)\./.test(question?.field ?? '')
    ? undefined
    : changedFormulas(work.worksheet, own, formulas, peers);
  const equation = change ? [{ cause: 'equation', message: change.message } as const] : [];
  const slip = change?.matters ? undefined : slippedInput(work, inputs, own, peers);
  const findings = [
    ...(change?.matters ? equation : []),
    ...(slip ? [slip.finding] : []),
    // A wrong unit takes the ± with it.
    ...doubtfulIntervals(
      work,
      inputs.filter((input) => !slip?.slipped.includes(input)),
      peers,
    ),
    ...(question ? [{ cause: 'question', message: question.message } as const] : []),
    ...(error ? [{ cause: 'error', message: error.message } as const] : []),
  ];
  return { findings, remarks: change?.matters ? [] : equation };
}

/** What the result alone shows, when no input explains it. */
export function causesOfResult(own: Measure, isTyped: boolean, peers: Peers): Finding[] {
  const power = Math.round(Math.log10(own.value / peers.centre));
  const mistake =
    peers.isFarOff(own, true) &&
    [
      ...(power && Number.isFinite(power) ? [powerMistake(power)] : []),
      ...(isTyped ? unitMistakes(peers.unit) : []),
    ].find(({ mend }) => !peers.isOdd(mend(own.value)));
  if (mistake)
    return [{ cause: mistake.cause, message: `The result looks ${mistake.looks}. Check its units.` }];
  if (!own.interval) return [{ cause: 'missing-interval', message: 'The result has no ±.' }];
  const ratio = own.standard / peers.standard;
  const isOutOfScale = isImplausible(ratio) && (ratio > 1 || peers.isBeyondLuck(own));
  if (isOutOfScale || (ratio < 1 / BOLD && !peers.isOdd(own.value) && peers.isBelied(own))) {
    const message = `The result’s ± is ${ratioText(ratio)}${isOutOfScale ? '' : ', and too small to reach their results'}.`;
    return [{ cause: 'implausible-interval', message }];
  }
  return peers.isFarOff(own, false) ? [{ cause: 'unexplained', message: 'No single slip explains it.' }] : [];
}
