import { flushSync } from 'react-dom';
import { inPart } from '../../core/doors/notation.ts';
import {
  graphsOf,
  plottable,
  seriesIn,
  type Graph,
  type GraphCurve,
  type GraphSeries,
} from '../../core/doors/worksheet.ts';
import { addFits, changeGraph, setInGraph } from '../../state/graphs.ts';
import { FIT_PRESETS } from '../../state/presets.ts';
import { currentWorksheet, edit } from '../../state/sheet.ts';
import { Popover } from '../controls/Popover.tsx';
import { Select } from '../fields/Field.tsx';
import { focusField } from '../fields/problems.ts';
import { choicesOf, ColumnSelect, labelColumns, type Subject } from './controls.tsx';

/** A series that is picked for one axis from the other changes places with it. */
function Columns(subject: Subject) {
  const { place, graph, report } = subject;
  function pick(axis: 'x' | 'y', name: string) {
    const other = axis === 'x' ? 'y' : 'x';
    const choices = choicesOf(subject);
    const tablesOf = (column: string) => choices.flatMap((each) => (each.name === column ? each.table : []));
    const isBeside = (column: string) => tablesOf(column).some((table) => tablesOf(name).includes(table));
    const partner =
      name === graph[other]
        ? graph[axis]
        : isBeside(graph[other])
          ? graph[other]
          : (choices.find((each) => each.name !== name && isBeside(each.name))?.name ?? name);
    const [x, y] = axis === 'x' ? [name, partner] : [partner, name];
    changeGraph(place, ({ xAxis, yAxis, ...now }) => {
      // A typed label or range is of its column, and would be wrong for another.
      const axisOf = (column: string) => (column === now.x ? xAxis : column === now.y ? yAxis : undefined);
      const [across, up] = now.kind ? [] : [x, y].map(axisOf);
      return { ...now, x, y, ...(across && { xAxis: across }), ...(up && { yAxis: up }) };
    });
  }
  const groupers = labelColumns(subject);
  return (
    <span className="graph-columns">
      {graph.kind && <span>{graph.kind === 'bars' ? 'Mean' : 'Histogram of'}</span>}
      <ColumnSelect
        report={report}
        graph={graph}
        label="Plot"
        value={graph.y}
        onPick={(name) => pick('y', name)}
      />
      {!graph.kind && (
        <>
          <span>against</span>
          <ColumnSelect
            report={report}
            graph={graph}
            label="Against"
            value={graph.x}
            onPick={(name) => pick('x', name)}
          />
        </>
      )}
      {graph.kind === 'bars' && groupers.length > 0 && (
        <>
          <span>by</span>
          <Select
            aria-label="Groups"
            value={graph.by ?? ''}
            options={[...groupers.map((name) => [name, name] as const), ['', 'nothing']]}
            onPick={(by) => setInGraph(place, 'by', by || undefined)}
          />
        </>
      )}
    </span>
  );
}

function FitMenu({ place, report }: Subject) {
  const series = report.graphs[place]?.series.length ?? 0;
  function own() {
    const index = currentWorksheet().fits?.length ?? 0;
    flushSync(() => addFits(place, FIT_PRESETS[0].model, { isSingle: true }));
    focusField(`fits.${index}.model`);
    const input = document.activeElement as HTMLInputElement;
    // The straight line is there to be typed over.
    input.setSelectionRange(input.value.indexOf('=') + 2, input.value.length);
    input.scrollIntoView({ block: 'center' });
  }
  return (
    <Popover trigger="+ Fit" className="quiet small" isMenu disabled={series === 0}>
      {series > 1 && <span className="menu-heading">One for each series</span>}
      {FIT_PRESETS.map(({ label, model }) => (
        <button key={label} onClick={() => addFits(place, model)}>
          {label}
        </button>
      ))}
      <button onClick={own}>My own model…</button>
    </Popover>
  );
}

function AddMenu({ onAdd, ...subject }: Subject & { onAdd(place: number): void }) {
  const { place, graph, report } = subject;
  const [by] = labelColumns(subject);
  const { table } = plottable(report, graph.y, graph.part) ?? {};
  const names = choicesOf(subject).flatMap((each) => (each.table === table ? each.name : []));
  function addItem(list: 'series' | 'curves', item: GraphSeries | GraphCurve) {
    const index = graph[list]?.length ?? 0;
    flushSync(() => setInGraph(place, `${list}.${index}`, item));
    const field = list === 'curves' ? (`curves.${index}.text` as const) : (`series.${index}.label` as const);
    focusField(`graphs.${place}.${field}`);
  }
  /** The next column that is not on show yet: one in the same unit, if there is one. */
  function nextSeries() {
    const used = seriesIn(graph).flatMap(({ x, y }) => (graph.kind ? y : [x, y]));
    const unused = choicesOf(subject).filter(({ name }) => !used.includes(name));
    const like = (name: string) => (each: (typeof unused)[number]) =>
      each.unit === plottable(report, name, graph.part)?.unit;
    const y =
      unused.findLast((each) => each.table !== table && like(graph.y)(each)) ??
      unused.find(like(graph.y)) ??
      unused[0];
    const across = unused.filter((each) => each.table === y?.table && each !== y);
    const x = y?.table === table ? undefined : (across.find(like(graph.x)) ?? across[0]);
    return { x: x?.name ?? graph.x, y: y?.name ?? graph.y };
  }
  function addGraph(added: Graph) {
    flushSync(() => {
      edit((worksheet) => ({
        ...worksheet,
        graphs: [...graphsOf(worksheet, report), { ...added, ...inPart(graph.part) }],
      }));
      onAdd(currentWorksheet().graphs!.length - 1);
    });
    document.querySelector<HTMLElement>('.graph-tabs [aria-selected=true]')?.focus();
  }
  const { y } = graph;
  const x = graph.kind ? (names.find((name) => name !== y) ?? y) : graph.x;
  const next = names.slice(names.indexOf(y) + 1).find((name) => name !== x) ?? y;
  return (
    <Popover trigger="+ Add" className="quiet small" isMenu>
      {graph.kind !== 'histogram' && <span className="menu-heading">On this graph</span>}
      {!graph.kind && (
        <button onClick={() => addItem('curves', { text: `${y} = ` })}>Theory curve or reference line</button>
      )}
      {graph.kind !== 'histogram' && (
        <button onClick={() => addItem('series', nextSeries())}>
          {graph.kind ? 'Bars of another column' : 'Another series'}
        </button>
      )}
      {!graph.kind && !graph.joined && (
        <button onClick={() => setInGraph(place, 'joined', true)}>Lines that join the points</button>
      )}
      {!graph.kind && by && !graph.by && (
        <button onClick={() => setInGraph(place, 'by', by)}>A series for each {by}</button>
      )}
      <span className="menu-heading">A new graph</span>
      <button onClick={() => addGraph({ x, y: graph.kind ? y : next, ...(graph.by && { by: graph.by }) })}>
        Graph of points
      </button>
      <button onClick={() => addGraph({ kind: 'bars', x, y, ...(by && { by }) })}>Bar chart of means</button>
      <button onClick={() => addGraph({ kind: 'histogram', x, y })}>Histogram</button>
    </Popover>
  );
}

interface Props extends Subject {
  onAdd(place: number): void;
  isUnfolded: boolean;
  onUnfold(isUnfolded: boolean): void;
}

export function Toolbar({ onAdd, isUnfolded, onUnfold, ...subject }: Props) {
  return (
    <div className="graph-toolbar">
      <Columns {...subject} />
      <span>
        {!subject.graph.kind && <FitMenu {...subject} />}
        <AddMenu {...subject} onAdd={onAdd} />
        <button className="quiet small" aria-expanded={isUnfolded} onClick={() => onUnfold(!isUnfolded)}>
          Title and axes
        </button>
      </span>
    </div>
  );
}
