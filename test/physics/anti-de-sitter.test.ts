import { expect, test } from "vitest";
import { loadTheory, NoSolution, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { theoryOf } from "../support/theories.js";

/** From f = 1 − 2M/r + q²/r² − Λr²/3. */
const exact = (rh, Lambda, q = 0) => ({
  mass: (rh + q ** 2 / rh - (Lambda * rh ** 3) / 3) / 2,
  temperature: (1 - Lambda * rh ** 2 - (q / rh) ** 2) / (4 * Math.PI * rh),
  entropy: Math.PI * rh ** 2,
  adsRadius: Math.sqrt(-3 / Lambda),
});

function expectMet({ outputs }, values) {
  for (const [name, value] of Object.entries(values))
    expect(Math.abs(outputs[name] / value - 1), name).toBeLessThan(1e-9);
}

test.each([
  [1, -3],
  [1, -0.01],
  [0.05, -3],
  [30, -0.7],
  [1e6, -2e-12],
])("Schwarzschild-AdS meets its closed forms at rh = %f and Λ = %f", async (rh, Lambda) => {
  expectMet(solve(await loadTheory("schwarzschild-ads"), { set: { rh, Lambda } }), exact(rh, Lambda));
});

test("so does a charged hole, in a theory that writes its constant another way", async () => {
  const theory = await theoryOf(
    "spacetime static-ads; use shared/maxwell-field; parameter l = 2; action R + 6 / l^2 - F2",
  );
  expectMet(solve(theory, { set: { rh: 1.5, q: 0.9 } }), {
    ...exact(1.5, -0.75, 0.9),
    electricPotential: 0.6,
  });
});

test("the first law holds, and a positive constant has no such hole", async () => {
  const { checks } = folder().json("check schwarzschild-ads --set Lambda=-1.2");
  expect(checks.find(({ name }) => name === "first law").value).toBeLessThan(1e-8);
  const theory = await loadTheory("schwarzschild-ads");
  expect(() => solve(theory, { set: { Lambda: 0.1 } })).toThrow(NoSolution);
});

test.each(["shadow", "modes --l 2", "image --out disk.png", "fit --vary Lambda=-3:-1"])(
  "%s is refused by the spacetime's name",
  (study) => {
    const { status, stderr } = folder().run(`${study} schwarzschild-ads`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("static-ads")]);
  },
);
