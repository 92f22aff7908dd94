import { describe, expect, test } from "vitest";
import { loadTheory, NoSolution, solve } from "../../src/index.js";
import { evenlySpaced } from "../../src/core/linear/vectors.js";
import { BRATU } from "../support/command.js";
import { errorOf, expectOutputs, METHODS, plain } from "../support/theories.js";

const { sin, cos, exp, expm1, sqrt, tanh, abs, PI } = Math;

/** Each with its closed form. */
const SOLVABLE = {
  "a thin boundary layer": [
    "field u; equation 1e-5 * u'' + u' = 0; at x = 0: u = 0; at x = 1: u = 1",
    (x) => -expm1(-1e5 * x),
  ],
  "layers at both ends": [
    "field u; equation 1e-8 * u'' = u - 1; at x = 0: u = 0; at x = 1: u = 0",
    (x) => 1 - exp(-1e4 * x) - exp(1e4 * (x - 1)),
  ],
  "an interior layer": [
    "field u; equation 1e-3 * u'' + 2 * tanh((x - 0.37) / 1e-3) * u' = 0; at x = 0: u = -1; at x = 1: u = 1",
    (x) => tanh((x - 0.37) / 1e-3),
  ],
  "a nonlinear layer": [
    "field u; equation 1e-3 * u'' + u * u' = 0; at x = 0: u = 0; at x = 1: u = 1",
    (x) => tanh(500 * x),
  ],
  "a singular coefficient": [
    "field u; equation u'' + 2 * u' / x + u^5 = 0; at x = 0: u' = 0; at x = 1: u = sqrt(3/4)",
    (x) => 1 / sqrt(1 + (x * x) / 3),
  ],
  "a branch point at an end": [
    "field u; equation u'' = 0.75 / sqrt(x); at x = 0: u = 0; at x = 1: u = 1",
    (x) => x ** 1.5,
  ],
  "a kink": [
    "field u; equation u'' = abs(x - 0.3); at x = 0: u = 0.3^3 / 6; at x = 1: u = 0.7^3 / 6",
    (x) => abs(x - 0.3) ** 3 / 6,
  ],
  "a first-order system": [
    "field u, v; equation u' = v; equation v' = -u; at x = 0: u = 0; at x = 1: u = sin(1)",
    sin,
  ],
  "an initial value": ["field u; equation u' = u^2; at x = 0: u = 0.9", (x) => 1 / (1 / 0.9 - x)],
  "an algebraic field": [
    "field u, v; equation u'' = v; equation v = -u; at x = 0: u = 0; at x = 1: u = sin(1)",
    sin,
  ],
  "many oscillations": [
    "field u; equation u'' + 200^2 * u = 0; at x = 0: u = 0; at x = 1: u = sin(200)",
    (x) => sin(200 * x),
  ],
  "a source between the points": [
    "field u; equation u' = (1 - tanh((x - 0.37) / 3e-4)^2) / 3e-4; at x = 0: u = -1",
    (x) => tanh((x - 0.37) / 3e-4),
  ],
  "a source that hugs an end": [
    "field u; equation u' = exp(-x / 1e-7) / 1e-7; at x = 0: u = 0",
    (x) => -expm1(-1e7 * x),
  ],
  "periodic conditions": [
    "field u; equation u'' - 400 * u = -(400 + 4 * pi^2) * cos(2 * pi * x); at x = 0: u = u(1); at x = 0: u' = u'(1)",
    (x) => cos(2 * PI * x),
  ],
  "nonlinear conditions": [
    "field u; equation u'' = log(u / (1 + x)); at x = 0: u' = 1; at x = 1: u^3 + u' = 9",
    (x) => 1 + x,
  ],
};

const UNSOLVABLE = {
  "a resonance": ["field u; equation u'' + pi^2 * u = 1; at x = 0: u = 0; at x = 1: u = 0", /./],
  "a pole inside": ["field u; equation u' = u^2; at x = 0: u = 2", /./],
  "a condition that can't be met": ["field u; equation u'' = 0; at x = 0: u = 0; at x = 1: u^2 = -1", /./],
  "a slope that the equation forbids": [
    "field u; equation u'' + 2 * u' / x = 1; at x = 0: u' = 1; at x = 1: u = 0",
    /u' = 1.* layer/,
  ],
  "a guess that makes a NaN": [
    "field u; equation u'' = sqrt(u); at x = 0: u = 1; at x = 1: u = 1; guess u = -1",
    /equation "u'' = sqrt\(u\).*" at x = 0\.0/,
  ],
};

const PLACES = [...evenlySpaced(0, 1, 501), 1e-6, 1e-5, 1e-4, 0.3701, 0.9999];

describe.each(METHODS)("%s", (method) => {
  test.each(Object.keys(SOLVABLE))("solves %s, with an honest error estimate", async (name) => {
    const [text, exact] = SOLVABLE[name];
    const solution = solve(await plain(text), { method });
    expect(solution.errorEstimate).toBeLessThan(1e-8);
    expect(Math.max(...PLACES.map((x) => errorOf(solution.evaluate("u", x), exact(x))))).toBeLessThan(
      10 * solution.errorEstimate,
    );
  });

  test.each(Object.keys(UNSOLVABLE))("refuses %s", async (name) => {
    const theory = await plain(UNSOLVABLE[name][0]);
    expect(() => solve(theory, { method })).toThrow(
      expect.objectContaining({ name: "NoSolution", message: expect.stringMatching(UNSOLVABLE[name][1]) }),
    );
  });

  test("solves for an unknown: a string's lowest wave number is π", async () => {
    const string = await plain(
      "field u; unknown k = 3; equation u'' = -k^2 * u; at x = 0: u = 0; at x = 0: u' = 1; at x = 1: u = 0; guess u = x - x^2",
    );
    expectOutputs(solve(string, { method }), { k: PI }, 1e-8);
  });

  test("takes no step from a guess that is the solution", async () => {
    const theory = await plain(
      "field u; equation u'' + u * u' = x; at x = 0: u = 0; at x = 1: u = 1; output slope = u'(0)",
    );
    expect(solve(theory, { method })).toMatchObject({
      iterations: 0,
      outputs: { slope: expect.closeTo(1, 10) },
    });
  });

  test("finds Blasius's wall shear, 0.332057336215196 (Boyd 1999), with no guess", async () => {
    const text =
      "field u, g; equation u' = g; equation 2 * g'' + u * g' = 0; at x = 0: u = 0; at x = 0: g = 0; at x = 20: g = 1; output shear = g'(0)";
    expectOutputs(solve(await plain(text, "0, 20"), { method }), { shear: 0.332057336215196 }, 1e-8);
  });

  test("Bratu's problem has its closed form at λ = 1, and nothing at λ = 4", async () => {
    const bratu = await loadTheory(BRATU);
    expectOutputs(solve(bratu, { method }), { middle: 0.14053921440047176 }, 1e-8);
    expect(() => solve(bratu, { method, set: { lambda: 4 } })).toThrow(NoSolution);
  });

  test("a fixed output reaches Bratu's upper branch", async () => {
    const { parameters } = solve(await loadTheory(BRATU), {
      method,
      fix: { middle: 4.09146724618926 },
      free: ["lambda"],
    });
    expect(parameters.lambda).toBeCloseTo(1, 8);
  });

  test("fails rather than claim a tolerance that rounding forbids", async () => {
    const theory = await plain(
      "field u; equation u'' = -u; at x = 0: u = 0; at x = 1: u = 1; output zero = 1e12 * (u''(1) + 1)",
    );
    expect(() => solve(theory, { method, tol: 1e-12 })).toThrow(/above the tolerance/);
  });
});
