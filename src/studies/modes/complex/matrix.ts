/** Dense complex vectors and matrices. Entry i of a vector is v[2i] + i v[2i + 1]. */
import { complex, type Complex } from "../../../../contract/complex.js";

export type ComplexVector = Float64Array;

/** By columns: entry (i, j) is entry i + j · rows of `data`. */
export interface ComplexMatrix {
  rows: number;
  columns: number;
  data: ComplexVector;
}

export const complexVector = (size: number): ComplexVector => new Float64Array(2 * size);

export const complexMatrix = (rows: number, columns: number): ComplexMatrix => ({
  rows,
  columns,
  data: complexVector(rows * columns),
});

export const entryOf = (v: ComplexVector, i: number): Complex => complex(v[2 * i], v[2 * i + 1]);

export function setEntry(v: ComplexVector, i: number, { re, im }: Complex): void {
  v[2 * i] = re;
  v[2 * i + 1] = im;
}

export function matrixFrom(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => Complex,
): ComplexMatrix {
  const matrix = complexMatrix(rows, columns);
  for (let j = 0; j < columns; j++)
    for (let i = 0; i < rows; i++) setEntry(matrix.data, i + j * rows, entry(i, j));
  return matrix;
}

/** y += factor · x, for `count` entries from the given ones on. */
export function addMultiple(
  y: ComplexVector,
  { re, im }: Complex,
  x: ComplexVector,
  yFrom = 0,
  xFrom = 0,
  count = x.length / 2,
): ComplexVector {
  for (let i = 2 * yFrom, j = 2 * xFrom, end = j + 2 * count; j < end; i += 2, j += 2) {
    const p = x[j];
    const q = x[j + 1];
    y[i] += re * p - im * q;
    y[i + 1] += re * q + im * p;
  }
  return y;
}

/** Σ conj(x) · y, over `count` entries from the given ones on. */
export function innerProduct(
  x: ComplexVector,
  y: ComplexVector,
  xFrom = 0,
  yFrom = 0,
  count = x.length / 2,
): Complex {
  let re = 0;
  let im = 0;
  for (let i = 2 * xFrom, j = 2 * yFrom, end = i + 2 * count; i < end; i += 2, j += 2) {
    re += x[i] * y[j] + x[i + 1] * y[j + 1];
    im += x[i] * y[j + 1] - x[i + 1] * y[j];
  }
  return complex(re, im);
}

export function times({ rows, columns, data }: ComplexMatrix, x: ComplexVector): ComplexVector {
  const product = complexVector(rows);
  for (let j = 0; j < columns; j++) addMultiple(product, entryOf(x, j), data, 0, j * rows, rows);
  return product;
}
