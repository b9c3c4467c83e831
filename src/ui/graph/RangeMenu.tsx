import { digitsFor, withUnit } from '../../core/doors/notation.ts';
import type { SeriesReport } from '../../core/doors/report.ts';
import { fitsOn, graphsOf, isFitOf } from '../../core/doors/worksheet.ts';
import { printerFor } from '../../describe/numbers.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { withRange } from '../../state/fits.ts';
import { addFits } from '../../state/graphs.ts';
import { FIT_PRESETS } from '../../state/presets.ts';
import { readOff, readSlope, WAYS } from '../../state/readings.ts';
import { edit, useSheet } from '../../state/sheet.ts';
import { useSeries } from './ReadOff.tsx';
import type { Subject } from './controls.tsx';

interface Props {
  place: number;
  /** On the x axis, and the least distance along it that a hand can choose. */
  ends: number[];
  step: number;
  onDone(): void;
}

function QuickReadings({
  rangeOf,
  act,
  ...subject
}: Subject & {
  rangeOf(series: SeriesReport): { from: string; to: string };
  act(action: () => void): () => void;
}) {
  const [series, chooser] = useSeries(subject);
  if (!series) return null;
  const stretch = { place: subject.place, series, ...rangeOf(series) };
  return (
    <>
      {chooser}
      <button onClick={act(() => readSlope(stretch))}>Slope</button>
      {WAYS.filter(({ isQuick }) => isQuick).map((way) => (
        <button key={way.label} onClick={act(() => readOff(way, stretch))}>
          {way.label}
        </button>
      ))}
    </>
  );
}

/** What can be done with a stretch of x that was dragged over. */
export function RangeMenu({ place, ends, step, onDone }: Props) {
  const report = useAnalysis((state) => state.report)!;
  const worksheet = useSheet((sheet) => sheet.worksheet);
  const [graph, series] = [graphsOf(worksheet, report)[place], report.graphs[place]?.series];
  if (!graph || !series) return null;
  /** In the column's own unit, as it would be typed. */
  function rangeOf({ x }: SeriesReport) {
    const [from, to] = ends
      .map((end) => (end - x.offset) / x.factor)
      .map((end) => printerFor(report).input(end, digitsFor(end, step / x.factor, 1)));
    return { column: x.name, from, to };
  }
  const { from, to } = rangeOf(series[0]);
  // Whatever these axes show as a straight line.
  const straight = graph.logY ? (graph.logX ? 'Power law' : 'Exponential') : 'Straight line';
  const preset = FIT_PRESETS.find(({ label }) => label === straight)!;
  const act = (action: () => void) => () => {
    action();
    onDone();
  };
  return (
    <>
      <span className="menu-heading">{withUnit(`From ${from} to ${to}`, series[0].x.unit)}</span>
      <QuickReadings place={place} graph={graph} report={report} rangeOf={rangeOf} act={act} />
      {fitsOn(graph, worksheet, report).map((index) => {
        const own = series.find(({ x, y }) => isFitOf(worksheet.fits![index], { x: x.id, y: y.id }, report));
        return (
          own && (
            <button
              key={index}
              onClick={act(() => edit((current) => withRange(current, index, rangeOf(own))))}
            >
              Limit {worksheet.fits!.length > 1 ? `fit ${index + 1}` : 'the fit'} to this range
            </button>
          )
        );
      })}
      <button onClick={act(() => addFits(place, preset.model, { rangeOf }))}>
        New fit here: {preset.label.toLowerCase()}
      </button>
    </>
  );
}
