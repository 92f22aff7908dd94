/** Derivatives of any order along a complex radius: those of Chebyshev's polynomials, and the chain rule. */
import {
  add,
  complex,
  divide,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import { complexVector, type ComplexVector } from "../complex/matrix.js";

/** The coefficients of a truncated power series, from the power 0 up. */
export type Taylor = Complex[];

const ZERO = complex(0);

export const product = (a: Taylor, b: Taylor): Taylor =>
  a.map((_, k) =>
    a.slice(0, k + 1).reduce((sum, part, i) => add(sum, multiply(part, b[k - i] ?? ZERO)), ZERO),
  );

export function quotient(a: Taylor, b: Taylor): Taylor {
  const result: Taylor = [];
  a.forEach((own, k) => {
    const rest = result.reduce((sum, part, i) => subtract(sum, multiply(part, b[k - i] ?? ZERO)), own);
    result.push(divide(rest, b[0]));
  });
  return result;
}

const derivative = (a: Taylor): Taylor => a.slice(1).map((part, k) => scaled(part, k + 1));

/** The factors in ∂y^j = Σₖ factors[j][k] ∂s^k, given y as a series in s. It has one term more than the highest j. */
export function chainRule(y: Taylor): Complex[][] {
  const slope = derivative(y);
  const factors: Complex[][] = y.map(() => []);
  // Each column is what ∂y^j makes of s^k / k!.
  for (let k = 0, factorial = 1; k < y.length; factorial *= ++k) {
    let series = y.map((_, i) => complex(i === k ? 1 / factorial : 0));
    for (let j = 0; j < y.length; j++, series = quotient(derivative(series), slope))
      if (j >= k) factors[j][k] = series[0];
  }
  return factors;
}

/** For each k up to `order`, the kth derivatives at s of the first `count` polynomials. */
export function chebyshevDerivatives(count: number, { re, im }: Complex, order: number): ComplexVector[] {
  const all: ComplexVector[] = [];
  for (let k = 0; k <= order; k++) {
    const own = complexVector(Math.max(2, count));
    if (k === 0) own.set([1, 0, re, im]);
    if (k === 1) own[2] = 1;
    const lower = all[k - 1] ?? own;
    for (let at = 2; at < 2 * count - 2; at += 2) {
      own[at + 2] = 2 * (re * own[at] - im * own[at + 1] + k * lower[at]) - own[at - 2];
      own[at + 3] = 2 * (re * own[at + 1] + im * own[at] + k * lower[at + 1]) - own[at - 1];
    }
    all.push(own);
  }
  return all;
}
