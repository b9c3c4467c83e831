import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readLines } from '../testing.ts';

test.each([
  ['Rigol', 'X;CH1;Start;Increment⏎Sequence;Volt;-0,3;0,1⏎2;1,5⏎3;2,5', 't s: -0.1,0 | CH1 V: 1.5,2.5'],
  ['Rigol', 'CH4V,t0 =-2e+00, tInc = 5e-01,⏎1.5,,⏎2.5,,', 'CH4 V: 1.5,2.5 | t s: -2,-1.5'],
  ['Rigol', 'Time(s),CH1(V),t0 = -1s, tInc = 1s,⏎-1,1.5,,⏎0,2.5,,', 'Time s: -1,0 | CH1 V: 1.5,2.5'],
  [
    'Tektronix',
    'Record Length,2,Points,0,1.5,,Record Length,2,Points,0,7⏎Source,CH1,,1,2.5,,Source,CH2,,1,8⏎Vertical Units,Volts,,,,,Vertical Units,A',
    't s: 0,1 | CH1 V: 1.5,2.5 | CH2 A: 7,8',
  ],
  [
    'Tektronix',
    'Model,MSO⏎Horizontal Units,S,⏎Record Length,2,⏎Vertical Units,V,A⏎TIME,CH1,CH2⏎0,1.5,7⏎1,2.5,8',
    'TIME s: 0,1 | CH1 V: 1.5,2.5 | CH2 A: 7,8',
  ],
  [
    'Campbell TOA5',
    'TOA5,Roof,CR1000,7⏎TIMESTAMP,RECORD,T(1)⏎TS,RN,Deg C⏎,,Avg⏎2025-01-01 23:59:00,0,NAN⏎2025-01-02 00:00:00,1,4.5',
    'RECORD: 0,1 | T_1 °C: ,4.5 | TIMESTAMP s: 0,60',
  ],
  [
    'Maestro',
    '$SPEC_ID:⏎x⏎$DATA:⏎2 3⏎5⏎9⏎$ENER_FIT:⏎1 2⏎$MCA_CAL:⏎3⏎1 2 0.5 keV',
    'counts: 5,9 | channel: 2,3 | energy keV: 7,11.5',
  ],
  [
    'CASSY Lab',
    'MIN=0\t0⏎DEF="Zeit" t / s\t"Temperatur" &J_A11 / °C⏎0\t1,250⏎1\tNAN',
    't s: 0,1 | ϑ_A11 °C: 1.250,',
  ],
  [
    'Logger Pro',
    '<Document><DataSet><DataColumn><DataObjectName>a</DataObjectName><ColumnUnits>m/s&#178;</ColumnUnits><ColumnCells>⏎1⏎Z1 1:⏎3⏎</ColumnCells></DataColumn><DataColumn><ColumnCells>⏎0⏎1⏎2⏎</ColumnCells></DataColumn></DataSet></Document>',
    'a m/s²: 1,,3 | x_2: 0,1,2',
  ],
  [
    'LaTeX',
    String.raw`\begin{tabular}{cc}\toprule⏎$\lambda$ / \si{\nano\metre} & $T$ ($^\circ$C) \\ \midrule⏎$4{,}5 \times 10^{2}$ & $20 \pm 1$ \\ % first⏎\num{5e2} & $21 \pm 2$ \\⏎\bottomrule\end{tabular}`,
    'λ nm: 4.5e2,5e2 | T °C: 20,21 | u_T °C: 1,2',
  ],
  [
    'Serial log',
    'Humidity: 45 %\tTemp: 21.5 *C CO2 400ppm⏎Humidity: 46 %\tTemp: -1.5 *C CO2 410ppm',
    'Humidity %: 45,46 | Temp °C: 21.5,-1.5 | CO2 ppm: 400,410',
  ],
  [
    'Serial log',
    '10:00:00.000 -> a: 1.5 m/s^2⏎10:00:00.250 -> a: 2.5 m/s^2',
    'a m/s^2: 1.5,2.5 | time s: 0,0.25',
  ],
  ['Serial log', 'T: 20.0°C 68.0°F⏎T: 25.0°C 77.0°F', 'T °C: 20.0,25.0 | T_2 °F: 68.0,77.0'],
  ['Serial log', '[10:00:00] U;I⏎[10:00:01] 1;2⏎[10:00:03] 3;4', 'U: 1,3 | I: 2,4 | time s: 0,2'],
])('%s: %s', async (format, lines, columns) =>
  expect(await readLines(lines)).toMatchObject({ columns, warnings: '', layout: { format } }),
);

describe('LabVIEW', () => {
  const file = (xColumns, ...segments) =>
    `LabVIEW Measurement⏎Separator\tTab⏎X_Columns\t${xColumns}⏎***End_of_Header***⏎⏎${segments.join('⏎⏎')}`;
  const segment = (units, starts, steps, names, rows) =>
    `Y_Unit_Label\t${units}⏎X_Dimension\tTime\tTime⏎X0\t${starts}⏎Delta_X\t${steps}⏎***End_of_Header***⏎X_Value\t${names}\tComment⏎${rows}`;
  const probe = (unit, start) => segment(unit, start, '0,5', 'Probe', '\t1,250⏎\t2,5');

  test('segments of one channel are joined, each with its own start', async () =>
    expect((await readLines(file('No', probe('V', 0), probe('V', 10)))).columns).toBe(
      't s: 0,0.5,10,10.5 | Probe V: 1.250,2.5,1.250,2.5',
    ));

  test('a segment in another unit is a sheet of its own', async () => {
    const lines = file('No', probe('V', 0), probe('mV', 10));
    const { columns, layout } = await readLines(lines);
    expect(columns).toBe('t s: 0,0.5 | Probe V: 1.250,2.5');
    expect((await readLines(lines, { sheet: layout.sheets[1] })).columns).toBe(
      't s: 10,10.5 | Probe mV: 1.250,2.5',
    );
  });

  test.each(['No', 'One'])('each channel keeps its own step, with X_Columns %s', async (xColumns) =>
    expect(
      await readLines(file(xColumns, segment('V\tA', '0\t0', '1\t0.25', 'U\tI', '0\t1\t5⏎1\t2\t6'))),
    ).toMatchObject({
      columns: 't s: 0,1 | U V: 1,2 | I A: 5,6 | t_2 s: 0,0.25',
      warnings: expect.stringMatching(/different times/),
    }),
  );

  test('a channel with no unit is in the SI unit of its dimension', async () => {
    const header =
      'Y_Unit_Label\t\tmA⏎Y_Dimension\tElectric_Potential\tElectric_Current⏎X_Dimension\tFrequency';
    expect((await readLines(file('One', `${header}⏎X_Value\tU\tI\tn⏎1\t2\t3\t4`))).columns).toBe(
      'f Hz: 1 | U V: 2 | I mA: 3 | n: 4',
    );
  });

  test('special blocks are passed over', async () => {
    const special = '***Start_Special***⏎Packet_Notes⏎7\t8⏎***End_Special***';
    expect((await readLines(file('No', probe('V', 0), special))).columns).toBe(
      't s: 0,0.5 | Probe V: 1.250,2.5',
    );
  });
});

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

test('any file of a zip can be chosen', async () => {
  const bytes = zip({ '__MACOSX/._a.csv': '?', 'meta/time.csv': 'n\n9', 'a.csv': 'a\n1', 'b.csv': 'b\n2' });
  expect(await readLines(bytes)).toMatchObject({
    columns: 'a: 1',
    layout: { files: ['a.csv', 'b.csv', 'meta/time.csv'] },
  });
  expect((await readLines(bytes, { file: 'b.csv' })).columns).toBe('b: 2');
});

test.each([
  ['swing.trk', '<?xml version="1.0"?>⏎<object>⏎1.5⏎2.5⏎</object>', /Tracker.*Export/],
  ['swing', '<?xml version="1.0"?><object class="org.opensourcephysics.cabrillo"/>', /Tracker/],
  ['coil.labx', zip({ 'data.xml': '<cassylab/>' }), /CASSY/],
  ['cart.gambl', `vstudm/manifest.json${'\0'.repeat(400)}{}`, /Graphical Analysis.*CSV/],
  ['cart.cap', zip({ 'main.xml': '<a/>', 'data/run.dat': '1\n2' }), /Capstone/],
  ['lab.numbers', zip({ 'Index/Document.iwa': '?' }), /Numbers.*Export/],
  ['report.pdf', '%PDF-1.4⏎1 0 obj⏎2 0 obj', /PDF/],
])('%s is named, with the way to export from it', async (name, content, message) =>
  expect(await readLines(content, {}, name)).toMatchObject({
    columns: '',
    warnings: expect.stringMatching(message),
  }),
);

test('a table is read whatever its file is called', async () =>
  expect((await readLines('a,b⏎1,2', {}, 'terminal.cap')).columns).toBe('a: 1 | b: 2'));

test('in LaTeX, a command that is a sign is never dropped, and units side by side stay apart', async () => {
  const cells = ['\\textminus 5', '10\\textsuperscript{3}', '\\textless 0.1', '\\textbf{7}'];
  const rows = cells.map((cell, row) => `${row} & ${cell} \\\\`).join('⏎');
  expect(await readLines(`n & x (\\si{\\metre\\second}) \\\\⏎${rows}`)).toMatchObject({
    columns: 'n: 0,1,2,3 | x m s: -5,1e3,,7',
    warnings: expect.stringMatching(/textless/),
  });
});
