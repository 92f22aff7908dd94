/**
 * The path of the radial coordinate y from the horizon, 0, to infinity, 1: the arc y / (1 − y) = c t / (1 − t).
 *
 * The radius then runs along a ray at the angle arg c. On it an ingoing wave grows towards infinity, so that no
 * polynomial mistakes it for an outgoing one, and the branch cut of the spectrum turns away from the modes.
 */
import { chebyshevWeights, cosineAngles, cosineSeries } from "../../../core/grids/polynomials.js";
import { add, complex, divide, multiply, scaled, type Complex } from "../../../../contract/complex.js";
import { addMultiple, complexVector } from "../complex/matrix.js";
import type { ComplexVector } from "../complex/matrix.js";

export interface Contour {
  /** arg c */
  angle: number;
  /** |c|: above 1 it moves the points outwards. */
  stretch: number;
}

export interface ContourPoint {
  y: Complex;
  /** T_j(2t − 1) for each j, then their first derivatives along y, and then their second. */
  basis: [ComplexVector, ComplexVector, ComplexVector];
}

/** The Chebyshev points in t, from infinity inwards. */
export const placesOf = (count: number): number[] =>
  cosineAngles(count).map((angle) => Math.cos(angle / 2) ** 2);

export function pointAt({ angle, stretch }: Contour, t: number, size: number): ContourPoint {
  const c = complex(stretch * Math.cos(angle), stretch * Math.sin(angle));
  const denominator = add(complex(1 - t), scaled(c, t));
  // The first two derivatives of 2t − 1 along y.
  const slope = scaled(divide(multiply(denominator, denominator), c), 2);
  const curvature = multiply(multiply(slope, slope), divide(add(c, complex(-1)), denominator));

  const weights = chebyshevWeights(size, 2 * t - 1, new Float64Array(3 * size));
  const basis: ContourPoint["basis"] = [complexVector(size), complexVector(size), complexVector(size)];
  const slopeSquared = multiply(slope, slope);
  for (let j = 0; j < size; j++) {
    const [first, second] = [weights[size + j], weights[2 * size + j]];
    basis[0][2 * j] = weights[j];
    basis[1][2 * j] = slope.re * first;
    basis[1][2 * j + 1] = slope.im * first;
    basis[2][2 * j] = slopeSquared.re * second + curvature.re * first;
    basis[2][2 * j + 1] = slopeSquared.im * second + curvature.im * first;
  }
  return { y: divide(scaled(c, t), denominator), basis };
}

/** Σ weights_j · series_j, where a vector holds several series one after another, and this is number `index`. */
export function sumOf(weights: ComplexVector, series: ComplexVector, index: number): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0, j = index * weights.length; i < weights.length; i += 2, j += 2) {
    re += weights[i] * series[j] - weights[i + 1] * series[j + 1];
    im += weights[i] * series[j + 1] + weights[i + 1] * series[j];
  }
  return complex(re, im);
}

/** The series of real functions of t, one after another. */
export function seriesThrough(functions: ((t: number) => number)[], size: number): ComplexVector {
  const series = complexVector(functions.length * size);
  functions.forEach((at, index) =>
    cosineSeries(Float64Array.from(placesOf(size), at)).forEach(
      (coefficient, j) => (series[2 * (index * size + j)] = coefficient),
    ),
  );
  return series;
}

/** The same `count` series, each cut or padded to another size. */
export function resized(series: ComplexVector, count: number, size: number): ComplexVector {
  const before = series.length / (2 * count);
  const result = complexVector(count * size);
  for (let index = 0; index < count; index++)
    addMultiple(result, complex(1), series, index * size, index * before, Math.min(size, before));
  return result;
}
