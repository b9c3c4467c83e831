import { useState, type FormEvent } from 'react';
import { unitText } from '../../core/notation/format.ts';
import type { PageReport } from '../../core/report.ts';
import { judgeAnswer, judgeDominant, type Remark } from '../../describe/exercise.ts';
import { estimateIn } from '../../describe/numbers.ts';
import { runsTable } from '../../describe/tables/measurements.ts';
import { METHOD_WORDS, ROUNDING_WORDS } from '../../describe/wording.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { useSheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { useAnswer } from '../answer/hooks.ts';
import { Statement } from '../answer/Statement.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Name } from '../controls/Name.tsx';
import { Tex } from '../controls/Tex.tsx';
import { Labelled, RAW_TEXT } from '../fields/Field.tsx';
import { Steps } from '../views/Working.tsx';
import { Givens } from './Givens.tsx';

const MOST_ROWS = 50;

function Question({ report }: { report: PageReport }) {
  const measured = { ...report, columns: report.columns.filter(({ index }) => index !== undefined) };
  return (
    <>
      {[...report.equations, ...report.models].map(({ tex }, index) => tex && <Tex key={index} tex={tex} />)}
      <Givens report={report} isToCalculate />
      {report.correlations.map(({ between, r }) => (
        <p key={between.join()}>
          The correlation of {between.join(' and ')} is {r.toFixed(2)}.
        </p>
      ))}
      {[...new Set(measured.columns.map(({ table }) => table))].map((table) => (
        <DataTable
          key={table}
          table={runsTable(measured, table, 'rounded', MOST_ROWS)}
          decimal={report.decimal}
        />
      ))}
    </>
  );
}

export default function Exercise() {
  const { title, notes } = useSheet((state) => state.worksheet);
  const report = useAnalysis((state) => state.report);
  const answer = useAnswer();
  const estimate = answer && estimateIn(answer.result);
  // In the worksheet's order, which gives nothing away.
  const uncertain = estimate?.contributions.filter(({ exact }) => !exact) ?? [];
  const [remarks, setRemarks] = useState<Remark[]>();
  const [isRevealed, setRevealed] = useState(false);
  function check(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [value, interval, dominant] = ['value', 'interval', 'dominant'].map((name) =>
      String(form.get(name) ?? ''),
    );
    setRemarks([
      ...judgeAnswer(estimate!, report!, value, interval),
      ...(dominant ? [judgeDominant(estimate!, dominant)] : []),
    ]);
  }
  return (
    <main className="exercise stack">
      <h1>{title || 'Exercise'}</h1>
      {notes && <p className="banner notes">{notes}</p>}
      {report && !estimate && (
        <p className="problem error">This worksheet has no result with an interval to practise on.</p>
      )}
      {report && estimate && (
        <>
          <section className="card stack tight" aria-label="Question">
            <Question report={report} />
          </section>
          <form className="card stack" onSubmit={check}>
            <p className="sentence">
              Find <Name name={estimate.name} />
              {answer.result.kind === 'rows' && ` for run ${answer.result.sample!.row + 1}`}
              {estimate.unit && ` in ${unitText(estimate.unit)}`}, with its interval at {report.odds.label}.
            </p>
            <p className="muted">
              Combine the uncertainties {METHOD_WORDS[report.method].how}. Rounding of the interval:{' '}
              {ROUNDING_WORDS[report.rounding].replace(/^[OA]/, (letter) => letter.toLowerCase())}.
            </p>
            <div className="fields">
              <Labelled label="Value">
                <input name="value" required {...RAW_TEXT} />
              </Labelled>
              <Labelled label="Interval (±)">
                <input name="interval" required {...RAW_TEXT} />
              </Labelled>
              {uncertain.length > 1 && (
                <Labelled label="Largest cause">
                  <select name="dominant">
                    <option value="">Choose…</option>
                    {uncertain.map(({ name }) => (
                      <option key={name}>{name}</option>
                    ))}
                  </select>
                </Labelled>
              )}
              <button className="primary">Check my answer</button>
            </div>
            <div role="status" className="stack tight">
              {remarks?.map(({ isRight, text }) => (
                <p key={text} className={isRight ? 'problem right' : 'problem warning'}>
                  {isRight ? '✓' : '✗'} {text}
                </p>
              ))}
            </div>
            {remarks && !isRevealed && (
              <div className="actions">
                <button type="button" onClick={() => setRevealed(true)}>
                  Show the answer and the working
                </button>
              </div>
            )}
          </form>
          {isRevealed && (
            <section className="card stack" aria-label="Answer">
              <h2 className="unseen">Answer</h2>
              <div className="headline">
                <Statement answer={answer} />
              </div>
              <Steps working={estimate.working} />
            </section>
          )}
        </>
      )}
      <p className="muted">
        This is for practice. Anyone can{' '}
        <button className="link" onClick={() => show({ mode: undefined })}>
          open the full worksheet
        </button>
        , since the link holds the inputs.
      </p>
    </main>
  );
}
