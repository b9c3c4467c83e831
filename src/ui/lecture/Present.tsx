import { useEffect, useEffectEvent, useState } from 'react';
import { graphsOf } from '../../core/doors/worksheet.ts';
import { estimateIn } from '../../describe/numbers.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { partsPresented, slidesOf } from '../../describe/slides.ts';
import { partTitle } from '../../describe/wording.ts';
import { useAnalysis, worker } from '../../state/analysis.ts';
import { usePart, useSheet } from '../../state/sheet.ts';
import { placesIn } from '../../state/shown-part.ts';
import { show, useView } from '../../state/view.ts';
import { useAnswer } from '../answer/hooks.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Words } from '../controls/Name.tsx';
import { Invitation, useCode } from '../controls/QrCode.tsx';
import { leaveFullScreen } from '../controls/screen.ts';
import { Select } from '../fields/Field.tsx';
import { MonteCarlo } from '../views/MonteCarlo.tsx';
import { WhatIf } from '../views/WhatIf.tsx';
import { GraphSlide } from './GraphSlide.tsx';
import { ResultSlide } from './Slides.tsx';
import { useFitted } from './useFitted.ts';
import './present.css';

/** After the result, a clicker goes on through these. Each also has a button. */
const EXTRAS = ['What if', 'Monte Carlo', 'QR code'] as const;
const STEPS: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ' ': 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
  Home: -Infinity,
};

function leave(): void {
  show({ mode: undefined });
  leaveFullScreen();
}

function Scan() {
  return <Invitation code={useCode(useSheet((state) => state.worksheet))} />;
}

/** The part on show, its slides, and the parts on either side of it. */
function useChapter() {
  const part = usePart();
  const found = useAnswer();
  const report = useAnalysis((state) => state.report);
  const worksheet = useAnalysis((state) => state.worksheet);
  const answer = found?.result.part === part ? found : undefined;
  const estimate = answer && !answer.isStale ? estimateIn(answer.result) : undefined;
  const order = report && worksheet ? partsPresented(worksheet, report) : [];
  const places = report && worksheet ? placesIn(graphsOf(worksheet, report), part) : [];
  const place = order.indexOf(part);
  const first = order[0];
  // A lecture starts at the first part, unless its link names a result.
  useEffect(() => {
    if (first && !useView.getState().result) show({ part: first });
  }, [first]);
  const own = worksheet?.parts?.find(({ name }) => name === part);
  return {
    answer,
    estimate,
    heading: own ? partTitle(own) : order.length > 1 ? 'The whole lab' : undefined,
    slides: slidesOf(report, places, estimate),
    earlier: order.slice(0, Math.max(0, place)),
    later: order.slice(place + 1),
  };
}

export default function Present() {
  const { answer, estimate, heading, slides, earlier, later } = useChapter();
  const answers = useAnalysis((state) => state.answers);
  const title = useSheet(({ worksheet }) => worksheet.title?.trim());
  const count = Math.max(1, slides.length);
  const extras = estimate ? EXTRAS : EXTRAS.slice(-1);
  // A step back into another part lands on its last slide, however many it has.
  const [wanted, setStep] = useState<number | 'last'>(0);
  const last = count + extras.length - 1;
  // Another result may have fewer slides.
  const step = wanted === 'last' ? count - 1 : Math.min(wanted, last);
  const slide = slides.at(step);
  const extra = extras[step - count];
  const fitted = useFitted(!extra);
  function turnTo(part: string | undefined, at: typeof wanted) {
    show({ part, result: undefined });
    setStep(at);
  }
  function move(by: number) {
    if (by > 0 && later.length && (step === count - 1 || step === last)) turnTo(later[0], 0);
    else if (by === -Infinity && earlier.length) turnTo(earlier[0], 0);
    else if (step + by < 0 && earlier.length) turnTo(earlier.at(-1), 'last');
    else setStep(Math.max(0, Math.min(last, step + by)));
  }

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as Element;
    // A slider keeps its arrows and a button its space bar. A clicker's page keys always turn the slide.
    const isTaken =
      !event.key.startsWith('Page') &&
      target.matches(event.key === ' ' ? 'button, input, select' : 'input, select');
    if (event.key === 'Escape') leave();
    if (!STEPS[event.key] || isTaken) return;
    event.preventDefault();
    move(STEPS[event.key]!);
  });
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  useEffect(() => {
    if (extra === 'Monte Carlo') void worker.call('replay', null);
  }, [extra]);

  function content() {
    if (extra === 'QR code') return <Scan />;
    if (slide?.kind === 'graph') return <GraphSlide key={slide.place} place={slide.place} />;
    if (!answer || !estimate) return <p className="muted">There is no result with a ± to present yet.</p>;
    if (extra === 'What if')
      return (
        <WhatIf key={estimate.name} estimate={estimate} report={answer.report} worksheet={answer.worksheet} />
      );
    if (extra === 'Monte Carlo') return <MonteCarlo estimate={estimate} report={answer.report} />;
    return <ResultSlide answer={answer} estimate={estimate} slide={slide!} />;
  }
  return (
    <div className="present">
      <header>
        <h1>
          {title ||
            (answer ? <Words of={say`The uncertainty of ${symbol(answer.result.name)}`} /> : 'Plusminus')}
          {heading && ` · ${heading}`}
        </h1>
        <IconButton icon="close" label="Leave the presentation" onClick={leave} />
      </header>
      <main
        ref={fitted}
        className={extra ? 'slide extra' : 'slide'}
        aria-live={extra ? undefined : 'polite'}
        tabIndex={0}
      >
        {content()}
      </main>
      <footer className="actions">
        <IconButton
          icon="left"
          label="Back"
          disabled={step === 0 && !earlier.length}
          onClick={() => move(-1)}
        />
        <span className="muted">
          {step + 1} / {later.length && !extra ? count : last + 1}
        </span>
        <IconButton
          icon="right"
          label="Next"
          disabled={step >= last && !later.length}
          onClick={() => move(1)}
        />
        {answers.length > 1 && (
          <Select
            aria-label="Result"
            value={answer?.result.id}
            options={answers.map(({ result: { id, name, part } }) => [id, part ? id : name])}
            onPick={(result) => show({ result, part: undefined })}
          />
        )}
        <span className="gap" />
        {extras.map((name, index) => (
          <button
            key={name}
            className="quiet"
            aria-pressed={name === extra}
            onClick={() => setStep(name === extra ? count - 1 : count + index)}
          >
            {name}
          </button>
        ))}
      </footer>
    </div>
  );
}
