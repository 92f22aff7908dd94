import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { arenaOf, plainLoops } from "../../src/core/linear/arena.js";
import { BlockTridiagonalLu } from "../../src/core/linear/block-tridiagonal.js";
import { RecycledGmres } from "../../src/core/linear/recycled-gmres.js";
import { dot, largest, plus } from "../../src/core/linear/vectors.js";
import { plainInstances } from "../../src/machine/wasm.js";

const randomVector = (size, random) => Float64Array.from({ length: size }, () => random() - 0.5);

test.each([plainInstances(plainLoops), undefined])(
  "an arena's products are sums of products, at any length",
  (instances) => {
    const size = fc.integer({ min: 1, max: 11 });
    const property = fc.property(size, size, size, (aRows, bRows, depth) => {
      const { data, products } = arenaOf({ all: 600 }, instances);
      data.set(randomVector(300, seededRandom(depth)));
      const row = (at) => data.subarray(at, at + depth);
      products(301, 1, aRows, 1, aRows, 150, bRows, depth);
      for (let i = 0; i < aRows; i++)
        for (let j = 0; j < bRows; j++)
          expect(data[301 + i + j * aRows]).toBeCloseTo(dot(row(1 + i * depth), row(150 + j * depth)), 14);
      expect([data[300], data[301 + aRows * bRows]]).toEqual([0, 0]);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  },
);

test.each([plainInstances(plainLoops), undefined])(
  "an arena's substitution undoes L U, at any size",
  (instances) => {
    for (const size of [1, 2, 7]) {
      const { data, substitute } = arenaOf({ all: 100 }, instances);
      const factors = randomVector(size * size, seededRandom(size)).map((entry, i) =>
        i % (size + 1) ? entry : 2,
      );
      const row = (i) => factors.subarray(i * size, (i + 1) * size);
      const x = randomVector(size, seededRandom(1));
      const ux = x.map((_, i) => dot(x.subarray(i), row(i).subarray(i)));
      data.set(factors, 1);
      data.set(
        ux.map((entry, i) => entry + dot(ux.subarray(0, i), row(i))),
        61,
      );
      substitute(1, 61, size);
      expect(largest(plus(x, -1, data.subarray(61, 100)))).toBeLessThan(1e-14);
    }
  },
);

test("block-tridiagonal factors recover x from A x, though the diagonal itself is zero", () => {
  const sizes = [fc.integer({ min: 1, max: 6 }), fc.integer({ min: 2, max: 35 }), fc.nat(1000)];
  const property = fc.property(...sizes, (blocks, width, seed) => {
    const random = seededRandom(seed);
    const rows = Array.from({ length: blocks * width }, (_, i) => {
      const entries = randomVector(3 * width, random);
      entries[width + (i % width)] = 0;
      entries[width + ((i + 1) % width)] += width;
      return entries;
    });
    const x = randomVector(blocks * width, random);
    const padded = [...Array(width).fill(0), ...x, ...Array(width).fill(0)];
    const b = Float64Array.from(rows, (entries, i) => dot(entries, padded.slice(i - (i % width))));
    const lu = new BlockTridiagonalLu({
      blocks,
      width,
      writeRow: (block, row, entries) => entries.set(rows[block * width + row]),
      timesNeighbour: (block, side, part) =>
        part.map((_, row) => dot(part, rows[block * width + row].subarray((1 + side) * width))),
    }).factorise();
    expect(largest(plus(lu.solve(b), -1, x))).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("recycled GMRES finds the outlying eigenvalues once, and then converges as if there were none", () => {
  const outliers = [-3, 1e-3, -0.02, 40, 300];
  const eigenvalues = Float64Array.from({ length: 300 }, (_, i) => outliers[i] ?? 1 + i / 3000);
  let products = 0;
  const gmres = new RecycledGmres((x) => (products++, x.map((value, i) => value * eigenvalues[i])));
  const costs = [1, 2, 3].map((seed) => {
    const b = randomVector(300, seededRandom(seed));
    products = 0;
    const x = gmres.solve(b, 60, 1e-11);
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
  expect([...new RecycledGmres(shift).solve(first, 5, 1e-12)]).toEqual([0, 0, 0, 0, 1]);
  expect(new RecycledGmres(shift).solve(first, 4, 1e-12)).toBeUndefined();
  expect(new RecycledGmres((x) => x.with(0, 0)).solve(first, 9, 1e-12)).toBeUndefined();
  expect(new RecycledGmres(shift).solve(first.with(1, NaN), 9, 1e-12)).toBeUndefined();
});
