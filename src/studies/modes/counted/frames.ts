/** Small complex matrices whose columns span a family of solutions. */
import { add, complex, divide, modulus, scaled, type Complex } from "../../../../contract/complex.js";
import { scale } from "../../../core/linear/vectors.js";
import {
  addMultiple,
  complexMatrix,
  entryOf,
  innerProduct,
  matrixFrom,
  setEntry,
} from "../complex/matrix.js";
import type { ComplexMatrix, ComplexVector } from "../complex/matrix.js";

export const columnOf = ({ rows, data }: ComplexMatrix, j: number): ComplexVector =>
  data.subarray(2 * j * rows, 2 * (j + 1) * rows);

export function sideBySide(rows: number, parts: ComplexVector[]): ComplexMatrix {
  const data = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (data.set(part, at), at + part.length), 0);
  return { rows, columns: data.length / (2 * rows), data };
}

export const copyOf = (matrix: ComplexMatrix): ComplexMatrix => ({ ...matrix, data: matrix.data.slice() });

/** A† B */
export const overlapOf = (a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix =>
  matrixFrom(a.columns, b.columns, (i, j) => innerProduct(a.data, b.data, i * a.rows, j * b.rows, a.rows));

export function productOf(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const product = complexMatrix(a.rows, b.columns);
  for (let j = 0; j < b.columns; j++)
    for (let k = 0; k < a.columns; k++)
      addMultiple(product.data, entryOf(b.data, k + j * b.rows), a.data, j * a.rows, k * a.rows, a.rows);
  return product;
}

/** With the rows of the lower half, which hold slopes, divided by `rate`. */
export function balanced(frame: ComplexMatrix, rate: number): ComplexMatrix {
  const { rows, columns } = frame;
  const data = frame.data.slice();
  for (let first = rows; first < data.length; first += 2 * rows)
    for (let i = first; i < first + rows; i++) data[i] /= rate;
  return { rows, columns, data };
}

/**
 * Makes the columns orthonormal in place, and combines those of the `companions` in the same way.
 * Returns the logarithm of the volume that they spanned.
 */
export function orthonormalise(frame: ComplexMatrix, companions: ComplexMatrix[] = []): number {
  const all = [frame, ...companions];
  let logVolume = 0;
  for (let j = 0; j < frame.columns; j++) {
    const overlapWith = (k: number): Complex =>
      innerProduct(frame.data, frame.data, k * frame.rows, j * frame.rows, frame.rows);
    // A second pass removes what rounding left of a large overlap.
    for (let k = 0; k < 2 * j; k++) {
      const overlap = scaled(overlapWith(k % j), -1);
      for (const { rows, data } of all) addMultiple(data, overlap, data, j * rows, (k % j) * rows, rows);
    }
    const length = Math.sqrt(overlapWith(j).re);
    for (const { rows, data } of all)
      for (let i = 2 * j * rows; i < 2 * (j + 1) * rows; i++) data[i] /= length;
    logVolume += Math.log(length);
  }
  return logVolume;
}

/** log det A, and its derivative tr A⁻¹A′, by Gauss's elimination. */
export function logDeterminant(
  matrix: ComplexMatrix,
  change: ComplexMatrix,
): { value: Complex; slope: Complex } {
  const size = matrix.rows;
  // Column operations, on each column of A with that of A′ beneath it.
  const columns = Array.from({ length: size }, (_, j) => [
    columnOf(matrix, j).slice(),
    columnOf(change, j).slice(),
  ]);
  let [value, slope] = [complex(0), complex(0)];
  for (let k = 0; k < size; k++) {
    const sizes = columns.map(([own], j) => (j < k ? -1 : modulus(entryOf(own, k))));
    const best = Math.max(k, sizes.indexOf(Math.max(...sizes)));
    [columns[k], columns[best]] = [columns[best], columns[k]];
    const pivot = entryOf(columns[k][0], k);
    value = add(
      value,
      complex(Math.log(modulus(pivot)), Math.atan2(pivot.im, pivot.re) + (best === k ? 0 : Math.PI)),
    );
    columns.forEach((other, j) => {
      if (j === k) return;
      const factor = scaled(divide(entryOf(other[0], k), pivot), -1);
      other.forEach((part, half) => addMultiple(part, factor, columns[k][half]));
      setEntry(other[0], k, complex(0));
    });
  }
  columns.forEach(([own, changed], k) => (slope = add(slope, divide(entryOf(changed, k), entryOf(own, k)))));
  return { value, slope };
}

/** About the greatest angle between a vector that one spans and the space that the other does, if that is small. */
export function angleBetween(a: ComplexMatrix, b: ComplexMatrix): number {
  const [own, other] = [a, b].map(copyOf);
  for (const frame of [own, other]) orthonormalise(frame);
  addMultiple(own.data, complex(-1), productOf(other, overlapOf(other, own)).data);
  return Math.sqrt(innerProduct(own.data, own.data).re);
}

export function weighted(matrix: ComplexMatrix, weight: number): ComplexMatrix {
  scale(matrix.data, weight);
  return matrix;
}

export const identity = (rows: number, columns = rows): ComplexMatrix =>
  matrixFrom(rows, columns, (i, j) => complex(i === j ? 1 : 0));
