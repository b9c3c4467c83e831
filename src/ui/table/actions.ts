/** Edits that both the cells and the headings make. */
import { readPasted } from '../../core/doors/notation.ts';
import { namesInUse, withValueAt } from '../../core/doors/worksheet.ts';
import { currentWorksheet, edit } from '../../state/sheet.ts';
import { partOnShow } from '../../state/shown-part.ts';
import { withBlock } from '../../state/table-cells.ts';
import { PASTED, show } from '../../state/view.ts';
import { pastedBlock } from './pasting.ts';

/** The names that something new in the part on show cannot take. */
export function takenNames(): Set<string> {
  const worksheet = currentWorksheet();
  return namesInUse(worksheet, partOnShow(worksheet));
}

export const writeCells = (
  index: number,
  row: number,
  place: number,
  block: string[][],
  typedIn?: string,
): void =>
  edit(
    (worksheet) =>
      withValueAt(
        worksheet,
        `tables.${index}`,
        withBlock(worksheet.tables![index], row, place, block, takenNames()),
      ),
    typedIn,
  );

/** Cells go straight in, and a line of readings goes down the column. Anything else goes by way of the import preview. */
export function pasteCells(index: number, row: number, place: number, text: string): void {
  const { tables, decimal } = currentWorksheet();
  const block = pastedBlock(text, tables![index].columns.slice(place));
  if (!block)
    return show({
      importing: { bytes: new TextEncoder().encode(text), fileName: PASTED, table: index },
    });
  const line = block.length === 1 && block[0].length === 1 ? readPasted(text, decimal) : undefined;
  const readings = line?.sources?.[0].readings?.map((reading) => [`${reading} ${line.unit ?? ''}`.trim()]);
  writeCells(index, row, place, readings ?? block);
}
