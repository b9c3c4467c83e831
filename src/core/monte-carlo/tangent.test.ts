import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { sheet } from '../testing.ts';

const SOURCES = [
  { kind: 'resolution', step: '0.2' },
  { kind: 'readings', readings: ['1.05', '0.95'] },
  { kind: 'readings', readings: ['1.1', '0.9', '1.2', '0.8', '1'] },
];

test.each(['school', 'physics', 'chemistry', 'metrology'])(
  'in %s, only a curved result is distrusted',
  (course) => {
    for (const source of SOURCES) {
      const variables = ['x', 'y'].map((name) => ({ name, value: '1', sources: [source] }));
      const worksheet = sheet(['a = 3 x', 'b = x - y', 'c = exp(20 x)'], variables, { course });
      const { results } = analyze(worksheet, { trials: 5000 });
      expect(results.map(({ monteCarlo }) => monteCarlo.trusted)).toEqual([true, true, false]);
    }
  },
);
