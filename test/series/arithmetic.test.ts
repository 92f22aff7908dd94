import fc from "fast-check";
import { expect, test } from "vitest";
import { exactForm } from "../../src/results/fraction.js";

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
