/** Puts what was imported into the worksheet, as one step to undo. */
import type { ImportedColumn, ImportedConstant } from '../../core/doors/files.ts';
import { freeName, idOf } from '../../core/doors/notation.ts';
import { hasValue, withValueAt, type Variable, type Worksheet } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { tell, type Notice } from '../../state/notices.ts';
import { definedNames } from '../../state/rows.ts';
import { currentWorksheet, edit, undo } from '../../state/sheet.ts';
import { partOnShow } from '../../state/shown-part.ts';
import { withImport } from '../../state/tables.ts';
import { inOldUnit } from '../../state/units.ts';

/** A constant fills the blank measurement of its name, and never overwrites a filled one. */
function withConstant(
  worksheet: Worksheet,
  constant: ImportedConstant,
  taken: ReadonlySet<string>,
): Worksheet {
  const { name, value, unit, interval } = constant;
  const blank = worksheet.variables.find(
    (variable) =>
      !hasValue(variable) && idOf(variable.name, variable.part) === idOf(name, partOnShow(worksheet)),
  );
  const variable: Variable = {
    ...blank,
    name: blank?.name ?? freeName(name, taken),
    value,
    unit: unit || blank?.unit,
    sources: interval ? [{ kind: 'interval', interval }] : inOldUnit(blank?.sources ?? [], blank?.unit, unit),
  };
  const variables = blank
    ? worksheet.variables.map((each) => (each === blank ? variable : each))
    : [...worksheet.variables, variable];
  return { ...worksheet, variables };
}

/** A ± that is the same in every row goes in its column's heading, and needs no column of its own. */
export function withAlikeIntervalsFolded(columns: ImportedColumn[]): ImportedColumn[] {
  const folded = new Set<ImportedColumn>();
  const headed = columns.map((column): ImportedColumn => {
    const holder = columns.find(({ name }) => name === column.sources?.[0]?.column);
    const [size, another] = new Set(holder?.values.filter((_, row) => column.values[row]));
    if (!holder || !size || another !== undefined) return column;
    folded.add(holder);
    const interval = holder.unit === column.unit ? size : `${size} ${holder.unit}`;
    return { ...column, sources: [{ kind: 'interval', interval }] };
  });
  return headed.filter((column) => !folded.has(column));
}

/** What was read from a file. */
export interface Taken {
  columns: ImportedColumn[];
  constants: ImportedConstant[];
  reduction?: string;
}

/** `into` is the table to replace, and `givenUp` the typed measurements whose place a column takes. */
export function takeIn(
  { columns: imported, constants, reduction }: Taken,
  into: number | undefined,
  givenUp: Variable[],
  action: Notice['action'] = { label: 'Undo', run: undo },
): void {
  const columns = withAlikeIntervalsFolded(imported);
  const before = currentWorksheet();
  const { report } = useAnalysis.getState();
  // In F = k x with no values yet, F may just as well be a column, which leaves k to be solved for.
  const equations = report?.equations.filter(
    ({ waitingFor }, index) => waitingFor.length === 0 || before.equations[index]?.solveFor,
  );
  const part = partOnShow(before);
  const needs = new Set<string>(
    [...(report?.equations ?? []), ...(report?.models ?? [])].flatMap((each) =>
      each.part === part ? each.needs : [],
    ),
  );
  // A part may have its own f beside the whole lab's, unless it is using that.
  function taken(worksheet: Worksheet) {
    const defined = definedNames(worksheet, equations && { equations });
    return new Set([...defined].filter((name) => defined.has(idOf(name, part)) || needs.has(name)));
  }
  edit((worksheet) => {
    const filled = withImport(worksheet, into, columns, taken(worksheet), givenUp);
    return constants.reduce(
      (sheet, constant) => withConstant(sheet, constant, taken(sheet)),
      withValueAt(filled, `tables.${into ?? filled.tables!.length - 1}.reduction`, reduction),
    );
  });
  if (currentWorksheet() === before) return;
  const names = currentWorksheet().tables?.at(into ?? -1)?.columns ?? [];
  const renamed = columns.flatMap(({ name }, index) =>
    names[index]?.name === name ? [] : ` ${name} was taken, so its column is ${names[index]?.name}.`,
  );
  const measurements = constants.length
    ? ` and ${constants.length} measurement${constants.length > 1 ? 's' : ''}`
    : '';
  tell(`${rowCount(columns)}${measurements} imported.${renamed.slice(0, 3).join('')}`, action);
}

export function rowCount(columns: ImportedColumn[]): string {
  const rows = columns[0]?.values.length ?? 0;
  return `${rows.toLocaleString('en-US')} ${rows === 1 ? 'row' : 'rows'}`;
}
