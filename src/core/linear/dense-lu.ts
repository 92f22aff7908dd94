/** LU with partial pivoting by Toledo's recursion, which turns nearly all of the work into matrix products. */
import { fastestWorkspace, MAX_DEPTH, type Workspace } from "./multiply.js";
import { allocateAfresh, type Allocate } from "./spare-arrays.js";
import { rowTimes } from "./vectors.js";

export interface Determinant {
  sign: number;
  logarithm: number;
}

/** The width of the panels that are eliminated directly; the matrix is padded to a multiple of it. */
export const PANEL = 4;
/** So many rows of a product's left factor fit the second-level cache. */
const BLOCK_ROWS = 64;

/** Rows a power of two apart would fight for the same cache lines. */
export const strideFor = (width: number): number => width + (width % 64 === 0 ? 8 : 0);

const half = (width: number): number => PANEL * Math.ceil(width / (2 * PANEL));

/** Eliminates as many columns of a square matrix as there are `pivots`, which are sought in as many rows. */
export class Elimination {
  constructor(
    private readonly space: ReturnType<Workspace>,
    private readonly size: number,
    private readonly stride: number,
    private readonly pivots: Int32Array,
  ) {}

  /** Leaves the factors in those rows and columns, and their Schur complement in the rest. */
  run(): void {
    const { size } = this;
    const count = this.pivots.length;
    this.columns(0, count);
    if (count === size) return;
    this.divideByLower(0, count, count, size);
    this.update(count, size, count, size, 0, count);
  }

  private columns(from: number, to: number): void {
    if (to - from === PANEL) return this.panel(from);
    const middle = from + half(to - from);
    this.columns(from, middle);
    this.divideByLower(from, middle, middle, to);
    this.update(middle, this.size, middle, to, from, middle);
    this.columns(middle, to);
  }

  private panel(from: number): void {
    const { size, stride } = this;
    const { data } = this.space;
    const candidates = this.pivots.length;
    let pivot = from;
    for (let i = from + 1, most = Math.abs(data[from * stride + from]); i < candidates; i++) {
      const magnitude = Math.abs(data[i * stride + from]);
      if (magnitude > most) {
        most = magnitude;
        pivot = i;
      }
    }
    for (let k = from, end = from + PANEL; k < end; k++) {
      this.pivots[k] = pivot;
      if (pivot !== k) this.swapRows(k * stride, pivot * stride);
      const top = k * stride;
      const inverse = 1 / data[top + k];
      pivot = k + 1;
      // The search for the next pivot rides along, since each row is a cache miss.
      for (let i = k + 1, row = top + stride, most = -1; i < size; i++, row += stride) {
        const factor = (data[row + k] *= inverse);
        for (let j = k + 1; j < end; j++) data[row + j] -= factor * data[top + j];
        const magnitude = k + 1 < end ? Math.abs(data[row + k + 1]) : 0;
        if (magnitude > most && i < candidates) {
          most = magnitude;
          pivot = i;
        }
      }
    }
  }

  private swapRows(a: number, b: number): void {
    const { data } = this.space;
    const spare = this.size * this.stride;
    data.copyWithin(spare, a, a + this.size);
    data.copyWithin(a, b, b + this.size);
    data.copyWithin(b, spare, spare + this.size);
  }

  /** Multiplies the block in rows [top, bottom) by the inverse of the unit lower triangle beside it. */
  private divideByLower(top: number, bottom: number, left: number, right: number): void {
    if (bottom - top > PANEL) {
      const middle = top + half(bottom - top);
      this.divideByLower(top, middle, left, right);
      this.update(middle, bottom, left, right, top, middle);
      return this.divideByLower(middle, bottom, left, right);
    }
    const { stride } = this;
    const { data } = this.space;
    for (let i = top + 1; i < bottom; i++) {
      for (let k = top; k < i; k++) {
        const factor = data[i * stride + k];
        for (let j = left; j < right; j++) data[i * stride + j] -= factor * data[k * stride + j];
      }
    }
  }

  /** Subtracts from a block what the pivots in [from, to) contribute to it. */
  private update(top: number, bottom: number, left: number, right: number, from: number, to: number): void {
    const { stride } = this;
    for (let k = from; k < to; k += MAX_DEPTH) {
      for (let i = top; i < bottom; i += BLOCK_ROWS) {
        const rows = Math.min(BLOCK_ROWS, bottom - i);
        const depth = Math.min(MAX_DEPTH, to - k);
        this.space.multiply(i * stride + left, i * stride + k, k * stride + left, rows, right - left, depth);
      }
    }
  }
}

export class DenseLu {
  private readonly padded: number;
  private readonly stride: number;
  private readonly pivots: Int32Array;
  private readonly factors: Float64Array;

  constructor(
    private readonly size: number,
    private readonly workspace: Workspace = fastestWorkspace,
    allocate: Allocate = allocateAfresh,
  ) {
    this.padded = PANEL * Math.ceil(size / PANEL);
    this.stride = strideFor(this.padded);
    this.pivots = new Int32Array(this.padded);
    this.factors = allocate(size * this.stride);
  }

  /** A singular matrix gives solutions that are not finite. */
  factorise(rowOf: (row: number) => ArrayLike<number>): this {
    const { size, padded, stride } = this;
    const space = this.workspace(padded + 1, stride);
    for (let i = 0; i < size; i++) space.data.set(rowOf(i), i * stride);
    for (let i = size; i < padded; i++) space.data[i * stride + i] = 1;
    new Elimination(space, padded, stride, this.pivots).run();
    this.factors.set(space.data.subarray(0, size * stride));
    return this;
  }

  /** Overwrites the right-hand side with the solution. */
  solve(x: Float64Array): Float64Array {
    const { size, stride, pivots, factors } = this;
    for (let i = 0; i < size; i++) {
      const swapped = x[pivots[i]];
      x[pivots[i]] = x[i];
      x[i] = swapped - rowTimes(factors, i * stride, x, 0, i);
    }
    for (let i = size - 1; i >= 0; i--)
      x[i] = (x[i] - rowTimes(factors, i * stride, x, i + 1, size)) / factors[i * stride + i];
    return x;
  }

  determinant(): Determinant {
    const product = { sign: 1, logarithm: 0 };
    for (let k = 0; k < this.size; k++) {
      const pivot = this.factors[k * this.stride + k];
      product.sign *= Math.sign(pivot) * (this.pivots[k] === k ? 1 : -1);
      product.logarithm += Math.log(Math.abs(pivot));
    }
    return product;
  }
}
