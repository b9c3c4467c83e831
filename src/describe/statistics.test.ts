/** Every printed statistic follows from the numbers beside it. The p are SciPy's. */
import { expect, test } from 'vitest';
import { analyze } from '../core/analyze.ts';
import { column, sheet } from '../core/testing.ts';
import { correlationsTable, fitSentence } from './fits.ts';
import { plainText } from './phrase.ts';
import { comparisonSentence, consensusSentence } from './verdicts.ts';

const LINE = { model: 'y = a + b x', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'stated' };
const readings = (...values) => ({
  name: 'x',
  sources: [{ kind: 'readings', readings: values.map(String) }],
});

test('χ² has the table’s p, and the verdict’s own is explained', () => {
  const columns = [
    column('x', [1, 2, 3, 4]),
    ...[0, 0.1, -0.1].map((step, at) =>
      column(
        `y${at}`,
        [1, 2.2, 2.9, 4].map((each) => (each + step).toFixed(1)),
      ),
    ),
  ];
  const report = analyze(
    sheet('y = mean(y0, y1, y2)', [], { course: 'physics', tables: [{ columns }], fits: [LINE] }),
  );
  expect(fitSentence(report.fits[0], report)).toMatch(
    /^χ² = 12.9 on 2 degrees of freedom, p = 0.0016\..*few repeats.*Allowing for that, p = 0.074\./,
  );
  expect(correlationsTable(report.fits[0], report).rows[0][1].text).toBe('−0.913');
});

function compared(variable, compare, rest) {
  const report = analyze(sheet({ text: 'y = x', compare: [compare] }, [variable], rest));
  const [result] = report.results;
  return {
    sentence: plainText(comparisonSentence(result, result.comparisons[0], report)),
    consensus: result.consensus && consensusSentence(result.consensus, '', report),
  };
}

test('σ apart is t, and a test that is stricter than the ± says so', () => {
  expect(compared(readings(9, 10, 11), { value: '11.7' }, { course: 'chemistry' }).sentence).toContain(
    '2.94σ apart, with σ = 0.577 (t = 2.94, ν = 2, p = 0.099)',
  );
  expect(compared('x = 10 ± 3', { value: '12.29' }, { odds: '3σ' }).sentence).toMatch(
    /2.29σ apart, with σ = 1 \(p = 0.022\).*fail this test at 95 %.*as much as 3σ/,
  );
});

test('a weighted mean gives the χ² of its printed ±', () => {
  expect(
    compared(readings(9, 10, 11), { value: '12', interval: '0.5' }, { course: 'physics' }).consensus,
  ).toMatch(/χ² = 6.86 on 1 degree of freedom, p = 0.0088; allowing for the few repeats/);
});
