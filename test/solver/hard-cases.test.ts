/** Problems on which two grids agree about a wrong number, or on which a failure is easily put down to the wrong cause. */
import { describe, expect, test } from "vitest";
import { loadTheory, NoSolution, solve } from "../../src/index.js";
import { errorOf, expectOutputs, KINETIC, METHODS, plain, theoryOf } from "../support/theories.js";

const { sin, cos, PI } = Math;

function outcome(theory, options) {
  try {
    return solve(theory, options);
  } catch (error) {
    if (error instanceof NoSolution) return error;
    throw error;
  }
}

/** u = sin(k x), with k just off a multiple of π, so that the condition at x = 1 is tiny. */
const WAVE =
  "field u; parameter n = 50; k = pi * n; equation u'' = -k^2 * u; at x = 0: u = 0; at x = 1: u = sin(k); output crest = u(0.5 / n)";

describe.each(METHODS)("%s", (method) => {
  test("finds the whole wave near a resonance", async () => {
    expectOutputs(solve(await plain(WAVE), { method, set: { n: 50.00005 }, tol: 1e-3 }), { crest: 1 }, 1e-3);
  });

  test("finds it on top of a smooth solution too, and in a first-order system", async () => {
    const k = 30.000001 * PI;
    for (const [text, exact] of [
      [
        "field u; equation u'' = k^2 * (x - u); at x = 0: u = 0; at x = 1: u = 1 + sin(k)",
        (x) => x + sin(k * x),
      ],
      [
        "field u, v; equation u' = k * v; equation v' = -k * u; at x = 0: u = 0; at x = 1: u = sin(k)",
        (x) => sin(k * x),
      ],
    ]) {
      const solution = solve(await plain(`k = ${k}; ${text}`), { method, tol: 1e-4 });
      expect(errorOf(solution.evaluate("u", 0.35), exact(0.35))).toBeLessThan(solution.errorEstimate);
    }
  });

  test.each([50.0000000005, 50.00000005])(
    "refuses eight digits at n = %f, where rounding takes them",
    async (n) => {
      expect(outcome(await plain(WAVE), { method, set: { n } }).message).toMatch(
        /resonance|may be within reach/,
      );
    },
  );

  test.each([
    ["a resonance", WAVE],
    ["a low resonance", WAVE.replace("50", "5")],
    [
      "a guess that is one of many",
      "field u; equation u'' = -4 * pi^2 * u; at x = 0: u = 0; at x = 1: u = 0; guess u = sin(2 * pi * x)",
    ],
  ])("says that the solution is not unique at %s", async (_, text) => {
    expect(outcome(await plain(text), { method }).message).toMatch(/Jacobian .*singular.* not unique/);
  });

  test("names the Jacobian at a resonance that has no solution", async () => {
    const theory = await plain("field u; equation u'' + pi^2 * u = 1; at x = 0: u = 0; at x = 1: u = 0");
    expect(outcome(theory, { method, tol: 1e-2 }).message).toMatch(/Jacobian is singular/);
  });

  test("at a triple root, which Newton's method only creeps towards, is within its estimate or refused", async () => {
    const theory = await plain(
      "field u; equation u'' = u^3; at x = 0: u' = 0; at x = 1: u' = 0; guess u = 1",
    );
    const result = outcome(theory, { method, tol: 1e-3 });
    if (result instanceof NoSolution) expect(result.message).toMatch(/Jacobian .*singular/);
    else expect(Math.abs(result.evaluate("u", 0))).toBeLessThan(result.errorEstimate);
  });

  test("takes the limit of a guess that is 0/0 at one place, and refuses a pole", async () => {
    const bratu = "field u; equation u'' = -exp(u); at x = 0: u = 0; at x = 1: u = 0; output middle = u(0.5)";
    for (const guess of ["sin(x) / x", "sin(x - 0.5) / (x - 0.5) - 1"])
      expectOutputs(
        solve(await plain(`${bratu}; guess u = ${guess}`), { method }),
        { middle: 0.14053921440047176 },
        1e-8,
      );
    expect(outcome(await plain(`${bratu}; guess u = 1 / x`), { method: "fd" }).message).toMatch(
      /not a finite number at x = 0\./,
    );
  });

  test("restarts from the other method, over many cycles of predator and prey", async () => {
    const theory = await plain(
      "field u, v; equation u' = u * (7.5 - 4 * v); equation v' = v * (5 * u - 8); at x = 0: u = 1; at x = 0: v = 2",
      "0, 10",
    );
    const restart = solve(theory, { method: METHODS.find((other) => other !== method) });
    const { evaluate } = solve(theory, { method, restart });
    const conserved = (u, v) => 5 * u - 8 * Math.log(u) + 4 * v - 7.5 * Math.log(v);
    expect(conserved(evaluate("u", 10), evaluate("v", 10))).toBeCloseTo(conserved(1, 2), 7);
  });

  test("meets conditions at inner points", async () => {
    const text =
      "field u, v; equation u' = v; equation v' = -u; at x = 0.3: u = sin(0.3); at x = 0.6: u = sin(0.6); output slope = v(0)";
    expectOutputs(solve(await plain(text), { method }), { slope: 1 }, 1e-8);
  });
});

describe("hair", () => {
  test("is kept through a long jump from a restart", async () => {
    const theory = await theoryOf(
      `spacetime static; scalar psi; V(p) = p^2 * (p^2 - 0.8 * p + 0.1) / 4; action R - 8 * pi * (${KINETIC} + 2 * V(psi)); guess psi = 0.4 * (1 - x^2)`,
    );
    const restart = solve(theory, { fix: { horizonScalar: 0.42 } });
    const solution = solve(theory, { restart, set: { rh: 0.1 } });
    // From an independent integration of the field equations.
    expectOutputs(solution, { mass: 3.843379995, horizonScalar: 0.407863435 }, 1e-8, 1e-9);
    expect(solution.notes).toEqual([]);
  });

  test("is found from a guess that first falls to Reissner-Nordström", async () => {
    const theory = await theoryOf(
      `spacetime static; scalar psi; use shared/maxwell-field; action R - 2 * ${KINETIC} - exp(10 * psi^2) * F2; guess psi = 0.4 * (1 - x^2)`,
    );
    const { outputs, notes } = solve(theory, { fix: { mass: 1 }, set: { q: 0.8 } });
    expect(notes).toEqual([]);
    // Hair is favoured: the bald hole has the area 4π (1 + 0.6)².
    expect(outputs.horizonArea).toBeGreaterThan(1.01 * 4 * PI * 1.6 ** 2);
  });

  test("is noted as lost below the bifurcation, from the guess and from a restart", async () => {
    const theory = await loadTheory("scalarized-gb");
    for (const restart of [undefined, solve(theory)]) {
      const { outputs, notes } = solve(theory, { set: { alpha: 0.1 }, restart });
      expect(outputs.mass).toBeCloseTo(0.5, 9);
      expect(notes).toEqual([expect.stringMatching(/no hair in psi/)]);
    }
  });

  test("of a buckled rod is found from a guess twelve times too small", async () => {
    // With a crest of 1, the load is (2 K(sin ½))², and K is π/2 over the arithmetic-geometric mean of 1 and cos ½.
    let [a, b] = [1, cos(0.5)];
    for (let i = 0; i < 6; i++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
    const rod = await plain(
      `field u; equation u'' = -${(PI / a) ** 2} * sin(u); at x = 0: u = 0; at x = 1: u = 0; guess u = sin(pi * x) / 12; output crest = u(0.5)`,
    );
    expectOutputs(solve(rod), { crest: 1 }, 1e-8);
  });

  test("is not noted where there never was any", async () => {
    expect(solve(await loadTheory("edgb"), { set: { alpha: 0 } }).notes).toEqual([]);
  });

  test.each([
    ["spectral", 140],
    ["spectral", 300],
    ["fd", 60],
  ])(
    "of a thin-walled bubble is found by %s from a radius of %d, which is never stepped in",
    async (method, R) => {
      const bubble = await plain(
        "field u; parameter R = 140; V(p) = (p * (p - 1))^2 / 4 - p^3 / 400; equation u'' + 3 * u' / x = V'(u); at x = 0: u' = 0; " +
          "at x = 400: u = 0; guess u = (1 - tanh((x - R) / sqrt(8))) / 2; output centre = u(0); output wall = u(140)",
        "0, 400",
      );
      const said = [];
      const solution = solve(bubble, {
        method,
        set: { R },
        onProgress: ({ text }) => text && said.push(text),
      });
      expect(said.join()).not.toMatch(/R =/);
      // By shooting.
      expectOutputs(solution, { centre: 1.0147846002, wall: 0.97608234281 }, 1e-8, 1e-10);
      expect(() => solve(bubble, { fix: { centre: 1 }, free: ["R"] })).toThrow(/only in a guess/);
    },
  );

  test("at which the Jacobian is singular is refused for that", async () => {
    const theory = await theoryOf(
      `spacetime static; scalar psi; V(p) = 12 * (3 * sinh(p) - p * (2 + cosh(p))); action R - ${KINETIC} - 2 * V(sqrt(2) * psi); guess psi = 0.27 * (1 - x^2)`,
    );
    expect(outcome(theory, { set: { rh: 3 } }).message).toMatch(/Jacobian is singular/);
  });
});

test.each([
  ["a cosmological constant", "spacetime static; parameter Lambda = 0.01; action R - 2 * Lambda"],
  ["a potential off its minimum", `spacetime static; scalar psi; action R - ${KINETIC} - (psi - 1)^2 + 1`],
])("%s is not asymptotically flat", async (_, text) => {
  await expect(async () => solve(await theoryOf(text))).rejects.toThrow(/not asymptotically flat/);
});

test("a spinning ModMax hole is found, or given up within the work allowed", async () => {
  const theory = await theoryOf(
    "spacetime rotating; use shared/maxwell-field; parameter gamma = 0.5; P = epsilon^{a b c d} * F_{a b} * F_{c d} / 2; " +
      "action R - cosh(gamma) * F2 + sinh(gamma) * sqrt(F2^2 + P^2)",
  );
  const result = outcome(theory, { set: { chi: 0.3, q: 0.5 }, tol: 1e-4 });
  if (result instanceof NoSolution) expect(result.message).toMatch(/followed as far as/);
  else expect(result.constraint).toBeLessThan(1e-4);
});

test("a conformal frame is solved in any unit, and refused a tolerance below its rounding", async () => {
  const theory = await theoryOf(
    `spacetime static; use shared/maxwell-field; scalar psi; action exp(-0.4 * psi) * (R - 0.76 * ${KINETIC}) - exp(-psi / 3) * F2`,
  );
  const [small, large] = [1, 1e8].map((rh) => solve(theory, { set: { rh, q: 1e-4 * rh } }).outputs.mass / rh);
  expect(large).toBeCloseTo(small, 11);
  expect(outcome(theory, { method: "fd", tol: 2e-12, set: { q: 1.5 } }).message).toMatch(
    /may be within reach/,
  );
});
