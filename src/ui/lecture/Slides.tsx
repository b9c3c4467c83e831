import type { Estimate } from '../../core/doors/report.ts';
import { sharesChart } from '../../describe/charts/bars.ts';
import { termsOf } from '../../describe/course.ts';
import { printerFor } from '../../describe/numbers.ts';
import { targetSentence } from '../../describe/planning.ts';
import { dominantSentence } from '../../describe/result.ts';
import type { Slide } from '../../describe/slides.ts';
import type { Answer } from '../../state/analysis.ts';
import { Distrust, InputWarnings } from '../answer/Cautions.tsx';
import { ErrorBar, Statement } from '../answer/Statement.tsx';
import { Figure } from '../charts/Figure.tsx';
import { Words } from '../controls/Name.tsx';
import { Tex } from '../controls/Tex.tsx';
import { Givens } from './Givens.tsx';

export function ResultSlide({
  answer,
  estimate,
  slide,
}: {
  answer: Answer;
  estimate: Estimate;
  slide: Slide;
}) {
  const { report } = answer;
  const { atOdds } = termsOf(report);
  const equations = estimate.working[0]?.lines ?? [];
  if (slide.kind === 'equation') {
    return (
      <>
        <div className="lead">
          {equations.slice(-3).map((line) => (
            <Tex key={line} tex={line} />
          ))}
        </div>
        <Givens report={report} of={estimate} />
        {atOdds &&
          estimate.contributions.some(({ id }) => report.variables.some((each) => each.id === id)) && (
            <p className="muted">Each ± is{atOdds}.</p>
          )}
      </>
    );
  }
  if (slide.kind === 'working') {
    return (
      <>
        <div className="heading-row muted">
          <p>{slide.title}</p>
          <Tex tex={equations.at(-1)!} />
        </div>
        <div className="lines">
          {slide.lines.map((line) => (
            <Tex key={line} tex={line} />
          ))}
          {slide.note && <p className="problem">{slide.note}</p>}
        </div>
      </>
    );
  }
  const isRevealed = slide.kind === 'result';
  return (
    <>
      {!isRevealed && <p className="muted">Which measurement matters most?</p>}
      <p className="sentence">
        <Words of={dominantSentence(estimate, report)} />
      </p>
      {estimate.interval > 0 && <Figure chart={sharesChart(estimate, report)} />}
      {isRevealed && (
        <div className="lead">
          <Statement answer={answer} />
          <div className="spread-row">
            <ErrorBar estimate={estimate} style={report} />
            {estimate.relative ? (
              <span className="muted">± {printerFor(report).percent(estimate.relative)}</span>
            ) : null}
          </div>
        </div>
      )}
      {isRevealed && estimate.target && (
        <p>
          <Words of={targetSentence(estimate, report)} />
        </p>
      )}
      {isRevealed && <Distrust answer={answer} />}
      {isRevealed && <InputWarnings />}
    </>
  );
}
