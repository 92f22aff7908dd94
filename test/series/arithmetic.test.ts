import fc from "fast-check";
import { expect, test } from "vitest";
import { exactForm } from "../../src/results/fraction.js";
import { applied, power, valueAt } from "../../src/studies/series/taylor.js";

const FUNCTIONS = "exp expm1 log log1p abs sign sin cos tan asin acos atan sinh cosh tanh".split(" ");
const ARGUMENT = [0.4, 1, -2, 0.5, 0, 0, 0, 0, 0, 0];
const T = 0.01;

test.each(FUNCTIONS)("the series of %s sums to the function", (name) => {
  expect(valueAt(applied(name, ARGUMENT), T)).toBeCloseTo(Math[name](valueAt(ARGUMENT, T)), 14);
});

test("a power has a series unless its base vanishes at a branch point", () => {
  const exponent = ARGUMENT.with(0, 2.5);
  expect(valueAt(power(ARGUMENT, exponent), T)).toBeCloseTo(valueAt(ARGUMENT, T) ** valueAt(exponent, T), 14);
  expect(power([0, 1, 1, 0], [2, 0, 0, 0])).toEqual([0, 0, 1, 2]);
  expect(power([0, 1], [0.5, 0])[1]).not.toSatisfy(Number.isFinite);
  expect(applied("abs", [0, 1])[1]).toBeNaN();
});

test("a small fraction is recognised, also with π, and only within its error", () => {
  const values = [49 / 5, -27 / 44, 12 * Math.PI, -3 / (4 * Math.PI), 3, Math.SQRT2, 0];
  expect(values.map((value) => exactForm(value + 1e-12, 1e-11))).toEqual([
    "49/5",
    "-27/44",
    "12π",
    "-3/(4π)",
    "3",
    undefined,
    undefined,
  ]);
  expect(exactForm(49 / 5 + 1e-9, 1e-11)).toBeUndefined();
  expect(exactForm(49 / 5, 1e-3)).toBeUndefined();
});

test("a number that is no fraction is not called one", () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 1e6 }),
    fc.integer({ min: 4, max: 13 }),
    (n, digits) => {
      expect(exactForm(Math.log(n), 10 ** -digits)).toBeUndefined();
    },
  );
  fc.assert(property, { seed: 15, numRuns: 200 });
});
