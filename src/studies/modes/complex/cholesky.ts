/**
 * Builds a positive definite Hermitian matrix, and factorises it as U† U. Nearly all of the work is done by the real
 * matrix product of the dense LU: a row of (re, im) pairs times the rows (z, i z) is a complex product.
 */
import { strideFor } from "../../../machine/arena.js";
import { MAX_DEPTH } from "../../../machine/loops/algebra.js";
import { fastestWorkspace, type Workspace } from "../../../core/linear/multiply.js";
import { complex, conjugate, scaled, subtract } from "../../../../contract/complex.js";
import { addMultiple, complexVector, entryOf, innerProduct, setEntry, type ComplexVector } from "./matrix.js";

/** The product takes sizes that are multiples of this. */
const TILE = 4;
/** So many rows of a product's left factor fit the second-level cache. */
const BLOCK_ROWS = 64;
/** The diagonal grows by this share, so that rounding leaves no pivot of a nearly singular matrix negative. */
const LIFT = 1e-13;

const inTiles = (count: number): number => TILE * Math.ceil(count / TILE);

/** It starts as zero, and only its upper triangle counts. It lives in the workspace, until the next is asked for. */
export class Cholesky {
  private readonly padded: number;
  private readonly stride: number;
  private readonly space: ReturnType<Workspace>;

  constructor(
    readonly size: number,
    workspace: Workspace = fastestWorkspace,
  ) {
    this.padded = inTiles(size);
    this.stride = strideFor(Math.max(2 * this.padded, MAX_DEPTH));
    // Below the matrix stands the right factor of a product, and below that a left one.
    this.space = workspace(this.padded + 2 * MAX_DEPTH, this.stride);
    for (let i = size; i < this.padded; i++) this.row(i)[2 * i] = 1;
  }

  /**
   * Adds Σₖ weights[k][j] · zₖ to row top + j, where `fill` writes the entries from `top` on into each zₖ, which it gets
   * as zeros. There are at most MAX_DEPTH weights in each direction.
   */
  addCombinations(top: number, weights: Float64Array[], fill: (z: ComplexVector[]) => void): void {
    const { padded, stride, space } = this;
    const [rows, depth] = [inTiles(weights[0].length), inTiles(weights.length)];
    const left = (padded + MAX_DEPTH) * stride;
    for (let j = 0; j < rows; j++)
      for (let k = 0; k < depth; k++) space.data[left + j * stride + k] = -(weights[k]?.[j] ?? 0);
    const first = 2 * (top - (top % 2));
    fill(weights.map((_, k) => this.row(padded + k).fill(0, first)));
    space.multiply(top * stride + first, left, padded * stride + first, rows, 2 * padded - first, depth);
  }

  /** Adds v v†. */
  addSquare(v: ComplexVector): void {
    const conjugated = conjugateOf(v);
    for (let i = 0; i < this.size; i++)
      addMultiple(this.row(i), entryOf(v, i), conjugated, i, i, this.size - i);
  }

  factorise(): this {
    for (let i = 0; i < this.size; i++) this.space.data[i * this.stride + 2 * i] *= 1 + LIFT;
    this.eliminate(0, this.padded);
    return this;
  }

  /** Both sweeps run along the rows of U, for which they work on the conjugate of the solution. */
  solve(b: ComplexVector): ComplexVector {
    const { size, stride } = this;
    const { data } = this.space;
    const x = conjugateOf(b);
    for (let i = 0; i < size; i++) {
      const at = (i * stride) / 2 + i;
      const value = scaled(entryOf(x, i), 1 / data[2 * at]);
      setEntry(x, i, value);
      addMultiple(x, scaled(value, -1), data, i + 1, at + 1, size - i - 1);
    }
    for (let i = size - 1; i >= 0; i--) {
      const at = (i * stride) / 2 + i;
      const known = innerProduct(data, x, at + 1, i + 1, size - i - 1);
      setEntry(x, i, scaled(subtract(entryOf(x, i), known), 1 / data[2 * at]));
    }
    return conjugateOf(x);
  }

  private row(i: number): ComplexVector {
    return this.space.data.subarray(i * this.stride, i * this.stride + 2 * this.padded);
  }

  /** Turns these rows, to which all earlier ones have been applied, into those of U. */
  private eliminate(from: number, to: number): void {
    if (to - from === TILE) return this.eliminateTile(from);
    const middle = from + inTiles((to - from) / 2);
    this.eliminate(from, middle);
    for (let k = from; k < middle; k += MAX_DEPTH / 2)
      this.update(middle, to, k, Math.min(middle, k + MAX_DEPTH / 2));
    this.eliminate(middle, to);
  }

  /** It also writes U† below the diagonal, as the left factor of later products. */
  private eliminateTile(from: number): void {
    const { padded, stride } = this;
    const { data } = this.space;
    for (let k = from; k < from + TILE; k++) {
      const row = this.row(k);
      const inverse = 1 / Math.sqrt(row[2 * k]);
      for (let j = k; j < padded; j++) {
        data[j * stride + 2 * k] = row[2 * j] *= inverse;
        data[j * stride + 2 * k + 1] = -(row[2 * j + 1] *= inverse);
      }
      for (let i = k + 1; i < from + TILE; i++)
        addMultiple(this.row(i), complex(-row[2 * i], row[2 * i + 1]), row, i, i, padded - i);
    }
  }

  /** Subtracts from the rows in [top, bottom) what the rows of U in [from, to) contribute to them. */
  private update(top: number, bottom: number, from: number, to: number): void {
    const { padded, stride, space } = this;
    const { data } = space;
    const right = padded * stride;
    for (let k = from; k < to; k++) {
      const plain = right + 2 * (k - from) * stride;
      for (let j = 2 * top; j < 2 * padded; j += 2) {
        data[plain + stride + j + 1] = data[plain + j] = data[k * stride + j];
        data[plain + stride + j] = -(data[plain + j + 1] = data[k * stride + j + 1]);
      }
    }
    for (let i = top; i < bottom; i += BLOCK_ROWS) {
      const [rows, columns, depth] = [Math.min(BLOCK_ROWS, bottom - i), 2 * (padded - i), 2 * (to - from)];
      space.multiply(i * stride + 2 * i, i * stride + 2 * from, right + 2 * i, rows, columns, depth);
    }
  }
}

function conjugateOf(v: ComplexVector): ComplexVector {
  const result = complexVector(v.length / 2);
  for (let i = 0; 2 * i < v.length; i++) setEntry(result, i, conjugate(entryOf(v, i)));
  return result;
}
