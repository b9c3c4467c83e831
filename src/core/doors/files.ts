/** Links, saved worksheets and imported tables. */
export { entriesOf } from '../import/containers/archive.ts';
export { columnLetters, flipped, holds, rangeText, readRange, type Range } from '../import/range.ts';
export { readFile, readLink, type Restored } from '../import/read-worksheet.ts';
export type {
  Capture,
  ImportedColumn,
  ImportedConstant,
  ImportedTable,
  ImportOptions,
  SheetExcerpt,
} from '../import/types.ts';
export { toDigits } from '../worksheet/digits.ts';
export { encodeWorksheet } from '../worksheet/encode.ts';
