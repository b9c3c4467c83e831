import { memo } from 'react';
import { fitFootnote } from '../../describe/charts/fits.ts';
import type { GraphCharts } from '../../describe/charts/graphs.ts';
import { Figure } from '../charts/Figure.tsx';
import { Lettering } from '../charts/Lettering.tsx';
import { frameOf } from '../charts/scales.ts';
import { useIsShort } from '../controls/screen.ts';
import { Pointer } from './Pointer.tsx';
import type { Shown } from './controls.tsx';

/** On a short screen the plot is lower, and the fits' parameters come straight under it. */
const SHORT_HEIGHT = 250;
const MOST_SUMMARISED = 2;

interface Props {
  place: number;
  charts: GraphCharts;
  shown: Shown;
  hasTitle: boolean;
}

export const GraphFigure = memo(function GraphFigure({ place, charts, shown, hasTitle }: Props) {
  const { chart, targets, remarks, fits } = charts;
  const isShort = useIsShort() && fits.length > 0;
  // Until there is a result, the parameters stand in its place.
  const hasResult = shown.report?.results.some(
    ({ kind, part }) => kind === 'estimate' && part === fits[0]?.fit.part,
  );
  const summarised =
    isShort && hasResult ? fits.filter(({ groups }) => !groups).slice(0, MOST_SUMMARISED) : [];
  return (
    <div>
      {hasTitle && (
        <p className="graph-title">
          <Lettering text={chart.title} />
        </p>
      )}
      <Figure
        chart={chart}
        height={isShort ? SHORT_HEIGHT : undefined}
        overlay={(drawn, width) =>
          targets.length > 0 && (
            <Pointer
              key={place}
              place={place}
              frame={frameOf(drawn, width)}
              targets={targets}
              shown={shown}
            />
          )
        }
      />
      {summarised.map((fit) => (
        <p key={fit.index} className="hint fit-summary">
          <Lettering text={fitFootnote(fit, shown.report!)} />
        </p>
      ))}
      {remarks.map((remark) => (
        <p key={remark} className="muted hint">
          {remark}
        </p>
      ))}
    </div>
  );
});
