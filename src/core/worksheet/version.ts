import { formulaRows, type Worksheet } from './types.ts';

/** The oldest format that can hold a worksheet, so that an older Plusminus still opens all that it can. */
function versionOf({ parts, equations, tables, fits }: Partial<Worksheet>): 2 | 3 {
  const isNew =
    parts?.length ||
    [equations, tables, fits].some((list) => list?.some(({ each }) => each)) ||
    tables?.some(({ columns }) => columns.some((column) => formulaRows(column).length));
  return isNew ? 3 : 2;
}

/** A worksheet as it is written to a link or a file. */
export function withVersion<W extends Partial<Worksheet>>(worksheet: W): W {
  const isCurrent = worksheet.version === 2 || worksheet.version === 3;
  const version = isCurrent ? versionOf(worksheet) : worksheet.version;
  return version === worksheet.version ? worksheet : { ...worksheet, version };
}
