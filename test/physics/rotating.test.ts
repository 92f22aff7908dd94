import { expect, test } from "vitest";
import { attempt } from "../../src/core/no-solution.js";
import { check } from "../../src/studies/checks/check.js";
import { branch, solve, sweep } from "../../src/index.js";
import { rotating } from "../support/rotating-holes.js";
import { rows } from "../support/rotating-reference.json";
import { expectOutputs } from "../support/theories.js";

test.each(rows)(
  "$theory at $parameters meets the reference and its identity",
  async ({ theory, parameters, outputs, accuracy }) => {
    const solution = solve(await rotating(theory), { set: parameters, fix: { mass: 1 } });
    expectOutputs(solution, outputs, Math.max(1e-8, accuracy), accuracy);
    const { mass, temperature, entropy, horizonAngularVelocity, angularMomentum, scalarCharge } =
      solution.outputs;
    const smarr = 2 * temperature * entropy + 2 * horizonAngularVelocity * angularMomentum - mass;
    expect(scalarCharge).toBeCloseTo(
      theory === "edgb" ? smarr : 16 * Math.PI * parameters.alpha * temperature,
      8,
    );
  },
);

test("the value published with SpinningBlackHoles.jl is met to 1e-10", async () => {
  const solution = solve(await rotating("edgb"), {
    set: { alpha: 0.1597779841955325 / 8, chi: 0.6 },
    fix: { mass: 1 },
    tol: 1e-10,
  });
  expectOutputs(solution, { scalarCharge: 0.0363666087161596 }, 1e-10, 1e-12);
});

test.each(["edgb", "kerr-sen"])(
  "%s obeys the first law with spin, and is the static solution without",
  async (theory) => {
    const checks = await check(await rotating(theory), {});
    expect(checks.filter(({ status }) => status !== "passed")).toEqual([]);
    for (const name of ["first law", "without spin, against the static solver"])
      expect(checks.find((each) => each.name === name).value).toBeLessThan(1e-8);
  },
);

test("a sweep and a branch arrive at the reference", async () => {
  const { theory: name, parameters, outputs } = rows[0];
  const [theory, options] = [await rotating(name), { set: parameters, fix: { mass: 1 }, tol: 1e-7 }];
  const { points } = await sweep(theory, {
    ...options,
    vary: { chi: { from: 0, to: parameters.chi, count: 3 } },
    jobs: 2,
  });
  const followed = branch(theory, { ...options, vary: { alpha: { from: 0.08, to: parameters.alpha } } });
  expect(followed).toMatchObject({ complete: true, events: [] });
  for (const point of [points.at(-1), followed.points.at(-1)]) expectOutputs(point, outputs, 1e-7);
});

test("a coupling past the end has no solution, and finite differences are refused", async () => {
  const theory = await rotating("edgb");
  const { message } = attempt(() => solve(theory, { set: { alpha: 0.2, chi: 0.6 }, fix: { mass: 1 } }));
  const reached = Number(/as far as alpha = ([\d.]+)/.exec(message)[1]);
  // The reference has a hole at 0.1, and spin brings the end below the static one, at α/M² = 0.1440671.
  expect(reached).toBeGreaterThan(0.1);
  expect(reached).toBeLessThan(0.1440671);
  expect(() => solve(theory, { method: "fd" })).toThrow(/not available on the rotating spacetime/);
});
