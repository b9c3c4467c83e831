/** The student's paragraphs, in every format. */
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { prepare } from '../core/analyze.ts';
import { renamed, withPartRenamed } from '../core/binding/rename.ts';
import { buildDocument } from './build-document.ts';
import { documentHtml } from './html.ts';
import { blockLatex, latexFile } from './latex.ts';
import { markdownFile } from './markdown.ts';
import { prose } from './sections/prose.ts';
import { wordFile } from './word.ts';
import cases from '../core/cases/parts.json';

/** Parts A and B each have an f, of 10.00 ± 0.05 and 12.40 ± 0.05 cm. */
const lens = cases[0].worksheet;
const { report } = prepare(lens);
const documentOf = (text, part?) => ({
  title: '',
  decimal: 'point',
  blocks: prose(text, { worksheet: lens, report, part }),
});
const markdownOf = (...args) =>
  markdownFile(documentOf(...args))
    .content.slice(4)
    .trim();

test.each([
  ['{f} and {B.f}', 'A', '10.00 ± 0.05 cm and 12.40 ± 0.05 cm'],
  ['{f}, from {L}', 'B', '12.40 ± 0.05 cm, from 60 ± 0.1 cm'],
  ['{f} or \\{gap}', undefined, '{f} or {gap}'],
  ['*very {A.f}* and **so**, 2*3*4', undefined, '*very 10.00 ± 0.05 cm* and **so**, 2\\*3\\*4'],
  ['so $x^2/2 ≈ 1.50$, for $5 or $6', undefined, 'so $\\frac{x^{2}}{2} \\approx 1.50$, for \\$5 or \\$6'],
  ['- a\n* b\n3) c\n4. d\ne', undefined, '- a\n- b\n\n3. c\n4. d\n\ne'],
])('%s', (text, part, printed) => expect(markdownOf(text, part)).toBe(printed));

test('a group’s value is live too', () => {
  const { worksheet } = cases.find(({ name }) => name === 'a mean for each group');
  const [{ runs }] = prose('{T["60"]}{T[1]}', { worksheet, report: prepare(worksheet).report });
  expect(runs.map(({ words }) => words[0])).toEqual(['1.595 ± 0.012 s', '1.118 ± 0.005 s']);
});

test('whatever cannot be printed as it was meant is named', () => {
  const complaints = [];
  prose('{nothing} $1 +* 2$ {gap}', { worksheet: lens, report }, (message) => complaints.push(message));
  expect(complaints).toEqual([
    expect.stringMatching(/^\{nothing\} has no/),
    expect.stringMatching(/^\$1 \+\* 2\$ cannot/),
  ]);
});

test('text stays text', async () => {
  const document = documentOf('<img src=x> **<b>** $\\input{x}$ \\write18 $a^2$');
  expect(documentHtml(document)).not.toMatch(/<img|<b>/);
  expect(latexFile(document).content).not.toMatch(/\\input\{x|\\write/);
  const xml = strFromU8(unzipSync((await wordFile(document)).content)['word/document.xml']);
  expect(xml).toMatch(/&lt;img src=x&gt;.*<w:b\/>.*&lt;b&gt;.*<m:oMath>/);
});

test('whatever is typed, LaTeX gets balanced braces and none of its commands', () => {
  const piece = fc.constantFrom(...'$ { } * ** \\ \\evil x ^ _ % # \n - 1. = " [ ]'.split(' '), ' ');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
      const tex = documentOf(pieces.join(''))
        .blocks.map((block) => blockLatex(block))
        .join('')
        .replace(/\\[{}%#]/g, '');
      expect(tex).not.toMatch(/\\evil|[%#]/);
      expect(tex.split('{').length).toBe(tex.split('}').length);
    }),
    { seed: 25, numRuns: 500 },
  );
});

const written = {
  ...lens,
  parts: [
    { name: 'A', closing: { text: 'f is {f}', prompt: 'Why?' } },
    { name: 'B', opening: { text: '{f} {A.f}' } },
  ],
  writeUp: { authors: 'Our group', date: '3 May', opening: { text: 'Aim' }, closing: { text: '{A.f} $f$' } },
};

test('each passage has its place, under its prompt', () =>
  expect(
    markdownFile(buildDocument({ title: 'Lab', worksheet: written, report }, [])).content.split('\n\n'),
  ).toEqual([
    '# Lab',
    'Our group · 3 May',
    'Aim',
    '## Part A',
    '### Discussion',
    '*Why?*',
    'f is 10.00 ± 0.05 cm',
    '## Part B',
    '12.40 ± 0.05 cm 10.00 ± 0.05 cm',
    '## Discussion',
    '10.00 ± 0.05 cm $f$\n',
  ]));

test('a rename reaches a live name, and no other word', () => {
  const textsOf = ({ parts, writeUp }) => [
    parts[0].closing.text,
    parts[1].opening.text,
    writeUp.closing.text,
  ];
  expect(textsOf(renamed(written, 'equations.0.text', 'F'))).toEqual(['f is {F}', '{f} {A.F}', '{A.F} $f$']);
  expect(textsOf(withPartRenamed(written, 'A', 'Thin'))).toEqual([
    'f is {f}',
    '{f} {Thin.f}',
    '{Thin.f} $f$',
  ]);
});
