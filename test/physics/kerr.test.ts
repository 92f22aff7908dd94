import { expect, test } from "vitest";
import { attempt } from "../../src/core/no-solution.js";
import { branch, loadTheory, solve } from "../../src/index.js";
import { expectOutputs, MAXWELL, theoryOf } from "../support/theories.js";

const { PI, sqrt, cbrt, cos, acos, sign } = Math;

/** Bardeen, Press and Teukolsky (1972), at M = 1; s = 1 for orbits with dφ/dt > 0. */
function kerr(a) {
  const horizon = 1 + sqrt(1 - a * a);
  const z1 = 1 + cbrt(1 - a * a) * (cbrt(1 + a) + cbrt(1 - a));
  const z2 = sqrt(3 * a * a + z1 * z1);
  const frequency = (r, s) => s / (r ** 1.5 + s * a);
  const isco = (s) => frequency(3 + z2 - s * sign(a) * sqrt((3 - z1) * (3 + z1 + 2 * z2)), s);
  const lightRing = (s) => frequency(2 + 2 * cos((2 / 3) * acos(-s * a)), s);
  // The horizon's polar circumference is an elliptic integral, for which the midpoint rule converges exponentially.
  const arc = Array.from({ length: 64 }, (_, i) =>
    sqrt(horizon ** 2 + (a * cos((PI * (i + 0.5)) / 64)) ** 2),
  );
  return {
    ...kerrNewman(a, 0),
    iscoFrequency: isco(1),
    iscoFrequencyRetrograde: isco(-1),
    lightRingFrequency: lightRing(1),
    lightRingFrequencyRetrograde: lightRing(-1),
    ergosurfaceCircumference: 2 * PI * sqrt(4 + 2 * a * a),
    polarToEquatorial: arc.reduce((sum, length) => sum + length) / 64 / 2,
  };
}

function kerrNewman(a, q) {
  const horizon = 1 + sqrt(1 - a * a - q * q);
  const squared = horizon ** 2 + a * a;
  return {
    angularMomentum: a,
    horizonArea: 4 * PI * squared,
    temperature: (horizon - 1) / (2 * PI * squared),
    horizonAngularVelocity: a / squared,
    ...(q && { electricPotential: (q * horizon) / squared }),
  };
}

const atUnitMass = (theory, set) => solve(theory, { set, fix: { mass: 1 } });

test.each([0, 0.3, -0.7, 0.9, 0.99, 0.999])("Kerr at χ = %f", async (chi) => {
  const exact = kerr(chi);
  expectOutputs(
    atUnitMass(await loadTheory("kerr"), { chi }),
    { ...exact, entropy: exact.horizonArea / 4 },
    1e-8,
  );
});

test("Kerr is reached from a guess that is Schwarzschild's", async () => {
  const theory = await theoryOf(
    "spacetime rotating; equation G_{a b} = 0; guess n = 1; guess A = 1; guess B = 1; guess w = 0",
  );
  const solution = atUnitMass(theory, { chi: 0.6 });
  expect(solution.iterations).toBeGreaterThan(1);
  expectOutputs(solution, kerr(0.6), 1e-8);
});

test.each([
  [0.6, 0.5],
  [0.7, 0.7],
  [-0.3, 0.95],
])("Kerr-Newman at χ = %f and q = %f, from the action", async (chi, q) => {
  expectOutputs(atUnitMass(await loadTheory("kerr-newman"), { chi, q }), kerrNewman(chi, q), 1e-8);
});

test("the unit of length changes nothing near extremality", async () => {
  const mass = 3e7;
  const { outputs } = solve(await loadTheory("kerr-newman"), {
    set: { chi: 0.9, q: 0.4 * mass },
    fix: { mass },
  });
  expect(outputs.temperature * mass).toBeCloseTo(kerrNewman(0.9, 0.4).temperature, 9);
});

test("Sen's black hole (Phys. Rev. Lett. 69, 1006), whose axion is odd", async () => {
  const [a, q] = [0.7, 0.6];
  const b = 1 - (q * q) / 2;
  const s = sqrt(b * b - a * a);
  const solution = atUnitMass(await loadTheory("kerr-sen"), { chi: a, q });
  const exact = {
    horizonArea: 8 * PI * (b + s),
    temperature: s / (4 * PI * (b + s)),
    horizonAngularVelocity: a / (2 * (b + s)),
    electricPotential: q / 2,
  };
  expectOutputs(solution, exact, 1e-8);
  // On the horizon, the axion is q² a cos θ / (r² + a² cos²θ), at r = b + s and up to its sign.
  for (const theta of [0.4, PI / 2, 2]) {
    const axion = (q * q * a * cos(theta)) / ((b + s) ** 2 + (a * cos(theta)) ** 2);
    expect(solution.evaluate("kappa", 0, { theta })).toBeCloseTo(-axion, 9);
  }
});

test("Kerr-Newman, from the field equations", async () => {
  const einstein = "equation G_{a b} = 2 * F_{a c} * F_{b}^{c} - g_{a b} * F_{c d} * F^{c d} / 2";
  const theory = await theoryOf(
    `spacetime rotating; ${MAXWELL}; ${einstein}; equation nabla^{a}(F_{a b}) = 0`,
  );
  expectOutputs(atUnitMass(theory, { chi: -0.4, q: 0.3 }), kerrNewman(-0.4, 0.3), 1e-8);
});

test.each([
  [0.5, 0.4],
  [0.97, 0.5],
])("the Kaluza-Klein black hole at a = %f and v = %f (Frolov, Zelnikov and Bleyer 1987)", async (a, v) => {
  // Kerr with mass m and spin a, boosted by v along the fifth dimension.
  const m = 1;
  const [boost, horizon] = [1 / sqrt(1 - v * v), m + sqrt(m * m - a * a)];
  const mass = m * (1 + (v * boost) ** 2 / 2);
  const set = { alpha: sqrt(3), q: m * v * boost ** 2, chi: (m * a * boost) / mass ** 2 };
  const solution = solve(await loadTheory("maxwell-dilaton", { spacetime: "rotating" }), {
    set,
    fix: { mass },
  });
  const exact = {
    entropy: 2 * PI * m * horizon * boost,
    horizonAngularVelocity: a / (2 * m * horizon * boost),
    electricPotential: v / 2,
  };
  expectOutputs(solution, exact, 1e-8);
});

test.each([
  ["kerr", { chi: 1.2 }, "chi", 1],
  ["kerr", { chi: -1.01 }, "chi", -1],
  ["kerr-newman", { chi: 0.3, q: 1.2 }, "q", sqrt(1 - 0.3 ** 2)],
])("%s at %o is refused, with the place where it turns extremal", async (name, set, parameter, extremal) => {
  const theory = await loadTheory(name);
  const { message } = attempt(() => atUnitMass(theory, set));
  const [, found] = new RegExp(`turns extremal.* falls to zero near ${parameter} = (\\S+)$`).exec(message);
  expect(Number(found)).toBeCloseTo(extremal, 2);
});

test("Kerr's branch ends at χ = 1", async () => {
  const { events } = branch(await loadTheory("kerr"), { vary: { chi: { from: 0.8, to: 2 } }, tol: 1e-6 });
  expect(events).toMatchObject([{ kind: "end", parameters: { chi: expect.closeTo(1, 3) } }]);
});
