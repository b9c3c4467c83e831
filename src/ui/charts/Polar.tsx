/** A plot with x as an angle, anticlockwise from the right, and y as the distance from the centre. */
import { Surface } from 'recharts';
import type { Mark, PlotChart } from '../../describe/charts/types.ts';
import { Markers, radiusOf } from './Markers.tsx';
import { SvgText } from './SvgText.tsx';
import { colourOf, dashOf, FONT, type Palette } from './palette.ts';
import { placed, scaleOf } from './scales.ts';

/** Room for the angles around the rim, and for the axes' names under it. */
const RIM = 20;
const FOOT = 22;
const SPOKES = 12;

/** The centre stands for the least y, so that negative values keep their angle. Data on one side get a half circle. */
function frameOfPolar({ marks, x, y, turn, height, decimal }: PlotChart, width: number) {
  const angles = marks.flatMap((mark) =>
    mark.kind === 'points' ? mark.points.map((point) => point.x / turn!) : [],
  );
  const isHalf = angles.every((angle) => angle >= 0 && angle < 0.5001) && !(x.to! > turn! / 2);
  const room = height - FOOT - 2 * RIM;
  const radius = Math.min(width / 2 - 2 * RIM, isHalf ? room : room / 2);
  const centre = [width / 2, RIM + (isHalf ? (room + radius) / 2 : room / 2)];
  const scale = placed(scaleOf({ ...y, hasZero: true }, 'y', marks, radius, decimal), y.isLog, 0, radius);
  const at = (angle: number, distance: number): [number, number] => {
    const radians = (2 * Math.PI * angle) / turn!;
    return [centre[0] + distance * Math.cos(radians), centre[1] - distance * Math.sin(radians)].map((pixel) =>
      Number(pixel.toFixed(1)),
    ) as [number, number];
  };
  return { isHalf, radius, scale, at };
}

interface DrawnProps {
  mark: Mark;
  frame: ReturnType<typeof frameOfPolar>;
  palette: Palette;
}

function Drawn({ mark, frame: { scale, at, radius }, palette }: DrawnProps) {
  const colour = colourOf(mark.tone, palette);
  const place = (x: number, y: number) => at(x, scale.pixelOf(y));
  switch (mark.kind) {
    case 'points': {
      const points = mark.points.filter(({ y }) => scale.shows(y));
      const bars = points.map(({ x, y, dy }) => (dy ? `M${place(x, y - dy)}L${place(x, y + dy)}` : ''));
      return (
        <>
          <path d={bars.join('')} stroke={colour} />
          <Markers
            mark={mark}
            palette={palette}
            at={points.map(({ x, y }) => place(x, y))}
            radius={radiusOf(mark)}
          />
        </>
      );
    }
    case 'line': {
      const isShown = (index: number) => scale.shows(mark.points[index]?.y ?? NaN);
      const steps = mark.points.map(({ x, y }, index) =>
        isShown(index) ? `${isShown(index - 1) ? 'L' : 'M'}${place(x, y!)}` : '',
      );
      return (
        <path
          d={steps.join('')}
          fill="none"
          stroke={colour}
          strokeWidth={mark.isThin ? 1.2 : 1.8}
          strokeDasharray={dashOf(mark.dash)}
        />
      );
    }
    case 'band': {
      const pieces = mark.points.map(({ x, range }, index) => {
        const before = mark.points[index - 1];
        return range && before?.range
          ? `M${place(before.x, before.range[0])}L${place(x, range[0])} ${place(x, range[1])} ${place(before.x, before.range[1])}z`
          : '';
      });
      return <path d={pieces.join('')} fill={colour} fillOpacity={0.2} />;
    }
    case 'rules': {
      const spokes = mark.axis === 'x' ? mark.at.map((angle) => `M${at(angle, 0)}L${at(angle, radius)}`) : [];
      return (
        <path d={spokes.join('')} stroke={colour} strokeWidth={1.5} strokeDasharray={dashOf(mark.dash)} />
      );
    }
    default:
      return null;
  }
}

export function Polar({ chart, width, palette }: { chart: PlotChart; width: number; palette: Palette }) {
  const { marks, height } = chart;
  const turn = chart.turn!;
  const frame = frameOfPolar(chart, width);
  const { isHalf, radius, scale, at } = frame;
  const text = { fill: palette.muted, fontSize: 12, fontFamily: FONT, textAnchor: 'middle' } as const;
  const ring = (size: number) =>
    `M${at(0, size)}A${size} ${size} 0 0 0 ${at(turn / 2, size)}${isHalf ? 'z' : `A${size} ${size} 0 0 0 ${at(0, size)}`}`;
  const spokes = Array.from(
    { length: isHalf ? SPOKES / 2 + 1 : SPOKES },
    (_, spoke) => (spoke * turn) / SPOKES,
  );
  const rings = scale.ticks.map((tick) => ring(scale.pixelOf(tick)));
  const zero = scale.domain[0] < 0 ? ring(scale.pixelOf(0)) : '';
  return (
    <Surface width={width} height={height}>
      <path
        d={[...rings, ...spokes.map((angle) => `M${at(0, 0)}L${at(angle, radius)}`)].join('')}
        fill="none"
        stroke={palette.grid}
      />
      <path d={ring(radius) + zero} fill="none" stroke={palette.muted} />
      {spokes.map((angle) => {
        const [x, y] = at(angle, radius + 13);
        return (
          <text key={angle} x={x + (x - width / 2) * 0.04} y={y + 4} {...text}>
            {Math.round((360 * angle) / turn)}°
          </text>
        );
      })}
      {scale.ticks.map((tick) => {
        const [x, y] = at(0, scale.pixelOf(tick));
        return (
          <text key={tick} x={x} y={y + 15} {...text}>
            {scale.label(tick)}
          </text>
        );
      })}
      {marks
        .toSorted((a, b) => Number(a.kind === 'points') - Number(b.kind === 'points'))
        .map((mark, index) => (
          <Drawn key={index} mark={mark} frame={frame} palette={palette} />
        ))}
      <text x={width / 2} y={height - 6} {...text} fill={palette.ink}>
        <SvgText text={`${chart.y.label} outwards, ${chart.x.label} around`} />
      </text>
    </Surface>
  );
}
