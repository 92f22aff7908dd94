/** Families of plain problems on which two grids, or two cuts of a half line, readily agree about a wrong number. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attempt } from "../../src/core/no-solution.js";
import { NoSolution, solve } from "../../src/index.js";
import { between, powerOfTen } from "../support/draws.js";
import { errorOf, METHODS, plain } from "../support/theories.js";

const { PI, floor, sin } = Math;

const nearResonance = fc
  .tuple(powerOfTen(0, 2.2), powerOfTen(-7, -2))
  .map(([mode, detuning]) => ({ k: PI * (floor(mode) + detuning) }));

/** Each has a closed form, and `examples` on which the grids agree by chance. */
const FAMILIES = {
  "a wave near a resonance": {
    text: "parameter k = 1; equation u'' = -k^2 * u; at x = 0: u = 0; at x = 1: u = sin(k); output it = u(0.377)",
    parameters: nearResonance,
    exact: ({ k }) => sin(0.377 * k),
    examples: [[{ k: 148.000004124 * PI }, 4e-2, "fd"]],
  },
  "the same between free ends": {
    text: "parameter k = 1; equation u'' = k^2 * (x^2 - u) + 2; at x = 0: u' = 0; at x = 1: u' = 2 - k * sin(k); output it = u(0)",
    parameters: nearResonance,
    exact: () => 1,
    examples: [[{ k: 73.000009427 * PI }, 0.1, "spectral"]],
  },
  "the slope of c x^p + sin(x)": {
    text:
      "parameter p = 1.5; parameter c = 1; equation u'' = c * p * (p - 1) * x^(p - 2) - sin(x); " +
      "at x = 0: u = 0; at x = 1: u = c + sin(1); output it = u'(0)",
    parameters: fc.record({ p: between(1.05, 3), c: powerOfTen(-4, 1) }),
    exact: () => 1,
    examples: [[{ p: 1.05, c: 0.0675 }, 6e-4, "spectral"]],
  },
  "a faint source that reaches far along a half line": {
    text: "parameter c = 1; parameter l = 1; equation u' = exp(-x) + c * exp(-x / l) / l; at x = 0: u = 0; output it = u(inf)",
    interval: "0, inf",
    parameters: fc.record({ c: powerOfTen(-5, 0), l: powerOfTen(-3, 6) }),
    exact: ({ c }) => 1 + c,
    examples: [[{ c: 0.00224, l: 2250 }, 1e-3, "spectral"]],
  },
  "a faint plateau that ends far along a half line": {
    text: "parameter m = 1; equation u'' = m^2 * u + (1 - m^2) * exp(-x); at x = 0: u = 1.001; at x = inf: u' = 0; output it = u(inf)",
    interval: "0, inf",
    parameters: fc.record({ m: powerOfTen(-5, 0) }),
    exact: () => 0,
    examples: [[{ m: 3e-5 }, 1e-2, "spectral"]],
  },
  "a damped oscillation on a half line": {
    text: "parameter g = 1; equation u'' + 2 * g * u' + (1 + g^2) * u = 1 + g^2; at x = 0: u = 0; at x = 0: u' = 0; output it = u(inf)",
    interval: "0, inf",
    parameters: fc.record({ g: powerOfTen(-0.7, 1) }),
    exact: () => 1,
    examples: [],
  },
};

describe.each(Object.entries(FAMILIES))("%s", (_, { text, interval, parameters, exact, examples }) => {
  test.each(METHODS)("is within its estimate by %s, and seldom refused", async (method) => {
    const theory = await plain(`field u; ${text}`, interval);
    const [numRuns, own] = [method === "fd" ? 5 : 8, examples.filter((example) => example[2] === method)];
    let refused = 0;
    const property = fc.property(parameters, powerOfTen(method === "fd" ? -4 : -6, -1), (set, tol) => {
      const result = attempt(() => solve(theory, { set, tol, method }));
      if (result instanceof NoSolution) refused++;
      else expect(errorOf(result.outputs.it, exact(set))).toBeLessThan(result.errorEstimate + 1e-12);
    });
    fc.assert(property, {
      seed: 1903,
      numRuns,
      examples: own.map((example) => example.slice(0, 2)),
      endOnFailure: true,
    });
    expect(refused).toBeLessThan(numRuns / 2);
  });
});
