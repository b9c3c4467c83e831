/** Gathers a column's cells, piece by piece, as they stand or as the means of blocks. */
import { numberInput } from '../../notation/format.ts';
import type { ImportedColumn } from '../types.ts';

/** The sum is taken from the block's first value, which keeps the digits of a clock that reads 1.7e9. */
const emptyBlock = () => ({ rows: 0, count: 0, first: '', origin: 0, sum: 0, digits: 0, isMixed: false });

export class Means {
  private readonly values: string[] = [];
  /** Whether a block had different labels in it, and so has none. */
  isMixed = false;
  private block = emptyBlock();

  constructor(
    readonly column: ImportedColumn,
    private readonly size: number,
  ) {}

  add(cell: string): void {
    if (this.size === 1) return void this.values.push(cell);
    const { block } = this;
    if (cell) {
      if (block.count++ === 0) [block.first, block.origin] = [cell, Number(cell)];
      else if (this.column.labels) block.isMixed ||= cell !== block.first;
      else block.sum += Number(cell) - block.origin;
      block.digits = Math.max(block.digits, cell.length);
    }
    if (++block.rows === this.size) this.close();
  }

  private close(): void {
    const { count, first, origin, sum, digits, isMixed } = this.block;
    // Enough figures that rounding adds nothing to the noise that is left.
    const significant = Math.min(15, digits + String(count).length + 1);
    const mean = origin + sum / count;
    this.isMixed ||= isMixed;
    if (isMixed) this.values.push('');
    else if (sum === 0) this.values.push(first);
    else this.values.push(Math.abs(mean) < 1e-13 * Math.abs(origin) ? '0' : numberInput(mean, significant));
    this.block = emptyBlock();
  }

  finished(): ImportedColumn {
    if (this.block.rows) this.close();
    return { ...this.column, values: this.values };
  }
}
