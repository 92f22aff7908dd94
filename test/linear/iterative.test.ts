import { expect, test } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { RecycledGmres } from "../../src/core/linear/recycled-gmres.js";
import { largest } from "../../src/core/linear/vectors.js";

const randomVector = (size, random) => Float64Array.from({ length: size }, () => random() - 0.5);

test("recycled GMRES finds the outlying eigenvalues once, and then converges as if there were none", () => {
  const outliers = [-3, 1e-3, -0.02, 40, 300];
  const eigenvalues = Float64Array.from({ length: 300 }, (_, i) => outliers[i] ?? 1 + i / 3000);
  let products = 0;
  const gmres = new RecycledGmres((x) => (products++, x.map((value, i) => value * eigenvalues[i])), 300, 60);
  const costs = [1, 2, 3].map((seed) => {
    const b = randomVector(300, seededRandom(seed));
    products = 0;
    const x = gmres.solve(b, 1e-11);
    expect(largest(x.map((value, i) => value * eigenvalues[i] - b[i]))).toBeLessThan(1e-10);
    return products;
  });
  // On [1, 1.1], Chebyshev's bound is a factor of 42 an iteration, so eleven digits take seven or eight.
  expect(costs[0]).toBeGreaterThan(8 + outliers.length);
  expect(Math.max(costs[1], costs[2])).toBeLessThanOrEqual(9);
});

test("recycled GMRES survives stagnation, and gives up on what is singular or not finite", () => {
  const first = Float64Array.of(1, 0, 0, 0, 0);
  const shift = (x) => x.map((_, i) => x.at(i - 1));
  expect([...new RecycledGmres(shift, 5, 5).solve(first, 1e-12)]).toEqual([0, 0, 0, 0, 1]);
  expect(new RecycledGmres(shift, 5, 4).solve(first, 1e-12)).toBeUndefined();
  expect(new RecycledGmres((x) => x.with(0, 0), 5, 9).solve(first, 1e-12)).toBeUndefined();
  expect(new RecycledGmres(shift, 5, 9).solve(first.with(1, NaN), 1e-12)).toBeUndefined();
});
