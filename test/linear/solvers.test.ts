import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { BandMatrix } from "../../src/core/linear/band-matrix.js";
import { DenseLu } from "../../src/core/linear/dense-lu.js";
import { bicgstab, gmres } from "../../src/core/linear/krylov.js";
import { LINEAR_SOLVERS, LinearSolver } from "../../src/core/linear/linear-solver.js";
import { fastestWorkspace, plainWorkspace } from "../../src/core/linear/multiply.js";
import { dot, largest, plus } from "../../src/core/linear/vectors.js";

const randomVector = (size, random) => Float64Array.from({ length: size }, () => random() - 0.5);

describe.each([
  ["plain", plainWorkspace],
  ["SIMD", fastestWorkspace],
])("dense LU, %s", (_, workspace) => {
  test.each([1, 3, 4, 17, 64, 131, 530])("recovers x from A x at n = %i", (size) => {
    const random = seededRandom(size);
    const rows = Array.from({ length: size }, () => randomVector(size, random));
    const x = randomVector(size, random);
    const solved = new DenseLu(size, workspace)
      .factorise((i) => rows[i])
      .solve(Float64Array.from(rows, (row) => dot(row, x)));
    expect(largest(plus(solved, -1, x))).toBeLessThan(1e-10);
  });

  test("gives Vandermonde's determinant", () => {
    const nodes = [2, -1, 0.5, 3, 1.5];
    const exact = nodes.reduce(
      (all, b, j) => nodes.slice(0, j).reduce((product, a) => product * (b - a), all),
      1,
    );
    const { sign, logarithm } = new DenseLu(5, workspace)
      .factorise((i) => nodes.map((__, k) => nodes[i] ** k))
      .determinant();
    expect(sign * Math.exp(logarithm)).toBeCloseTo(exact, 9);
  });
});

function borderedBand(inner, halfWidth, border, random) {
  const starts = Array.from({ length: inner }, (_, row) => Math.max(0, row - halfWidth));
  const ends = starts.map((_, row) => Math.min(inner, row + halfWidth + 1));
  const matrix = new BandMatrix(inner + border, inner, starts, ends);
  const dense = Array.from({ length: matrix.size }, () => new Float64Array(matrix.size));
  dense.forEach((entries, row) => {
    for (let j = starts[row] ?? 0; j < (ends[row] ?? inner); j++)
      entries[j] = matrix.data[matrix.origin[row] + j] = random() - 0.5;
    for (let j = 0; j < border; j++)
      entries[inner + j] = matrix.data[matrix.borderOrigin(row) + j] = random() - 0.5;
  });
  return { matrix, dense };
}

test.each(LINEAR_SOLVERS)("%s solves bordered band matrices", (name) => {
  const sizes = [fc.integer({ min: 2, max: 40 }), fc.integer({ min: 2, max: 5 }), fc.nat(2), fc.nat(1000)];
  const property = fc.property(...sizes, (inner, halfWidth, border, seed) => {
    const random = seededRandom(seed);
    const { matrix, dense } = borderedBand(inner, halfWidth, border, random);
    const solver = new LinearSolver(matrix, name);
    const b = randomVector(matrix.size, random);
    const x = solver.solve(b);
    expect(largest(dense.map((row, i) => dot(row, x) - b[i]))).toBeLessThan(1e-10 * largest(x));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([gmres, bicgstab])(
  "a Krylov method reaches 1e-12 with no preconditioner, or gives up",
  (method) => {
    const apply = (x) => x.map((value, i) => 4 * value - 1.5 * (x[i - 1] ?? 0) - 0.5 * (x[i + 1] ?? 0));
    const x = randomVector(200, seededRandom(1));
    expect(largest(plus(method(apply, apply(x), 100), -1, x))).toBeLessThan(1e-11);
    expect(method(apply, apply(x), 3)).toBeUndefined();
  },
);
