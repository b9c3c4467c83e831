import { Fault, note, warning, type Problem } from '../problems.ts';
import { LIMITS } from '../worksheet/limits.ts';
import type { Block } from './blocks.ts';
import { choose, type Choice } from './choice.ts';
import { columnsOf, type Columns } from './columns.ts';
import { openFile } from './containers/open.ts';
import { withCounts } from './doubts.ts';
import { excerptOf, shortened } from './excerpt.ts';
import { captureOf, isReduced, readCapture, strideOf, withRangeAsRuns } from './long/capture.ts';
import { constantsOutside, leftOutside } from './outside.ts';
import { findPlate } from './plates.ts';
import { cellsIn, overlap, rangeText, readRange, widthOf, type Range } from './range.ts';
import { dataRows } from './rows.ts';
import type { Grid, ImportedTable, ImportOptions, Progress } from './types.ts';
import { FULL_STRIP } from './wells.ts';

const PREVIEW = { rows: 40, columns: 12 };
const SEVERITIES = ['error', 'warning', 'note'];

const refusal = (fault: Fault, layout: ImportedTable['layout']): ImportedTable => ({
  columns: [],
  problems: [fault.toProblem()],
  layout,
  preview: [],
  order: [],
  constants: [],
});

const gravestFirst = (problems: Problem[]) =>
  problems.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));

/** A block's part of the sheet, and its runs. Only the sides are cut off, so that rows keep their numbers. */
function runsOf(grid: Grid, { rows, isTransposed }: Choice, block: Block) {
  const goesOn = grid.rest && block.bottom >= rows.length - 1;
  const cut: Grid = {
    ...grid,
    rows: cellsIn(rows, { ...block, top: 0 }),
    added: isTransposed ? [] : grid.added?.map((place) => place - block.left),
    rest: goesOn
      ? { ...grid.rest!, right: block.right < widthOf(rows) - 1 ? block.right : undefined }
      : undefined,
  };
  return { cut, ...dataRows(cut, block) };
}

/** The block, as far as it goes beyond the opening of a long file. */
function wholeRange({ rest, rows }: Grid, block: Block, kept: number[], options: ImportOptions): Range {
  if (!rest || block.bottom < rows.length - 1) return block;
  const { top, bottom } = readRange(options.range ?? '') ?? { top: block.top, bottom: 0 };
  return {
    ...block,
    top,
    bottom: bottom >= rows.length ? bottom : block.bottom + rest.lines * strideOf(kept),
  };
}

/** What the report says of a long table from which only some cells were selected. */
function selection({ rest }: Grid, { blocks, block }: Choice, range: string): string | undefined {
  const whole = blocks.find((each) => overlap(each, block));
  const isLong = whole && (rest || whole.bottom - whole.start >= LIMITS.rows);
  return isLong && (block.start > whole.start || block.bottom < whole.bottom)
    ? `Only the cells ${range} of a longer capture were read.`
    : undefined;
}

interface Reading {
  table: (Columns & { reduction?: string }) | Fault;
  kept: number[];
  /** The blocks that were read. */
  blocks: Block[];
  layout: ImportedTable['layout'];
}

/** The chosen block as columns: stacked if it is a plate and that is wanted, and shortened if it is long. */
async function readChoice(
  grid: Grid,
  choice: Choice,
  options: ImportOptions,
  onProgress?: Progress,
): Promise<Reading> {
  const { block } = choice;
  const { cut, kept, problems } = runsOf(grid, choice, block);
  const withProblems = (table: Reading['table'], earlier: Problem[]) =>
    table instanceof Fault ? table : { ...table, problems: [...earlier, ...table.problems] };
  const plate = cut.rest ? undefined : findPlate(choice, options.range !== undefined);
  const wells = plate && (options.wells ?? (block.right - block.left < LIMITS.columns ? 'columns' : 'long'));

  if (plate && wells === 'long') {
    const table = plate.stacked((each) => {
      const runs = runsOf(grid, choice, each);
      const most = { columns: Infinity };
      return withProblems(
        columnsOf(runs.cut, each, runs.kept, options, most),
        each === block ? problems : runs.problems.filter(({ severity }) => severity !== 'note'),
      );
    });
    return { table, kept, blocks: plate.blocks, layout: { wells } };
  }
  const reading = { kept, blocks: [block], layout: { ...(wells && { wells }) } };
  if (plate && plate.wells >= FULL_STRIP && !options.wells)
    problems.push(
      note(
        'read-as',
        'These look like the wells of a plate. For a fit to each well, choose one long table under Wells.',
      ),
    );
  if (!cut.rest && kept.length <= LIMITS.rows && !isReduced(options))
    return { ...reading, table: withProblems(columnsOf(cut, block, kept, options), problems) };
  const said = [...grid.problems, ...problems];
  const table = withProblems(
    await readCapture(cut, block, kept, withRangeAsRuns(options, cut, kept), { said, onProgress }),
    problems,
  );
  const capture = captureOf(cut, block, kept);
  return {
    ...reading,
    table,
    layout: { ...reading.layout, ...(capture.runs <= LIMITS.captureRows && { capture }) },
  };
}

/**
 * Reads a file of data into columns for a worksheet's table: file → sheet → block → runs → columns. It never rejects.
 * `onProgress` hears how much of a long file has been read.
 */
export async function readTable(
  bytes: Uint8Array | ArrayBuffer,
  fileName = '',
  options: ImportOptions = {},
  onProgress?: Progress,
): Promise<ImportedTable> {
  const { grid, layout: container } = await openFile(
    bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes),
    fileName,
    options,
  );
  if (grid instanceof Fault) return refusal(grid, { encoding: options.encoding, ...container });
  const choice = choose(grid, options);
  if (choice instanceof Fault) return refusal(choice, { ...container, ...grid.layout });
  const { rows, block, isTransposed } = choice;

  const decimal = grid.layout.decimal ?? options.decimal;
  const { table, kept, blocks, layout } = await readChoice(grid, choice, { ...options, decimal }, onProgress);
  const shown = {
    layout: {
      ...container,
      ...grid.layout,
      ...layout,
      headerRow: block.header + 1,
      range: rangeText(wholeRange(grid, block, kept, options)),
      transposed: isTransposed,
    },
    preview: rows.slice(0, PREVIEW.rows).map((row) => shortened(row, PREVIEW.columns)),
    excerpt: excerptOf(choice, kept),
  };
  if (table instanceof Fault) return { ...refusal(table, {}), ...shown };
  const problems = [
    ...grid.problems,
    ...choice.problems,
    ...(options.range === undefined ? leftOutside(choice, blocks) : []),
    ...table.problems,
  ];
  if (grid.rest && !layout.capture && options.range === undefined)
    problems.push(
      warning('rows-left-out', `The file goes on far beyond row ${block.bottom + 1}, where this table ends.`),
    );
  const reduction = [selection(grid, choice, shown.layout.range), table.reduction].filter(Boolean).join(' ');
  // The mean of several counts scatters less than its root.
  const columns = (options.meanOf ?? 1) > 1 ? table.columns : withCounts(table.columns, problems);
  return {
    ...shown,
    columns,
    problems: gravestFirst(problems),
    layout: { ...shown.layout, ...table.layout },
    order: table.order,
    constants: constantsOutside(
      choice,
      grid,
      { chosen: decimal, found: table.layout.decimal },
      columns.map(({ name }) => name),
    ),
    ...(reduction && { reduction }),
  };
}
