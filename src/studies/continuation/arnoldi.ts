/** Arnoldi's method, for an operator whose eigenvalues cluster near one but for a few. */
import { complex, modulus, type Complex } from "../../../contract/complex.js";
import { DenseLu } from "../../core/linear/dense-lu.js";
import { plainWorkspace } from "../../core/linear/multiply.js";
import { dot, length, plus } from "../../core/linear/vectors.js";
import { NoSolution } from "../../core/no-solution.js";
import { NEGLIGIBLE, NOISE } from "../../core/precision.js";
import { eigenvalues } from "../modes/complex/eigenvalues.js";
import { matrixFrom } from "../modes/complex/matrix.js";

export interface RitzPairs {
  values: Complex[];
  /** Of length one, for a value that is real. */
  vectorOf(value: number): Float64Array;
}

/**
 * The Ritz polynomial p has |p(A) start| = Π subdiagonal, and away from its roots it is no smaller on the negative axis
 * than at zero. So once |p(A) start| / |p(0)| is this small, so is the start's share in any negative eigenvalue that
 * has not been found; a generic start has 10⁻³ or more.
 */
const UNSEEN_SHARE = NEGLIGIBLE ** 2;
/** A spectrum that needs more is too wide, and a shorter step narrows it. */
const MOST_ITERATIONS = 40;

export const unitVector = (v: Float64Array): Float64Array => {
  const size = length(v);
  return v.map((value) => value / size);
};

/** Takes from v its parts along orthonormal vectors, and returns their sizes. */
function orthogonalise(v: Float64Array, basis: Float64Array[]): number[] {
  return basis.map((other) => {
    const overlap = dot(v, other);
    plus(v, -overlap, other, v);
    return overlap;
  });
}

export function eigenvaluesOf(size: number, entry: (i: number, j: number) => number): Complex[] {
  const values = eigenvalues(matrixFrom(size, size, (i, j) => complex(entry(i, j))));
  if (values) return values;
  throw new NoSolution("singular", "the Jacobian is singular");
}

function ritzVector(basis: Float64Array[], hessenberg: number[][], value: number): Float64Array {
  const shifted = new DenseLu(hessenberg.length, plainWorkspace).factorise((i) =>
    // The shift keeps inverse iteration off an exactly singular matrix.
    hessenberg.map((column, j) => (column[i] ?? 0) - (i === j ? (1 + NOISE) * value : 0)),
  );
  const weights = shifted.solve(unitVector(shifted.solve(Float64Array.from(hessenberg, () => 1))));
  const vector = new Float64Array(basis[0].length);
  weights.forEach((weight, j) => plus(vector, weight, basis[j], vector));
  return unitVector(vector);
}

/** `locked` are orthonormal Schur vectors, whose eigenvalues are left out. */
export function arnoldi(
  apply: (v: Float64Array) => Float64Array,
  start: Float64Array,
  locked: Float64Array[],
): RitzPairs {
  orthogonalise(start, locked);
  const basis = [unitVector(start)];
  const hessenberg: number[][] = [];
  for (let subdiagonal = 1; hessenberg.length < MOST_ITERATIONS;) {
    const next = apply(basis[hessenberg.length]);
    orthogonalise(next, locked);
    hessenberg.push([...orthogonalise(next, basis), length(next)]);
    subdiagonal *= length(next);
    const values = eigenvaluesOf(hessenberg.length, (i, j) => hessenberg[j][i] ?? 0);
    const atZero = values.reduce((product, value) => product * modulus(value), 1);
    if (subdiagonal <= UNSEEN_SHARE * atZero)
      return { values, vectorOf: (value) => ritzVector(basis, hessenberg, value) };
    basis.push(unitVector(next));
  }
  throw new NoSolution("unresolved", "the Jacobian changes too abruptly for its eigenvalues to be counted");
}
