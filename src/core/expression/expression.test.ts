import fc from 'fast-check';
import { evaluate } from 'mathjs';
import { describe, expect, test } from 'vitest';
import {
  codesOf,
  expectNear,
  positiveValues,
  problemsOf,
  resultOf,
  smoothExpression,
  variablesAt,
} from '../testing.ts';
import { derivative, withRespectTo } from './derivative.ts';
import { evaluateTree } from './evaluate.ts';
import { FUNCTIONS } from './functions.ts';
import { parseEquation, parseExpression } from './parse.ts';
import { treeTex } from './tex.ts';
import { call, named } from './tree.ts';

const AT = ['a = 2', 'b = 3', 'c = 5'];

describe('reading', () => {
  test.each([
    ['-a^2', -4],
    ['a^b^a', 512],
    ['a^-1 b', 1.5],
    ['a/b*c', 10 / 3],
    ['1/2 a b²', 9],
    ['½ a', 1],
    ['4/3 π', (4 / 3) * Math.PI],
    ['2πa', 4 * Math.PI],
    ['a(b + c)', 16],
    ['(a)(b)2', 12],
    ['[a + b]·c ÷ 5', 5],
    ['|a - c| b', 9],
    ['√a²', 2],
    ['sin²a + cos^2(a)', 1],
    ['sin^-1(0.5)', Math.PI / 6],
    ['sin 30°', 0.5],
    ['sin a cos b', Math.sin(2) * Math.cos(3)],
    ['9,81 a', 19.62],
    ['hypot(3,4,12)', 13],
    ['lg(100) + LN(1)', 2],
    ['1.5×10³ a', 3000],
    ['2e1', 20],
  ])('%s', (text, value) => {
    expectNear(resultOf(`y = ${text}`, AT).value, value);
    expect(codesOf(`y = ${text}`, AT)).toEqual([]);
  });

  test.each([
    ['c/a b', 5 / 6],
    ['b²/2a', 9 / 4],
    ['1/2π', Math.PI / 2],
    ['√a b', 3 * Math.SQRT2],
    ['sin a/2', Math.sin(2) / 2],
    ['a^1/2', 1],
    ['e^-a/b', Math.exp(-2) / 3],
    ['a/2×10^3', 1e-3],
  ])('%s says how it was grouped', (text, value) => {
    // Format 1 holds the parser's own reading while the question is open.
    expectNear(resultOf(`y = ${text}`, AT, { version: 1 }).value, value);
    expect(codesOf(`y = ${text}`, AT)).toEqual(['grouping']);
  });

  test.each([
    ['y = a +* 2', [7, 8], 'A number or a name is missing before “*”.'],
    ['y = (a + b', [4, 5], 'This bracket is never closed.'],
    ['y = a)', [5, 6], 'This bracket closes too early, or was never opened.'],
    ['y = a 2', [6, 7], 'An operator is missing before “2”.'],
    ['y = √² $', [5, 6], 'A number or a name is missing before “²”.'],
    ['y = gcd(a, b)', [4, 7], '“gcd” is not a function that Plusminus knows.'],
    ['y = a!', [5, 6], '“!” has no meaning in an equation.'],
    ['y = atan2(a)', [4, 12], 'atan2 takes two arguments, with a comma and a space between them.'],
    ['y = a = b', [6, 7], 'An equation has one equals sign. Put the rest in an equation of its own.'],
  ])('%s is marked at its fault', (text, span, message) =>
    expect(parseEquation(text)).toMatchObject({ code: 'syntax', message, detail: { span } }),
  );

  test('a run-together product is offered as one', () => {
    expect(problemsOf('y = ab', AT)[0]).toMatchObject({
      code: 'missing-value',
      span: [4, 6],
      fixes: [{ text: 'a b' }],
    });
  });

  test.each([
    ['y = B', 'b'],
    ['y = sina', 'sin(a)'],
    ['y = pic^2', 'pi c'],
  ])('%s is offered as %s', (text, meant) => {
    expect(problemsOf(text, AT)[0].fixes[0].text).toBe(meant);
  });

  test('agrees with the mathjs parser on plain notation', () => {
    fc.assert(
      fc.property(smoothExpression, positiveValues, (text, [a, b, c]) => {
        const want = evaluate(text.replaceAll('ln(', 'log('), { a, b, c });
        const got = evaluateTree(parseExpression(text), (leaf) => leaf.value ?? { a, b, c }[leaf.name]);
        expect(Math.abs(got - want)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(want)));
      }),
    );
  });
});

describe('derivatives', () => {
  test.each([
    ['4π²l/T²', 'T', '-\\frac{8\\,\\pi^{2}\\,l}{T^{3}}'],
    ['1/2 m v²', 'v', 'm\\,v'],
    ['a*b/(a + b)', 'a', '\\frac{b^{2}}{\\left(a + b\\right)^{2}}'],
    ['sqrt(x^2 + y^2)', 'x', '\\frac{x}{\\sqrt{x^{2} + y^{2}}}'],
    ['A*exp(-k*t)', 'k', '-A\\,t\\,\\exp\\left(-k\\,t\\right)'],
    ['6.626e-34*c/L', 'L', '-\\frac{6.626 \\times 10^{-34}\\,c}{L^{2}}'],
    ['x^n', 'x', 'n\\,x^{n - 1}'],
    ['(a - b)/(a + b)', 'b', '-\\frac{2\\,a}{\\left(a + b\\right)^{2}}'],
    ['x - x + y', 'x', '0'],
  ])('%s by %s is tidy', (text, name, tex) =>
    expect(treeTex(derivative(parseExpression(text), withRespectTo(name)))).toBe(tex),
  );

  test.each(Object.keys(FUNCTIONS))(
    '%s: the numeric and symbolic slopes match a finite difference',
    (name) => {
      const { value, partials } = FUNCTIONS[name];
      const at = { x: name === 'acosh' ? 1.7 : 0.6, y: 1.3 };
      partials.forEach((partial, index) => {
        const moved = (h) => value(at.x + (index ? 0 : h), at.y + (index ? h : 0));
        const slope = (moved(1e-6) - moved(-1e-6)) / 2e-6;
        const tree = derivative(
          call(name, ...['x', 'y'].slice(0, partials.length).map(named)),
          withRespectTo(index ? 'y' : 'x'),
        );
        expectNear(partial(at.x, at.y, moved(0)), slope, 1e-7);
        expectNear(
          evaluateTree(tree, (leaf) => leaf.value ?? at[leaf.name]),
          slope,
          1e-7,
        );
      });
    },
  );

  test('sensitivities match numerical ones', () => {
    fc.assert(
      fc.property(smoothExpression, positiveValues, (text, values) => {
        const valueAt = (list) =>
          evaluate(text.replaceAll('ln(', 'log('), { a: list[0], b: list[1], c: list[2] });
        const { value, contributions } = resultOf(`y = ${text}`, variablesAt(values));
        for (const { name, sensitivity } of contributions) {
          const index = 'abc'.indexOf(name);
          const slope =
            (valueAt(values.with(index, values[index] + 1e-6)) -
              valueAt(values.with(index, values[index] - 1e-6))) /
            2e-6;
          expect(Math.abs(sensitivity - slope)).toBeLessThanOrEqual(
            1e-5 * (1 + Math.abs(slope) + Math.abs(value)),
          );
        }
      }),
    );
  });
});
