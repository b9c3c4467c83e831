import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceArea,
  ReferenceLine,
  XAxis,
  YAxis,
} from 'recharts';
import type { Mark, PlotChart } from '../../describe/charts/types.ts';
import { SvgText } from './SvgText.tsx';
import { Bins, Columns, Guides, Note, Points } from './marks.tsx';
import { placeNotes, type NotePlace } from './notes.ts';
import { colourOf, dashOf, FONT, type Palette } from './palette.ts';
import { frameFor, frameOf, type Frame } from './scales.ts';

const SECOND = 'second';

interface DrawnProps {
  mark: Mark;
  notes: Map<Mark, NotePlace>;
  palette: Palette;
  frame: Frame;
}

function Drawn({ mark, notes, palette, frame }: DrawnProps) {
  const colour = colourOf(mark.tone, palette);
  const yAxisId = mark.isSecond ? SECOND : 0;
  const still = { isAnimationActive: false, activeDot: false, yAxisId } as const;
  switch (mark.kind) {
    case 'points':
      return <Points mark={mark} palette={palette} frame={frame} />;
    case 'columns':
      return <Columns mark={mark} palette={palette} frame={frame} />;
    case 'note':
      return <Note mark={mark} place={notes.get(mark)} palette={palette} />;
    case 'guides':
      return <Guides mark={mark} palette={palette} frame={frame} />;
    case 'line':
      return (
        <Line
          data={mark.points}
          dataKey="y"
          stroke={colour}
          strokeWidth={mark.isThin ? 1.2 : 1.8}
          strokeDasharray={dashOf(mark.dash)}
          dot={false}
          {...still}
        />
      );
    case 'band': {
      const data = mark.points.map((point) => ({
        ...point,
        range:
          point.range?.map((end) => Math.min(frame.y.domain[1], Math.max(end, frame.y.domain[0]))) ?? null,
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
    case 'bins':
      return <Bins mark={mark} palette={palette} frame={frame} />;
    case 'rules':
      return (mark.isUnseen ? [] : mark.at).map((at, index) => (
        <ReferenceLine
          key={index}
          {...{ [mark.axis]: at }}
          yAxisId={yAxisId}
          stroke={colour}
          strokeWidth={1.5}
          strokeDasharray={dashOf(mark.dash)}
        />
      ));
    case 'zones':
      return mark.ranges.map(([from, to], index) => (
        <ReferenceArea key={index} x1={from} x2={to} fill={colour} fillOpacity={0.14} ifOverflow="hidden" />
      ));
  }
}

export function Plot({ chart, width, palette }: { chart: PlotChart; width: number; palette: Palette }) {
  const { marks, height } = chart;
  const frame = frameOf(chart, width);
  const { x, y, y2, left, right, top, bottom } = frame;
  const notes = placeNotes(marks, frame);
  const text = { fill: palette.muted, fontSize: 12, fontFamily: FONT };
  const axis = (scale: Frame['y'], isLog?: boolean) =>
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
      margin={{ top, right: y2 ? 0 : width - right, bottom: 0, left: chart.y.isHidden ? left : 0 }}
      accessibilityLayer={false}
    >
      <CartesianGrid
        stroke={palette.grid}
        horizontal={!chart.y.rows && !chart.y.isHidden}
        vertical={!chart.x.groups}
      />
      <XAxis
        dataKey="x"
        {...axis(x, chart.x.isLog)}
        height={height - bottom}
        // Recharts' own labels are each measured in the page, which is slow.
        tick={(tick) => (
          <text x={tick.x} y={Number(tick.y) + 9} textAnchor="middle" {...text}>
            {x.label(tick.payload.value)}
          </text>
        )}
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
      {y2 && (
        <YAxis
          yAxisId={SECOND}
          orientation="right"
          {...axis(y2)}
          width={width - right}
          tick={(tick) => (
            <text x={tick.x} y={Number(tick.y) + 4} {...text}>
              {y2.label(tick.payload.value)}
            </text>
          )}
        />
      )}
      {chart.x.hasZero && x.domain[0] < 0 && <ReferenceLine x={0} stroke={palette.muted} />}
      {chart.y.hasZero && y.domain[0] < 0 && <ReferenceLine y={0} stroke={palette.muted} />}
      {marks.map((mark, index) => (
        <Drawn key={index} mark={mark} notes={notes} palette={palette} frame={frameFor(frame, mark)} />
      ))}
      <text x={(left + right) / 2} y={height - 6} textAnchor="middle" {...text} fill={palette.ink}>
        <SvgText text={chart.x.label} />
      </text>
      {!chart.y.isHidden && (
        <text
          transform={`translate(12 ${(top + bottom) / 2}) rotate(-90)`}
          textAnchor="middle"
          {...text}
          fill={palette.ink}
        >
          <SvgText text={chart.y.label} />
        </text>
      )}
      {chart.y2 && (
        <text
          transform={`translate(${width - 5} ${(top + bottom) / 2}) rotate(-90)`}
          textAnchor="middle"
          {...text}
          fill={palette.ink}
        >
          <SvgText text={chart.y2.label} />
        </text>
      )}
    </ComposedChart>
  );
}
