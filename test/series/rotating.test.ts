import { expect, test } from "vitest";
import { loadTheory, series } from "../../src/index.js";
import reference from "../support/series-reference.json";
import { errorOf, theoryOf } from "../support/theories.js";

const rotating = (name) => loadTheory(name, { spacetime: "rotating" });

// The rows at χ = 0.9 cost as much as all of these; `make bench` has Chern-Simons gravity there.
test.each(reference.rotating.filter(({ chi }) => chi < 0.9))(
  "$theory at χ = $chi meets the action on Kerr",
  async ({ theory, chi, order, coefficient }) => {
    const options = {
      in: order === 1 ? "lambda" : "alpha",
      degree: order,
      set: { chi },
      fix: { mass: 1 },
      tol: 1e-6,
    };
    const result = await series(await rotating(theory), options);
    for (const [name, value] of Object.entries(coefficient))
      expect(errorOf(result.series[name][order], value), name).toBeLessThan(
        result.errorEstimates[order] + 1e-9,
      );
    expect(Math.max(...result.errorEstimates, ...result.constraints)).toBeLessThanOrEqual(1e-6);
    expect(result.series.mass.slice(1)).toEqual(Array(order).fill(0));
  },
);

test("Kerr expands in its spin, and an output with a kink there is null", async () => {
  const result = await series(await loadTheory("kerr"), { in: "chi", degree: 2, fix: { mass: 1 } });
  const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));
  // S = 2π (1 + √(1 − χ²)); the ISCO's frequency from Bardeen, Press and Teukolsky's radius.
  expect(result.series.entropy).toEqual(closeTo([4 * Math.PI, 0, -Math.PI]));
  expect(result.series.iscoFrequency).toEqual(closeTo([6 ** -1.5, 11 / 216, (59 / 108) * 6 ** -1.5]));
  expect(result.series.ergosurfaceCircumference).toBeNull();
  expect(result.notes).toEqual([expect.stringContaining("ergosurfaceCircumference is null")]);
});

test("a correction that breaks the equatorial symmetry, and a degree beyond reach, are refused", async () => {
  const odd = "epsilon_{a b e f} * R^{e f}_{c d} * R^{c d}_{g h} * R^{g h a b}";
  const theory = theoryOf(`spacetime rotating; parameter lambda = 0.001; action R + lambda * ${odd}`);
  await expect(theory.then((found) => series(found, { in: "lambda", degree: 1 }))).rejects.toThrow(
    "north and south",
  );
  await expect(series(await rotating("cubic-gravity"), { in: "lambda", degree: 12 })).rejects.toThrow(
    /degree 12 is too large/,
  );
});

test("a dyon expands in its spin, though a constraint is pure rounding at the first order", async () => {
  const { series: found } = await series(await loadTheory("dyonic-kerr-newman"), {
    in: "chi",
    degree: 1,
    tol: 1e-6,
  });
  // Kerr-Newman at rh = 1: M = (1 + q² + p²)/2, and Ω = a = χ M.
  expect(found.horizonAngularVelocity[1]).toBeCloseTo(0.625, 6);
});
