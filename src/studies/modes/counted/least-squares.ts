/** Householder's least squares in place, for the thousands of small problems of a count. Nothing is allocated or copied. */
import { divide, type Complex } from "../../../../contract/complex.js";
import { entryOf, setEntry, type ComplexMatrix, type ComplexVector } from "../complex/matrix.js";
import { makeReflection } from "../complex/qr.js";
import { fastestWorkspace, type Workspace } from "../complex/workspace.js";

/** It lives in the shared workspace, and so only until the next factorisation of any kind. */
export class LeastSquares {
  /** Zero at first. */
  readonly matrix: ComplexMatrix;
  /** Zero at first. `solve` leaves the solution in its first entries, and the residual, rotated, in the rest. */
  readonly target: ComplexVector;
  private readonly space: Workspace;
  private readonly diagonal: Complex[] = [];

  constructor(rows: number, columns: number) {
    this.space = fastestWorkspace(rows * (columns + 1));
    this.matrix = { rows, columns, data: this.space.data };
    this.target = this.space.data.subarray(2 * rows * columns);
  }

  factorise(): void {
    const { rows, columns, data } = this.matrix;
    for (let j = 0; j < columns; j++) {
      this.reflect(j, j);
      this.diagonal.push(makeReflection(data, j + j * rows, rows - j));
    }
  }

  solve(): void {
    const { rows, columns } = this.matrix;
    this.reflect(columns, columns);
    for (let j = columns - 1; j >= 0; j--) {
      const value = divide(entryOf(this.target, j), this.diagonal[j]);
      setEntry(this.target, j, value);
      this.space.addMultiple(rows * columns, j * rows, j, -value.re, -value.im);
    }
  }

  private reflect(column: number, count: number): void {
    const { rows } = this.matrix;
    const { reflect } = this.space;
    for (let k = 0; k < count; k++) reflect(k + column * rows, k + k * rows, rows - k);
  }
}
