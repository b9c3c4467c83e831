import type { Column, Fit, Source, Variable } from '../core/doors/worksheet.ts';

export const within = (interval: string, more?: Partial<Source>): Source => ({
  kind: 'interval',
  interval,
  ...more,
});

export const measured = (
  name: string,
  value: string,
  unit: string,
  ...sources: (string | Source)[]
): Variable => ({
  name,
  value,
  unit,
  sources: sources.map((source) => (typeof source === 'string' ? within(source) : source)),
});

export const column = (name: string, unit: string, values: string, ...sources: Source[]): Column => ({
  name,
  unit,
  values: values.split(' '),
  sources,
});

export const line = (y: string, x: string) => ({
  model: `${y} = a + b*${x}`,
  parameters: [{ name: 'a' }, { name: 'b' }],
});

/** A logger's column, from a formula of the row's number. */
export const logged = (
  name: string,
  unit: string,
  count: number,
  decimals: number,
  valueAt: (row: number) => number,
  ...sources: Source[]
): Column => ({
  name,
  unit,
  values: Array.from({ length: count }, (_, row) =>
    valueAt(row)
      .toFixed(decimals)
      .replace(/^-(?=[0.]+$)/, ''),
  ),
  sources,
});

/** Made-up noise with a standard deviation of 1, the same every time. Twelve of Park and Miller's draws, added. */
export function noiseFrom(seed: number): () => number {
  let state = seed;
  const draw = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Array.from({ length: 12 }, draw).reduce((sum, each) => sum + each, -6);
}

export const fit = (model: string, parameters: string, more?: Partial<Fit>): Fit => ({
  model,
  parameters: parameters.split(' ').map((name) => ({ name })),
  ...more,
});
