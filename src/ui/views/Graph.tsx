import { useEffect, useMemo, useState } from 'react';
import { flushSync } from 'react-dom';
import type { PageReport } from '../../core/report.ts';
import type { Graph as GraphSettings, Worksheet } from '../../core/worksheet/types.ts';
import { fitOn, graphCharts, graphsOf, seriesOf } from '../../describe/charts/graphs.ts';
import { printerFor } from '../../describe/numbers.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { fitSentence } from '../../describe/planning.ts';
import { parametersTable } from '../../describe/tables/measurements.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { withValueAt } from '../../state/paths.ts';
import { edit, setField } from '../../state/sheet.ts';
import { FIT_PRESETS, presetModel, withModel } from '../../state/tables.ts';
import { show } from '../../state/view.ts';
import { Figure } from '../charts/Figure.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Words } from '../controls/Name.tsx';
import { Tex } from '../controls/Tex.tsx';
import { Term } from '../controls/Popover.tsx';
import { useCalm } from '../controls/useCalm.ts';
import { Checkbox, Labelled, Select } from '../fields/Field.tsx';
import { focusField } from '../fields/problems.ts';
import { ProblemList } from '../fields/Problems.tsx';
import { takenFor } from '../table/Fits.tsx';

const TYPED = 'typed';

interface Props {
  graph: GraphSettings;
  worksheet: Worksheet;
  report: PageReport;
}

function FitChoice({ graph, worksheet, report }: Props) {
  const found = fitOn(graph, worksheet, report);
  const index = found < 0 ? (worksheet.fits?.length ?? 0) : found;
  const fit = worksheet.fits?.[found];
  const taken = takenFor(worksheet, index);
  const modelOf = (template: string) => presetModel(template, graph.x, graph.y, taken);
  function pick(choice: string) {
    const model = modelOf(choice === TYPED ? FIT_PRESETS[0].model : choice);
    if (choice !== TYPED || !fit) {
      flushSync(() =>
        edit((sheet) =>
          withValueAt(
            sheet,
            `fits.${index}`,
            choice ? withModel({ ...fit, model, parameters: [] }, model, taken) : undefined,
          ),
        ),
      );
    }
    if (choice === TYPED) focusField(`fits.${index}.model`);
    // In one column, the fit's own card has just come in above the graph.
    else if (matchMedia('(width < 860px)').matches) document.querySelector('.views')!.scrollIntoView();
  }
  const value = fit ? (FIT_PRESETS.find(({ model }) => modelOf(model) === fit.model)?.model ?? TYPED) : '';
  return (
    <Labelled label="Fit">
      <Select
        value={value}
        options={[
          ['', 'None'],
          ...FIT_PRESETS.map(({ model, label }) => [model, label] as const),
          [TYPED, 'My own model…'],
        ]}
        onPick={pick}
      />
    </Labelled>
  );
}

function Charts({ graph, worksheet, report }: Props) {
  const charts = useMemo(() => graphCharts(graph, worksheet, report), [graph, worksheet, report]);
  const index = fitOn(graph, worksheet, report);
  const fit = report.fits[index];
  const slope = report.variables.find(
    (each) => each.fit === index && worksheet.fits![index].model.endsWith(` ${each.name}*${graph.x}`),
  );
  return (
    <>
      {slope && (
        <p className="sentence">
          <Words
            of={say`The slope is ${symbol(slope.name)} = ${printerFor(report).rounded(slope.rounded, slope.unit)}.`}
          />
        </p>
      )}
      <Figure chart={charts.graph} />
      {charts.remarks.map((remark) => (
        <p key={remark} className="muted">
          {remark}
        </p>
      ))}
      <ProblemList
        problems={report.problems.filter(
          ({ field, severity }) => severity === 'error' && field?.startsWith(`fits.${index}.`),
        )}
        isFixable={false}
      />
      {fit && (
        <>
          <Tex tex={fit.tex} />
          <DataTable table={parametersTable(report, fit)} decimal={report.decimal} />
          <p className="muted">Use a parameter’s name in an equation to calculate with it.</p>
          <p>
            {fitSentence(fit, report)}
            {fit.weighting === 'none' && fit.response.intervals.some((interval) => interval > 0) && (
              <button className="fix" onClick={() => setField(`fits.${index}.weights`, 'stated')}>
                Use the error bars instead
              </button>
            )}
          </p>
          <h3>
            <Term of="residuals">Residuals</Term>
          </h3>
          <Figure chart={charts.residuals!} />
        </>
      )}
    </>
  );
}

export default function Graph() {
  const report = useCalm(useAnalysis((state) => state.report));
  const worksheet = useCalm(useAnalysis((state) => state.worksheet));
  const graphs = useMemo(() => (report && worksheet ? graphsOf(worksheet, report) : []), [worksheet, report]);
  const [chosen, choose] = useState(0);
  // Shown for want of a result, the graph should stay when one arrives.
  useEffect(() => show({ view: 'graph' }), []);
  const place = Math.min(chosen, graphs.length - 1);
  const graph = graphs[place];
  if (!graph || !report || !worksheet)
    return <p className="muted">A graph needs two columns, or a column and an equation that uses it.</p>;
  const names = seriesOf(report).map(({ name }) => [name, name] as const);
  // A fit's own graph comes and goes with the fit, so only those up to this one are stored.
  const stored = graphs.slice(
    0,
    Math.max(place + 1, graphs.filter((each) => worksheet.graphs?.includes(each)).length),
  );
  const change = (part: Partial<GraphSettings>) =>
    setField('graphs', stored.with(place, { ...graph, ...part }));
  function add() {
    setField('graphs', [...graphs, { x: graph.x, y: graph.y }]);
    choose(graphs.length);
  }
  return (
    <>
      <div className="fields">
        <Labelled label="Plot">
          <Select
            value={graph.y}
            options={names}
            onPick={(y) => change(y === graph.x ? { y, x: graph.y } : { y })}
          />
        </Labelled>
        <Labelled label="Against">
          <Select
            value={graph.x}
            options={names}
            onPick={(x) => change(x === graph.y ? { x, y: graph.x } : { x })}
          />
        </Labelled>
        <FitChoice graph={graph} worksheet={worksheet} report={report} />
      </div>
      <div className="actions">
        <Checkbox checked={graph.logX ?? false} onToggle={(logX) => change({ logX })}>
          Log x
        </Checkbox>
        <Checkbox checked={graph.logY ?? false} onToggle={(logY) => change({ logY })}>
          Log y
        </Checkbox>
        {graphs.length > 1 && (
          <Select
            aria-label="Graph"
            value={place}
            options={graphs.map(({ x, y }, index) => [String(index), `${index + 1}: ${y} against ${x}`])}
            onPick={(index) => choose(Number(index))}
          />
        )}
        <button className="quiet small" onClick={add}>
          + Graph
        </button>
        {graphs.length > 1 && place < (worksheet.graphs?.length ?? 0) && (
          <button
            className="quiet small danger"
            onClick={() => setField('graphs', graphs.toSpliced(place, 1))}
          >
            Remove
          </button>
        )}
      </div>
      <Charts graph={graph} worksheet={worksheet} report={report} />
    </>
  );
}
