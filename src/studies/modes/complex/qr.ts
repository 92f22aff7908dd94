/** Householder's QR factorisation of a complex matrix with at least as many rows as columns. */
import { complex, divide, modulus, scaled, type Complex } from "../../../../contract/complex.js";
import {
  addMultiple,
  entryOf,
  innerProduct,
  setEntry,
  type ComplexMatrix,
  type ComplexVector,
} from "./matrix.js";
import { fastestWorkspace, type Workspace, type Workspaces } from "./workspace.js";

/** So many reflections are applied to a column while it is in the cache, and they stay in the next one. */
const PANEL = 16;

/**
 * Overwrites `count` entries x by the v, with v† v = 2, whose reflection takes x to a multiple of (1, 0, …).
 * Returns that multiple.
 */
export function makeReflection(data: ComplexVector, from: number, count: number): Complex {
  const length = Math.sqrt(innerProduct(data, data, from, from, count).re);
  if (length === 0) return complex(0);
  const first = entryOf(data, from);
  const size = modulus(first);
  const phase = size === 0 ? complex(1) : scaled(first, 1 / size);
  setEntry(data, from, scaled(phase, size + length));
  const factor = 1 / Math.sqrt(length * (length + size));
  for (let i = 2 * from; i < 2 * (from + count); i++) data[i] *= factor;
  return scaled(phase, -length);
}

/** Factorises the first `columns` of `allColumns`, and applies Q† to the others. Returns the diagonal of R. */
function triangularise(space: Workspace, rows: number, columns: number, allColumns: number): Complex[] {
  const diagonal: Complex[] = [];
  for (let panel = 0; panel < columns; panel += PANEL) {
    const end = Math.min(panel + PANEL, columns);
    for (let j = panel; j < allColumns; j++) {
      for (let k = panel; k < Math.min(j, end); k++) space.reflect(k + j * rows, k + k * rows, rows - k);
      if (j < end) diagonal.push(makeReflection(space.data, j + j * rows, rows - j));
    }
  }
  return diagonal;
}

export class ComplexQr {
  readonly rows: number;
  readonly columns: number;
  /** The diagonal of R. */
  readonly diagonal: Complex[];
  /** R above the diagonal, and the reflections on and below it. */
  private readonly factors: ComplexVector;

  /** Takes the matrix over: its entries become the factors. */
  constructor({ rows, columns, data }: ComplexMatrix, workspace: Workspaces = fastestWorkspace) {
    const space = workspace(rows * columns);
    space.data.set(data);
    this.rows = rows;
    this.columns = columns;
    this.diagonal = triangularise(space, rows, columns, columns);
    this.factors = data;
    data.set(space.data);
  }

  /** Q† b. Its entries from `columns` on are the part of b that no A x can match. */
  project(b: ComplexVector): ComplexVector {
    const { rows, columns, factors } = this;
    const result = b.slice();
    for (let k = 0; k < columns; k++) {
      const overlap = innerProduct(factors, result, k + k * rows, k, rows - k);
      addMultiple(result, scaled(overlap, -1), factors, k, k + k * rows, rows - k);
    }
    return result;
  }

  /** R⁻¹ times the first `columns` entries. */
  backSubstitute(projected: ComplexVector): ComplexVector {
    const x = projected.slice(0, 2 * this.columns);
    for (let j = this.columns - 1; j >= 0; j--) {
      const value = divide(entryOf(x, j), this.diagonal[j]);
      setEntry(x, j, value);
      addMultiple(x, scaled(value, -1), this.factors, 0, j * this.rows, j);
    }
    return x;
  }

  /** The x with the least |A x − b|. */
  solve(b: ComplexVector): ComplexVector {
    return this.backSubstitute(this.project(b));
  }
}

/** The X with the least |A X − B|, for many columns at once. */
export function leftDivide(
  a: ComplexMatrix,
  b: ComplexMatrix,
  workspace: Workspaces = fastestWorkspace,
): ComplexMatrix {
  const { rows, columns } = a;
  const space = workspace(rows * (columns + b.columns));
  space.data.set(a.data);
  space.data.set(b.data, a.data.length);
  const diagonal = triangularise(space, rows, columns, columns + b.columns);
  const data = new Float64Array(2 * columns * b.columns);
  for (let k = 0, x = rows * columns; k < b.columns; k++, x += rows) {
    for (let j = columns - 1; j >= 0; j--) {
      const value = divide(entryOf(space.data, x + j), diagonal[j]);
      setEntry(space.data, x + j, value);
      space.addMultiple(x, j * rows, j, -value.re, -value.im);
    }
    data.set(space.data.subarray(2 * x, 2 * (x + columns)), 2 * k * columns);
  }
  return { rows: columns, columns: b.columns, data };
}
