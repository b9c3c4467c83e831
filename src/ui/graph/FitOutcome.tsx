import { memo, useState } from 'react';
import { flushSync } from 'react-dom';
import { isName } from '../../core/doors/notation.ts';
import { capitalized } from '../../core/doors/report.ts';
import { plottable, type Equation } from '../../core/doors/worksheet.ts';
import type { GraphCharts } from '../../describe/charts/graphs.ts';
import { modelTex } from '../../describe/charts/names.ts';
import { termsOf } from '../../describe/course.ts';
import { fitSentence } from '../../describe/fits.ts';
import { printerFor } from '../../describe/numbers.ts';
import { GLOSSARY } from '../../describe/wording.ts';
import { halfLifeOf, interceptOf, resultFor, twinOf, withEquation } from '../../state/fit-results.ts';
import { groupTableOf } from '../../state/groups.ts';
import { namesKnownIn } from '../../state/presets.ts';
import { currentWorksheet, edit } from '../../state/sheet.ts';
import { nameGiven } from '../../state/table-headings.ts';
import { withUnknowns, type Calibration } from '../../state/unknowns.ts';
import { show } from '../../state/view.ts';
import { Figure } from '../charts/Figure.tsx';
import { Amount, Name } from '../controls/Name.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Tex } from '../controls/Tex.tsx';
import { Select } from '../fields/Field.tsx';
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

const add = (equation: Equation) => edit((worksheet) => withEquation(worksheet, equation));

function readOff(calibration: Calibration): void {
  flushSync(() => edit((worksheet) => withUnknowns(worksheet, calibration, takenNames())));
  focusField(`tables.${currentWorksheet().equations.at(-1)!.table!}.columns.0.values.0`);
}

function compare(parameter: string): void {
  const equation = resultFor(currentWorksheet(), parameter, takenNames());
  add(equation);
  show({ result: nameGiven(equation.text), view: 'compare' });
}

/** One card serves all the groups, and shows the numbers of one at a time. */
function GroupChoice({
  index,
  by,
  labels,
  value,
  onPick,
}: {
  index: number;
  by: string;
  labels: string[];
  value: string;
  onPick(label: string): void;
}) {
  return (
    <span className="graph-columns">
      <span>
        For <Name name={by} /> =
      </span>
      <Select
        aria-label={`Group shown of fit ${index + 1}`}
        value={value}
        options={labels.map((label) => [label, label])}
        onPick={onPick}
      />
    </span>
  );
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
  const [chosen, choose] = useState<string>();
  const whole = report?.fits[index];
  if (!whole || !worksheet) return null;
  const members = whole.groups?.filter((member) => member !== null);
  const fit = members ? (members.find(({ group }) => group!.label === chosen) ?? members[0]) : whole;
  const home = members && groupTableOf(worksheet, worksheet.fits![index]);

  /** What follows from a fit to each group is a column of their table. */
  const addResult = (equation: Equation) =>
    add(home !== undefined && home >= 0 ? { ...equation, table: home } : equation);
  const { rounded, number } = printerFor(report);

  const x = plottable(report, whole.predictors[0] ?? '', whole.part, whole.table);
  const line = x && whole.line;
  const roles = new Map([
    [line?.slope, capitalized(termsOf(report).slope)],
    [line?.intercept, 'Intercept'],
  ]);
  const defined = namesKnownIn(worksheet, whole.part);
  const intercept =
    x && !fit.marks.some(({ kind }) => kind === 'intercept') && interceptOf(whole, x, defined);
  const halfLife = x && halfLifeOf(whole, x, defined);
  const isReadOff = worksheet.equations.some(
    ({ text, table }) => table !== undefined && table !== fit.table && text.endsWith(`/${line?.slope}`),
  );
  const calibration = line &&
    !members &&
    !isReadOff &&
    isName(fit.response.name) && { ...line, x, y: fit.response, part: fit.part };
  const crossings = fit.crossings.filter(({ equation }) => !twinOf(worksheet, equation));

  return (
    <div className={isStale ? 'fit-outcome stale' : 'fit-outcome'}>
      <div className="fit-numbers">
        <Tex tex={modelTex(whole, worksheet)} />
        {members && (
          <GroupChoice
            index={index}
            by={worksheet.fits![index].each!}
            labels={members.map(({ group }) => group!.label)}
            value={fit.group!.label}
            onPick={choose}
          />
        )}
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
      <p className="muted hint">
        {fitSentence(fit, report)}{' '}
        {members
          ? `The parameters of all ${members.length} fits are in the table under the data.`
          : 'Use a parameter’s name in any equation.'}
      </p>
      <div className="actions">
        {intercept && !twinOf(worksheet, intercept) && (
          <button className="small" disabled={isStale} onClick={() => addResult(intercept)}>
            Find the x intercept
          </button>
        )}
        {calibration && (
          <button className="small" disabled={isStale} onClick={() => readOff(calibration)}>
            Read unknowns off the line
          </button>
        )}
        {halfLife && !twinOf(worksheet, halfLife) && (
          <button className="small" disabled={isStale} onClick={() => addResult(halfLife)}>
            Find the half-life
          </button>
        )}
        {!members && (
          <Popover trigger="Compare with a value" className="small" isMenu disabled={isStale}>
            {fit.estimates.map(({ name }) => (
              <button key={name} onClick={() => compare(name)}>
                <span>
                  {roles.get(name)} <Name name={name} />
                </span>
              </button>
            ))}
          </Popover>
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
