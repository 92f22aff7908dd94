import fc from "fast-check";
import { expect, test } from "vitest";
import { loadTheory, series, solve } from "../../src/index.js";
import { seriesChecks } from "../../src/studies/series/checks.js";
import { series as resumable } from "../../src/studies/series/series.js";
import reference from "../support/series-reference.json";
import { errorOf, KINETIC, MAXWELL, plain, theoryOf } from "../support/theories.js";

const CUBIC = "R_{a b}^{c d} * R_{c d}^{e f} * R_{e f}^{a b}";
const CHARGED = `${MAXWELL}; F2 = F_{a b} * F^{a b}`;
const effective = (text) => theoryOf(`spacetime static; parameter lambda = 0.001; ${text}`);
const inLambda = async (text, degree, options) =>
  series(await effective(text), { in: "lambda", degree, ...options });

/** Each coefficient is within its order's limit and its order's estimate. */
function expectCoefficients(result, exact, limits = [1e-11, 1e-9, 1e-7, 1e-5]) {
  for (const [name, coefficients] of Object.entries(exact))
    coefficients.forEach((value, k) =>
      expect(
        errorOf((result.series[name] ?? result.freed[name])[k], value),
        `${name}, order ${k}`,
      ).toBeLessThanOrEqual(Math.min(limits[k], result.errorEstimates[k])),
    );
}

test.each(reference.static)("$theory meets its exact coefficients", async ({ theory, series: exact }) => {
  const result = await series(await loadTheory(theory), { in: "lambda", degree: exact.mass.length - 1 });
  expectCoefficients(result, exact);
  expect(Math.max(...result.constraints)).toBeLessThan(1e-10);
  expect(result.notes).toEqual([]);
});

test("sgb-linear gives the paper's second order, as docs/paper.md corrects it", async () => {
  const result = await series(await loadTheory("sgb-linear"), { in: "alpha", degree: 2 });
  expectCoefficients(result, { mass: [1 / 2, 0, 49 / 5], scalarCharge: [0, 4, 0] });
  // The forms in x of ψ₁, f₂ and m₂ in arXiv:1903.02624, section IV.
  const c = 2383 / 1155;
  const polynomial = (x, terms) => terms.reduceRight((total, term) => total * x + term, 0);
  expect(4 * result.coefficients("rho", 0)[2]).toBeCloseTo(2 * c, 9);
  const m = (x) =>
    ((32 * x * (1 - x)) / (1155 * (1 + x) ** 4)) *
    polynomial(x, [-2383, 25337, 25337, -37033, -37033, 27031, 27031, -10094, -10094, 1610, 1610]);
  for (const x of [0, 0.3, 0.8, 1]) {
    const psi = (2 / 3) * (1 - x * x) * polynomial(x * x, [11, -7, 2]);
    const f =
      ((x * (x * x - 1)) / 1155) *
      polynomial(x, [2383, 154, 0, 55594, 0, -102410, 0, 83094, 0, -32956, 0, 5460]);
    expect(result.coefficients("psi", x)[1]).toBeCloseTo(psi, 9);
    expect(result.coefficients("f", x)[2]).toBeCloseTo(2 * f + 2 * c * x * (1 - x * x), 8);
    expect(result.coefficients("m", x)[2]).toBeCloseTo(2 * m(x) - (64 * c * (1 - x * x)) / (1 + x) ** 5, 8);
  }
  // Its relative shifts in x of the two orbits, doubled too, in the areal radius ρ √m.
  const radiusShift = (x, shift) =>
    ((4 * x * x * shift) / (1 - x * x) + (m(x) * (1 + x) ** 4) / 16) / (1 - x * x);
  const [lightRing, isco] = [
    radiusShift(Math.sqrt(1 / 3), -189328 / 841995 + (2383 / 3465) * Math.sqrt(3)),
    radiusShift(Math.sqrt(2 / 3), 427634 / 841995 + (2383 / 13860) * Math.sqrt(6)),
  ];
  expect(result.series.lightRingRadius[2]).toBeCloseTo(lightRing, 9);
  expect(result.series.iscoRadius[2]).toBeCloseTo(isco, 9);
});

test("the sum to degree 6 differs from the solution as α⁸, and by less than its estimate", async () => {
  const theory = await loadTheory("sgb-linear");
  const result = await series(theory, { in: "alpha", degree: 6 });
  const [large, small] = [0.02, 0.01].map((alpha) => {
    const [sum, whole] = [result.at(alpha), solve(theory, { set: { alpha }, tol: 1e-11 })];
    for (const name of ["f", "m", "psi"])
      expect(errorOf(sum.evaluate(name, 0.4), whole.evaluate(name, 0.4))).toBeLessThan(sum.errorEstimate);
    return whole.outputs.mass - sum.outputs.mass;
  });
  expect(Math.log2(large / small)).toBeCloseTo(8, 1);
  expect(() => result.at(1)).toThrow("beyond the reach");
});

test("a term that a field redefinition removes changes nothing", async () => {
  const unchanged = { mass: [1 / 2, 0, 0], entropy: [Math.PI, 0, 0], iscoRadius: [3, 0, 0] };
  expectCoefficients(await inLambda("action R + lambda * (R_{a b} * R^{a b} + R^2)", 2), unchanged);
  // The Kretschmann invariant is those and the Gauss-Bonnet invariant, which adds 4π λ to the entropy.
  const kretschmann = await inLambda("action R + lambda * R_{a b c d} * R^{a b c d}", 2);
  expectCoefficients(kretschmann, { ...unchanged, entropy: [Math.PI, 4 * Math.PI, 0] });
});

test("Wald's entropy is right with derivatives of the curvature", async () => {
  // At fixed mass, δS is the correction's integral on Schwarzschild over 16π T, and ∇R·∇R = 180 (1 − 1/r) / r⁸ there.
  for (const term of [
    "nabla_{e}(R_{a b c d}) * nabla^{e}(R^{a b c d})",
    "(-R_{a b c d} * box(R^{a b c d}))",
  ]) {
    const result = await inLambda(`action R + lambda * ${term}`, 1, { fix: { mass: 1 / 2 } });
    expectCoefficients(result, {
      entropy: [Math.PI, 6 * Math.PI],
      temperature: [1 / (4 * Math.PI), 3 / (2 * Math.PI)],
    });
  }
});

test("charged holes meet their closed form in any unit, within their estimates", async () => {
  const theory = await effective(`${CHARGED}; action R - F2 + lambda * F2^2`);
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.asyncProperty(
    between(-9, 12),
    between(0.05, 0.98),
    between(-11, -5),
    async (decade, q, digits) => {
      const rh = 10 ** decade;
      const result = await series(theory, {
        in: "lambda",
        degree: 2,
        set: { rh, q: q * rh },
        tol: 10 ** digits,
      });
      // M = rh/2 + ∫ H r² dr / 4, with the energy density H = 2 D² − 4 λ D⁴ + 32 λ² D⁶ and D = q / r².
      const mass = result.series.mass.map((c, k) => c * rh ** (2 * k - 1));
      expectCoefficients(
        { ...result, series: { mass } },
        { mass: [(1 + q * q) / 2, -(q ** 4) / 5, (8 * q ** 6) / 9] },
        [1e-5, 1e-5, 1e-5],
      );
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 12 });
});

test("an action that is 0/0 at zero coupling has a series, and an output that divides by it has none", async () => {
  const bornInfeld = `${CHARGED}; action R + 4 * (1 - sqrt(1 + lambda * F2 / 2)) / lambda; output ratio = mass / lambda`;
  const result = await inLambda(bornInfeld, 2);
  // H = 4 (√(1 + λ D²) − 1) / λ.
  expectCoefficients(result, { mass: [0.58, -(0.4 ** 4) / 40, 0.4 ** 6 / 144] });
  expect(result.series.ratio).toBeNull();
  expect(result.notes).toEqual([expect.stringContaining("ratio is null")]);
});

test("an output that is read at a root can be fixed", async () => {
  const result = await series(await loadTheory("cubic-gravity"), {
    in: "lambda",
    degree: 2,
    fix: { iscoRadius: 3 },
  });
  // 3 = 3 rh + a λ / rh³ + b λ² / rh⁷, solved for rh.
  const [, a, b] = reference.static[0].series.iscoRadius;
  expectCoefficients(result, { iscoRadius: [3, 0, 0], rh: [1, -a / 3, -(a * a + b) / 3] });
});

test("the series about a hole with hair has the slope of its branch", async () => {
  const text = `scalar psi; action R - ${KINETIC} + (0.25 + lambda) * (1 - exp(-3 * psi^2)) / 3 * GB; guess psi = 0.45 * (1 - x^2)`;
  const theory = await effective(text);
  const result = await series(theory, { in: "lambda", degree: 3 });
  const whole = solve(theory, { set: { lambda: 1e-3 }, tol: 1e-10 });
  expect(result.series.scalarCharge[0]).toBeGreaterThan(0.1);
  for (const [name, value] of Object.entries(result.at(1e-3).outputs))
    expect(errorOf(value, whole.outputs[name]), name).toBeLessThan(1e-7);
});

test("a plain problem has a series", async () => {
  const theory = await plain(
    "field u; parameter k = 1; equation u'' = k * u; at x = 0: u = 1; at x = 0: u' = 0; output far = u(1 - k)",
  );
  // cosh(√k (1 − k)).
  const far = [1, 1 / 2, -1 + 1 / 24, 1 / 2 - 1 / 6 + 1 / 720];
  expectCoefficients(await series(theory, { in: "k", degree: 3 }), { far });
});

test("the first law holds order by order, and fails with the area for the entropy", async () => {
  const theory = await effective(
    `${CHARGED}; action R - F2 + lambda * (${CUBIC} + nabla_{a}(F2) * nabla^{a}(R))`,
  );
  const statuses = async (tested) => (await seriesChecks(tested, {})).map(({ status }) => status);
  expect(await statuses(theory)).toEqual(["passed", "passed"]);
  const library = theory.text.library.map(({ name, source }) => ({
    name,
    source: source.replace("stiffness * horizonIntegrand", "horizonIntegrand"),
  }));
  expect(await statuses(await theory.host.restore({ ...theory.text, library }))).toEqual([
    "passed",
    "failed",
  ]);
});

test("a correction that is not conserved breaks the constraint", async () => {
  const equation = "equation G_{a b} + lambda * g_{a b} * R_{c d e f} * R^{c d e f} = 0";
  await expect(inLambda(equation, 1)).rejects.toThrow("order 1 breaks the constraint");
});

test("a second coupling with higher derivatives must be set to zero", async () => {
  const text = `parameter mu = 0.001; action R + lambda * ${CUBIC} + mu * R_{a b} * R^{a b}`;
  await expect(inLambda(text, 1)).rejects.toThrow("--set mu=0");
  expectCoefficients(await inLambda(text, 1, { set: { mu: 0 } }), { mass: [1 / 2, 5 / 2] });
});

test.each([
  ["a pole", `scalar psi; action R - ${KINETIC} + psi * GB / lambda`],
  ["a root", `scalar psi; action R - ${KINETIC} + sqrt(lambda) * psi * GB`],
  ["a kinetic term", `scalar psi; action R - lambda * ${KINETIC} + 0.02 * psi * GB`],
  ["an overall factor", "action lambda * R"],
  ["a cosmological constant", "action R - 2 * lambda"],
  ["a mass", `scalar psi; action R - ${KINETIC} - lambda^2 * psi^2 + 0.02 * psi * GB`],
])("%s is refused as singular", async (_, text) => {
  await expect(inLambda(text, 1)).rejects.toThrow("singular at lambda = 0");
});

test("what has no series is refused by name", async () => {
  const theory = await loadTheory("cubic-gravity");
  const refusal = (options) => expect(series(theory, { in: "lambda", degree: 1, ...options })).rejects;
  await refusal({ in: "lamda" }).toThrow("Did you mean lambda?");
  await refusal({ in: "rh" }).toThrow("singular at rh = 0");
  for (const degree of [-1, 1.5, 1000]) await refusal({ degree }).toThrow("the degree must be");
  await refusal({ fix: { mass: 1 }, free: ["lambda"] }).toThrow("a fixed output decides it");
  await refusal({ degree: 8, set: { rh: 1e12 } }).toThrow("unit of length");
});

test.each([
  ["a small factor", { a: 1e-12, q: 0.5 }],
  ["a large unit", { a: 1, q: 500, rh: 1000 }],
  ["a small charge", { a: 1, q: 1e-3 }],
])("%s costs no order its digits", async (_, set) => {
  const { a, q, rh = 1 } = set;
  const result = await inLambda(`${CHARGED}; parameter a = 1; action R - F2 + lambda * a * F2^2`, 2, { set });
  // The energy of the field outside the horizon, with E + 8 λ a E³ = q / r².
  const exact = [(-a * q ** 4) / (5 * rh ** 5), (8 * a ** 2 * q ** 6) / (9 * rh ** 9)];
  exact.forEach((value, i) => {
    const error = result.errors.mass[i + 1];
    expect(Math.abs(result.series.mass[i + 1] - value)).toBeLessThanOrEqual(error);
    expect(error / Math.abs(value)).toBeLessThan(1e-4);
  });
});

test("a parameter that another coupling switches off is noted", async () => {
  const { notes } = await inLambda(`parameter c = 0; action R + c * lambda * ${CUBIC}`, 1);
  expect(notes).toEqual(["lambda changes nothing to this degree, with c = 0"]);
});

test("at fixed entropy the mass falls with the scalar's far value by half of its charge, as the first law says", async () => {
  const theory = await theoryOf("use edgb; parameter psi0 = 0; at infinity: psi = psi0");
  const options = { in: "psi0", degree: 2, set: { alpha: 0.02 }, fix: { entropy: 4 } };
  const { mass, scalarCharge } = (await series(theory, options)).series;
  expect(mass[1]).toBeCloseTo(-scalarCharge[0] / 2, 10);
  expect(2 * mass[2]).toBeCloseTo(-scalarCharge[1] / 2, 9);
});

test("an interrupted series goes on from its finished orders, to the same digits", async () => {
  const [theory, options] = [await loadTheory("cubic-gravity"), { in: "lambda", degree: 2 }];
  const kept = new Map();
  const written = [];
  const journal = (room) => ({
    get: (key) => kept.get(key)?.slice(),
    set(key, value) {
      if (kept.size === room) throw new Error("interrupted");
      kept.set(key, value.slice());
      written.push(key);
    },
  });
  await expect(resumable(theory, options, journal(5))).rejects.toThrow("interrupted");
  const resumed = await resumable(theory, options, journal(Infinity));
  expect(written).toEqual([...kept.keys()]);
  expect(resumed.toJSON()).toEqual((await series(theory, options)).toJSON());
});
