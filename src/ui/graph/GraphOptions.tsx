import { withValueAt } from '../../core/doors/worksheet.ts';
import type { GraphCharts } from '../../describe/charts/graphs.ts';
import { changeGraph, fitsOnlyOn, setInGraph, withoutGraph } from '../../state/graphs.ts';
import { currentWorksheet, edit } from '../../state/sheet.ts';
import { Checkbox, Select } from '../fields/Field.tsx';
import { GraphField, isAngular, labelColumns, type Subject } from './controls.tsx';

function AxisRow({
  place,
  graph,
  axis,
  placeholder,
}: Subject & { axis: 'x' | 'y' | 'y2'; placeholder?: string }) {
  const path = `${axis}Axis` as const;
  const log = ({ x: 'logX', y: 'logY', y2: undefined } as const)[axis];
  const isLog = Boolean(log && graph[log]);
  const name = axis === 'y2' ? 'right' : axis;
  const hasRange = !(graph.kind === 'bars' && axis === 'x');
  return (
    <div className="option-row" role="group" aria-label={`The ${name} axis`}>
      <span>{name} axis</span>
      <GraphField
        place={place}
        path={`${path}.label`}
        label={`Label of the ${name} axis`}
        placeholder={placeholder}
      />
      {hasRange && (
        <span className="range">
          <GraphField
            place={place}
            path={`${path}.from`}
            label={`Start of the ${name} axis`}
            placeholder="from"
          />
          <GraphField place={place} path={`${path}.to`} label={`End of the ${name} axis`} placeholder="to" />
        </span>
      )}
      {!graph.kind && (
        <span className="switches">
          <Checkbox
            checked={Boolean(graph[path]?.zero && !isLog)}
            onToggle={(zero) =>
              changeGraph(place, (now) =>
                withValueAt(log ? withValueAt(now, log, undefined) : now, `${path}.zero`, zero || undefined),
              )
            }
          >
            Zero<span className="unseen"> on {name}</span>
          </Checkbox>
          {log && (
            <Checkbox checked={isLog} onToggle={(isOn) => setInGraph(place, log, isOn || undefined)}>
              Log<span className="unseen"> {axis}</span>
            </Checkbox>
          )}
        </span>
      )}
    </div>
  );
}

interface Props extends Subject {
  defaults?: GraphCharts['defaults'];
  isRemovable: boolean;
}

export function GraphOptions({ defaults, isRemovable, ...subject }: Props) {
  const { place, graph, report } = subject;
  const groupers = labelColumns(subject);
  const fits = fitsOnlyOn(currentWorksheet(), report, place).length;
  return (
    <div className="unfolded graph-options">
      <label className="option-row">
        <span>Title</span>
        <GraphField place={place} path="title" label="Title of the graph" placeholder={defaults?.title} />
      </label>
      <AxisRow {...subject} axis="y" placeholder={defaults?.y} />
      {defaults?.y2 && <AxisRow {...subject} axis="y2" placeholder={defaults.y2} />}
      <AxisRow {...subject} axis="x" placeholder={defaults?.x} />
      {graph.kind === 'histogram' && (
        <label className="option-row">
          <span>Bin width</span>
          <GraphField place={place} path="binWidth" placeholder="automatic" />
        </label>
      )}
      {!graph.kind && groupers.length > 0 && (
        <label className="option-row">
          <span>Series</span>
          <Select
            value={graph.by ?? ''}
            options={[
              ['', 'All rows together'],
              ...groupers.map((name) => [name, `One for each ${name}`] as const),
            ]}
            onPick={(by) => setInGraph(place, 'by', by || undefined)}
          />
        </label>
      )}
      {!graph.kind && (
        <Checkbox
          checked={graph.joined ?? false}
          onToggle={(isJoined) => setInGraph(place, 'joined', isJoined || undefined)}
        >
          Join the points, in the order of the rows
        </Checkbox>
      )}
      {!graph.kind && (graph.polar || isAngular(subject)) && (
        <Checkbox
          checked={graph.polar ?? false}
          onToggle={(isPolar) => setInGraph(place, 'polar', isPolar || undefined)}
        >
          Polar
        </Checkbox>
      )}
      {isRemovable && (
        <button
          className="quiet small danger"
          onClick={() => edit((worksheet) => withoutGraph(worksheet, report, place))}
        >
          Remove this graph{fits > 0 && (fits > 1 ? ` and its ${fits} fits` : ' and its fit')}
        </button>
      )}
    </div>
  );
}
