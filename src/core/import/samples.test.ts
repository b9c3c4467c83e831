import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { isName, nameKey } from '../notation/names.ts';
import { readTable } from './read-table.ts';
import firstCases from './samples/expected.json';
import moreCases from './samples/more-expected.json';

const cases = [...firstCases, ...moreCases];

const sample = (file) => new Uint8Array(readFileSync(new URL(`samples/${file}`, import.meta.url)));

/** In a list, a step of the path is an item's name or else its position. */
const lookUp = (table, path) =>
  path.split('.').reduce((node, step) => node?.find?.((item) => item.name === step) ?? node?.[step], table);

test.each(cases)('$name', async ({ file, expect: wanted = {}, holds = [], problems = [], quiet }) => {
  const table = await readTable(sample(file), file);
  for (const [path, value] of Object.entries(wanted))
    expect(
      typeof value === 'number' ? Number.parseFloat(lookUp(table, path)) : lookUp(table, path),
      path,
    ).toBe(value);
  // `holds` asks for a column by its numbers and its unit, whatever its name and place.
  const outlines = table.columns.map(({ unit, values }) => {
    const numbers = values.filter(Boolean).map(Number);
    return { first: numbers[0], last: numbers.at(-1), rows: numbers.length, unit };
  });
  for (const { units, ...numbers } of holds)
    expect(outlines).toContainEqual({
      ...numbers,
      unit: units ? expect.toBeOneOf(units) : expect.any(String),
    });
  expect(table.problems.map(({ code }) => code)).toEqual(expect.arrayContaining(problems));
  expect(
    table.problems.filter(({ severity }) => severity === 'error' || (quiet && severity === 'warning')),
  ).toEqual([]);
});

const textFiles = cases.map(({ file }) => file).filter((file) => !/\.(?:xlsx?|ods|zip)$/.test(file));

test.each(textFiles)(
  '%s reads alike in UTF-16, with other line ends, and between empty lines',
  async (file) => {
    const text = new TextDecoder().decode(sample(file)).replaceAll('\r', '');
    const { columns } = await readTable(sample(file));
    for (const bytes of [
      Buffer.from(`\uFEFF${text}`, 'utf16le'),
      strToU8(text.replaceAll('\n', '\r\n')),
      strToU8(`\n${text}\n\n`),
    ])
      expect((await readTable(bytes)).columns).toEqual(columns);
  },
);

const pieces = fc.constantFrom(
  ...'1|2,5|0.3|1.234|1,234|e5|-|±| |\t|,|;|\n|\n|\n\n|"|x|(m)|[|°C|#|%|NaN|OL|Mean|  |x:|y=|13° 4′|mV|10:30|:15|1/2/24|-9999|&|\\\\|\0|sep=;\n|LabVIEW Measurement\n|X_Value\t|PK\x03\x04'.split(
    '|',
  ),
);
const damaged = fc
  .tuple(
    fc.constantFrom(...cases.map(({ file }) => sample(file))),
    fc.array(fc.tuple(fc.nat(), fc.nat(12), pieces), { maxLength: 4 }),
  )
  .map(([bytes, edits]) =>
    Uint8Array.from(
      edits.reduce(
        (list, [at, count, piece]) => list.toSpliced(at % (list.length || 1), count, ...strToU8(piece)),
        [...bytes],
      ),
    ),
  );
const choices = fc.record(
  {
    transposed: fc.boolean(),
    range: fc.constantFrom('A1:A1', 'B2:D9', 'H30:J40'),
    headerRow: fc.nat(9),
    wells: fc.constant('long'),
    meanOf: fc.nat(3),
    firstRun: fc.nat(3),
  },
  { requiredKeys: [] },
);

test.each([
  ['any bytes', fc.uint8Array()],
  ['any text', fc.array(pieces, { size: 'medium' }).map((list) => strToU8(list.join('')))],
  ['damaged samples', damaged],
])('%s give named columns of one length, or a message', (_, files) =>
  fc.assert(
    fc.asyncProperty(files, fc.oneof(fc.constant({}), choices), async (bytes, options) => {
      const { columns, problems, constants } = await readTable(bytes, '', options);
      expect(columns.length + problems.length).toBeGreaterThan(0);
      const names = [...columns, ...constants].map(({ name }) => name);
      expect(new Set(names.filter(isName).map(nameKey)).size, names.join()).toBe(names.length);
      for (const { values, labels } of columns) {
        expect(values).toHaveLength(columns[0].values.length);
        expect(labels || values.every((cell) => Number.isFinite(Number(cell))), values.join()).toBe(true);
      }
    }),
  ),
);

test('a table is found wherever it stands, whatever notes surround it', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(500), fc.nat(500)), { minLength: 4, maxLength: 12 }),
      fc.nat(4),
      fc.nat(3),
      fc.array(fc.tuple(fc.nat(20), fc.constantFrom('Average,4.5', 'g,9.81,m/s^2', 'Checked', '0.5')), {
        maxLength: 3,
      }),
      async (runs, top, left, notes) => {
        const table = [...Array(top).fill(','), 'U (V),I (A)', ...runs.map(String)];
        const lines = Array.from({ length: 21 }, (_, row) => {
          const beside = notes.find(([at]) => at === row && row !== top)?.[1] ?? '';
          return `${','.repeat(left)}${table[row] ?? ','},,${beside}`;
        });
        const { columns } = await readTable(strToU8(lines.join('\n')));
        expect(columns.map(({ values }) => values.map(Number))).toEqual(
          [0, 1].map((place) => runs.map((run) => run[place])),
        );
      },
    ),
  ));
