/** LU with partial pivoting, of a dense matrix. */
import { inPanels, strideFor } from "../../machine/arena.js";
import { fastestWorkspace, type Workspace } from "./multiply.js";
import { allocateAfresh, type Allocate } from "./spare-arrays.js";
import { rowTimes } from "./vectors.js";

export interface Determinant {
  sign: number;
  logarithm: number;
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
    this.padded = inPanels(size);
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
    space.eliminate(padded);
    this.pivots.set(space.data.subarray(padded * stride, padded * (stride + 1)));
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
