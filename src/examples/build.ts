import type { Source, Variable } from '../core/worksheet/types.ts';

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
