import { expect, test } from "vitest";
import { check, loadTheory, modes, solve } from "../../src/index.js";
import { expectOutputs, KINETIC, MAXWELL, theoryOf } from "../support/theories.js";

const STRENGTH = "F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a}); F2 = F_{a b} * F^{a b}";
const DYON = `vector A with magnetic charge p and charge q; parameter q = 0.3; parameter p = 0.4; ${STRENGTH}`;
const MONOPOLE = `vector A with magnetic charge p; parameter p = 0.4; ${STRENGTH}`;

const statusOf = async (theory, name, options?) =>
  (await check(theory, options)).checks.find((each) => each.name === name).status;

test.each([
  [0, 0.3, 0.4],
  [0.7, 0.3, -0.5],
  [-0.4, 0, 0.8],
])("a dyon with χ = %f, q = %f and p = %f is Kerr and Newman's", async (chi, q, p) => {
  const theory = await loadTheory("dyonic-kerr-newman", { spacetime: chi ? "rotating" : "static" });
  const r = 1 + Math.sqrt(1 - chi * chi - q * q - p * p);
  const squared = r * r + chi * chi;
  expectOutputs(
    solve(theory, { set: { q, p, rh: Math.sqrt(squared), ...(chi && { chi }) } }),
    {
      mass: 1,
      temperature: (r - 1) / (2 * Math.PI * squared),
      electricPotential: (q * r) / squared,
      magneticPotential: (p * r) / squared,
      conservedCharge: q,
    },
    1e-8,
  );
});

test("the magnetic dilaton hole is Garfinkle, Horowitz and Strominger's, and --fix takes its potential", async () => {
  const theory = await loadTheory("magnetic-dilaton");
  const exact = {
    mass: 1,
    temperature: 1 / (8 * Math.PI),
    magneticPotential: 0.55,
    scalarCharge: 1.21 / Math.SQRT2,
  };
  const rh = Math.sqrt(4 - 2 * 1.21);
  expectOutputs(solve(theory, { set: { rh, p: 1.1 } }), exact, 1e-8);
  const fixed = solve(theory, { set: { rh, p: 1 }, fix: { magneticPotential: 0.55 }, free: ["p"] });
  expect(fixed.parameters.p).toBeCloseTo(1.1, 7);
});

test.each([0.3, 0.7])("Bardeen's hole with g = %f follows from its electrodynamics", async (g) => {
  const m0 = (1 + g * g) ** 1.5 / 2;
  const solution = solve(await loadTheory("bardeen-electrodynamics"), { set: { g, p: g, m0 } });
  expectOutputs(solution, { mass: m0, temperature: (1 - 2 * g * g) / (4 * Math.PI * (1 + g * g)) }, 1e-8);
});

test("a dyon obeys the first law in a theory without duality", async () => {
  const theory = await theoryOf(
    `spacetime static; ${DYON}; scalar psi; action R - ${KINETIC} - exp(psi) * F2 + F2^2 / 10 + psi * F_{a b} * dual(F^{a b})`,
  );
  expect(await statusOf(theory, "first law")).toBe("passed");
});

test.each([
  [`spacetime static; ${MONOPOLE}; action R - F2 - A_{a} * A^{a}`, /gauge symmetry/],
  [
    `spacetime static; ${MONOPOLE}; scalar psi; action R - ${KINETIC} - exp(psi) * F2 + psi * F_{a b} * dual(F^{a b})`,
    /needs both charges/,
  ],
  [
    `spacetime rotating; ${DYON}; scalar psi; action R - ${KINETIC} - exp(psi) * F2`,
    /differ between north and south/,
  ],
])("what a magnetic charge can't do is named: %s", async (text, message) => {
  const theory = await theoryOf(text);
  expect(() => solve(theory, { tol: 1e-4, set: text.includes("rotating") ? { chi: 0.4 } : {} })).toThrow(
    message,
  );
});

test("the modes of a magnetic hole are refused by name", async () => {
  await expect(modes(await loadTheory("magnetic-dilaton"))).rejects.toThrow(
    "no perturbations of a magnetic vector",
  );
});

test("a vector without a charge may have a mass, and then leaves Schwarzschild's hole alone", async () => {
  const theory = await theoryOf(
    `spacetime static; vector A; ${STRENGTH}; action R - F2 - A_{a} * A^{a}; guess A = 0.1 * (1 - x^2)`,
  );
  expectOutputs(solve(theory), { mass: 0.5, vectorCharge: 0 }, 1e-9);
});

test.each([
  [1, 0.4, 0.003],
  [3, 2, 0.03],
  [1, 0, 0.99],
])("with rh = %f, q = %f and Λ = %f the hole is Reissner-Nordström-de Sitter's", async (rh, q, Lambda) => {
  const solution = solve(await loadTheory("reissner-nordstrom-ds"), { set: { rh, q, Lambda } });
  const mass = (rh + (q * q) / rh - (Lambda * rh ** 3) / 3) / 2;
  const f = (r) => 1 - (2 * mass) / r + (q / r) ** 2 - (Lambda * r * r) / 3;
  const slope = (r) => (2 * mass) / r ** 2 - (2 * q * q) / r ** 3 - (2 * Lambda * r) / 3;
  let outer = Math.sqrt(3 / Lambda);
  for (let step = 0; step < 50; step++) outer -= f(outer) / slope(outer);
  const ring = (3 * mass + Math.sqrt(9 * mass ** 2 - 8 * q * q)) / 2;
  const exact = {
    mass,
    temperature: slope(rh) / (4 * Math.PI),
    cosmologicalRadius: outer,
    cosmologicalTemperature: -slope(outer) / (4 * Math.PI),
    electricPotential: q / rh - q / outer,
    shadowRadius: ring / Math.sqrt(f(ring)),
  };
  expectOutputs(solution, exact, 1e-8, 1e-11);
  expect(solution.notes).toEqual([]);
});

test("in de Sitter space the ISCO is the inner edge of the stable orbits", async () => {
  const { outputs } = solve(await loadTheory("reissner-nordstrom-ds"), { set: { q: 0, Lambda: 1e-3 } });
  const { mass, iscoRadius: r } = outputs;
  expect(mass * (r - 6 * mass) - (1e-3 / 3) * r ** 3 * (4 * r - 15 * mass)).toBeCloseTo(0, 7);
  expect(r).toBeLessThan(7.5 * mass);
});

test("a scalar between two horizons obeys their first law, and the mass is said to be a match", async () => {
  const theory = await theoryOf(
    `spacetime static-ds; ${DYON}; scalar psi; action R - 0.2 - ${KINETIC} - psi^2 - exp(2 * psi) * F2`,
  );
  expect((await check(theory)).passed).toBe(true);
  expect(solve(theory, { set: { p: 0 } }).notes).toEqual([
    expect.stringContaining("the mass is that of the one"),
  ]);
});

test("a scalar in anti-de Sitter space falls as its mass says", async () => {
  const theory =
    await theoryOf(`spacetime static-ads; ${MAXWELL}; scalar psi; parameter m2 = 0; parameter e = 1e-4
action R + 1.5 - ${KINETIC} - m2 * psi^2 - exp(e * psi) * F_{a b} * F^{a b}`);
  // With l = 2 and to first order in e, r² f ψ′ = e q² (1/r − 1/rh).
  const { outputs } = solve(theory);
  expect(outputs.scalarAmplitude / 1e-4).toBeCloseTo((0.16 * 4) / 3, 5);
  expect(outputs.scalarFalloff).toBe(3);
  for (const [m2, falloff] of [
    [-0.5, 2],
    [-0.25, 1.5 + Math.sqrt(1.25)],
    [2.5, 5],
  ]) {
    const options = { set: { m2, e: 0.5 } };
    expectOutputs(solve(theory, options), { scalarFalloff: falloff }, 1e-9);
    if (falloff === 2) expect(await statusOf(theory, "first law", options)).toBe("passed");
  }
});

const massOf = async (text) => solve(await theoryOf(text)).outputs.mass;
const HAIRY = `spacetime static; scalar psi; X = -${KINETIC} / 2; free = 2 * X + psi * GB / 50`;

test("Horndeski's quartic term with G4 = 1 + X is the coupling to Einstein's tensor", async () => {
  const expected = solve(await loadTheory("horndeski-scalar")).outputs.mass;
  const { outputs } = solve(await loadTheory("horndeski"), { set: { gamma: 0, kappa: 0 } });
  expect(outputs.mass).toBeCloseTo(expected, 10);
});

test("a partial derivative may be by a field, a defined name or an argument, and of any order", async () => {
  const expected = await massOf(`${HAIRY}; action R + free + 6 * psi * X^2`);
  for (const term of [
    "derivative(G(psi, X), psi, X); G(p, y) = p^2 * y^3",
    "derivative(K, X, psi); K = psi^2 * X^3",
    "Gy(psi, X); Gy(p, y) = derivative(G(p, y), y); G(p, y) = 2 * p * y^3",
  ])
    expect(await massOf(`${HAIRY}; action R + free + ${term}`), term).toBeCloseTo(expected, 12);
  expect(Math.abs(expected - (await massOf(`${HAIRY}; action R + free`)))).toBeGreaterThan(1e-9);
});

test("Weyl's tensor and the double dual each give the Gauss-Bonnet invariant", async () => {
  const withInvariant = (invariant, more = "") =>
    massOf(`spacetime static; scalar psi; action R - ${KINETIC} + psi * (${invariant}) / 20; ${more}`);
  const expected = await withInvariant("GB");
  expect(await withInvariant("C_{a b c d} * C^{a b c d} - 2 * R_{a b} * R^{a b} + 2 * R^2 / 3")).toBeCloseTo(
    expected,
    12,
  );
  expect(
    await withInvariant("-dual(D_{a b c d}) * R^{a b c d}", "D_{a b c d} = dual(R_{c d a b})"),
  ).toBeCloseTo(expected, 12);
});

test.each([
  [
    "vector A with spin q",
    /a vector isn't declared in this way[^]*vector A with charge NAME and magnetic charge NAME/,
  ],
  ["vector A with charge 0.3", /a vector isn't declared in this way|expected/],
  ["vector A with magnetic charge p", /the magnetic charge p must be a parameter/],
  ["scaler psi", /"scaler" doesn't start any statement[^]*Did you mean scalar/],
  ["scalar psi; action R + dual(nabla_{a}(psi))", /a dual needs two or four free indices, and this has 1/],
  ["scalar psi; X = psi^2; G(p) = p; action R + derivative(G(psi), X)", /X is no argument of G\(psi\)/],
  ["scalar psi; X = psi^2; action R + derivative(box(X), X)", /has derivatives of X/],
  ["scalar psi; X = psi^2; K = derivative(K, X); action R + K", /nested more than 6 deep/],
  ["parameter k = 1; action R + derivative(k^2, k)", /can't be taken by k/],
])("%s is refused", async (text, message) => {
  await expect(theoryOf(`spacetime static; ${text}`)).rejects.toThrow(message);
});
