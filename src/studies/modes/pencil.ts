/** Matrix polynomials A(ω) = A₀ + ω A₁ + ω² A₂, which may have more rows than columns. */
import { add, complex, divide, multiply, scaled, type Complex } from "../../../contract/complex.js";
import { eigenvalues } from "./complex/eigenvalues.js";
import { addMultiple, complexMatrix, times } from "./complex/matrix.js";
import type { ComplexMatrix, ComplexVector } from "./complex/matrix.js";
import { leftDivide } from "./complex/qr.js";

export type Pencil = [ComplexMatrix, ComplexMatrix, ComplexMatrix];

type Weights = [Complex, Complex, Complex];

const [ZERO, ONE] = [complex(0), complex(1)];
const valueWeights = (omega: Complex): Weights => [ONE, omega, multiply(omega, omega)];
const slopeWeights = (omega: Complex): Weights => [ZERO, ONE, scaled(omega, 2)];

/** With that many rows: the pencil's first, and then rows of zeros if it has too few. */
function combination(pencil: Pencil, weights: Weights, rows: number): ComplexMatrix {
  const sum = complexMatrix(rows, pencil[0].columns);
  pencil.forEach(({ rows: own, columns, data }, power) => {
    for (let j = 0; j < columns; j++)
      addMultiple(sum.data, weights[power], data, j * rows, j * own, Math.min(rows, own));
  });
  return sum;
}

export const matrixAt = (pencil: Pencil, omega: Complex, rows = pencil[0].rows): ComplexMatrix =>
  combination(pencil, valueWeights(omega), rows);

/** A(ω) v and A′(ω) v. */
export function applied(
  pencil: Pencil,
  omega: Complex,
  vector: ComplexVector,
): { value: ComplexVector; slope: ComplexVector } {
  const [constant, linear, quadratic] = pencil.map((matrix) => times(matrix, vector));
  const value = addMultiple(addMultiple(constant, omega, linear), multiply(omega, omega), quadratic);
  return { value, slope: addMultiple(linear, scaled(omega, 2), quadratic) };
}

/**
 * Every finite eigenvalue; the nearer to the shift σ, the more accurate. With ω = σ + 1/μ the pencil reads
 * μ² A(σ) + μ A′(σ) + A₂ = 0, whose companion matrix exists even if A₂ is singular.
 *
 * A tall pencil is projected on the range of A(σ). That keeps each of its eigenvalues, and adds false ones, which
 * depend on σ and keep away from it. Dropping rows instead leaves a pencil that rounding alone can make singular.
 */
export function spectrumOf(pencil: Pencil, shift: Complex): Complex[] | undefined {
  const { rows, columns: n } = pencil[0];
  const lower = complexMatrix(rows, 2 * n);
  lower.data.set(combination(pencil, slopeWeights(shift), rows).data);
  lower.data.set(pencil[2].data, 2 * rows * n);
  const { data } = leftDivide(matrixAt(pencil, shift), lower);
  const columnOf = (j: number): ComplexVector => data.subarray(2 * j * n, 2 * (j + 1) * n);

  // A function with no second derivative in time needs no second copy.
  const secondOrder = [...Array(n).keys()].filter((j) => columnOf(n + j).some((part) => part !== 0));
  const size = n + secondOrder.length;
  const companion = complexMatrix(size, size);
  for (let j = 0; j < size; j++)
    addMultiple(companion.data, complex(-1), columnOf(j < n ? j : n + secondOrder[j - n]), j * size);
  secondOrder.forEach((j, copy) => (companion.data[2 * (n + copy + j * size)] = 1));

  return eigenvalues(companion)
    ?.map((mu) => add(shift, divide(ONE, mu)))
    .filter(({ re, im }) => Number.isFinite(re + im));
}
