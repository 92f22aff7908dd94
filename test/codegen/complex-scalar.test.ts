import { expect, test } from "vitest";
import { check, loadTheory, solve } from "../../src/index.js";
import { expectOutputs, KINETIC, theoryOf } from "../support/theories.js";

const on = (spacetime) => loadTheory("boson-star", { spacetime });
const FIELD = `parameter omega = 0.9; complex scalar Phi with frequency omega
square = conj(Phi) * Phi; kinetic = nabla_{a}(conj(Phi)) * nabla^{a}(Phi)`;

// The references are from an independent solver of the reduced action, by Chebyshev and cosine collocation.
const STAR = { mass: 0.60461603862116, noetherCharge: 0.62091369820761 };

test("a spherical boson star meets its reference, in any units and normalisation", async () => {
  expectOutputs(solve(await on("star")), STAR, 1e-8, 1e-10);
  const theory = await theoryOf(`spacetime star; ${FIELD}; action R - 8 * pi * (kinetic + square / 100)`);
  const scaled = { mass: 10 * STAR.mass, noetherCharge: 100 * STAR.noetherCharge };
  expectOutputs(solve(theory, { set: { omega: 0.09 } }), scaled, 1e-8, 1e-10);
});

test("the heaviest one has Mμ = 0.633, at ω = 0.853 μ", async () => {
  const theory = await on("star");
  const [below, peak, above] = [0.85, 0.853, 0.856].map(
    (omega) => solve(theory, { set: { omega } }).outputs.mass,
  );
  expect(peak).toBeCloseTo(0.633, 4);
  expect(peak).toBeGreaterThan(Math.max(below, above));
});

test("a spinning one meets its reference, with J = mQ", async () => {
  const solution = solve(await on("rotating-star"), { set: { m: 1, omega: 0.85 }, tol: 1e-6 });
  const charge = 1.3022872434533;
  expectOutputs(solution, { mass: 1.2501352142218, angularMomentum: charge, noetherCharge: charge }, 1e-7);
});

test("with two windings, J = 2Q", async () => {
  const { outputs } = solve(await on("rotating-star"), { set: { m: 2 }, tol: 1e-6 });
  expect(outputs.angularMomentum / outputs.noetherCharge).toBeCloseTo(2, 6);
});

test("a black hole with synchronised hair is Herdeiro and Radu's configuration III", async () => {
  const solution = solve(await on("rotating"), {
    set: { m: 1, omega: 0.975 },
    fix: { mass: 0.41539901686 },
    tol: 1e-6,
  });
  const exact = {
    angularMomentum: 0.17201980599535,
    noetherCharge: 0.021821062595031,
    temperature: 0.040833825677145,
  };
  expectOutputs(solution, { ...exact, horizonAngularVelocity: 0.975 }, 1e-7, 1e-7);
});

test("a star with a root in its potential and a second scalar obeys the first law", async () => {
  const theory = await theoryOf(
    `spacetime star; ${FIELD}; scalar psi; action R - ${KINETIC} - kinetic - exp(psi) * 2 * (sqrt(1 + square) - 1)`,
  );
  const { checks } = await check(theory);
  expect(checks.filter(({ status }) => status === "failed")).toEqual([]);
  expect(checks.find(({ name }) => name === "first law").status).toBe("passed");
});

test.each([
  ["star", { omega: 1.01 }, "not below its mass"],
  ["star", { m: 1 }, "needs the rotating-star spacetime"],
  ["rotating-star", { m: 1.5 }, "no whole number"],
  ["rotating", { m: 0 }, "can't turn with a horizon"],
])("on %s, %j is refused", async (spacetime, set, message) => {
  const theory = await on(spacetime);
  expect(() => solve(theory, { set })).toThrow(message);
});

test.each(["Phi^2", "Phi^2 + conj(Phi)^2", "exp(Phi) * exp(conj(Phi))"])(
  "a term %s is refused",
  async (term) => {
    await expect(theoryOf(`spacetime star; ${FIELD}; action R - kinetic - (${term})`)).rejects.toThrow(
      "depends on the phase",
    );
  },
);
