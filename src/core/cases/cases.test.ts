/** Each case is a worksheet with answers from a separate SciPy and mpmath calculation. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { applyFix } from '../worksheet/fixes.ts';

const MOST_CLICKS = 2;

/** `A:f` is the f of part A. */
const follow = (node, step) =>
  (Array.isArray(node) &&
    node.find((item) => (item?.part ? `${item.part}:${item.name}` : item?.name) === step)) ||
  node?.[step];
const ascii = (text) =>
  text.replace(/(?<=10)[⁻⁰¹²³⁴-⁹]+/, (power) => `^${power.normalize('NFKC')}`).replaceAll('−', '-');

function isAnswer(got, want) {
  if (typeof want === 'string') return typeof got === 'string' && ascii(got) === want;
  if (want === null || typeof want === 'boolean') return got === want;
  if (want.empty) return got === null || got === undefined;
  const { near = want, within = Math.abs(near) * 1e-7 || 1e-12 } = want;
  return typeof got === 'number' && Math.abs(got - near) <= within;
}

function faultsOf({ worksheet, options, expect: answers, problems = [], absent = [], quiet }) {
  const report = analyze(worksheet, options);
  const isUnwanted = ({ severity, code }) =>
    absent.includes(code) ||
    (severity === 'error' ? !problems.includes(code) : quiet && severity === 'warning');
  return [
    ...Object.entries(answers).flatMap(([path, want]) => {
      const got = path.split('.').reduce(follow, report);
      return isAnswer(got, want) ? [] : `${path} is ${got}, not ${JSON.stringify(want)}`;
    }),
    ...problems
      .filter((code) => report.problems.every((each) => each.code !== code))
      .map((code) => `no ${code}`),
    ...report.problems.filter(isUnwanted).map(({ severity, message }) => `${severity}: ${message}`),
  ];
}

/** Whether the fixes on offer lead to the answers, with no warning left. */
const settles = (sample, clicks) =>
  faultsOf({ ...sample, quiet: true }).length === 0 ||
  (clicks > 0 &&
    analyze(sample.worksheet).problems.some(
      (problem) =>
        problem.severity !== 'note' &&
        problem.fixes?.some((fix) =>
          settles({ ...sample, worksheet: applyFix(sample.worksheet, problem, fix) }, clicks - 1),
        ),
    ));

/** What is wrong with a case's report. `quiet` forbids warnings, and `orAsks` allows two clicks first. */
function checkCase(sample) {
  if (!sample.orAsks) return faultsOf(sample);
  return settles(sample, MOST_CLICKS)
    ? []
    : ['no fix on offer settles it', ...faultsOf({ ...sample, quiet: true })];
}

const folder = new URL('.', import.meta.url);

describe.each(readdirSync(folder).filter((name) => name.endsWith('.json')))('%s', (name) => {
  test.each(JSON.parse(readFileSync(new URL(name, folder), 'utf8')))('$name', (each) => {
    expect(checkCase(each)).toEqual([]);
  });
});

describe('meaning.json in format 2', () => {
  test.each(JSON.parse(readFileSync(new URL('meaning.json', folder), 'utf8')))('$name', (each) => {
    expect(checkCase({ ...each, worksheet: { ...each.worksheet, version: 2 } })).toEqual([]);
  });
});
