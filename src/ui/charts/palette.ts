import type { Tone } from '../../describe/charts/types.ts';

export interface Palette {
  accent: string;
  ink: string;
  muted: string;
  warning: string;
  grid: string;
  paper: string;
  series: string[];
}

/** Follows the page's light or dark theme. */
export const SCREEN: Palette = {
  accent: 'var(--accent)',
  ink: 'var(--ink)',
  muted: 'var(--muted)',
  warning: 'var(--warning)',
  grid: 'var(--line)',
  paper: 'var(--card)',
  series: [0, 1, 2, 3, 4].map((index) => `var(--series-${index})`),
};

/** For saved figures: on white, with neighbouring series far apart in lightness so that grey print tells them apart. */
export const PRINT: Palette = {
  accent: '#0b6270',
  ink: '#1c2326',
  muted: '#566166',
  warning: '#8a4b00',
  grid: '#dedcd5',
  paper: '#ffffff',
  series: ['#0b4f5c', '#f0b95a', '#4f8fc0', '#e3e1da', '#8d5a3c'],
};

export const FONT = 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

export const DASHES = [undefined, '6 4', '2 3', '8 3 2 3'];

export const colourOf = (tone: Tone, palette: Palette): string =>
  typeof tone === 'number' ? palette.series[tone] : palette[tone];
