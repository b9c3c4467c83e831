import { numberInput } from '../notation/format.ts';
import { freeName, nameKey } from '../notation/names.ts';
import { capitalized, Fault, listOf, note, quote, rowList, warning, type Problem } from '../problems.ts';
import { readValue } from '../units/amounts.ts';
import { readUnit } from '../units/read-unit.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Decimal } from '../worksheet/types.ts';
import { isMissing, numberStyle, splitCell, type NumberCell, type NumberStyle } from './cells.ts';
import { isUnit, namesFor, splitHeading, unbracketed } from './headers.ts';
import { dataRows, ends } from './rows.ts';
import type { Structure } from './structure.ts';
import type { Grid, ImportedColumn } from './types.ts';

/** A column's cells: a number, `undefined` where there is none, or `null` for text. */
type Cells = (NumberCell | undefined | null)[];

function* numberTexts(columns: Cells[]): Generator<string> {
  for (const cells of columns) {
    for (const cell of cells) {
      if (cell && !cell.isCalculated) yield cell.value;
      if (cell?.interval) yield cell.interval;
    }
  }
}

interface Draft {
  name: string;
  unit: string;
  cells: Cells;
  /** Its position in the file. */
  place: number;
}

/** A cell in its column's unit, as 950 mV is 0.95 under V. One that cannot be converted stays as it is. */
function converted(cell: Cells[number], unit: string, style: NumberStyle): Cells[number] {
  if (!cell?.unit || !unit || cell.unit === unit || cell.interval) return cell;
  const wanted = readUnit(unit);
  const typed = cell.isCalculated ? cell.value : style.plain(cell.value);
  const value = wanted instanceof Fault ? wanted : readValue(`${typed} ${cell.unit}`, wanted);
  return value instanceof Fault ? cell : { value: numberInput(value, 14), unit, isCalculated: true };
}

/** A column, followed by one of intervals if its cells were `value ± interval`. */
function finish(
  { name, unit: headed, cells: typed, place }: Draft,
  style: NumberStyle,
  grid: Grid,
  kept: number[],
  taken: Set<string>,
  problems: Problem[],
): ImportedColumn[] {
  const isRelative = typed.some((cell) => cell?.interval && cell.unit === '%') && headed !== '%';
  const unit = headed || (isRelative ? '' : (typed.find((cell) => cell?.unit)?.unit ?? ''));
  const cells = typed.map((cell) => converted(cell, unit, style));
  const bare = headed || !unit ? [] : kept.filter((_, row) => cells[row] && !cells[row].unit);
  if (bare.length)
    problems.push(
      note(
        'read-as',
        `In ${rowList(bare)} of the file, ${name} has no unit, and is taken to be in ${unit} like the rest.`,
      ),
    );
  const fits = (cell: Cells[number]): cell is NumberCell =>
    Boolean(
      cell &&
      (isRelative ? cell.unit === '%' || !(cell.interval ?? cell.unit) : (cell.unit ?? unit) === unit),
    );
  const unread = kept.filter((_, row) => cells[row] !== undefined && !fits(cells[row]));
  if (unread.length) {
    const message = `In ${rowList(unread)} of the file, ${name} is not a number${unit && ` in ${unit}`} (${quote(grid.rows[unread[0]][place])}) and is left empty.`;
    problems.push(warning('rows-left-out', message));
  }
  const plain = (text: string | undefined) => (text && style.plain(text)?.replace(/e\+00$/, '')) || '';
  const values = cells.map((cell) => (!fits(cell) ? '' : cell.isCalculated ? cell.value : plain(cell.value)));
  if (!cells.some((cell) => cell?.interval)) return [{ name, unit, values }];
  const column = freeName(`u_${name}`, taken);
  taken.add(nameKey(column));
  return [
    { name, unit, values, sources: [{ kind: 'interval', column }] },
    {
      name: column,
      unit: isRelative ? '%' : unit,
      values: cells.map((cell) => (fits(cell) ? plain(cell.interval) : '')),
    },
  ];
}

export function columnsOf(
  grid: Grid,
  structure: Structure,
  decimal?: Decimal,
): { columns: ImportedColumn[]; decimal?: Decimal; problems: Problem[] } | Fault {
  const { rows } = grid;
  const problems: Problem[] = [];
  const width = rows.reduce(
    (most, row, index) => (index >= structure.header ? Math.max(most, ends(row)) : most),
    0,
  );
  if (width > LIMITS.columns) return tooMany('columns', LIMITS.columns);
  const kept = dataRows(grid, structure, problems);
  if (kept.length > LIMITS.rows) return tooMany('rows', LIMITS.rows);
  if (kept.length * width > LIMITS.cells) return tooMany('cells in a table', LIMITS.cells);

  const all = Array.from({ length: width }, (_, place) => {
    const header = rows[structure.header]?.[place] ?? '';
    const cells: Cells = kept.map((index) =>
      isMissing(rows[index][place] ?? '') ? undefined : (splitCell(rows[index][place]) ?? null),
    );
    const [numbers, texts] = [cells.filter(Boolean).length, cells.filter((cell) => cell === null).length];
    return {
      place,
      header,
      cells,
      isText: texts > numbers,
      isEmpty: numbers + texts === 0,
      ...splitHeading(header),
    };
  });
  const textual = all
    .filter(({ isText }) => isText)
    .map(({ header, place }) => (header ? quote(header) : `column ${place + 1}`));
  if (textual.length)
    problems.push(
      note(
        'read-as',
        `${capitalized(listOf(textual))} ${textual.length === 1 ? 'holds' : 'hold'} text, dates or clock times, and ${textual.length === 1 ? 'is' : 'are'} left out.`,
      ),
    );
  const numeric = all.filter(({ isText, isEmpty, header }) => !isText && (header || !isEmpty));
  if (numeric.every(({ isEmpty }) => isEmpty))
    return new Fault('bad-file', 'No column of numbers was found. Check the separator and the header row.');

  const style = numberStyle(numberTexts(numeric.map(({ cells }) => cells)), grid.layout.separator, decimal);
  const names = namesFor(numeric.map(({ name }) => name));
  const taken = new Set(names.map(nameKey));
  const capitals = numeric
    .filter(({ unit }) => /^M{1,2}$|^S$|^G$|^MS$|^H$/.test(unit))
    .map(({ unit }) => unit);
  if (
    capitals.length &&
    numeric.some(({ name }) => /\p{Lu}{3}/u.test(name)) &&
    !numeric.some(({ header }) => /\p{Ll}/u.test(header))
  ) {
    problems.push(
      warning(
        'read-as',
        `The header is in capitals, but units mind their case: M is molar, S siemens and G gauss. Check ${listOf(capitals)}.`,
      ),
    );
  }
  const columns = numeric.flatMap((column, index) => {
    const below = unbracketed(rows[structure.units]?.[column.place] ?? '').replace(/^[1-]$/, '');
    const unknown = below && !isUnit(below) ? below : column.unknownUnit;
    if (unknown)
      problems.push(
        note('read-as', `${quote(unknown)} is not a unit that Plusminus knows, so ${names[index]} has none.`),
      );
    return finish(
      { ...column, name: names[index], unit: isUnit(below) ? below : column.unit },
      style,
      grid,
      kept,
      taken,
      problems,
    );
  });
  return { columns, decimal: style.decimal, problems: [...style.problems, ...problems] };
}
