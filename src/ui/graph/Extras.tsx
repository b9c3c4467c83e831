/** What else is on a graph: its further series, and its theory curves. */
import { sidesOf } from '../../core/doors/notation.ts';
import { seriesIn, type Graph } from '../../core/doors/worksheet.ts';
import { changeGraph, setInGraph } from '../../state/graphs.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Checkbox } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { ColumnSelect, GraphField, type Subject } from './controls.tsx';

function withoutFirstSeries({ label: _, series: [next, ...series] = [], ...graph }: Graph): Graph {
  const { secondAxis, ...first } = next;
  // A typed label or range is of its column, and goes with it.
  return { ...(secondAxis ? { ...graph, yAxis: graph.y2Axis, y2Axis: undefined } : graph), ...first, series };
}

/** The first series is listed with the others, so that it too can be named. */
export function MoreSeries({ place, graph, report }: Subject) {
  if (!graph.series?.length || graph.kind === 'histogram') return null;
  const drawn = report.graphs[place]?.series;
  return seriesIn(graph).map((series, index) => {
    const [path, name] = [index ? (`series.${index - 1}.` as const) : '', `series ${index + 1}`] as const;
    const column = (axis: 'x' | 'y') => (
      <ColumnSelect
        report={report}
        graph={graph}
        label={`${axis} of ${name}`}
        value={series[axis]}
        onPick={(picked) => setInGraph(place, `${path}${axis}`, picked)}
      />
    );
    const remove = () =>
      index ? setInGraph(place, `series.${index - 1}`, undefined) : changeGraph(place, withoutFirstSeries);
    return (
      <div key={index} className="graph-item" role="group" aria-label={`Series ${index + 1}`}>
        <div className="item-row">
          <strong>Series {index + 1}</strong>
          {column('y')}
          {!graph.kind && <>against {column('x')}</>}
          <GraphField place={place} path={`${path}label`} label={`Name of ${name}`} placeholder="name" />
          {index > 0 && !graph.kind && !graph.polar && (
            <Checkbox
              checked={series.secondAxis ?? false}
              onToggle={(isOn) => setInGraph(place, `series.${index - 1}.secondAxis`, isOn || undefined)}
            >
              Right axis<span className="unseen"> for {name}</span>
            </Checkbox>
          )}
          <IconButton icon="close" label={`Remove ${name}`} onClick={remove} />
        </div>
        {drawn && !drawn.some((each) => each.index === index) && (
          <p className="problem note">A series needs two columns of one table, with values.</p>
        )}
      </div>
    );
  });
}

export function Curves({ place, graph }: Subject) {
  return graph.curves?.map(({ text }, index) => {
    const [path, name] = [`curves.${index}`, `curve ${index + 1}`] as const;
    return (
      <div key={index} className="graph-item" role="group" aria-label={`Curve ${index + 1}`}>
        <div className="item-row">
          <strong>Curve {index + 1}</strong>
          <GraphField place={place} path={`${path}.text`} label={`Formula of ${name}`} className="formula" />
          <IconButton
            icon="close"
            label={`Remove ${name}`}
            onClick={() => setInGraph(place, path, undefined)}
          />
        </div>
        {!sidesOf(text).right && (
          <p className="muted hint">
            A formula in {graph.x}, a number, or the name of a result. For an upright line, start with{' '}
            {graph.x} =.
          </p>
        )}
        <div className="item-row">
          <GraphField
            place={place}
            path={`${path}.label`}
            label={`Name of ${name}`}
            placeholder="name in the legend"
          />
          <span className="range">
            <GraphField place={place} path={`${path}.from`} label={`Start of ${name}`} placeholder="from" />
            <GraphField place={place} path={`${path}.to`} label={`End of ${name}`} placeholder="to" />
          </span>
        </div>
        <Problems within={`graphs.${place}.${path}`} />
      </div>
    );
  });
}
