import { memo, useState } from 'react';
import { flushSync } from 'react-dom';
import { isName } from '../../core/doors/notation.ts';
import { capitalized } from '../../core/doors/report.ts';
import type { Equation } from '../../core/doors/worksheet.ts';
import type { GraphCharts } from '../../describe/charts/graphs.ts';
import { modelTex } from '../../describe/charts/names.ts';
import { termsOf } from '../../describe/course.ts';
import { fitSentence } from '../../describe/fits.ts';
import { printerFor } from '../../describe/numbers.ts';
import { GLOSSARY } from '../../describe/wording.ts';
import {
  halfLifeOf,
  interceptOf,
  repeatsOf,
  resultFor,
  twinOf,
  withEquation,
} from '../../state/fit-results.ts';
import { definedNames } from '../../state/rows.ts';
import { currentWorksheet, edit } from '../../state/sheet.ts';
import { nameGiven } from '../../state/table-headings.ts';
import { withUnknowns, type Calibration } from '../../state/unknowns.ts';
import { show } from '../../state/view.ts';
import { Figure } from '../charts/Figure.tsx';
import { Amount, Name } from '../controls/Name.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Tex } from '../controls/Tex.tsx';
import { focusField } from '../fields/problems.ts';
import { takenNames } from '../table/actions.ts';
import { ParameterCorrelations } from './ParameterCorrelations.tsx';
import type { Shown } from './controls.tsx';

interface Props {
  index: number;
  drawn?: GraphCharts['fits'][number];
  shown: Shown;
  isStale: boolean;
  isFolded: boolean;
}

const add = (...equations: Equation[]) => edit((worksheet) => equations.reduce(withEquation, worksheet));

function readOff(calibration: Calibration): void {
  flushSync(() => edit((worksheet) => withUnknowns(worksheet, calibration, takenNames())));
  focusField(`tables.${currentWorksheet().equations.at(-1)!.table!}.columns.0.values.0`);
}

function compare(parameter: string): void {
  const equation = resultFor(currentWorksheet(), parameter, takenNames());
  add(equation);
  show({ result: nameGiven(equation.text), view: 'compare' });
}

/** What a fit found, and the results that can be made of it. */
export const FitOutcome = memo(function FitOutcome({
  index,
  drawn,
  shown: { report, worksheet },
  isStale,
  isFolded,
}: Props) {
  const [isOpen, setOpen] = useState<boolean>();
  const fit = report?.fits[index];
  if (!fit || !worksheet) return null;
  const { rounded, number } = printerFor(report);

  const x = report.columns.find(({ name }) => name === fit.predictors[0]);
  const line = x && fit.line;
  const roles = new Map([
    [line?.slope, capitalized(termsOf(report).slope)],
    [line?.intercept, 'Intercept'],
  ]);
  const defined = definedNames(worksheet, report);
  const intercept = x && !fit.marks.some(({ kind }) => kind === 'intercept') && interceptOf(fit, x, defined);
  const halfLife = x && halfLifeOf(fit, x, defined);
  const isReadOff = worksheet.equations.some(
    ({ text, table }) => table !== undefined && table !== fit.table && text.endsWith(`/${line?.slope}`),
  );
  const calibration = line && !isReadOff && isName(fit.response.name) && { ...line, x, y: fit.response };
  const crossings = fit.crossings.filter(({ equation }) => !twinOf(worksheet, equation));
  const repeats = repeatsOf(worksheet, index, defined);
  return (
    <div className={isStale ? 'fit-outcome stale' : 'fit-outcome'}>
      <div className="fit-numbers">
        <Tex tex={modelTex(fit, worksheet)} />
        <ul aria-label={`Parameters of fit ${index + 1}`}>
          {fit.estimates.map(({ name, unit, rounded: value }) => (
            <li key={name}>
              {roles.has(name) && <span className="muted">{roles.get(name)} </span>}
              <Name name={name} /> = <Amount of={rounded(value, unit)} />
            </li>
          ))}
          {fit.reducedChiSquared !== null && (
            <li>
              <span className="muted">Reduced</span> χ² = {number(fit.reducedChiSquared, 3)}
            </li>
          )}
        </ul>
      </div>
      <p className="muted hint">{fitSentence(fit, report)} Use a parameter’s name in any equation.</p>
      <div className="actions">
        {intercept && (
          <button className="small" disabled={isStale} onClick={() => add(intercept)}>
            Find the x intercept
          </button>
        )}
        {calibration && (
          <button className="small" disabled={isStale} onClick={() => readOff(calibration)}>
            Read unknowns off the line
          </button>
        )}
        {halfLife && !twinOf(worksheet, halfLife) && (
          <button className="small" disabled={isStale} onClick={() => add(halfLife)}>
            Find the half-life
          </button>
        )}
        <Popover trigger="Compare with a value" className="small" isMenu disabled={isStale}>
          {fit.estimates.map(({ name }) => (
            <button key={name} onClick={() => compare(name)}>
              <span>
                {roles.get(name)} <Name name={name} />
              </span>
            </button>
          ))}
        </Popover>
        {repeats.length > 0 && (
          <button className="small" disabled={isStale} onClick={() => add(...repeats)}>
            Repeat its equations for the other groups
          </button>
        )}
        {crossings.map((crossing, at) => (
          <button key={at} className="small" disabled={isStale} onClick={() => add(crossing.equation)}>
            Find the crossing with fit {crossing.fit + 1}
            {fit.crossings.some((other) => other !== crossing && other.fit === crossing.fit) &&
              ` near ${number(crossing.x, 3)}`}
          </button>
        ))}
      </div>
      <ParameterCorrelations fit={fit} report={report} />
      {drawn && (
        <details open={isOpen ?? !isFolded} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>Residuals</summary>
          <p className="muted hint">{GLOSSARY.residuals}</p>
          {(isOpen ?? !isFolded) && <Figure chart={drawn.residuals()} />}
        </details>
      )}
    </div>
  );
});
