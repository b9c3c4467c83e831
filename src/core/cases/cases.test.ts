/** Worksheets with answers from a separate SciPy and mpmath calculation. */
import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import calculator from './calculator.json';
import methods from './methods.json';
import planning from './planning.json';
import tables from './tables.json';

const follow = (node, step) =>
  (Array.isArray(node) && node.find((item) => item?.name === step)) || node?.[step];
const ascii = (text) =>
  text.replace(/(?<=10)[⁻⁰¹²³⁴-⁹]+/, (power) => `^${power.normalize('NFKC')}`).replaceAll('−', '-');

describe.each(Object.entries({ calculator, methods, tables, planning }))('%s', (_, cases) => {
  test.each(cases)('$name', ({ worksheet, options, expect: answers, problems = [] }) => {
    const report = analyze(worksheet, options);
    for (const [path, want] of Object.entries(answers)) {
      const got = path.split('.').reduce(follow, report);
      if (typeof want === 'string') expect(ascii(got), path).toBe(want);
      else if (want === null || typeof want === 'boolean') expect(got, path).toBe(want);
      else {
        const { near = want, within = Math.abs(near) * 1e-7 || 1e-12 } = want;
        expect(typeof got, path).toBe('number');
        expect(Math.abs(got - near), path).toBeLessThanOrEqual(within);
      }
    }
    expect(report.problems.map(({ code }) => code)).toEqual(expect.arrayContaining(problems));
    expect(
      report.problems.filter(({ severity, code }) => severity === 'error' && !problems.includes(code)),
    ).toEqual([]);
  });
});
