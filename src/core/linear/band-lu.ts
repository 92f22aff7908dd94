/**
 * Banded LU with partial pivoting. The last block is factorised densely, together with the border and the full
 * rows, so the band alone may be singular, as it is at a fold. One spectral element is all last block.
 */
import type { BandMatrix } from "./band-matrix.js";
import { DenseLu } from "./dense-lu.js";
import { fastestWorkspace } from "./multiply.js";
import { rowTimes } from "./vectors.js";

export class BandLu {
  private readonly factors: Float64Array;
  private readonly pivots: Int32Array;
  /** For each column, the first row that doesn't reach back to it. */
  private readonly below: Int32Array;
  /** For each row, where its entries end, fill-in included. */
  private readonly filled: Int32Array;
  private readonly tail: DenseLu;

  constructor(private readonly matrix: BandMatrix) {
    const { denseFrom, first, size, data, allocate } = matrix;
    this.factors = denseFrom > 0 ? allocate(data.length) : data;
    this.pivots = new Int32Array(denseFrom);
    this.below = new Int32Array(denseFrom);
    this.filled = new Int32Array(size);
    this.tail = new DenseLu(size - denseFrom, fastestWorkspace, allocate);
    for (let k = 0, row = 0; k < denseFrom; k++) {
      while (first[row] <= k) row++;
      this.below[k] = row;
    }
  }

  factorise(): this {
    const { matrix, factors, below } = this;
    const { origin, denseFrom, size, bandRows } = matrix;
    if (denseFrom > 0) factors.set(matrix.data);
    this.filled.fill(matrix.inner).set(matrix.filled);
    for (let k = 0; k < denseFrom; k++) {
      let pivot = k;
      for (let row = k + 1; row < below[k]; row++)
        if (Math.abs(factors[origin[row] + k]) > Math.abs(factors[origin[pivot] + k])) pivot = row;
      this.pivots[k] = pivot;
      if (pivot !== k) this.swapRows(k, pivot);
      this.eliminate(k, k + 1, below[k]);
      this.eliminate(k, bandRows, size);
    }
    this.tail.factorise((i) =>
      factors.subarray(origin[denseFrom + i] + denseFrom, origin[denseFrom + i] + size),
    );
    return this;
  }

  private swapRows(k: number, pivot: number): void {
    const { matrix, filled } = this;
    const end = filled[pivot];
    this.swap(matrix.origin[k] + k, matrix.origin[pivot] + k, Math.max(end, filled[k]) - k);
    this.swap(matrix.borderOrigin(k), matrix.borderOrigin(pivot), matrix.border);
    filled[pivot] = filled[k];
    filled[k] = end;
  }

  private swap(a: number, b: number, count: number): void {
    const { factors } = this;
    for (let j = 0; j < count; j++) {
      const kept = factors[a + j];
      factors[a + j] = factors[b + j];
      factors[b + j] = kept;
    }
  }

  private eliminate(k: number, fromRow: number, toRow: number): void {
    const { matrix, factors, filled } = this;
    const { origin, border } = matrix;
    const top = origin[k];
    const topBorder = matrix.borderOrigin(k);
    const end = filled[k];
    const inverse = 1 / factors[top + k];
    for (let row = fromRow; row < toRow; row++) {
      const at = origin[row];
      if (factors[at + k] === 0) continue;
      const factor = (factors[at + k] *= inverse);
      for (let j = k + 1; j < end; j++) factors[at + j] -= factor * factors[top + j];
      for (let j = 0, to = matrix.borderOrigin(row); j < border; j++)
        factors[to + j] -= factor * factors[topBorder + j];
      if (filled[row] < end) filled[row] = end;
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(x: Float64Array): Float64Array {
    const { matrix, factors, pivots, below, filled } = this;
    const { origin, denseFrom, size, bandRows, inner } = matrix;
    for (let k = 0; k < denseFrom; k++) {
      const value = x[pivots[k]];
      x[pivots[k]] = x[k];
      x[k] = value;
      for (let row = k + 1; row < below[k]; row++) x[row] -= factors[origin[row] + k] * value;
      for (let row = bandRows; row < size; row++) x[row] -= factors[origin[row] + k] * value;
    }
    this.tail.solve(x.subarray(denseFrom));
    for (let k = denseFrom - 1; k >= 0; k--) {
      const band = rowTimes(factors, origin[k], x, k + 1, filled[k]);
      const border = rowTimes(factors, matrix.borderOrigin(k) - inner, x, inner, size);
      x[k] = (x[k] - band - border) / factors[origin[k] + k];
    }
    return x;
  }
}
