export { analyze } from './analyze.ts';
export { readTable } from './import/read-table.ts';
export type { ImportedColumn, ImportedTable, ImportOptions } from './import/types.ts';
export type { Fix, Problem, Span } from './problems.ts';
export type * from './report.ts';
export type * from './worksheet/types.ts';
