/** The Gauss-Newton method for A(ω) v = 0, where A may have more rows than columns. */
import {
  add,
  conjugate,
  distance,
  divide,
  modulus,
  scaled,
  type Complex,
} from "../../../../contract/complex.js";
import { addMultiple, complexVector, entryOf, innerProduct } from "../complex/matrix.js";
import { setEntry, type ComplexVector } from "../complex/matrix.js";
import { ComplexQr } from "../complex/qr.js";
import { length } from "../../../core/linear/vectors.js";
import { applied, matrixAt, type Pencil } from "../pencil.js";

export interface Eigenpair {
  omega: Complex;
  vector: ComplexVector;
}

export interface RefinedPair extends Eigenpair {
  /** The last change of ω, which is the rounding noise once the method has converged. */
  lastStep: number;
  /** |A v| / |A′ v| over all rows: the change of ω that the residual amounts to. */
  residual: number;
  /** The most that ω moves, to first order, in units of the residual. It is large for an overtone. */
  sensitivity: number;
}

/** Of A(ω), above one more row that fixes the size of the vector: normal† v = 1. */
export interface LeastSquares {
  /** The part of b that some A x matches, in any linear coordinates, and the rest, in ones that keep its length. */
  split(b: ComplexVector): { matched: ComplexVector; unmatched: ComplexVector };
  solutionFor(matched: ComplexVector): ComplexVector;
}

/** A pencil with its own way to solve, since it may be too large to write out. */
export interface ImplicitPencil {
  applied(omega: Complex, vector: ComplexVector): { value: ComplexVector; slope: ComplexVector };
  factorised(omega: Complex, normal: ComplexVector): LeastSquares;
}

/** The most factorisations, and the most steps on one. */
const MOST = { factorisations: 4, steps: 8 };
/** Steps that shrink by less than this call for a new factorisation, or are rounding noise. */
const SLOWEST_CONTRACTION = 0.3;
/** A start that is off by some amount comes from a grid that is; no next grid gains more than this on it. */
const NEGLIGIBLE_SHARE = 1e-5;

function borderedQr(pencil: Pencil, omega: Complex, normal: ComplexVector): ComplexQr {
  const { rows, columns } = pencil[0];
  const bordered = matrixAt(pencil, omega, rows + 1);
  for (let j = 0; j < columns; j++)
    setEntry(bordered.data, rows + j * (rows + 1), conjugate(entryOf(normal, j)));
  return new ComplexQr(bordered);
}

function padded(vector: ComplexVector): ComplexVector {
  const longer = complexVector(vector.length / 2 + 1);
  longer.set(vector);
  return longer;
}

/** By the QR factorisation. */
export function implicit(pencil: Pencil): ImplicitPencil {
  return {
    applied: (omega, vector) => applied(pencil, omega, vector),
    factorised(omega, normal) {
      const qr = borderedQr(pencil, omega, normal);
      return {
        split(b) {
          const projected = qr.project(padded(b));
          return {
            matched: projected.subarray(0, 2 * qr.columns),
            unmatched: projected.subarray(2 * qr.columns),
          };
        },
        solutionFor: (matched) => qr.backSubstitute(matched),
      };
    },
  };
}

/** The least-squares solution of A δv + δω A′v = −A v. The part that no δv can match decides δω. */
function step(pencil: ImplicitPencil, factors: LeastSquares, { omega, vector }: Eigenpair): RefinedPair {
  const { value, slope } = pencil.applied(omega, vector);
  const [r, b] = [factors.split(value), factors.split(slope)];
  const change = scaled(
    divide(innerProduct(b.unmatched, r.unmatched), innerProduct(b.unmatched, b.unmatched)),
    -1,
  );
  const correction = factors.solutionFor(addMultiple(r.matched, change, b.matched));
  return {
    omega: add(omega, change),
    vector: vector.map((part, i) => part - correction[i]),
    lastStep: modulus(change),
    residual: length(r.unmatched) / length(slope),
    sensitivity: length(slope) / length(b.unmatched),
  };
}

/**
 * From a good ω and a vector that need only be smooth. It stops at a step below `enough`, or else at the rounding noise;
 * `lastStep` tells whether it converged. One factorisation serves for as long as the steps shrink fast. It gives up
 * once ω is further than `reach` from its start.
 */
export function refinedPair(
  pencil: ImplicitPencil,
  start: Eigenpair,
  enough: number,
  reach = Infinity,
): RefinedPair {
  let pair: RefinedPair = { ...start, lastStep: Infinity, residual: Infinity, sensitivity: Infinity };
  for (let round = 0; round < MOST.factorisations; round++) {
    const { omega } = pair;
    const size = length(pair.vector);
    pair.vector = pair.vector.map((part) => part / size);
    const factors = pencil.factorised(omega, pair.vector);
    // The first step is mostly one of inverse iteration: ω moves only once the vector has its shape.
    if (round === 0) pair.vector = step(pencil, factors, pair).vector;
    for (let count = 0, before = Infinity; count < MOST.steps; count++) {
      pair = step(pencil, factors, pair);
      const moved = distance(pair.omega, start.omega);
      if (!(pair.lastStep > (enough && Math.max(enough, NEGLIGIBLE_SHARE * moved))) || moved > reach)
        return pair;
      if (pair.lastStep > SLOWEST_CONTRACTION * before) break;
      before = pair.lastStep;
    }
    // A factorisation made this near to ω is as good as a new one, so what is left is noise.
    if (distance(pair.omega, omega) ** 2 < 50 * Number.EPSILON) break;
  }
  return pair;
}

/**
 * How much of an eigenpair each part of its vector carries: w† A′ part / w† A′ v, where w is the left eigenvector.
 * The shares add up to 1, and don't depend on the units of the parts.
 */
export function sharesOf(
  pencil: ImplicitPencil,
  { omega, vector }: Eigenpair,
  parts: ComplexVector[],
): number[] {
  const size = length(vector);
  const factors = pencil.factorised(
    omega,
    vector.map((part) => part / size),
  );
  const [whole, ...unmatched] = [vector, ...parts].map(
    (part) => factors.split(pencil.applied(omega, part).slope).unmatched,
  );
  return unmatched.map((part) => innerProduct(whole, part).re / innerProduct(whole, whole).re);
}
