import { expect, test } from "vitest";
import { loadTheory, series, solve } from "../../src/index.js";
import { theoryOf } from "../support/theories.js";

const spinning = (name) => loadTheory(name, { spacetime: "rotating" });

test.each([
  ["kerr", { chi: 0.9 }, 1],
  ["kerr-newman", { chi: -0.6, q: 1.5 }, 3],
])("%s with %j and a mass of %f has Kerr's moments", async (name, set, mass) => {
  const { outputs } = solve(await spinning(name), { set, fix: { mass } });
  expect(outputs.quadrupole / mass ** 3).toBeCloseTo(-(set.chi ** 2), 5.7);
  expect(outputs.currentOctupole / mass ** 4).toBeCloseTo(-(set.chi ** 3), 5.7);
});

// From the falloff of an independent solver of the covariant equations, good to 7e-8.
test.each([
  ["sgb-linear", { alpha: 0.02, chi: 0.05 }, -0.002503406267399],
  ["edgb", { alpha: 0.1, chi: 0.6 }, -0.37576943929157],
])("the quadrupole of %s with %j", async (name, set, quadrupole) => {
  expect(solve(await spinning(name), { set, fix: { mass: 1 } }).outputs.quadrupole).toBeCloseTo(
    quadrupole,
    6,
  );
});

// Ayzenberg and Yunes's factor is 1 + 4463 ζ / 2625 to second order in the spin, and their ζ is 2α²/M⁴.
test("the series of the quadrupole meets that for slow rotation", async () => {
  const chi = 0.02;
  const result = await series(await spinning("sgb-linear"), {
    in: "alpha",
    degree: 2,
    set: { chi },
    fix: { mass: 1 },
  });
  expect(result.series.quadrupole[2] / (-2 * chi * chi)).toBeCloseTo(4463 / 2625, 2.5);
});

test("a massive scalar's hair leaves no multipoles, and says so", async () => {
  const theory = await theoryOf("spacetime rotating; use massive-sgb");
  const { outputs, notes } = solve(theory, { set: { chi: 0.3 }, tol: 1e-4 });
  expect([outputs.quadrupole, notes]).toEqual([null, [expect.stringContaining("multipoles are left out")]]);
});
