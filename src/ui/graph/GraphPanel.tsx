import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { fitsOn, graphsOf, type Worksheet } from '../../core/doors/worksheet.ts';
import { graphCharts, titleOf } from '../../describe/charts/graphs.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { withoutAbandoned } from '../../state/graphs.ts';
import { currentWorksheet, edit, usePart, useSheet } from '../../state/sheet.ts';
import { placesIn } from '../../state/shown-part.ts';
import { isSnapshotOf } from '../../state/snapshot.ts';
import { show, useView } from '../../state/view.ts';
import { Lettering } from '../charts/Lettering.tsx';
import { Tabs } from '../controls/Tabs.tsx';
import { useCalmAnalysis, useUnhurried } from '../controls/calm.ts';
import { Problems } from '../fields/Problems.tsx';
import { Curves, MoreSeries } from './Extras.tsx';
import { FitCard } from './FitCard.tsx';
import { GraphFigure } from './GraphFigure.tsx';
import { GraphOptions } from './GraphOptions.tsx';
import { canBeRead, ReadOff } from './ReadOff.tsx';
import { Toolbar, type Unfolded } from './Toolbar.tsx';
import './graph.css';

/** By worksheet and part, so that a visit to another tab comes back to the same graph. */
const lastChosen = new Map<string, number | undefined>();

/**
 * The controls read and edit the worksheet as it stands. The charts follow later, from a report and its own
 * worksheet, which are held back as a pair so that they always match.
 */
export default function GraphPanel() {
  const { worksheet, report } = useUnhurried();
  const shown = useCalmAnalysis();
  const part = usePart();
  const where = useSheet(({ id }) => `${id} ${part}`);
  const [chosen, choose] = useState(() => lastChosen.get(where));
  useEffect(() => void lastChosen.set(where, chosen), [where, chosen]);
  const [unfolded, setUnfolded] = useState<Unfolded>();
  // A fit whose model is being retyped stays here, whichever graph that would put it on.
  const [retyped, setRetyped] = useState<number>();
  // Its graph comes on show. That may have to wait for the report, so it is followed until the next edit or choice.
  const [finished, setFinished] = useState<{ fit: number; worksheet: Worksheet }>();
  const homes = useRef<number[]>([]);
  const onRetype = useCallback((fit: number, isFinished: boolean) => {
    const [before, numbers] = [currentWorksheet(), useAnalysis.getState().report!];
    if (!isFinished)
      homes.current = (before.graphs ?? []).flatMap((each, at) =>
        fitsOn(each, before, numbers).includes(fit) ? at : [],
      );
    else if (
      homes.current.length === 1 &&
      withoutAbandoned(before, numbers, homes.current[0], fit) !== before
    )
      edit((current) => withoutAbandoned(current, numbers, homes.current[0], fit), `fits.${fit}.model`);
    setRetyped(isFinished ? undefined : fit);
    setFinished(isFinished ? { fit, worksheet: currentWorksheet() } : undefined);
  }, []);
  const wanted = useView((view) => view.wantedGraph);
  if (wanted !== undefined && wanted !== chosen) choose(wanted);
  useEffect(() => void (wanted !== undefined && show({ wantedGraph: undefined })), [wanted]);
  // Shown for want of a result, the graph should stay when one arrives.
  useEffect(() => show({ view: 'graph' }), []);

  const graphs = report ? graphsOf(worksheet, report) : [];

  const places = placesIn(graphs, part);
  const drawn = places.find((at) => report?.graphs[at]) ?? places[0] ?? graphs.length;
  const place = Math.min(places.findLast((at) => at <= (chosen ?? -1)) ?? drawn, graphs.length);
  const placed = report ? graphs.map((each) => fitsOn(each, worksheet, report)) : [];
  const followed = retyped ?? (finished?.worksheet === worksheet ? finished.fit : -1);
  const home = placed.findIndex((fits) => fits.includes(followed));
  if (places.includes(home) && !placed[place].includes(followed)) choose(home);
  const charts = useMemo(
    () => shown.report && shown.worksheet && graphCharts(place, shown.worksheet, shown.report),
    [place, shown],
  );
  if (!report) return null;
  const graph = graphs.at(place);
  const fits = (worksheet.fits ?? []).flatMap((fit, index) =>
    placed[place]?.includes(index) ||
    index === retyped ||
    (fit.part === part && !placed.flat().includes(index))
      ? { fit, index }
      : [],
  );
  const cards = fits.map(({ fit, index }) => (
    <FitCard
      key={index}
      fit={fit}
      index={index}
      drawn={charts?.fits.find((each) => each.index === index)}
      shown={shown}
      isOneOfMany={fits.length > 2}
      onRetype={onRetype}
    />
  ));
  if (!graph)
    return (
      <div className="graph-panel">
        <p className="muted">The graph appears here once the table has some numbers.</p>
        {cards}
      </div>
    );

  const subject = { place, graph, report };
  const body = (
    <>
      <Toolbar {...subject} onAdd={choose} unfolded={unfolded} onUnfold={setUnfolded} />
      {unfolded === 'options' && (
        <GraphOptions {...subject} defaults={charts?.defaults} isRemovable={places.length > 1} />
      )}
      <Problems within={`graphs.${place}`} except={({ field }) => field!.includes('.curves.')} />
      {charts ? (
        <GraphFigure place={place} charts={charts} shown={shown} hasTitle={places.length === 1} />
      ) : (
        <p className="muted no-graph">
          {isSnapshotOf(shown.worksheet, worksheet) &&
            'This graph needs two columns of one table, with values. Choose them above.'}
        </p>
      )}
      {unfolded === 'reading' && canBeRead(subject) && <ReadOff key={place} {...subject} />}
      {cards}
      <MoreSeries {...subject} />
      {!graph.kind && <Curves {...subject} />}
    </>
  );
  return (
    <div className="graph-panel">
      <Tabs
        label="Graphs"
        className="graph-tabs"
        isBare={places.length === 1}
        options={places.map((at) => [
          String(at),
          <Lettering key={at} text={titleOf(graphs[at], worksheet)} />,
        ])}
        value={String(place)}
        onChange={(at) => {
          setFinished(undefined);
          choose(Number(at));
        }}
      >
        {body}
      </Tabs>
    </div>
  );
}
