import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Graph as GraphSettings, Worksheet } from '../../core/worksheet/types.ts';
import { fitOn, graphsOf, seriesOf } from '../../describe/charts/graphs.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { setField, useSheet } from '../../state/sheet.ts';
import { FIT_PRESETS, presetModel, withModel } from '../../state/tables.ts';
import { show } from '../../state/view.ts';
import { Checkbox, Labelled, Select } from '../fields/Field.tsx';
import { focusField } from '../fields/problems.ts';
import { takenFor } from '../table/Fits.tsx';
import { GraphCharts } from './GraphCharts.tsx';

const TYPED = 'typed';

function FitChoice({ graph, worksheet }: { graph: GraphSettings; worksheet: Worksheet }) {
  const found = fitOn(graph, worksheet);
  const index = found < 0 ? (worksheet.fits?.length ?? 0) : found;
  const fit = worksheet.fits?.[found];
  const taken = takenFor(worksheet, index);
  const modelOf = (template: string) => presetModel(template, graph.x, graph.y, taken);
  function pick(choice: string) {
    const model = modelOf(choice === TYPED ? FIT_PRESETS[0].model : choice);
    if (choice !== TYPED || !fit) {
      const picked = choice ? withModel({ ...fit, model, parameters: [] }, model, taken) : undefined;
      flushSync(() => setField(`fits.${index}`, picked));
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

/** The controls read and edit the worksheet as it stands. Only the charts follow later. */
export default function Graph() {
  const report = useAnalysis((state) => state.report);
  const worksheet = useSheet((sheet) => sheet.worksheet);
  const graphs = report ? graphsOf(worksheet, report) : [];
  const [chosen, choose] = useState(0);
  // Shown for want of a result, the graph should stay when one arrives.
  useEffect(() => show({ view: 'graph' }), []);
  const place = Math.min(chosen, graphs.length - 1);
  const graph = graphs[place];
  if (!graph || !report)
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
        <FitChoice graph={graph} worksheet={worksheet} />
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
      <GraphCharts place={place} />
    </>
  );
}
