import fc from "fast-check";
import { expect, it } from "vitest";
import { gaussLegendre } from "../../src/core/grids/polynomials.js";
import { Cholesky } from "../../src/studies/modes/complex/cholesky.js";
import { complex } from "../../contract/complex.js";
import {
  addMultiple,
  complexVector,
  innerProduct,
  setEntry,
} from "../../src/studies/modes/complex/matrix.js";
import { fastestWorkspace, plainWorkspace } from "../../src/core/linear/multiply.js";
import { largest, plus } from "../../src/core/linear/vectors.js";
import { legendreJets } from "../../src/studies/modes/rotating/harmonics.js";

const scattered = (size, seed) =>
  complexVector(size).map((_, i) => Math.sin(seed + (i + 1) ** 2 * (seed + 2)));

it.each([
  ["plain", plainWorkspace],
  ["fastest", fastestWorkspace],
])("solves (2 + Σ v v†) x = b by Cholesky's factors, with the %s product", (_, workspace) => {
  const solves = (size, seed) => {
    const vectors = [1, 2, 3].map((k) => scattered(size, seed + k));
    const x = scattered(size, seed);
    const b = vectors.reduce((sum, v) => addMultiple(sum, innerProduct(v, x), v), plus(x, 1, x));
    const matrix = new Cholesky(size, workspace);
    for (let i = 0; i < size; i++)
      matrix.addCombinations(i, [Float64Array.of(2)], ([row]) => setEntry(row, i, complex(1)));
    for (const v of vectors) matrix.addSquare(v);
    expect(largest(plus(matrix.factorise().solve(b), -1, x))).toBeLessThan(1e-10);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 70 }), fc.nat(100), solves), { seed: 17, numRuns: 30 });
  // Large enough for a product to be split along its depth.
  solves(301, 1);
});

it.each([0, -1, 2, 7])("has orthonormal Legendre functions of order %d, with their derivatives", (m) => {
  const [lowest, highest] = [Math.abs(m), Math.abs(m) + 6];
  const { points, weights } = gaussLegendre(20);
  const samples = [...points].map((cos) => legendreJets(m, highest, Math.acos(cos)));
  const step = 1e-5;
  const [before, here, after] = [-step, 0, step].map((shift) => legendreJets(m, highest, 0.8 + shift));
  for (let l = lowest; l <= highest; l++) {
    for (let k = lowest; k <= l; k++) {
      const product = samples.reduce((sum, jets, i) => sum + weights[i] * jets[l][0] * jets[k][0], 0);
      expect(product).toBeCloseTo(k === l ? 1 : 0, 12);
    }
    for (const order of [1, 2, 3])
      expect((after[l][order - 1] - before[l][order - 1]) / (2 * step)).toBeCloseTo(here[l][order], 4);
  }
});
