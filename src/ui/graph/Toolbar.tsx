import { flushSync } from 'react-dom';
import { inPart } from '../../core/doors/notation.ts';
import {
  plottable,
  seriesIn,
  type FurtherSeries,
  type Graph,
  type GraphCurve,
} from '../../core/doors/worksheet.ts';
import { FIT_PRESETS } from '../../state/presets.ts';
import {
  addFits,
  changeGraph,
  seriesToFit,
  setInGraph,
  tableLastWorkedOn,
  withGraphAdded,
} from '../../state/graphs.ts';
import { currentWorksheet, edit } from '../../state/sheet.ts';
import { Popover } from '../controls/Popover.tsx';
import { Select } from '../fields/Field.tsx';
import { focusField } from '../fields/problems.ts';
import { canBeRead } from './ReadOff.tsx';
import { choicesOf, ColumnSelect, isAngular, labelColumns, type Subject } from './controls.tsx';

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
  const series = seriesToFit(currentWorksheet(), report, place);
  const isSome = series.length < (report.graphs[place]?.series.length ?? 0);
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
    <Popover trigger="+ Fit" className="quiet small" isMenu disabled={series.length === 0}>
      {(series.length > 1 || isSome) && (
        <span className="menu-heading">One for each series{isSome && ' that has none'}</span>
      )}
      {FIT_PRESETS.map(({ label, model }) => (
        <button key={label} onClick={() => addFits(place, model)}>
          {label}
        </button>
      ))}
      <button onClick={own}>My own model…</button>
    </Popover>
  );
}

/**
 * The columns of a new graph, which is of the table last worked on. `next` is the newest of them that is on no graph
 * yet, and `isBeside` says whether that table is the one on show.
 */
function startOfNew(subject: Subject) {
  const { graph, report } = subject;
  const choices = choicesOf(subject);
  const shown = report.graphs[subject.place]?.series[0].table;
  const worked = tableLastWorkedOn(graph.part);
  const table = choices.some((each) => each.table === worked) ? worked : shown;
  const own = choices.filter((each) => each.table === table);
  const isBeside = table === shown;
  const x =
    isBeside && !graph.kind
      ? graph.x
      : (own.find(({ name }) => !isBeside || name !== graph.y)?.name ?? graph.y);
  const drawn = new Set(report.graphs.flatMap((each) => (each?.series ?? []).flatMap(({ y }) => y.id)));
  const others = own.filter(({ name }) => name !== x);
  const next = others.findLast(({ id }) => !drawn.has(id))?.name ?? others.at(-1)?.name ?? x;
  return { x, y: isBeside ? graph.y : next, next: isBeside && graph.kind ? graph.y : next, isBeside };
}

function AddMenu({ onAdd, ...subject }: Subject & { onAdd(place: number): void }) {
  const { place, graph, report } = subject;
  const [by] = labelColumns(subject);
  const { table } = plottable(report, graph.y, graph.part) ?? {};
  function addItem(list: 'series' | 'curves', item: FurtherSeries | GraphCurve) {
    const index = graph[list]?.length ?? 0;
    flushSync(() => setInGraph(place, `${list}.${index}`, item));
    const field = list === 'curves' ? (`curves.${index}.text` as const) : (`series.${index}.label` as const);
    focusField(`graphs.${place}.${field}`);
  }
  /** The next column that is not on show yet: one in the same unit, if there is one. */
  function nextSeries(secondAxis?: true) {
    const used = seriesIn(graph).flatMap(({ x, y }) => (graph.kind ? y : [x, y]));
    const unused = choicesOf(subject).filter(
      (each) => !used.includes(each.name) && (each.table === table || !report.tables[each.table].groups),
    );
    const like = (name: string) => (each: (typeof unused)[number]) =>
      each.unit === plottable(report, name, graph.part)?.unit;
    const y =
      (secondAxis && unused.findLast((each) => each.table === table)) ??
      unused.findLast((each) => each.table !== table && like(graph.y)(each)) ??
      unused.find(like(graph.y)) ??
      unused[0];
    const across = unused.filter((each) => each.table === y?.table && each !== y);
    const x = y?.table === table ? undefined : (across.find(like(graph.x)) ?? across[0]);
    return { x: x?.name ?? graph.x, y: y?.name ?? graph.y, ...(secondAxis && { secondAxis }) };
  }
  function addGraph(added: Graph) {
    flushSync(() => {
      edit((worksheet) => withGraphAdded(worksheet, report, { ...added, ...inPart(graph.part) }));
      onAdd(currentWorksheet().graphs!.length - 1);
    });
    document.querySelector<HTMLElement>('.graph-tabs [aria-selected=true]')?.focus();
  }
  function addOfKind(kind?: Graph['kind']) {
    const { x, y, next, isBeside } = startOfNew(subject);
    const [labels] = labelColumns({ ...subject, graph: { x, y, ...inPart(graph.part) } });
    if (kind) addGraph({ kind, x, y, ...(kind === 'bars' && labels && { by: labels }) });
    else addGraph({ x, y: next, ...(isBeside && graph.by && { by: graph.by }) });
  }
  const { x, y, curves } = graph;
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
      {!graph.kind && !graph.polar && (
        <button onClick={() => addItem('series', nextSeries(true))}>A series on a second y axis</button>
      )}
      {!graph.kind && !graph.joined && (
        <button onClick={() => setInGraph(place, 'joined', true)}>Lines that join the points</button>
      )}
      {!graph.kind && by && !graph.by && (
        <button onClick={() => setInGraph(place, 'by', by)}>A series for each {by}</button>
      )}
      <span className="menu-heading">A new graph</span>
      <button onClick={() => addOfKind()}>Graph of points</button>
      {isAngular(subject) && !graph.polar && (
        <button
          onClick={() =>
            addGraph({ x, y, polar: true, ...(curves && { curves }), ...(graph.by && { by: graph.by }) })
          }
        >
          Polar plot
        </button>
      )}
      <button onClick={() => addOfKind('bars')}>Bar chart of means</button>
      <button onClick={() => addOfKind('histogram')}>Histogram</button>
    </Popover>
  );
}

export type Unfolded = 'options' | 'reading' | undefined;

interface Props extends Subject {
  onAdd(place: number): void;
  unfolded: Unfolded;
  onUnfold(unfolded: Unfolded): void;
}

export function Toolbar({ onAdd, unfolded, onUnfold, ...subject }: Props) {
  const toggle = (what: Unfolded, label: string) => (
    <button
      className="quiet small"
      aria-expanded={unfolded === what}
      onClick={() => onUnfold(unfolded === what ? undefined : what)}
    >
      {label}
    </button>
  );
  return (
    <div className="graph-toolbar">
      <Columns {...subject} />
      <span>
        {!subject.graph.kind && <FitMenu {...subject} />}
        {canBeRead(subject) && toggle('reading', 'Read off')}
        <AddMenu {...subject} onAdd={onAdd} />
        {toggle('options', 'Title and axes')}
      </span>
    </div>
  );
}
