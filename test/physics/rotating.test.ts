import { expect, test } from "vitest";
import { check } from "../../src/studies/checks/check.js";
import { branch, loadTheory, solve, sweep } from "../../src/index.js";
import { rows } from "../support/rotating-reference.json";
import { expectOutputs } from "../support/theories.js";

const rotating = (name) => loadTheory(name, { spacetime: "rotating" });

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

test.each(["edgb", "scalarized-gb", "maxwell-dilaton"])(
  "%s obeys the first law with spin, and is the static solution without",
  async (name) => {
    const checks = await check(await rotating(name), {});
    expect(checks.map(({ status }) => status)).toEqual(Array(6).fill("passed"));
    expect(Math.max(checks[4].value, checks[5].value)).toBeLessThan(1e-8);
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
  expect(() => solve(theory, { set: { alpha: 0.2, chi: 0.6 }, fix: { mass: 1 } })).toThrow(
    /as far as alpha = 0\.13/,
  );
  expect(() => solve(theory, { method: "fd" })).toThrow(/not available on the rotating spacetime/);
});
