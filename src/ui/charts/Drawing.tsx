import { memo } from 'react';
import type { Chart } from '../../describe/charts/types.ts';
import { Bars } from './Bars.tsx';
import { Plot } from './Plot.tsx';
import { Polar } from './Polar.tsx';
import { SCREEN, type Palette } from './palette.ts';

export default memo(function Drawing({
  chart,
  width,
  palette = SCREEN,
}: {
  chart: Chart;
  width: number;
  palette?: Palette;
}) {
  return chart.kind === 'bars' ? (
    <Bars chart={chart} width={width} palette={palette} />
  ) : chart.turn ? (
    <Polar chart={chart} width={width} palette={palette} />
  ) : (
    <Plot chart={chart} width={width} palette={palette} />
  );
});
