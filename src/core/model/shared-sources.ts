/** An error that a column's rows share is one number, in standard uncertainties, that moves every row. */
import type { ErrorSource } from '../program/quantities.ts';
import type { Method } from '../worksheet/types.ts';

export type RowSource = ErrorSource & { perRow: Float64Array };

/** A shared source, and how far it moves each row. */
interface Move {
  source: RowSource;
  moves: Float64Array;
}

/**
 * A percentage is a gain, and follows the reading's sign, which the rest of a ± does not. So across readings of both
 * signs, a source with both is two errors, which make up each row's own ± between them. `atZero` is that rest.
 */
export function movesOf(
  source: RowSource,
  atZero: Float64Array,
  values: Float64Array,
  method: Method,
): Move[] {
  const { perRow } = source;
  const signed = (sizes: Float64Array) => sizes.map((size, row) => (values[row] < 0 ? -size : size));
  if (!perRow.some((size, row) => size > atZero[row] && values[row] < 0)) return [{ source, moves: perRow }];
  if (!atZero.some(Boolean) || !values.some((value) => value > 0)) return [{ source, moves: signed(perRow) }];
  const gain = perRow.map((size, row) =>
    method === 'worst-case' ? size - atZero[row] : Math.sqrt(size ** 2 - atZero[row] ** 2),
  );
  const part = (what: string, sizes: Float64Array) => ({
    ...source,
    index: -1,
    label: `the ${what} of ${source.label || `source ${source.index + 1}`}`,
    perRow: sizes,
  });
  return [
    { source: part('gain', gain), moves: signed(gain) },
    { source: part('offset', atZero), moves: atZero },
  ];
}
