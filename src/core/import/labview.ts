import { numberInput } from '../notation/format.ts';
import { Fault } from '../problems.ts';
import { readDelimited } from './delimited.ts';
import type { Grid } from './types.ts';

export const isLabView = (text: string): boolean => /^\s*LabVIEW Measurement/.test(text);

const END_OF_HEADER = '***End_of_Header***';

/**
 * A LabVIEW measurement file (.lvm) as an ordinary table. It has a header, then one or more segments with
 * headers of their own. Where it stores no x column, x is rebuilt from each segment's start and step.
 */
export function readLabView(text: string): Grid | Fault {
  const grid = readDelimited(text.replaceAll('"', "'"), /^Separator.Comma/m.test(text) ? ',' : '\t');
  if (grid instanceof Fault) return grid;
  const settings = new Map<string, string[]>();
  const setting = (key: string) => settings.get(key)?.[1] ?? '';
  const plain = (cell: string) => cell.replace(',', '.');
  const rows: string[][] = [];
  let width = 0;
  let sample = 0;
  let inData = false;
  for (const row of grid.rows) {
    const [key = ''] = row;
    if (key === 'X_Value') {
      width = row.findLastIndex((name) => name && name !== 'Comment') + 1;
      const isX = (index: number) => row[index] === 'X_Value';
      const xUnit = setting('X_Unit_Label') || (setting('X_Dimension') === 'Time' ? 's' : '');
      // A channel's settings stand above its own column, or above its x column when each has one.
      const labels = settings.get('Y_Unit_Label') ?? [];
      const units = row.map((_, index) =>
        isX(index) ? xUnit : labels[index] || (index > 1 && isX(index - 1) ? labels[index - 1] : ''),
      );
      const names = row
        .slice(0, width)
        .map((name, index) => (isX(index) ? (xUnit === 's' ? 't' : 'x') : name.replace(/[()[\]]/g, ' ')));
      if (rows.length === 0)
        rows.push(names.map((name, index) => (units[index] ? `${name} [${units[index]}]` : name)));
      inData = true;
    } else if (key === END_OF_HEADER) {
      inData = width > 0;
      sample = 0;
    } else if (/^[A-Z]\w*$/.test(key) && !/^(?:NaN|Inf)$/.test(key)) {
      settings.set(key, row);
      inData = false;
    } else if (inData && row.some(Boolean)) {
      const x = Number(plain(setting('X0'))) + sample++ * Number(plain(setting('Delta_X')) || NaN);
      const rebuilt = setting('X_Columns') === 'No' && Number.isFinite(x) ? numberInput(x, 15) : key;
      rows.push([rebuilt, ...row.slice(1, width)].map(plain));
    }
  }
  if (width === 0)
    return new Fault('bad-file', 'This LabVIEW file has no X_Value line, so its columns cannot be named.');
  return { rows, layout: { decimal: 'point', headerRow: 1 }, problems: [] };
}
