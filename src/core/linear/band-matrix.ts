import { allocateAfresh, type Allocate } from "./spare-arrays.js";
import { largest, rowTimes } from "./vectors.js";

/** The factor that makes a row's largest entry 1. A row that is not finite stays so. */
export const rowScale = (most: number): number => (most === 0 ? 1 : most < Infinity ? 1 / most : NaN);

/**
 * A square matrix whose rows each cover one stretch of the `inner` columns, and then the few border columns.
 * The rows after `bandRows` are full. Each row has room for the fill-in of pivoting.
 */
export class BandMatrix {
  readonly bandRows: number;
  readonly border: number;
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** Entry (row, column) is data[origin[row] + column]; the border follows the row's last column. */
  readonly origin: Int32Array;
  readonly data: Float64Array;
  /** From this column on, the rows that are left form a dense block. */
  readonly denseFrom: number;

  /** The band's rows come in the order of their stretches, and `filled` is where each of those ends. */
  constructor(
    readonly size: number,
    readonly inner: number,
    starts: number[],
    readonly filled: number[],
    readonly allocate: Allocate = allocateAfresh,
  ) {
    this.bandRows = starts.length;
    this.border = size - inner;
    this.first = new Int32Array(size);
    this.end = new Int32Array(size).fill(inner);
    this.origin = new Int32Array(size);
    for (let row = this.bandRows - 1, least = inner; row >= 0; row--)
      this.first[row] = least = Math.min(least, starts[row], row);
    this.denseFrom = this.first[this.bandRows - 1] ?? 0;
    for (let row = 0, reached = 0, reach = 0; row < this.denseFrom; row++) {
      for (; this.first[reached] <= row; reached++) reach = Math.max(reach, filled[reached]);
      this.end[row] = reach;
    }
    let entries = 0;
    for (let row = 0; row < size; row++) {
      this.origin[row] = entries - this.first[row];
      entries += this.end[row] - this.first[row] + this.border;
    }
    this.data = allocate(entries);
  }

  borderOrigin(row: number): number {
    return this.origin[row] + this.end[row];
  }

  /** Scales each row so that its largest entry is 1, and writes the factors to `scales`. Border columns have units. */
  equilibrate(scales: Float64Array, units: Float64Array): void {
    const { data } = this;
    for (let row = 0; row < this.size; row++) {
      const from = this.origin[row] + this.first[row];
      const border = this.borderOrigin(row);
      const to = border + this.border;
      let most = largest(data, from, border);
      for (let i = border; i < to; i++) most = Math.max(most, Math.abs(data[i]) * units[i - border]);
      const scale = (scales[row] = rowScale(most));
      for (let i = from; i < to; i++) data[i] *= scale;
    }
  }

  times(x: Float64Array): Float64Array {
    const { data, inner, size } = this;
    const product = new Float64Array(size);
    for (let row = 0; row < size; row++)
      product[row] =
        rowTimes(data, this.origin[row], x, this.first[row], this.end[row]) +
        rowTimes(data, this.borderOrigin(row) - inner, x, inner, size);
    return product;
  }
}
