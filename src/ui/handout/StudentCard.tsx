import { lazy, useState } from 'react';
import { unitText } from '../../core/doors/notation.ts';
import { isBlank, LIMITS, promptedPlaces, stepsOf, valueAt, type Step } from '../../core/doors/worksheet.ts';
import { fragmentOf, linkTo } from '../../state/address.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { currentWorksheet, useSheet } from '../../state/sheet.ts';
import { Later } from '../controls/Guard.tsx';
import { Name } from '../controls/Name.tsx';
import { copy } from '../controls/transfer.ts';
import { saveToFile } from '../dialogs/Open.tsx';
import { LabelledField } from '../fields/Field.tsx';
import { focusField, focusProblem } from '../fields/problems.ts';
import { Locks } from './Locks.tsx';
import { OwnCopies } from './OwnCopies.tsx';
import '../styles/handout.css';

const Paragraphs = lazy(() => import('./Paragraphs.tsx'));

const NAME = 'student.name';
const TO_DO = {
  value: 'Enter',
  rows: 'Finish',
  interval: 'Enter the ± of',
  equation: 'Write the equation for',
};

function goToAnswer(): void {
  const card = document.querySelector('#answer')!;
  card.scrollIntoView({ block: 'center' });
  card.querySelector('input')?.focus({ preventScroll: true });
}

const MARKS = { Done: '✓', Next: '→', 'To do': '○' };

const Mark = ({ state }: { state: keyof typeof MARKS }) => (
  <span className="mark" role="img" aria-label={state}>
    {MARKS[state]}
  </span>
);

function StepRow({ step: { ask, item, lacks }, isNext }: { step: Step; isNext: boolean }) {
  const what = (
    <>
      <Name name={ask.name} />
      {item?.unit && ` in ${unitText(item.unit)}`}
      {ask.part === 'both' && lacks?.what !== 'interval' && ', with its ±'}
    </>
  );
  return (
    <li aria-current={isNext ? 'step' : undefined}>
      <Mark state={lacks ? (isNext ? 'Next' : 'To do') : 'Done'} />
      <span>
        {lacks ? (
          <button className="link" onClick={() => focusProblem(lacks)}>
            {TO_DO[lacks.what]} {what}
          </button>
        ) : (
          what
        )}
        {ask.prompt && <span className="prompt"> {ask.prompt}</span>}
      </span>
    </li>
  );
}

/** Above a student's copy of a handout: what to enter next, their name, and the way to hand it in. */
export default function StudentCard() {
  const worksheet = useSheet((state) => state.worksheet);
  const hasQuestion = useAnalysis(({ report }) =>
    report?.problems.some(({ question, severity }) => question && severity === 'warning'),
  );
  const isHeldBack = useAnalysis(({ heldBack }) => heldBack !== undefined);
  const [hasTried, setTried] = useState(false);
  const [isTooLong, setTooLong] = useState(false);
  const steps = stepsOf(worksheet);
  const next = steps.find(({ lacks }) => lacks);
  const prompted = promptedPlaces(worksheet);
  const isUnwritten = prompted.some(({ path }) => isBlank(valueAt(worksheet, path)?.text));
  const isNameless = isBlank(worksheet.student?.name);
  const handIn = (send: () => unknown) => () => {
    setTried(true);
    if (isNameless) focusField(NAME);
    else send();
  };
  async function copyLink() {
    const link = linkTo(await fragmentOf(currentWorksheet()));
    setTooLong(link.length > LIMITS.shareableLink);
    await copy(
      { text: link },
      'Link copied. Send it to your instructor. If you change anything, copy it again.',
    );
  }
  const advice = isNameless
    ? 'Type your name first.'
    : isTooLong
      ? 'This link is long enough for mail or a form to cut it off. Hand in the file instead.'
      : next
        ? `${next.ask.name} is not filled in yet.`
        : isUnwritten
          ? 'A paragraph that the handout asks for is not written yet.'
          : hasQuestion && 'A question about what you meant is still open. Answer it, and hand in again.';
  return (
    <section className="card student stack tight" aria-label="Your handout">
      <OwnCopies />
      <ol className="steps">
        {steps.map((step) => (
          <StepRow key={`${step.ask.part} ${step.ask.name}`} step={step} isNext={step === next} />
        ))}
        {isHeldBack && (
          <li aria-current={next ? undefined : 'step'}>
            <Mark state={next ? 'To do' : 'Next'} />
            <button className="link" onClick={goToAnswer}>
              Work out the result yourself, and check it
            </button>
          </li>
        )}
      </ol>
      {prompted.length > 0 && (
        <details>
          <summary>
            Write {prompted.length > 1 ? `${prompted.length} paragraphs` : 'a paragraph'} for your report
          </summary>
          <div className="stack tight">
            <Later name="The paragraphs" placeholder={null}>
              <Paragraphs places={prompted} />
            </Later>
          </div>
        </details>
      )}
      <div className="actions inline">
        <LabelledField
          path={NAME}
          label="Your name"
          maxLength={100}
          autoComplete="name"
          autoCapitalize="words"
        />
        <LabelledField
          path="student.partners"
          label="Partners"
          placeholder="if any"
          maxLength={200}
          autoCapitalize="words"
        />
      </div>
      <div className="actions">
        <button className={next || isHeldBack ? undefined : 'primary'} onClick={handIn(copyLink)}>
          Hand in by link
        </button>
        <button onClick={handIn(saveToFile)}>Hand in by file</button>
        <Locks />
      </div>
      <div className="problems" aria-live="polite">
        {hasTried && advice && <p className="problem warning">{advice}</p>}
      </div>
    </section>
  );
}
