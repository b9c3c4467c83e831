import type { Chart, Mark } from '../../describe/charts/types.ts';
import { Markers } from './Markers.tsx';
import { colourOf, dashOf, type Palette } from './palette.ts';

export const legendOf = (chart: Chart): Mark[] =>
  chart.kind === 'plot' ? chart.marks.filter(({ label }) => label) : [];

/** A mark's key in a legend, 22 by 12. */
export function Swatch({ mark, palette }: { mark: Mark; palette: Palette }) {
  const colour = colourOf(mark.tone, palette);
  if (mark.kind === 'points')
    return (
      <>
        {mark.hasLine && <path d="M0 6h22" stroke={colour} strokeWidth={1.8} />}
        <Markers mark={mark} palette={palette} at={[[11, 6]]} radius={mark.isMarked ? 4.5 : 3} />
      </>
    );
  if (mark.kind === 'line' || mark.kind === 'rules')
    return (
      <path
        d="M0 6h22"
        stroke={colour}
        strokeWidth={mark.kind === 'line' && mark.isThin ? 1.2 : 1.8}
        strokeDasharray={dashOf(mark.dash)}
      />
    );
  return (
    <rect
      x={2}
      y={0.5}
      width={18}
      height={11}
      fill={colour}
      fillOpacity={mark.kind === 'band' && mark.isSolid ? 1 : 0.2}
      stroke={palette.muted}
      strokeWidth={0.5}
    />
  );
}
