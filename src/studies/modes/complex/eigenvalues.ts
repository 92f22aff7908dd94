/**
 * All eigenvalues of a dense complex matrix: balancing, reduction to Hessenberg form, and the QR algorithm with
 * Wilkinson's shift (Golub and Van Loan, Matrix Computations, sections 7.4 and 7.5).
 */
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  squareRoot,
  subtract,
} from "../../../../contract/complex.js";
import type { Complex } from "../../../../contract/complex.js";
import { entryOf, setEntry, type ComplexMatrix, type ComplexVector } from "./matrix.js";
import { makeReflection } from "./qr.js";
import { fastestWorkspace, type Workspace, type Workspaces } from "./workspace.js";

/** An eigenvalue takes two or three sweeps. After every so many without one, another shift breaks the cycle. */
const SWEEPS_BEFORE_OTHER_SHIFT = 10;
const MOST_SWEEPS = 300;
/** Balancing goes on while it shrinks some row and column to less than this share. */
const WORTH_BALANCING = 0.9;

const sizeAt = (data: ComplexVector, i: number): number => Math.abs(data[2 * i]) + Math.abs(data[2 * i + 1]);

/** Scales by powers of two until each row is about as large as its column, which makes rounding errors smaller. */
function balance(data: ComplexVector, n: number): void {
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (let k = 0; k < n; k++) {
      let row = 0;
      let column = 0;
      for (let i = 0; i < n; i++) {
        row += sizeAt(data, k + i * n);
        column += sizeAt(data, i + k * n);
      }
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < WORTH_BALANCING * (column + row))) continue;
      isChanged = true;
      for (let i = 0; i < n; i++) {
        for (let part = 0; part < 2; part++) {
          data[2 * (i + k * n) + part] *= factor;
          data[2 * (k + i * n) + part] /= factor;
        }
      }
    }
  }
}

/** The workspace has one spare column after the matrix. */
function reduceToHessenberg(space: Workspace, n: number): void {
  const { data } = space;
  const spare = n * n;
  for (let k = 1; k < n - 1; k++) {
    const v = k + (k - 1) * n;
    const subdiagonal = makeReflection(data, v, n - k);
    data.fill(0, 2 * spare);
    for (let j = k; j < n; j++) {
      space.reflect(k + j * n, v, n - k);
      space.addMultiple(spare, j * n, n, data[2 * (v + j - k)], data[2 * (v + j - k) + 1]);
    }
    for (let j = k; j < n; j++)
      space.addMultiple(j * n, spare, n, -data[2 * (v + j - k)], data[2 * (v + j - k) + 1]);
    data.fill(0, 2 * v, 2 * k * n);
    setEntry(data, v, subdiagonal);
  }
}

/** The eigenvalue of [[a, b], [c, d]] that is nearer to d. */
function wilkinsonShift(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
  const half = scaled(subtract(a, d), 0.5);
  const product = multiply(b, c);
  const root = squareRoot(add(multiply(half, half), product));
  const larger = half.re * root.re + half.im * root.im >= 0 ? add(half, root) : subtract(half, root);
  return modulus(larger) === 0 ? d : subtract(d, divide(product, larger));
}

/** One implicit QR step on the rows and columns from `low` to `high`: rotations chase a bulge down the diagonal. */
function sweep(space: Workspace, n: number, low: number, high: number, shift: Complex): void {
  const { data } = space;
  for (let k = low; k < high; k++) {
    const column = Math.max(k - 1, low);
    const at = 2 * (k + column * n);
    const xr = data[at] - (k === low ? shift.re : 0);
    const xi = data[at + 1] - (k === low ? shift.im : 0);
    const yr = data[at + 2];
    const yi = data[at + 3];
    // The rotation (c, s) that takes (x, y) to (·, 0).
    const x = Math.sqrt(xr * xr + xi * xi);
    const length = Math.sqrt(x * x + yr * yr + yi * yi);
    if (length === 0) continue;
    const c = x / length;
    const sr = x === 0 ? 1 : (xr * yr + xi * yi) / (x * length);
    const si = x === 0 ? 0 : (xi * yr - xr * yi) / (x * length);
    space.rotate(k + column * n, k + 1 + column * n, high - column + 1, n, c, sr, si);
    if (k > low) data[at + 2] = data[at + 3] = 0;
    space.rotate(low + k * n, low + (k + 1) * n, Math.min(k + 2, high) - low + 1, 1, c, sr, -si);
  }
}

/** In no particular order. Undefined if an entry is not finite, or the iteration does not converge. */
export function eigenvalues(
  { rows: n, data: entries }: ComplexMatrix,
  workspace: Workspaces = fastestWorkspace,
): Complex[] | undefined {
  if (!entries.every(Number.isFinite)) return undefined;
  const space = workspace(n * (n + 1));
  const { data } = space;
  data.set(entries);
  balance(data, n);
  reduceToHessenberg(space, n);

  const at = (i: number, j: number): Complex => entryOf(data, i + j * n);
  const isSplitAbove = (k: number): boolean =>
    sizeAt(data, k + (k - 1) * n) <=
    Number.EPSILON * (sizeAt(data, k + k * n) + sizeAt(data, k - 1 + (k - 1) * n));
  const found: Complex[] = [];
  for (let high = n - 1, sweeps = 0; high >= 0;) {
    let low = high;
    while (low > 0 && !isSplitAbove(low)) low--;
    if (low === high) {
      found.push(at(high, high));
      high--;
      sweeps = 0;
      continue;
    }
    if (++sweeps > MOST_SWEEPS) return undefined;
    const shift =
      sweeps % SWEEPS_BEFORE_OTHER_SHIFT === 0
        ? add(at(high, high), scaled(complex(0.6, 0.4), modulus(at(high, high - 1))))
        : wilkinsonShift(at(high - 1, high - 1), at(high - 1, high), at(high, high - 1), at(high, high));
    sweep(space, n, low, high, shift);
  }
  return found;
}
