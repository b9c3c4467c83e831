import {
  Area,
  CartesianGrid,
  ComposedChart,
  DefaultZIndexes,
  Line,
  ReferenceArea,
  ReferenceLine,
  useXAxisScale,
  useYAxisScale,
  XAxis,
  YAxis,
  ZIndexLayer,
} from 'recharts';
import type { Mark, PlotChart } from '../../describe/charts/types.ts';
import { colourOf, DASHES, FONT, type Palette } from './palette.ts';
import { scaleOf, type Scale } from './scales.ts';
import { SvgText } from './SvgText.tsx';

/** Points and their error bars as two paths. A component for each point would be far too slow for a long table. */
function Points({
  mark,
  palette,
  floor,
}: {
  mark: Extract<Mark, { kind: 'points' }>;
  palette: Palette;
  floor: [number, number];
}) {
  const [xScale, yScale] = [useXAxisScale(), useYAxisScale()];
  if (!xScale || !yScale) return null;
  // On a log axis a bar may reach below zero. It stops at the edge.
  const px = (x: number) => Number(xScale(Math.max(x, floor[0]))!.toFixed(1));
  const py = (y: number) => Number(yScale(Math.max(y, floor[1]))!.toFixed(1));
  const isDense = mark.points.length > 150;
  const [radius, cap] = isDense ? [1.3, 0] : [mark.points.length === 1 ? 4 : 3, 4];
  const bars = mark.points.map(({ x, y, dx, dy }) => {
    const across = dx
      ? `M${px(x - dx)} ${py(y) - cap}v${2 * cap}m0 ${-cap}H${px(x + dx)}m0 ${-cap}v${2 * cap}`
      : '';
    return (
      across +
      (dy ? `M${px(x) - cap} ${py(y - dy)}h${2 * cap}m${-cap} 0V${py(y + dy)}m${-cap} 0h${2 * cap}` : '')
    );
  });
  const dots = mark.points.map(
    ({ x, y }) =>
      `M${px(x) - radius} ${py(y)}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`,
  );
  const colour = colourOf(mark.tone, palette);
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.scatter}>
      <path
        d={bars.join('')}
        stroke={colour}
        strokeWidth={mark.points.length === 1 ? 2 : 1}
        opacity={isDense ? 0.3 : 1}
        fill="none"
      />
      <path
        d={dots.join('')}
        stroke={colour}
        strokeWidth={isDense ? 0 : 1.4}
        fill={mark.isHollow ? palette.paper : colour}
      />
    </ZIndexLayer>
  );
}

function Drawn({ mark, palette, x, y }: { mark: Mark; palette: Palette; x: Scale; y: Scale }) {
  const colour = colourOf(mark.tone, palette);
  const still = { isAnimationActive: false, activeDot: false } as const;
  switch (mark.kind) {
    case 'points':
      return <Points mark={mark} palette={palette} floor={[x.domain[0], y.domain[0]]} />;
    case 'line':
      return (
        <Line
          data={mark.points}
          dataKey="y"
          stroke={colour}
          strokeWidth={1.8}
          strokeDasharray={DASHES[mark.dash ?? 0]}
          dot={false}
          {...still}
        />
      );
    case 'band': {
      const data = mark.points.map((point) => ({
        ...point,
        range: point.range?.map((end) => Math.max(end, y.domain[0])) ?? null,
      }));
      return (
        <Area
          data={data}
          dataKey="range"
          fill={colour}
          fillOpacity={mark.isSolid ? 1 : 0.2}
          stroke={mark.isSolid ? palette.paper : 'none'}
          {...still}
        />
      );
    }
    case 'bins': {
      const data = mark.counts.flatMap((count, bin) =>
        [
          [0, 0],
          [0, count],
          [1, count],
          [1, 0],
        ].map(([side, height]) => ({ x: mark.start + (bin + side) * mark.width, y: height })),
      );
      return (
        <Area
          data={data}
          dataKey="y"
          fill={colour}
          fillOpacity={0.55}
          stroke={palette.paper}
          strokeWidth={0.7}
          {...still}
        />
      );
    }
    case 'rules':
      return mark.at.map((at, index) => (
        <ReferenceLine
          key={index}
          {...{ [mark.axis]: at }}
          stroke={colour}
          strokeWidth={1.5}
          strokeDasharray={DASHES[mark.dash ?? 0]}
        />
      ));
    case 'zones':
      return mark.ranges.map(([from, to], index) => (
        <ReferenceArea key={index} x1={from} x2={to} fill={colour} fillOpacity={0.14} ifOverflow="hidden" />
      ));
  }
}

const AXIS_HEIGHT = 42;

export function Plot({ chart, width, palette }: { chart: PlotChart; width: number; palette: Palette }) {
  const { marks, height, decimal } = chart;
  const y = scaleOf(chart.y, 'y', marks, height - AXIS_HEIGHT, decimal);
  const labelWidth =
    Math.max(chart.y.rows ? 0 : 4, ...y.ticks.map((tick) => y.label(tick).length)) *
    (chart.y.rows ? 7.4 : 6.8);
  const left = chart.y.isHidden ? 14 : Math.round(labelWidth + (chart.y.label ? 30 : 12));
  const x = scaleOf(chart.x, 'x', marks, width - left, decimal);
  const text = { fill: palette.muted, fontSize: 12, fontFamily: FONT };
  const axis = (scale: Scale, isLog?: boolean) =>
    ({
      type: 'number',
      domain: scale.domain,
      ticks: scale.ticks,
      scale: isLog ? 'log' : 'linear',
      allowDataOverflow: true,
      interval: 0,
      stroke: palette.muted,
    }) as const;
  return (
    <ComposedChart
      width={width}
      height={height}
      data={[{}]}
      margin={{ top: 8, right: 22, bottom: 0, left: chart.y.isHidden ? left : 0 }}
      accessibilityLayer={false}
    >
      <CartesianGrid stroke={palette.grid} horizontal={!chart.y.rows && !chart.y.isHidden} />
      <XAxis
        dataKey="x"
        {...axis(x, chart.x.isLog)}
        height={AXIS_HEIGHT}
        tick={text}
        tickFormatter={x.label}
      />
      <YAxis
        {...axis(y, chart.y.isLog)}
        width={left}
        hide={chart.y.isHidden}
        axisLine={!chart.y.rows}
        tickLine={!chart.y.rows}
        tick={(tick) => (
          <text
            x={tick.x}
            y={Number(tick.y) + 4}
            textAnchor="end"
            {...text}
            fill={chart.y.rows ? palette.ink : palette.muted}
          >
            {chart.y.rows?.[-tick.payload.value]?.some((part) => typeof part !== 'string') ? (
              <SvgText text={y.label(tick.payload.value)} />
            ) : (
              y.label(tick.payload.value)
            )}
          </text>
        )}
      />
      {marks.map((mark, index) => (
        <Drawn key={index} mark={mark} palette={palette} x={x} y={y} />
      ))}
      <text x={(left + width - 22) / 2} y={height - 6} textAnchor="middle" {...text} fill={palette.ink}>
        <SvgText text={chart.x.label} />
      </text>
      {!chart.y.isHidden && (
        <text
          transform={`translate(12 ${(height - AXIS_HEIGHT + 8) / 2}) rotate(-90)`}
          textAnchor="middle"
          {...text}
          fill={palette.ink}
        >
          <SvgText text={chart.y.label} />
        </text>
      )}
    </ComposedChart>
  );
}
