import { sharesChart } from '../../describe/charts/bars.ts';
import { printerFor } from '../../describe/numbers.ts';
import { targetSentence } from '../../describe/planning.ts';
import { dominantSentence } from '../../describe/result.ts';
import type { Answer } from '../../state/analysis.ts';
import type { Estimate } from '../../core/report.ts';
import { Distrust, InputWarnings } from '../answer/Cautions.tsx';
import { ErrorBar, Statement } from '../answer/Statement.tsx';
import { Figure } from '../charts/Figure.tsx';
import { Name, Words } from '../controls/Name.tsx';
import { Tex } from '../controls/Tex.tsx';
import { Givens } from './Givens.tsx';

/** As many derivatives as stay legible together. Earlier ones scroll away. */
const MOST_AT_ONCE = 3;

/** Each derivative's symbolic form and its number, without the arithmetic between. */
export function derivativesOf({ working }: Estimate): string[] {
  const lines = working.find(({ kind }) => kind === 'derivative')?.lines ?? [];
  return lines
    .map((line) => line.split(' = '))
    .map((stages) => (stages.length > 3 ? stages.toSpliced(2, 1) : stages).join(' = '));
}

/** Step 0 is the equation; then come each derivative, the bars, and the result. */
export function Slide({ answer, estimate, step }: { answer: Answer; estimate: Estimate; step: number }) {
  const { report } = answer;
  const derivatives = derivativesOf(estimate);
  const equations = estimate.working[0].lines;
  if (step === 0) {
    return (
      <>
        <div className="lead">
          {equations.slice(-3).map((line) => (
            <Tex key={line} tex={line} />
          ))}
        </div>
        <Givens report={report} />
        <p className="muted">Each ± is at {report.odds.label}.</p>
      </>
    );
  }
  if (step <= derivatives.length) {
    return (
      <>
        <div className="heading-row muted">
          <p>
            How sensitive is <Name name={estimate.name} /> to each measurement
            {estimate.working.some(({ title }) => title.includes('SI')) && ', in SI units'}?
          </p>
          <Tex tex={equations.at(-1)!} />
        </div>
        <div className="derivatives">
          {derivatives.slice(Math.max(0, step - MOST_AT_ONCE), step).map((line) => (
            <Tex key={line} tex={line} />
          ))}
        </div>
      </>
    );
  }
  const isRevealed = step > derivatives.length + 1;
  return (
    <>
      {!isRevealed && <p className="muted">Each sensitivity, times its ±, is that measurement’s effect.</p>}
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
