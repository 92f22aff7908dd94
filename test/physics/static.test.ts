import { describe, expect, test } from "vitest";
import { check } from "../../src/studies/checks/check.js";
import { gaussLegendre } from "../../src/core/grids/polynomials.js";
import { loadTheory, solve } from "../../src/index.js";
import { catalogue, findTheory } from "../../src/hosts/theories/sources.js";
import { rows } from "../support/static-reference.json";
import { expectOutputs, KINETIC, MAXWELL, METHODS, theoryOf } from "../support/theories.js";

const { PI, sqrt } = Math;

describe.each(rows)("$theory at $parameters", ({ theory, parameters, outputs, accuracy }) => {
  test.each([
    ["spectral", theory === "massive-sgb" ? 1e-8 : 1e-10],
    ["fd", 1e-7],
  ])("meets the reference by %s", async (method, tol) => {
    expectOutputs(solve(await loadTheory(theory), { set: parameters, method, tol }), outputs, tol, accuracy);
  });
});

describe.each(METHODS)("closed forms by %s", (method) => {
  const solved = async (name, set) => solve(await loadTheory(name), { set, method, tol: 1e-10 });

  test.each([0.3, -0.8])("Reissner-Nordström at q = %f", async (q) => {
    const mass = (1 + q * q) / 2;
    const lightRingRadius = (3 * mass + sqrt(9 * mass ** 2 - 8 * q * q)) / 2;
    const exact = {
      mass,
      lightRingRadius,
      temperature: (1 - q * q) / (4 * PI),
      entropy: PI,
      electricPotential: q,
    };
    expectOutputs(await solved("reissner-nordstrom", { q }), exact, 1e-10);
  });

  test("Garfinkle, Horowitz and Strominger's black hole", async () => {
    const q = 0.7;
    const mass = sqrt(1 + 2 * q * q) / 2;
    const exact = {
      mass,
      temperature: 1 / (8 * PI * mass),
      electricPotential: q / (2 * mass),
      scalarCharge: -(q * q) / (sqrt(2) * mass),
    };
    expectOutputs(await solved("maxwell-dilaton", { q }), exact, 1e-10);
  });

  test("Born-Infeld, by quadrature in u = 1/r", async () => {
    const [q, b] = [0.6, 0.8];
    const { points, weights } = gaussLegendre(40);
    const integral = (f) => points.reduce((sum, t, i) => sum + (weights[i] * f((1 + t) / 2)) / 2, 0);
    const root = (u) => sqrt(1 + (q * u * u) ** 2 / b ** 2);
    const exact = {
      mass: 0.5 + integral((u) => (q * q) / (1 + root(u))),
      electricPotential: integral((u) => q / root(u)),
      temperature: (1 - (2 * q * q) / (1 + root(1))) / (4 * PI),
    };
    expectOutputs(await solved("born-infeld", { q, b }), exact, 1e-10);
  });

  test("ModMax is Maxwell's theory with a charge that is screened by exp(γ)", async () => {
    const theory = await theoryOf(
      `spacetime static; ${MAXWELL}; F2 = F_{a b} * F^{a b}; P = epsilon^{a b c d} * F_{a b} * F_{c d} / 2; ` +
        "action R - cosh(0.5) * F2 + sinh(0.5) * sqrt(F2^2 + P^2)",
    );
    const exact = { conservedCharge: 0.4 * Math.exp(0.5), mass: (1 + 0.16 * Math.exp(0.5)) / 2 };
    expectOutputs(solve(theory, { method }), exact, 1e-8);
  });

  test("Schwarzschild's curvature is 48 M² / r⁶, on the horizon too", async () => {
    const { evaluate } = await solved("schwarzschild", {});
    for (const x of [0, 0.3, 0.9, 1])
      for (const name of ["kretschmann", "gaussBonnet"])
        expect(evaluate(name, x)).toBeCloseTo(12 * (1 - x * x) ** 6, 6);
  });

  test("there is no black hole past the end of the branch", async () => {
    await expect(solved("sgb-linear", { alpha: 0.08 })).rejects.toThrow(/as far as alpha = 0\.07[23]/);
  });
});

async function expectSound(theory, options) {
  const checks = await check(theory, options);
  expect(checks.filter(({ status }) => status === "failed")).toEqual([]);
  return checks;
}

/** Those that are meant to spin have their own tests, and a theory without spin among these. */
const STILL = catalogue().filter(
  (name) => !/^(toy|kerr|chern-simons)/.test(name) && !findTheory(name).main.text.includes("line element"),
);

test.each(STILL)("%s passes every check, and obeys the first law to 1e-8", async (name) => {
  const checks = await expectSound(await loadTheory(name), {});
  const firstLaw = checks.find((each) => each.name === "first law");
  expect(firstLaw.status).toBe("passed");
  expect(firstLaw.value).toBeLessThan(1e-8);
});

const SCALAR = "spacetime static; scalar psi; parameter alpha = 0.01";

test.each([
  ["a coupling to R", `${SCALAR}; action (1 + 0.3 * psi) * R - ${KINETIC} + 2 * alpha * psi * GB`],
  [
    "two scalars",
    `${SCALAR}; scalar s; action R - ${KINETIC} - exp(psi) * nabla_{a}(s) * nabla^{a}(s) + alpha * (2 * psi + s) * GB`,
  ],
  [
    "a scalar and a vector",
    `${SCALAR}; ${MAXWELL}; action R - ${KINETIC} / 2 - exp(-psi) * (F_{a b} * F^{a b} / 4 - alpha * GB)`,
  ],
  ["a Galileon", `${SCALAR}; action R - ${KINETIC} * (1 + 0.1 * box(psi)) + 2 * alpha * psi * GB`],
  [
    "a scalar that is not zero at infinity",
    `${SCALAR}; at infinity: psi = 0.3; action R - ${KINETIC} + alpha * psi^2 * GB`,
  ],
  [
    "logarithmic electrodynamics",
    `spacetime static; ${MAXWELL}; action R - 8 * log(1 + F_{a b} * F^{a b} / 8)`,
  ],
])("a theory outside the catalogue passes every check: %s", async (_, text) => {
  await expectSound(await theoryOf(text), {});
});

test("Gauss-Bonnet spelled out, in another normalisation, is EdGB", async () => {
  const spelt = "R^2 - 4 * R_{a b} * R^{a b} + R_{a b c d} * R^{a b c d}";
  const theory = await theoryOf(
    `${SCALAR}; action R - ${KINETIC} / 4 + 2 * alpha * exp(psi / 2) * (${spelt})`,
  );
  const { outputs } = rows.find((row) => row.theory === "edgb" && row.parameters.alpha === 0.01);
  expectOutputs(
    solve(theory),
    { ...outputs, scalarCharge: 2 * outputs.scalarCharge, horizonScalar: 2 * outputs.horizonScalar },
    1e-8,
    1e-13,
  );
});

test("a planted sign error breaks the Bianchi identity, and nothing is called converged", async () => {
  const stress = `nabla_{a}(psi) * nabla_{b}(psi) - g_{a b} * ${KINETIC.replaceAll("{a}", "{c}")} / 2`;
  const theory = await theoryOf(`${SCALAR}; equation G_{a b} = ${stress}; equation box(psi) = -alpha * GB`);
  expect(await check(theory, {})).toContainEqual(
    expect.objectContaining({ name: "Bianchi identity", status: "failed" }),
  );
  expect(() => solve(theory)).toThrow(/break the constraint/);
});

test.each(METHODS)("a Proca field has no charged black hole (Bekenstein 1972), by %s", async (method) => {
  const proca = await theoryOf(
    `spacetime static; ${MAXWELL}; action R - F_{a b} * F^{a b} - A_{a} * A^{a} / 2`,
  );
  expect(() => solve(proca, { method })).toThrow(expect.objectContaining({ name: "NoSolution" }));
});

test("with the mass fixed, outputs scale as their dimensions say", async () => {
  const { outputs } = rows.find((row) => row.theory === "edgb" && row.parameters.alpha === 0.04);
  const solution = solve(await loadTheory("edgb"), {
    fix: { mass: 1 },
    set: { alpha: 0.04 / outputs.mass ** 2 },
  });
  expect(solution.parameters.rh).toBeCloseTo(1 / outputs.mass, 8);
  expectOutputs(
    solution,
    { temperature: outputs.temperature * outputs.mass, horizonScalar: outputs.horizonScalar },
    1e-8,
    1e-12,
  );
});

test.each(METHODS)(
  "a loose tolerance finds black holes up to the end at 1/√192, and none past it, by %s",
  async (method) => {
    const theory = await loadTheory("sgb-linear");
    for (const tol of [1e-2, 1e-6]) {
      expect(solve(theory, { method, tol, set: { alpha: 0.0721 } }).converged).toBe(true);
      for (const alpha of [0.07218, 0.0725])
        expect(() => solve(theory, { method, tol, set: { alpha } })).toThrow(
          expect.objectContaining({ name: "NoSolution" }),
        );
    }
  },
);
