/**
 * Interpolates a vector over [−1, 1] in each of a few variables, with as few samples as its smoothness allows: Newton's
 * form on Leja's points, one term and one sample at a time (Chkifa, Cohen and Schwab's sparse interpolation). Each new
 * coefficient is the error of the interpolant so far at the new point, so it also says where more terms are needed.
 */
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";
import { plus } from "../../core/linear/vectors.js";

export interface Sample {
  values: Float64Array;
  /** Whether a change of the values is large enough to call for more terms. */
  matters(change: Float64Array): boolean;
}

export interface Interpolant {
  /** The number of Chebyshev terms in each variable. */
  shape: number[];
  /** Those of a stretch of the vector, by entry and then by variable, with the last running fastest. */
  termsOf(from: number, to: number): Float64Array;
  samples: number;
  /** False if it was stopped by the limit on degrees or samples. */
  isSettled: boolean;
}

const [MOST_DEGREE, MOST_SAMPLES] = [95, 600];
/** A symmetry, or a parameter that acts only with another, makes the first terms vanish. These are always taken. */
const FIRST_DEGREE = 3;

/** Each point is as far from the earlier ones as can be, by the product of its distances. */
function lejaPoints(): number[] {
  // Some twenty candidates lie between two neighbours.
  const gaps = 20 * MOST_DEGREE;
  const candidates = Array.from({ length: gaps + 1 }, (_, i) => Math.sin(Math.PI * (i / gaps - 1 / 2)));
  const products = candidates.map(() => 1);
  return Array.from({ length: MOST_DEGREE + 1 }, () => {
    const point = candidates[products.indexOf(Math.max(...products))];
    candidates.forEach((candidate, i) => (products[i] *= Math.abs(candidate - point)));
    return point;
  });
}

let points: number[] | undefined;
/** They take some milliseconds, which only a fit should spend. */
const leja = (): number[] => (points ??= lejaPoints());

/** The polynomial that is 1 at the point of its degree, and 0 at the earlier ones. */
function basis(degree: number, s: number): number {
  let product = 1;
  for (let i = 0; i < degree; i++) product *= (s - leja()[i]) / (leja()[degree] - leja()[i]);
  return product;
}

/** An interpolant that grows by a term at a time. A term must come after all those of lower degrees. */
export class NewtonForm {
  readonly terms: { degrees: number[]; surplus: Float64Array }[] = [];

  at(point: number[], size = this.terms[0].surplus.length): Float64Array {
    const sum = new Float64Array(size);
    for (const { degrees, surplus } of this.terms) {
      const weight = degrees.reduce((product, degree, i) => product * basis(degree, point[i]), 1);
      if (weight !== 0) plus(sum, weight, surplus, sum);
    }
    return sum;
  }

  /** Takes the values at one of Leja's points, and returns by how much they were missed. */
  add(point: number[], values: Float64Array): Float64Array {
    const surplus = plus(values, -1, this.at(point, values.length));
    this.terms.push({ degrees: point.map((s) => leja().indexOf(s)), surplus });
    return surplus;
  }
}

/** Every list of `count` numbers that are below their limits, with the last running fastest. */
export const indicesBelow = (limits: number[]): number[][] =>
  limits.reduce<number[][]>(
    (lists, limit) => lists.flatMap((list) => Array.from({ length: limit }, (_, i) => [...list, i])),
    [[]],
  );

/** Each entry has `size` terms in `out`, and adds its multiples to those at the `places`. */
function addMultiples(
  entries: Float64Array,
  weights: Float64Array,
  places: Int32Array,
  size: number,
  out: Float64Array,
): void {
  for (let k = 0; k < entries.length; k++) {
    const entry = entries[k];
    if (entry !== 0) for (let j = 0; j < weights.length; j++) out[k * size + places[j]] += weights[j] * entry;
  }
}

const total = (degrees: number[]): number => degrees.reduce((a, b) => a + b);

/** Yields each point that it wants, and is sent the sample there, so that its caller may await. */
export function* interpolation(variables: number): Generator<number[], Interpolant, Sample> {
  const form = new NewtonForm();
  const { terms } = form;
  const wanted = new Map<string, number[]>();
  const seen = new Set<string>();
  let isSettled = true;
  const want = (degrees: number[]): void => {
    if (Math.max(...degrees) > MOST_DEGREE) return void (isSettled = false);
    if (seen.has(degrees.join())) return;
    seen.add(degrees.join());
    wanted.set(degrees.join(), degrees);
    degrees.forEach((degree, i) => degree > 0 && want(degrees.with(i, degree - 1)));
  };
  for (const degrees of indicesBelow(Array<number>(variables).fill(FIRST_DEGREE + 1)))
    if (total(degrees) <= FIRST_DEGREE) want(degrees);

  while (wanted.size > 0 && terms.length < MOST_SAMPLES) {
    const degrees = [...wanted.values()].reduce((a, b) => (total(b) < total(a) ? b : a));
    wanted.delete(degrees.join());
    const point = degrees.map((degree) => leja()[degree]);
    const { values, matters } = yield point;
    const surplus = form.add(point, values);
    // Two steps on, since one term may vanish by chance or by symmetry.
    if (matters(surplus)) degrees.forEach((degree, i) => want(degrees.with(i, degree + 2)));
  }

  const shape = terms[0].degrees.map((_, i) => 1 + Math.max(...terms.map(({ degrees }) => degrees[i])));
  const chebyshevOf = Array.from({ length: Math.max(...shape) }, (_, degree) =>
    cosineSeries(Float64Array.from(cosineAngles(degree + 1), (angle) => basis(degree, Math.cos(angle)))),
  );
  const size = shape.reduce((a, b) => a * b);
  const inChebyshev = terms.map(({ degrees, surplus }) => {
    const shares = indicesBelow(degrees.map((degree) => degree + 1));
    const weights = Float64Array.from(shares, (orders) =>
      orders.reduce((product, order, i) => product * chebyshevOf[degrees[i]][order], 1),
    );
    const places = Int32Array.from(shares, (orders) =>
      orders.reduce((index, order, i) => index * shape[i] + order, 0),
    );
    return { surplus, weights, places };
  });
  const termsOf = (from: number, to: number): Float64Array => {
    const out = new Float64Array((to - from) * size);
    for (const { surplus, weights, places } of inChebyshev)
      addMultiples(surplus.subarray(from, to), weights, places, size, out);
    return out;
  };
  return { shape, termsOf, samples: terms.length, isSettled: isSettled && wanted.size === 0 };
}
