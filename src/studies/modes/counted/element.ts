/** All the equations, collocated on one stretch of the path, and solved by least squares with conditions at an edge. */
import { add, complex, multiply, scaled, type Complex } from "../../../../contract/complex.js";
import { chebyshevWeights, cosineAngles } from "../../../core/grids/polynomials.js";
import {
  complexMatrix,
  complexVector,
  entryOf,
  setEntry,
  type ComplexMatrix,
  type ComplexVector,
} from "../complex/matrix.js";
import { columnOf } from "./frames.js";
import { LeastSquares } from "./least-squares.js";
import type { RadialPoint, RadialProblem, Rate, Resolution } from "./radial-problem.js";

/** The Chebyshev polynomials at a place, then their first and then their second derivatives along σ. */
interface Place {
  sigma: number;
  basis: Float64Array;
}

export interface Element {
  size: number;
  nodes: (Place & RadialPoint)[];
  /** The edge that is nearer to the middle, and the other one if it isn't an end. */
  near: Place;
  far?: Place;
  /** If it reaches an end: one, two and three units of σ beyond the near edge. */
  beyond: Place[];
}

/** Between two values of σ. If `far` is infinite the polynomials are in the distance from that end, and else in σ. */
export function elementOf(
  problem: RadialProblem,
  far: number,
  near: number,
  { size, level }: Resolution,
): Element {
  const side = Math.sign(far);
  const reach = 1 / (1 + Math.exp(side * near));
  /** σ, and the first two derivatives along it of ξ, which is 1 at the near edge and −1 at the far one. */
  const mapped = (xi: number): number[] => {
    if (Number.isFinite(far)) return [far + ((near - far) * (xi + 1)) / 2, 2 / (near - far), 0];
    const gap = (reach * (xi + 1)) / 2;
    const slope = -side * (xi + 1) * (1 - gap);
    return [side * Math.log(1 / gap - 1), slope, -side * slope * (1 - 2 * gap)];
  };
  const placeAt = (xi: number): Place => {
    const [sigma, slope, bend] = mapped(xi);
    const basis = chebyshevWeights(size, xi, new Float64Array(3 * size));
    for (let j = size; j < 2 * size; j++) {
      basis[j + size] = slope ** 2 * basis[j + size] + bend * basis[j];
      basis[j] *= slope;
    }
    return { sigma, basis };
  };
  const nodes = cosineAngles(size)
    .map((angle) => placeAt(Math.cos(angle)))
    .map((place) => ({ ...place, ...problem.pointAt(place.sigma, level) }));
  if (Number.isFinite(far)) return { size, nodes, near: placeAt(1), far: placeAt(-1), beyond: [] };
  const beyond = [1, 2, 3].map((units) => placeAt(2 / reach / (1 + Math.exp(side * near + units)) - 1));
  return { size, nodes, near: placeAt(1), beyond };
}

/** Conditions on the values and then the slopes of the functions at an edge: `weights`† jets = `targets`. */
export interface Conditions {
  edge: Place;
  weights: ComplexMatrix;
  targets: ComplexMatrix;
  /** The derivative of the targets by ω. */
  changes: ComplexMatrix;
}

export interface Setting {
  omega: Complex;
  /** The functions are sought as polynomials times a common factor, which has this rate. */
  rate(sigma: number): Rate;
}

/** The values and slopes of each solution, but for the common factor, and their derivatives by ω. */
export interface Jets {
  jets: ComplexMatrix;
  changes: ComplexMatrix;
}

export interface Solved {
  /** At the near edge, and then at the places `beyond`, where they leave out the factor's slope too. */
  at: Jets[];
  /** What is unresolved of each solution: the last coefficients of its functions, and the residual of its equations. */
  errors: ComplexMatrix;
}

/**
 * For each node, equation and function: the factors of v, v′ and v″, and then their derivatives by ω.
 * It is kept from one element to the next, since making typed arrays would take longer than the algebra.
 */
let factors: ComplexVector = complexVector(0);
/** The numbers that one function has there. */
const STRIDE = 12;

function writeFactors(
  problem: RadialProblem,
  node: RadialPoint,
  [rate, bend]: Rate,
  omega: Complex,
  first: number,
): void {
  const { columns, terms } = problem;
  const powers = [complex(1), omega, multiply(omega, omega), complex(0), complex(1), scaled(omega, 2)];
  const squared = multiply(node.slope, node.slope);
  const second = add(multiply(squared, add(bend, multiply(rate, rate))), multiply(node.bend, rate));
  const chain = [
    [complex(1)],
    [multiply(node.slope, rate), node.slope],
    [second, add(multiply(squared, scaled(rate, 2)), node.bend), squared],
  ];
  for (let term = 0; term < terms.length; term++) {
    const { row, column, power, derivative } = terms[term];
    const a = node.coefficients[2 * term];
    const b = node.coefficients[2 * term + 1];
    const kinds = power === 0 ? 1 : 2;
    for (let kind = 0; kind < kinds; kind++) {
      const weight = powers[3 * kind + power];
      const re = a * weight.re - b * weight.im;
      const im = a * weight.im + b * weight.re;
      let at = first + STRIDE * (row * columns + column) + 6 * kind;
      for (let order = 0; order <= derivative; order++, at += 2) {
        const link = chain[derivative][order];
        factors[at] += re * link.re - im * link.im;
        factors[at + 1] += re * link.im + im * link.re;
      }
    }
  }
}

/** Writes one equation at a node as a row, and scales it and its factors by the largest of these. */
function collocate({ rows, columns, data }: ComplexMatrix, row: number, basis: Float64Array): void {
  const size = basis.length / 3;
  const span = (STRIDE * columns) / size;
  const from = row * span;
  // What a derivative does to a polynomial of low degree, which is all that a resolved solution has much of.
  const steepness = Math.abs(basis[size + 1]);
  let largest = 0;
  for (let at = from; at < from + span; at += STRIDE)
    for (let k = 0, weight = 1; k < 6; k += 2, weight *= steepness)
      largest = Math.max(largest, weight * (Math.abs(factors[at + k]) + Math.abs(factors[at + k + 1])));
  const scale = largest > 0 ? 1 / largest : 0;
  for (let at = from; at < from + span; at++) factors[at] *= scale;
  for (let at = from, to = 2 * row; at < from + span; at += STRIDE)
    for (let j = 0; j < size; j++, to += 2 * rows) {
      data[to] =
        factors[at] * basis[j] + factors[at + 2] * basis[size + j] + factors[at + 4] * basis[2 * size + j];
      data[to + 1] =
        factors[at + 1] * basis[j] +
        factors[at + 3] * basis[size + j] +
        factors[at + 5] * basis[2 * size + j];
    }
}

function impose(
  matrix: ComplexMatrix,
  first: number,
  { edge: { basis }, weights }: Conditions,
  rate: Complex,
): void {
  const [size, half] = [basis.length / 3, weights.rows];
  for (let k = 0; k < weights.columns; k++)
    for (let at = 2 * k * half, to = 2 * (first + k); at < (2 * k + 1) * half; at += 2) {
      const ofSlope = complex(weights.data[half + at], -weights.data[half + at + 1]);
      const ofValue = add(complex(weights.data[at], -weights.data[at + 1]), multiply(ofSlope, rate));
      for (let j = 0; j < size; j++, to += 2 * matrix.rows) {
        matrix.data[to] = ofValue.re * basis[j] + ofSlope.re * basis[size + j];
        matrix.data[to + 1] = ofValue.im * basis[j] + ofSlope.im * basis[size + j];
      }
    }
}

/** One derivative of one function at a place, from the coefficients of all. */
function derivativeAt(basis: Float64Array, order: number, series: ComplexVector, column: number): Complex {
  const size = basis.length / 3;
  let re = 0;
  let im = 0;
  for (let j = order * size, at = 2 * column * size; j < (order + 1) * size; j++, at += 2) {
    re += basis[j] * series[at];
    im += basis[j] * series[at + 1];
  }
  return complex(re, im);
}

/** The values of the functions and then their slopes, with that of the common factor. */
function writeJets(
  jets: ComplexMatrix,
  k: number,
  { basis }: Place,
  series: ComplexVector,
  rate: Complex,
): void {
  for (let column = 0, half = jets.rows / 2; column < half; column++) {
    const value = derivativeAt(basis, 0, series, column);
    setEntry(jets.data, k * jets.rows + column, value);
    setEntry(
      jets.data,
      k * jets.rows + half + column,
      add(derivativeAt(basis, 1, series, column), multiply(rate, value)),
    );
  }
}

/** Overwrites the series u by −A′ u, where the prime is the derivative by ω. */
function differentiate({ rows, columns }: RadialProblem, nodes: Place[], target: ComplexVector): void {
  const series = target.slice(0, 2 * columns * nodes.length);
  target.fill(0);
  nodes.forEach(({ basis }, node) => {
    for (let column = 0; column < columns; column++)
      for (let order = 0; order < 3; order++) {
        const { re, im } = derivativeAt(basis, order, series, column);
        for (let row = node * rows; row < (node + 1) * rows; row++) {
          const at = STRIDE * (row * columns + column) + 6 + 2 * order;
          target[2 * row] -= factors[at] * re - factors[at + 1] * im;
          target[2 * row + 1] -= factors[at] * im + factors[at + 1] * re;
        }
      }
  });
}

export function solveElement(
  problem: RadialProblem,
  element: Element,
  conditions: Conditions,
  setting: Setting,
): Solved {
  const { rows, columns } = problem;
  const { size, nodes, near } = element;
  const [[nearRate], [edgeRate], ...rates] = [near, conditions.edge, ...nodes].map(({ sigma }) =>
    setting.rate(sigma),
  );
  const collocated = rows * size;
  const room = STRIDE * collocated * columns;
  factors = factors.length < room ? new Float64Array(room) : factors.fill(0, 0, room);
  const system = new LeastSquares(collocated + conditions.weights.columns, columns * size);
  const { matrix, target } = system;
  nodes.forEach((node, i) => {
    writeFactors(problem, node, rates[i], setting.omega, (i * room) / size);
    for (let row = i * rows; row < (i + 1) * rows; row++) collocate(matrix, row, node.basis);
  });
  impose(matrix, collocated, conditions, edgeRate);
  system.factorise();

  const count = conditions.targets.columns;
  const places = [near, ...element.beyond];
  const at = places.map(() => ({
    jets: complexMatrix(2 * columns, count),
    changes: complexMatrix(2 * columns, count),
  }));
  const write = (part: keyof Jets, k: number): void =>
    places.forEach((place, i) => writeJets(at[i][part], k, place, target, i === 0 ? nearRate : complex(0)));
  const errors = complexMatrix(columns + matrix.rows - matrix.columns, count);
  for (let k = 0; k < count; k++) {
    target.fill(0).set(columnOf(conditions.targets, k), 2 * collocated);
    system.solve();
    write("jets", k);
    for (let column = 0; column < columns; column++)
      setEntry(errors.data, k * errors.rows + column, entryOf(target, (column + 1) * size - 1));
    // Two derivatives magnify a last coefficient by about size² in the residual.
    for (
      let from = 2 * matrix.columns, to = 2 * (k * errors.rows + columns);
      from < target.length;
      from++, to++
    )
      errors.data[to] = target[from] / size ** 2;

    differentiate(problem, nodes, target);
    target.set(columnOf(conditions.changes, k), 2 * collocated);
    system.solve();
    write("changes", k);
  }
  return { at, errors };
}
