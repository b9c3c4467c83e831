import type { Chart, Mark } from '../../describe/charts/types.ts';
import { colourOf, DASHES, type Palette } from './palette.ts';

export const legendOf = (chart: Chart): Mark[] =>
  chart.kind === 'plot' ? chart.marks.filter(({ label }) => label) : [];

/** A mark's key in a legend, 22 by 12. */
export function Swatch({ mark, palette }: { mark: Mark; palette: Palette }) {
  const colour = colourOf(mark.tone, palette);
  if (mark.kind === 'points')
    return (
      <circle
        cx={11}
        cy={6}
        r={3}
        stroke={colour}
        strokeWidth={1.4}
        fill={mark.isHollow ? palette.paper : colour}
      />
    );
  if (mark.kind === 'line' || mark.kind === 'rules')
    return <path d="M0 6h22" stroke={colour} strokeWidth={1.8} strokeDasharray={DASHES[mark.dash ?? 0]} />;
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
