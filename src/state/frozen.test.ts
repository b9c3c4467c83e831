/** What formats 1 and 3 and the release d09c542 made. The samples are never regenerated. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { analyze, linkFor, readWorksheet } from '../core/index.ts';
import { readOptions } from './link.ts';
import { listSheets } from './saved.ts';

const frozen = (name) => readFileSync(new URL(`frozen/${name}`, import.meta.url));
const linesOf = (bytes) =>
  String(bytes)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const samples = linesOf(frozen('v1-examples.jsonl'));

/** Wording may improve, and fields may be added, but a field keeps its place and a number its value. */
const PROSE = new Set(['problems', 'working']);

/** Format 1 took the worst case of a fit to stated errors from its parameters, not its rows, and was too small. */
const isCorrected = ({ fits = [] }, change) =>
  fits.some(({ weights }) => weights === 'stated') &&
  /\.(?:worstCase|histogram\.[\w.]+|extremes\.\w+):/.test(change);

/** The release drew this one's mean together with a group's mean that no result uses, and so from other random numbers. */
const isRedrawn = ({ title }) => title === 'Two samples by absorbance';

/** The median and the 2.5 % points of 2,000 draws from Student's t vary by about 1 % and 5 % of the half-width. */
function expectSameDistribution(released, now) {
  const reach = (released.high - released.low) / 2;
  for (const [point, allowed] of Object.entries({ median: 0.04, low: 0.2, high: 0.2 }))
    expect(Math.abs(now[point] - released[point]), point).toBeLessThan(allowed * reach);
}

/** These results follow their tangents. They were distrusted only for the shape of their errors. */
const wasFalseAlarm = ({ title }, change) =>
  /pendulum|Standard addition|Friction in a pipe/.test(title) && change.endsWith('.trusted: false → true');

function changes(released, now, path) {
  if (typeof released === 'number')
    return Math.abs(now - released) <= 1e-7 * Math.abs(released) + 1e-13
      ? []
      : [`${path}: ${released} → ${now}`];
  if (typeof released !== 'object' || released === null)
    return released === now ? [] : [`${path}: ${released} → ${now}`];
  return Object.entries(released).flatMap(([key, value]) =>
    PROSE.has(key) && Array.isArray(now?.[key]) ? [] : changes(value, now?.[key], `${path}.${key}`),
  );
}

describe.each(samples)('$worksheet.title', ({ worksheet, link, saved, report }) => {
  const whole = { worksheet: { ...worksheet, version: 2, defaults: 1 }, problems: [] };

  test('opens whole from a link, the device and a file, and again once shared anew', () => {
    const file = new TextEncoder().encode(JSON.stringify(worksheet));
    for (const source of [`https://example.org/lab/#${link}`, JSON.parse(saved).fragment, file])
      expect(readWorksheet(source)).toEqual(whole);
    expect(readWorksheet(linkFor(whole.worksheet))).toEqual(whole);
  });

  test('keeps its report, before and after migration', () => {
    for (const each of [worksheet, whole.worksheet])
      expect(
        changes(report, analyze(each, { trials: 2000 }), 'report').filter(
          (change) => !isCorrected(worksheet, change),
        ),
      ).toEqual([]);
  });
});

describe('the release d09c542', () => {
  const links = linesOf(frozen('d09c542-links.jsonl'));

  test.each(links)('$name opens whole, with its options', ({ link, options, worksheet }) => {
    expect(readWorksheet(`https://example.org/lab/${link}`)).toEqual({ worksheet, problems: [] });
    expect(readWorksheet(JSON.stringify(worksheet))).toEqual({ worksheet, problems: [] });
    expect(readOptions(link)).toEqual(options);
  });

  test('a student’s saved copy opens whole', () => {
    const items = JSON.parse(String(frozen('d09c542-storage.json')));
    vi.stubGlobal('localStorage', { ...items, getItem: (key) => items[key] });
    onTestFinished(() => void vi.unstubAllGlobals());
    const [{ title, fragment }] = listSheets();
    const { worksheet, problems } = readWorksheet(fragment);
    const { student, handout } = links.find(({ name }) => name === 'a handout').worksheet;
    expect([title, problems]).toEqual(['Pendulum', []]);
    expect(worksheet).toMatchObject({ handout, student: { ...student, name: 'Zoë' } });
    expect(worksheet.tables[0].columns[0].values).toEqual(['30', '45', '60', '75', '90']);
  });

  // These reports were frozen without their prose: problems, working, labels and TeX.
  test.each(linesOf(gunzipSync(frozen('d09c542-reports.jsonl.gz'))))(
    '$worksheet.title keeps its report',
    ({ worksheet, link, report }) => {
      for (const each of [worksheet, readWorksheet(link).worksheet]) {
        const now = analyze(each, { trials: 2000 });
        const found = changes(report, now, 'report').filter((change) => !wasFalseAlarm(each, change));
        expect(found.filter((change) => !(isRedrawn(each) && change.includes('.monteCarlo.')))).toEqual([]);
        if (isRedrawn(each)) expectSameDistribution(report.results[1].monteCarlo, now.results[1].monteCarlo);
      }
    },
  );
});

test.each(linesOf(frozen('v3-samples.jsonl')))(
  '$worksheet.title opens whole, and keeps its results',
  ({ worksheet, link, report }) => {
    for (const source of [link, JSON.stringify(worksheet)])
      expect(readWorksheet(source)).toEqual({ worksheet, problems: [] });
    expect(changes(report, analyze(worksheet), 'report')).toEqual([]);
  },
);

test('what cannot be opened is a problem, never an exception', () => {
  for (const source of ['', '#v2=AAAA', '{"version":', new Uint8Array([0, 255])])
    expect(readWorksheet(source)).toMatchObject({ worksheet: null, problems: [{ code: 'bad-worksheet' }] });
});
