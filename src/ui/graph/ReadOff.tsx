/** Reads a curve without the names of the functions. */
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { sidesOf } from '../../core/doors/notation.ts';
import type { SeriesReport } from '../../core/doors/report.ts';
import { sameName } from '../../core/doors/worksheet.ts';
import { flatText } from '../../describe/charts/lettering.ts';
import { formulaText } from '../../describe/charts/names.ts';
import { meetingOf, readOff, readSlope, WAYS, type Stretch, type Way } from '../../state/readings.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { Name } from '../controls/Name.tsx';
import { Select } from '../fields/Field.tsx';
import type { Subject } from './controls.tsx';

/** A graph's series, each once however many groups it has. The left side of a fit is no column, and cannot be read. */
const readableIn = ({ place, report }: Subject): SeriesReport[] =>
  (report.graphs[place]?.series ?? []).filter(
    (each, at, all) => each.index !== all[at - 1]?.index && report.columns.some(({ id }) => id === each.y.id),
  );

export const canBeRead = (subject: Subject): boolean =>
  !subject.graph.kind && !subject.graph.polar && readableIn(subject).length > 0;

/** The series to be read, and a control to choose it if there are several. */
export function useSeries(subject: Subject): [SeriesReport | undefined, ReactNode] {
  const all = readableIn(subject);
  const [index, setIndex] = useState(0);
  const series = all.find((each) => each.index === index) ?? all[0];
  const nameOf = ({ y }: SeriesReport) =>
    flatText(formulaText(y.name, currentWorksheet(), subject.graph.part));
  const options = all.map((each) => [String(each.index), nameOf(each)] as const);
  return [
    series,
    all.length > 1 && (
      <Select
        aria-label="Series to read"
        value={series.index}
        options={options}
        onPick={(at) => setIndex(Number(at))}
      />
    ),
  ];
}

/** The theory curves that a series can meet: those of its own y, written in its x. */
const meetingsOf = ({ graph, place, report }: Subject, { y }: SeriesReport): Way[] =>
  (graph.curves ?? []).flatMap(({ text }, index) => {
    const { left, right } = sidesOf(text);
    return report.graphs[place]?.curves[index]?.points && sameName(left, y.name)
      ? meetingOf(`Crossing of curve ${index + 1}`, right)
      : [];
  });

function Asking({ way, stretch, onDone }: { way: Way; stretch: Stretch; onDone(): void }) {
  const { name } = stretch.series[way.asks === 'level' ? 'y' : 'x'];
  return (
    <form
      className="item-row"
      action={(form) => {
        readOff(way, stretch, String(form.get('given')));
        onDone();
      }}
    >
      <span className="given">
        Where <Name name={name} /> =
      </span>
      <input
        name="given"
        aria-label={`Where ${name} is`}
        placeholder="a number or a formula"
        autoComplete="off"
        autoFocus
        required
      />
      <button className="small">Find</button>
    </form>
  );
}

export function ReadOff(subject: Subject) {
  const [series, chooser] = useSeries(subject);
  const [ends, setEnds] = useState({ from: '', to: '' });
  const [asking, setAsking] = useState<{ way: Way; opener: HTMLElement }>();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: 'nearest' }), []);
  if (!series) return null;
  const stretch = { place: subject.place, series, ...ends };
  return (
    <div ref={box} className="unfolded read-off" role="group" aria-label="Read off the graph">
      <div className="item-row">
        {chooser}
        <span className="range">
          <Name name={series.x.name} />
          {(['from', 'to'] as const).map((end) => (
            <input
              key={end}
              aria-label={`Read ${end}`}
              placeholder={end}
              value={ends[end]}
              onChange={({ target }) => setEnds({ ...ends, [end]: target.value })}
            />
          ))}
        </span>
        <span className="muted hint">or drag across the graph</span>
      </div>
      <div className="ways">
        <button className="small" onClick={() => readSlope(stretch)}>
          Slope
        </button>
        {[...WAYS, ...meetingsOf(subject, series)].map((way) => (
          <button
            key={way.label}
            className="small"
            aria-expanded={way.asks && way === asking?.way}
            onClick={({ currentTarget: opener }) => {
              setAsking(way.asks && way !== asking?.way ? { way, opener } : undefined);
              if (!way.asks) readOff(way, stretch);
            }}
          >
            {way.label}
            {way.asks && '…'}
          </button>
        ))}
      </div>
      {asking && (
        <Asking
          key={asking.way.label}
          way={asking.way}
          stretch={stretch}
          onDone={() => (asking.opener.focus(), setAsking(undefined))}
        />
      )}
    </div>
  );
}
