/**
 * Least squares for the collocated equations, whose matrix A is never written out: each ring's rows are a small matrix
 * times Chebyshev weights. That makes A†A cheap to form, and its factors cost a ninth of A's QR. Squaring the condition
 * number, about 10⁴, does no harm, since each step starts from the true residual.
 */
import { Cholesky } from "../complex/cholesky.js";
import { complex, type Complex } from "../../../../contract/complex.js";
import {
  addMultiple,
  complexMatrix,
  complexVector,
  innerProduct,
  setEntry,
  times,
} from "../complex/matrix.js";
import type { ComplexMatrix, ComplexVector } from "../complex/matrix.js";
import type { ImplicitPencil, LeastSquares } from "./eigenpair.js";
import { applied, matrixAt, type Pencil } from "../pencil.js";
import { JET_SIZE, type Ring } from "./collocation.js";

/** The jet of each harmonic on a ring. */
function jetsOn({ weights }: Ring, vector: ComplexVector): ComplexVector {
  const radial = weights[0].length;
  const jets = complexVector((JET_SIZE * vector.length) / (2 * radial));
  for (let entry = 0; 2 * entry < jets.length; entry++) {
    const own = weights[entry % JET_SIZE];
    for (let j = 0, at = 2 * radial * Math.floor(entry / JET_SIZE); j < radial; j++, at += 2) {
      jets[2 * entry] += own[j] * vector[at];
      jets[2 * entry + 1] += own[j] * vector[at + 1];
    }
  }
  return jets;
}

/** The transpose of `jetsOn`, for one entry of the jets. */
function spread({ weights }: Ring, entry: number, { re, im }: Complex, vector: ComplexVector): void {
  const own = weights[entry % JET_SIZE];
  for (let j = 0, at = 2 * own.length * Math.floor(entry / JET_SIZE); j < own.length; j++, at += 2) {
    vector[at] += own[j] * re;
    vector[at + 1] += own[j] * im;
  }
}

/** With room for so many more entries. */
function joined(parts: ComplexVector[], room = 0): ComplexVector {
  const whole = complexVector((parts.length * parts[0].length) / 2 + room);
  parts.forEach((part, i) => whole.set(part, i * part.length));
  return whole;
}

/** A†A + normal normal†, where `matrices` are those of the rings at one ω. */
function gramMatrix(rings: Ring[], matrices: ComplexMatrix[], normal: ComplexVector): Cholesky {
  const gram = new Cholesky(normal.length / 2);
  const weights = rings.flatMap((ring) => ring.weights);
  const [{ rows, columns }] = matrices;
  for (let first = 0; first < columns; first += JET_SIZE)
    gram.addCombinations((first / JET_SIZE) * weights[0].length, weights, (combined) =>
      combined.forEach((row, k) => {
        const ring = Math.floor(k / JET_SIZE);
        const { data } = matrices[ring];
        const own = (first + (k % JET_SIZE)) * rows;
        for (let other = first; other < columns; other++)
          spread(rings[ring], other, innerProduct(data, data, own, other * rows, rows), row);
      }),
    );
  gram.addSquare(normal);
  return gram;
}

function leastSquares(rings: Ring[], omega: Complex, normal: ComplexVector): LeastSquares {
  const matrices = rings.map(({ pencil }) => matrixAt(pencil, omega));
  const factors = gramMatrix(rings, matrices, normal).factorise();
  return {
    split(b) {
      const gradient = complexVector(factors.size);
      matrices.forEach(({ rows, columns, data }, i) => {
        for (let entry = 0; entry < columns; entry++)
          spread(rings[i], entry, innerProduct(data, b, entry * rows, i * rows, rows), gradient);
      });
      const matched = factors.solve(gradient);
      const unmatched = joined(
        rings.map((ring, i) => times(matrices[i], jetsOn(ring, matched))),
        1,
      );
      setEntry(unmatched, b.length / 2, innerProduct(normal, matched));
      for (let i = 0; i < b.length; i++) unmatched[i] -= b[i];
      return { matched, unmatched };
    },
    solutionFor: (matched) => matched,
  };
}

/** Only its latest factorisation can be used. */
export function pencilOf(rings: Ring[]): ImplicitPencil {
  return {
    applied(omega, vector) {
      const parts = rings.map((ring) => applied(ring.pencil, omega, jetsOn(ring, vector)));
      return {
        value: joined(parts.map(({ value }) => value)),
        slope: joined(parts.map(({ slope }) => slope)),
      };
    },
    factorised: (omega, normal) => leastSquares(rings, omega, normal),
  };
}

/** The same as three matrices, for a basis that is small. */
export function writtenOut(rings: Ring[]): Pencil {
  const [{ rows, columns }] = rings[0].pencil;
  const radial = rings[0].weights[0].length;
  const all = rows * rings.length;
  return [0, 1, 2].map((power) => {
    const matrix = complexMatrix(all, (columns / JET_SIZE) * radial);
    rings.forEach(({ pencil, weights }, ring) => {
      for (let entry = 0; entry < columns; entry++)
        weights[entry % JET_SIZE].forEach((weight, j) => {
          const at = ring * rows + (Math.floor(entry / JET_SIZE) * radial + j) * all;
          addMultiple(matrix.data, complex(weight), pencil[power].data, at, entry * rows, rows);
        });
    });
    return matrix;
  }) as Pencil;
}
