/** The marks that are drawn without Recharts' own series. */
import { DefaultZIndexes, ZIndexLayer } from 'recharts';
import type { Mark } from '../../describe/charts/types.ts';
import { Markers, radiusOf } from './Markers.tsx';
import { SvgText } from './SvgText.tsx';
import type { NotePlace } from './notes.ts';
import { colourOf, FONT, type Palette } from './palette.ts';
import type { Frame } from './scales.ts';

interface Props<Kind> {
  mark: Extract<Mark, { kind: Kind }>;
  palette: Palette;
  frame: Frame;
}

/** More points than this are small and pale, and lie under the curves. */
const DENSE = 60;

/** Points and their error bars as two paths. A component for each point would be far too slow for a long table. */
export function Points({ mark, palette, frame }: Props<'points'>) {
  const [px, py] = [frame.x.pixelOf, frame.y.pixelOf];
  const points = mark.points.filter(({ x, y }) => frame.x.shows(x) && frame.y.shows(y));
  const isDense = points.length > DENSE && !mark.isMarked;
  const [radius, cap] = [radiusOf(mark, points.length), isDense ? 0 : 4];
  const bars = points.map(({ x, y, dx, dy }) => {
    const across = dx
      ? `M${px(x - dx)} ${py(y) - cap}v${2 * cap}m0 ${-cap}H${px(x + dx)}m0 ${-cap}v${2 * cap}`
      : '';
    return (
      across +
      (dy ? `M${px(x) - cap} ${py(y - dy)}h${2 * cap}m${-cap} 0V${py(y + dy)}m${-cap} 0h${2 * cap}` : '')
    );
  });
  const own = points
    .map(({ x, y, own: part }) =>
      part
        ? `M${px(x - part.dx)} ${py(y)}H${px(x + part.dx)}M${px(x)} ${py(y - part.dy)}V${py(y + part.dy)}`
        : '',
    )
    .join('');
  return (
    <ZIndexLayer zIndex={isDense ? DefaultZIndexes.bar : DefaultZIndexes.scatter}>
      <path
        d={bars.join('')}
        stroke={colourOf(mark.tone, palette)}
        strokeWidth={mark.points.length === 1 ? 2 : 1}
        opacity={isDense ? 0.3 : 1}
        fill="none"
      />
      {own && (
        <path d={own} stroke={colourOf(mark.tone, palette)} strokeWidth={isDense ? 1 : 3} fill="none" />
      )}
      <g opacity={isDense ? 0.6 : 1}>
        <Markers
          mark={mark}
          palette={palette}
          at={points.map(({ x, y }) => [px(x), py(y)])}
          radius={radius}
        />
      </g>
    </ZIndexLayer>
  );
}

/** Upright bars from zero, each with its error bar. */
export function Columns({ mark, palette, frame }: Props<'columns'>) {
  const [px, py] = [frame.x.pixelOf, frame.y.pixelOf];
  const colour = colourOf(mark.tone, palette);
  const bars = mark.points.map(({ x, y }) => `M${px(x - 0.32)} ${py(0)}V${py(y)}H${px(x + 0.32)}V${py(0)}`);
  const errors = mark.points.map(({ x, y, dy }) =>
    dy ? `M${px(x) - 6} ${py(y - dy)}h12m-6 0V${py(y + dy)}m-6 0h12` : '',
  );
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.bar}>
      <path d={bars.join('')} fill={colour} fillOpacity={0.2} stroke={colour} />
      <path d={errors.join('')} fill="none" stroke={palette.ink} strokeWidth={1.6} />
    </ZIndexLayer>
  );
}

export function Guides({ mark, palette, frame }: Props<'guides'>) {
  if (!frame.x.shows(mark.x) || !frame.y.shows(mark.y)) return null;
  const [x, y] = [frame.x.pixelOf(mark.x), frame.y.pixelOf(mark.y)];
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.line}>
      <path
        d={`M${x} ${mark.isDown ? frame.bottom : y}V${y}H${mark.isAcross ? (mark.isSecond ? frame.right : frame.left) : x}`}
        fill="none"
        stroke={colourOf(mark.tone, palette)}
        strokeDasharray="3 3"
      />
    </ZIndexLayer>
  );
}

/** A histogram as one path. It is redrawn often while Monte Carlo runs. */
export function Bins({ mark: { start, width, counts, tone }, palette, frame }: Props<'bins'>) {
  const [px, py] = [frame.x.pixelOf, frame.y.pixelOf];
  const bars = counts.map(
    (count, bin) =>
      `M${px(start + bin * width)} ${py(0)}V${py(count)}H${px(start + (bin + 1) * width)}V${py(0)}`,
  );
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.area}>
      <path
        d={bars.join('')}
        fill={colourOf(tone, palette)}
        fillOpacity={0.55}
        stroke={palette.paper}
        strokeWidth={0.7}
      />
    </ZIndexLayer>
  );
}

/** A few words beside a point, with a rim of paper to part them from the lines. */
export function Note({ mark, palette, place }: Omit<Props<'note'>, 'frame'> & { place?: NotePlace }) {
  if (!place) return null;
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.label}>
      <text
        x={place.x}
        y={place.y}
        textAnchor={place.isLeftward ? 'end' : 'start'}
        fontSize={12}
        fontFamily={FONT}
        fill={colourOf(mark.tone, palette)}
        stroke={palette.paper}
        strokeWidth={4}
        strokeLinejoin="round"
        paintOrder="stroke"
      >
        <SvgText text={mark.text} />
      </text>
    </ZIndexLayer>
  );
}
