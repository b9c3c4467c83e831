/** A clean table needs no preview where there is nothing for it to replace or to be confused with. */
import type { ImportedTable } from '../../core/doors/files.ts';
import { isBlank, type Worksheet } from '../../core/doors/worksheet.ts';
import { currentWorksheet, undo } from '../../state/sheet.ts';
import { show, type ViewState } from '../../state/view.ts';
import { takeIn } from './take-in.ts';

export const isEmpty = ({ equations, variables, tables = [] }: Worksheet): boolean =>
  variables.length === 0 &&
  equations.every(({ text }) => isBlank(text)) &&
  tables.every(({ columns }) =>
    columns.every(({ values, unit, sources }) => values.every(isBlank) && isBlank(unit) && !sources?.length),
  );

/** It has names, nothing was guessed or left out, and there is nothing else to choose. */
export const isClean = ({ problems, constants, layout }: ImportedTable): boolean =>
  problems.length === 0 && constants.length === 0 && Boolean(layout.headerRow);

export function takeStraightIn(table: ImportedTable, importing: NonNullable<ViewState['importing']>): void {
  const before = currentWorksheet();
  const columns = table.order.map((index) => table.columns[index]);
  takeIn({ columns, constants: [] }, importing.table, [], { label: 'Back to the preview', run: goBack });
  const after = currentWorksheet();

  /** Work done since is kept, and the preview then offers to replace the table. */
  function goBack() {
    const isUntouched = currentWorksheet() === after && after !== before;
    if (isUntouched) undo();
    const place = isUntouched ? importing.table : (importing.table ?? before.tables?.length ?? 0);
    const isThere = place !== undefined && currentWorksheet().tables?.[place];
    show({ importing: { ...importing, table: isThere ? place : undefined, wantsPreview: true } });
  }
}
