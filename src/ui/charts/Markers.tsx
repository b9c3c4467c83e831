import type { Mark } from '../../describe/charts/types.ts';
import { colourOf, type Palette } from './palette.ts';

/** Paths from a marker's centre, of about equal area: circle, square, triangle, diamond and inverted triangle. */
const SHAPES = [
  (r: number) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  (r: number) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  (r: number) => `m0 ${-1.25 * r}l${1.25 * r} ${2 * r}h${-2.5 * r}z`,
  (r: number) =>
    `m0 ${-1.25 * r}l${1.25 * r} ${1.25 * r}l${-1.25 * r} ${1.25 * r}l${-1.25 * r} ${-1.25 * r}z`,
  (r: number) => `m0 ${1.25 * r}l${1.25 * r} ${-2 * r}h${-2.5 * r}z`,
];
const cross = (r: number) =>
  `m${-1.25 * r} ${-1.25 * r}l${2.5 * r} ${2.5 * r}m0 ${-2.5 * r}l${-2.5 * r} ${2.5 * r}`;

interface Props {
  mark: Extract<Mark, { kind: 'points' }>;
  palette: Palette;
  /** In pixels. */
  at: [number, number][];
  radius: number;
}

/** In pixels. Markers shrink as they crowd. */
export function radiusOf({ isMarked, points }: Props['mark'], count = points.length): number {
  if (isMarked) return 6;
  return points.length === 1 ? 4 : Math.max(1, Math.min(3, 3 * Math.sqrt(40 / count)));
}

/** Every other shape is hollow, so ten series differ in grey. */
export function Markers({ mark: { shape = 0, isHollow, isMarked, tone }, palette, at, radius }: Props) {
  const outline = (shape === 'cross' ? cross : SHAPES[shape % SHAPES.length])(radius);
  const colour = colourOf(tone, palette);
  const isOpen = isHollow || (shape !== 'cross' && shape % 2 === 1);
  return (
    <path
      d={at.map(([x, y]) => `M${x} ${y}${outline}`).join('')}
      stroke={colour}
      strokeWidth={isMarked ? 1.8 : radius < 2 ? 0.6 : 1.4}
      fill={isMarked ? 'none' : isOpen ? palette.paper : colour}
    />
  );
}
