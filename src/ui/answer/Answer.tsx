import { lazy, memo, useState } from 'react';
import { idOf } from '../../core/doors/notation.ts';
import { rulesOf } from '../../core/doors/worksheet.ts';
import { sharesChart } from '../../describe/charts/bars.ts';
import { estimateIn, groupsBehind, inReadingOrder, printerFor, ranked } from '../../describe/numbers.ts';
import { plainText } from '../../describe/phrase.ts';
import { dominantSentence, leadersSentence, scatterSentence, statementOf } from '../../describe/result.ts';
import { METHOD_WORDS } from '../../describe/wording.ts';
import { useAnalysis, type Answer as AnswerData } from '../../state/analysis.ts';
import { useHasTable, usePart, useSheet, useTyping } from '../../state/sheet.ts';
import { show, useView } from '../../state/view.ts';
import { Figure } from '../charts/Figure.tsx';
import { Guard } from '../controls/Guard.tsx';
import { Words } from '../controls/Name.tsx';
import { Term } from '../controls/Popover.tsx';
import { Choice, Labelled, LabelledField } from '../fields/Field.tsx';
import { Distrust, InputWarnings, Waiting } from './Cautions.tsx';
import { CopyMenu } from './CopyMenu.tsx';
import { Questions } from './Questions.tsx';
import { ErrorBar, Statement } from './Statement.tsx';
import { Unfold } from './Unfold.tsx';
import { isColumn, isRowOfCurve, useAnswer, useCalmAnswer } from './hooks.ts';

const TryFirst = lazy(() => import('./TryFirst.tsx'));
const FitsFound = lazy(() => import('./FitsFound.tsx'));

const takeMeanOf = (name: string) =>
  void import('../../state/means.ts').then(({ takeMean }) => takeMean({ of: name, label: '', text: name }));

function spokenOf(answer: AnswerData | undefined): string {
  const estimate = answer && !answer.isStale && estimateIn(answer.result);
  return estimate
    ? [statementOf, dominantSentence].map((say) => plainText(say(estimate, answer.report))).join('. ')
    : '';
}

/** Tells a screen reader the result once typing has stopped, rather than at every digit. */
const Announcer = memo(function Announcer() {
  const answer = useCalmAnswer();
  const isTyping = useTyping(({ field }) => field !== undefined);
  const [spoken, setSpoken] = useState<AnswerData>();
  if (!isTyping && answer !== spoken) setSpoken(answer);
  return (
    <div className="unseen" role="status">
      {spokenOf(spoken)}
    </div>
  );
});

/** Each cause's share of the ±. */
const Shares = memo(function Shares() {
  const answer = useCalmAnswer();
  const estimate = answer && estimateIn(answer.result);
  if (!estimate || !(estimate.interval > 0) || ranked(estimate).length === 0) return null;
  return (
    <Unfold estimate={estimate}>
      {(isApart) => <Figure chart={sharesChart(estimate, answer.report, isApart)} />}
    </Unfold>
  );
});

function Headline({ answer }: { answer: AnswerData }) {
  const { result, report, isStale } = answer;
  const estimate = estimateIn(result);
  const scatter = estimate && scatterSentence(estimate, report);
  const groups = groupsBehind(result, report)?.labels;
  const leaders = result.kind === 'rows' && leadersSentence(result, report);
  // Beside a table, the graph needs the room.
  const canFold = useHasTable();
  const [isUnfolded, setUnfolded] = useState(false);
  const isBrief = canFold && !isUnfolded;
  return (
    <>
      <div className="headline">
        <Statement answer={answer} />
        {estimate && <CopyMenu id={result.id} isBrief={report.isBrief} disabled={isStale} />}
      </div>
      <Questions />
      {estimate && (
        <div className={`${isBrief ? 'brief' : 'stack tight'}${isStale ? ' stale' : ''}`}>
          <div className="spread-row">
            {!isBrief && <ErrorBar estimate={estimate} style={report} />}
            <span className="muted">
              {isStale && <b>Out of date · </b>}
              {report.method !== rulesOf(report.notation.course).method &&
                `${METHOD_WORDS[report.method].label} · `}
              {estimate.relative ? (
                <Term of="relative uncertainty">± {printerFor(report).percent(estimate.relative)}</Term>
              ) : null}
            </span>
            {canFold && (
              <button className="link" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
                Causes
              </button>
            )}
          </div>
          <p className="sentence">
            <Words of={dominantSentence(estimate, report)} />
          </p>
          {!isBrief && <Shares />}
          {leaders && (
            <p className="muted">
              <Words of={leaders} />
            </p>
          )}
          {scatter && <p className="muted">{scatter}</p>}
        </div>
      )}
      {result.kind === 'rows' && result.sample && (
        <div className="actions muted inline">
          {groups ? (
            <Labelled label="Work out group">
              <Choice
                path={`equations.${result.equation}.row`}
                fallback={String(result.sample.row + 1)}
                options={groups.map((label, row) => [String(row + 1), label])}
              />
            </Labelled>
          ) : (
            <LabelledField
              path={`equations.${result.equation}.row`}
              label="Work out row"
              className="short"
              placeholder={String(result.sample.row + 1)}
            />
          )}
          <button className="link" onClick={() => takeMeanOf(result.name)}>
            Mean of the {groups ? 'groups' : 'rows'}
          </button>
        </div>
      )}
      <Distrust key={result.id} answer={answer} />
    </>
  );
}

function Invitation() {
  const part = usePart();
  const hasEquation = useSheet(({ worksheet }) =>
    worksheet.equations.some((each) => each.part === part && each.table === undefined && each.text.trim()),
  );
  const hasAnswer = useAnswer() !== undefined;
  const hasTable = useHasTable();
  const hasCells = useSheet(({ worksheet }) =>
    worksheet.tables?.some(
      (table) => table.part === part && table.columns.some(({ values }) => values.length),
    ),
  );
  const heldBack = useAnalysis((state) => state.heldBack);
  const first = useSheet(({ worksheet }) => worksheet.parts?.[0]?.name);
  if (heldBack)
    return (
      <Guard name="The exercise">
        <TryFirst report={heldBack} />
      </Guard>
    );
  if (hasEquation && !hasAnswer) return <p className="invitation">The result will appear here.</p>;
  if (first && !part && !hasTable)
    return (
      <div className="invitation">
        <p>Combine the parts’ results here.</p>
        <p className="muted">
          In an equation, <kbd>{first}.f</kbd> is the f of part {first}. A measurement that is typed here is
          shared by every part.
        </p>
      </div>
    );
  if (hasTable && !hasCells)
    return <p className="muted">Fill in the table. Its graph is drawn as you type.</p>;
  if (hasTable)
    return (
      <p className="muted">Type an equation to calculate with the columns, or with a fit’s parameters.</p>
    );
  return (
    <div className="invitation">
      <p>Type an equation, then each measurement with its ±.</p>
      <p className="muted">
        The result, its causes and the working appear here as you type. Or{' '}
        <button className="link" onClick={() => show({ dialog: 'examples' })}>
          start from an example
        </button>
        .
      </p>
    </div>
  );
}

export function Answer() {
  const answer = useAnswer();
  const part = usePart();
  const answers = useAnalysis((state) => state.answers).filter(
    (each) => each === answer || (each.result.part === part && each.result.kind !== 'rows'),
  );
  const hasFit = useAnalysis(
    ({ report, heldBack }) => !heldBack && Boolean(report?.fits.some((fit) => fit && fit.part === part)),
  );
  const isOnGraph = useView(({ view = 'graph' }) => view === 'graph');
  const isChosen = useView(({ result }) => result !== undefined && idOf(result, part) === answer?.result.id);
  // Until an equation goes on from a fit, its parameters are what the graph has found.
  const isFitFirst = hasFit && (!answer || (isColumn(answer) && isOnGraph && !isChosen));
  const isAside = isFitFirst || (answer && isOnGraph && !isChosen && isRowOfCurve(answer));
  const chips = isAside ? answers.filter((each) => each !== answer) : answers;
  return (
    <section id="answer" className="card answer stack tight" aria-label="Result">
      {answer && chips.length > (isAside ? 0 : 1) && (
        <div className="results" role="group" aria-label="Results">
          {inReadingOrder(chips, ({ result }) => result, answer.report).map((each) => (
            <button
              key={each.result.id}
              aria-pressed={each === answer}
              onClick={() => show({ result: each.result.id })}
            >
              <Statement answer={each} isCanonical={each !== answer} />
            </button>
          ))}
        </div>
      )}
      {isFitFirst ? (
        <Guard name="The fit">
          <FitsFound />
        </Guard>
      ) : answer && !isAside ? (
        <Headline answer={answer} />
      ) : (
        <Invitation />
      )}
      {(isAside || !answer) && <Questions />}
      <Waiting />
      <InputWarnings />
      <Announcer />
    </section>
  );
}
