import { useMemo, useState } from 'react';
import { idOf, withUnit, type Id } from '../../core/doors/notation.ts';
import { listOf } from '../../core/doors/report.ts';
import { nameIn } from '../../core/doors/worksheet.ts';
import { whatIfChart } from '../../describe/charts/bars.ts';
import { beforeAfterChart } from '../../describe/charts/intervals.ts';
import { estimateIn, printerFor } from '../../describe/numbers.ts';
import { whatIfSentence } from '../../describe/planning.ts';
import { tell } from '../../state/notices.ts';
import { edit, undo, useSheet } from '../../state/sheet.ts';
import { partsBehind } from '../../state/shown-part.ts';
import { isSnapshotOf } from '../../state/snapshot.ts';
import { adjusted, scaledAsTyped, UNMOVED, type Adjustment } from '../../state/what-if.ts';
import { useTrial } from '../answer/hooks.ts';
import { Figure } from '../charts/Figure.tsx';
import { Name, Words } from '../controls/Name.tsx';
import { ProblemList } from '../fields/Problems.tsx';
import type { TrialProps } from './props.ts';

const MOST_SLIDERS = 12;

interface SliderProps {
  label: string;
  text: string;
  range: [min: number, max: number, step: number];
  value: number;
  onSlide(value: number): void;
}

function Slider({ label, text, range: [min, max, step], value, onSlide }: SliderProps) {
  return (
    <span className="slider">
      <span>{text}</span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        min={min}
        max={max}
        step={step}
        value={value}
        onChange={({ target }) => onSlide(target.valueAsNumber)}
      />
    </span>
  );
}

export function WhatIf({ estimate, report, worksheet }: TrialProps) {
  // The sliders move the report's values, which may since have been retyped.
  const isCurrent = useSheet((sheet) => isSnapshotOf(worksheet, sheet.worksheet));
  const [adjustments, setAdjustments] = useState<ReadonlyMap<Id, Adjustment>>(new Map());
  const tried = useMemo(
    () => (adjustments.size ? adjusted(worksheet, report, adjustments) : undefined),
    [worksheet, report, adjustments],
  );
  const trial = useTrial(tried) ?? report;
  const result = trial.results.find(({ id }) => id === estimate.id);
  const after = result && estimateIn(result);
  const print = printerFor(report);
  const involved = new Map(estimate.contributions.map(({ id, share }) => [id, share]));
  const measured = report.variables
    .filter(({ id, index }) => index !== undefined && involved.has(id))
    .map((each) => ({ ...each, name: nameIn(estimate.part, each) }));
  const variables =
    measured.length > MOST_SLIDERS
      ? measured.toSorted((a, b) => involved.get(b.id)! - involved.get(a.id)!).slice(0, MOST_SLIDERS)
      : measured;
  const newProblems = trial.problems.filter(
    ({ severity, code }) => severity !== 'note' && !report.problems.some((old) => old.code === code),
  );
  function keep() {
    edit((current) => adjusted(current, report, adjustments));
    setAdjustments(new Map());
    tell('The worksheet now has these values.', { label: 'Undo', run: undo });
  }
  const usesTable = involved.size > measured.length;
  const behind = partsBehind(estimate.part, worksheet);
  const columns = (usesTable ? (worksheet.tables ?? []) : [])
    .filter(({ part }) => behind.includes(part))
    .flatMap(({ columns: own, part }) =>
      own.map(({ name, sources }) => ({
        id: idOf(name, part),
        name: nameIn(estimate.part, { name, id: idOf(name, part) }),
        sources,
      })),
    )
    .filter(({ sources = [] }) => scaledAsTyped(sources, 1, report))
    .slice(0, MOST_SLIDERS);
  const adjustmentOf = (id: Id) => adjustments.get(id) ?? UNMOVED;
  const flattened = measured
    .filter(({ id }) => adjustmentOf(id).scale !== 1)
    .filter(({ index }) => !scaledAsTyped(worksheet.variables[index!].sources ?? [], 1, report))
    .map(({ name }) => name);
  const slide = (id: Id, change: Partial<Adjustment>) =>
    setAdjustments(new Map(adjustments).set(id, { ...adjustmentOf(id), ...change }));
  const intervalSlider = (id: Id, name: string, text: string) => (
    <Slider
      label={`What if: interval of ${name}`}
      text={`± ${text}`}
      range={[0, 2, 0.05]}
      value={adjustmentOf(id).scale}
      onSlide={(scale) => slide(id, { scale })}
    />
  );
  if (variables.length + columns.length === 0)
    return <p className="muted">This result has no measurement or ± to move.</p>;
  return (
    <div className="what-if">
      <div className="stack tight">
        {variables.map(({ id, name, sources, ...original }) => {
          const { value, interval, unit } = trial.variables.find((each) => each.id === id) ?? original;

          return (
            <div key={id} className="sliders">
              <Name name={name} />
              <Slider
                label={`What if: value of ${name}`}
                text={withUnit(print.value(value, interval), unit)}
                range={[-1, 1, 0.02]}
                value={adjustmentOf(id).shift}
                onSlide={(shift) => slide(id, { shift })}
              />
              {sources.length > 0 && intervalSlider(id, name, print.number(interval, 2))}
            </div>
          );
        })}
        {columns.map(({ id, name, sources }) => (
          <div key={id} className="sliders">
            <Name name={name} />
            <span className="muted">in every row</span>
            {intervalSlider(id, name, scaledAsTyped(sources!, adjustmentOf(id).scale, report)![0].interval!)}
          </div>
        ))}
        {flattened.length > 0 && (
          <p className="problem note fine">
            Keeping this replaces the readings and other sources of {listOf(flattened)} with a single ±.
          </p>
        )}
        <div className="actions">
          <button disabled={!tried || !isCurrent} onClick={keep}>
            Keep these values
          </button>
          <button className="quiet" disabled={!tried} onClick={() => setAdjustments(new Map())}>
            Reset
          </button>
        </div>
      </div>
      <div className="stack tight">
        <p className="sentence two-lines" role="status">
          {!tried ? (
            'Move a slider. The worksheet stays as it is until you keep the change.'
          ) : after ? (
            <Words of={whatIfSentence(estimate, after, report)} />
          ) : (
            'With these values there is no result.'
          )}
        </p>
        {after && <Figure chart={beforeAfterChart(estimate, after, report)} />}
        {after && <Figure chart={whatIfChart(estimate, after, report)} />}
        <ProblemList problems={newProblems} isFixable={false} />
      </div>
    </div>
  );
}
