import fc from 'fast-check';
import katex from 'katex';
import { evaluate } from 'mathjs';
import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import calculator from '../cases/calculator.json';
import methods from '../cases/methods.json';
import tables from '../cases/tables.json';
import { expectNear, PITOT, positiveValues, resultOf, smoothExpression, variablesAt } from '../testing.ts';

/** Keys printed TeX into mathjs, as a student would into a pocket calculator. */
function calculate(tex, scope = {}) {
  const text = tex
    .replaceAll('{,}', '.')
    .replace(/\\;\\mathrm\{.*$|\\mathrm\{\{\}\^\{\\circ\}\}$/, '')
    .replace(/\\(sinh?|cosh?|tanh?)\^\{(\d+)\}/g, (_, name, power) => `raised_${name}_${power}`)
    .replace(/\\left\|/g, ' abs(')
    .replace(/\\right\||\\bigg?r\]/g, ')')
    .replace(/\\bigg?l\[/g, '(')
    .replace(/\\left|\\right/g, '')
    .replace(/\\log_\{(\d+)\}/g, 'log$1')
    .replace(/\\operatorname\{(\w+)\}/g, (_, name) => name.replace(/^ar(?=sinh)/, 'a'))
    .replace(/\\mathrm\{e\}/g, 'e')
    .replace(/([\d.]+) \\times 10\^\{(-?\d+)\}/g, '$1e$2')
    .replace(/\\,|\\times|\\cdot/g, '*')
    .replace(/\\sqrt\[3\]/g, 'cbrt')
    .replace(/\\ /g, '')
    .replace(/\\arc/g, 'a')
    .replace(/\\ln/g, 'log');
  const fractions = [];
  const plain = text.replace(/\\frac\{|\}\{|[{}\\]/g, (piece) => {
    if (piece === '\\') return '';
    if (piece === '}{') return ')/(';
    if (piece === '}') return fractions.pop() ? '))' : ')';
    fractions.push(piece !== '{');
    return piece === '{' ? '(' : '((';
  });
  const raised = [...plain.matchAll(/raised_(\w+?)_(\d+)/g)].map(([all, name, power]) => [
    all,
    (x) => Math[name](x) ** power,
  ]);
  return evaluate(plain, { ...scope, ...Object.fromEntries(raised) });
}

const linesOf = (result, kind) =>
  result.working.filter((step) => step.kind === kind).flatMap(({ lines }) => lines);
const estimates = [...calculator, ...methods, ...tables].flatMap(({ name, worksheet }) =>
  analyze(worksheet)
    .results.map((result) => result.sample ?? result)
    .filter(({ kind }) => kind === 'estimate')
    .map((result) => [`${name}: ${result.name}`, result]),
);

test('the pendulum reads as a student would write it', () => {
  const result = resultOf('g = 4π²l/T²', ['l = 0.823 ± 0.002 m', 'T = 1.82 ± 0.01 s']);
  expect(result.working.map(({ kind }) => kind)).toEqual([
    'equation',
    'value',
    'general',
    'derivative',
    'substitution',
    'relative',
    'statement',
  ]);
  expect(linesOf(result, 'derivative')[1]).toBe(
    '\\frac{\\partial g}{\\partial T} = -\\frac{8\\,\\pi^{2}\\,l}{T^{3}} = -\\frac{8\\,\\pi^{2} \\times 0.823}{1.82^{3}} = -10.78\\;\\mathrm{(m/s^{2})/s}',
  );
  expect(linesOf(result, 'statement')).toEqual([
    'g = 9.81 \\pm 0.11\\;\\mathrm{m/s^{2}}\\quad \\text{(20 to 1)}',
  ]);
});

test('conversions are shown only where they are needed', () => {
  expect(linesOf(analyze(PITOT).results[0], 'conversion')[2]).toMatch(
    /^T_\{a\} = 67\.4.* = \(67\.4 \+ 459\.67\) \\times 0\.55555\d+.* = 292\.81\d*\\;\\mathrm\{K\}$/,
  );
  expect(linesOf(resultOf('ρ = m/V', ['m = 5 ± 0.1 g', 'V = 2 ± 0.1 mL']), 'conversion')).toEqual([]);
});

test('the printed derivatives evaluate to the sensitivities', () => {
  fc.assert(
    fc.property(smoothExpression, positiveValues, (text, values) => {
      const result = resultOf(`y = ${text}`, variablesAt(values));
      const scope = { a: values[0], b: values[1], c: values[2], y: result.value };
      linesOf(result, 'derivative').forEach((line, index) => {
        const { sensitivity } = result.contributions[index];
        const stages = line.split(' = ').slice(1);
        // A line with no symbolic stage must be a constant slope, not one that the algebra got wrong.
        if (Math.abs(sensitivity) > 1e-6 * (1 + Math.abs(result.value)))
          expect(result.formulas.slopes.map(({ name }) => name)).toContain(result.contributions[index].name);
        stages.forEach((stage, place) => {
          const tolerance = place === 0 && stages.length > 1 ? 1e-7 : 1e-3;
          expect(Math.abs(calculate(stage, scope) - sensitivity), line).toBeLessThanOrEqual(
            tolerance * Math.abs(sensitivity) + 1e-9 * (1 + Math.abs(result.value)),
          );
        });
      });
    }),
  );
});

test.each(estimates)(
  '%s: every line typesets, and its printed numbers give its printed answer',
  (_, result) => {
    for (const line of result.working.flatMap(({ lines }) => lines))
      expect(() => katex.renderToString(line, { strict: 'error' })).not.toThrow();
    for (const line of ['value', 'derivative', 'substitution', 'relative'].flatMap((kind) =>
      linesOf(result, kind),
    )) {
      const isNumeric = (stage) =>
        !/[a-zA-Z]/.test(
          stage.replace(
            /\\;\\mathrm\{.*$|\\mathrm\{\{\}\^\{\\circ\}\}$|\\(?:frac|left|right|bigg?[lr]|times|sqrt|pi|sin|cos|ln|log)\b/g,
            '',
          ),
        );
      const [first, second] = line.split(' = ').filter((stage) => isNumeric(stage) && !stage.includes('%'));
      const changesUnit = first?.includes('\\mathrm') && !/frac| - /.test(first);
      if (!second || changesUnit) continue;
      const [got, want] = [first, second].map((stage) => calculate(stage.replace(/\)\(/g, ')*(')));
      if (want === 0) expect(Math.abs(got), line).toBeLessThan(1e-9);
      else expectNear(got, want, 6e-3);
    }
  },
);
