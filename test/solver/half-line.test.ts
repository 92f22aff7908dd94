import { join } from "node:path";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, test } from "vitest";
import { branch, load, save, solve } from "../../src/index.js";
import { errorOf, expectOutputs, METHODS, plain } from "../support/theories.js";

const { atan, cosh, exp, sqrt, tanh, PI } = Math;
const halfLine = (text) => plain(text, "0, inf");

/** Each with its closed form. */
const SOLVABLE = {
  "a kink": ["field u; equation u'' = 2 * u^3 - 2 * u; at x = 0: u = 0; at x = inf: u = 1", tanh],
  "a soliton": [
    "field u; equation u'' = u - 2 * u^3; at x = 0: u' = 0; at x = inf: u = 0; guess u = exp(-x^2 / 2)",
    (x) => 1 / cosh(x),
  ],
  "a decay far slower than the first cut": [
    "field u; equation 1e12 * u'' = u; at x = 0: u = 1; at x = inf: u' = 0",
    (x) => exp(-x / 1e6),
  ],
  "a decay far faster": [
    "field u; equation u'' = 1e8 * u; at x = 0: u = 1; at x = inf: u = 0",
    (x) => exp(-1e4 * x),
  ],
  "a decay as 1/x": [
    "field u; equation u'' = 2 * u^3; at x = 0: u = 1; at x = inf: u = 0",
    (x) => 1 / (1 + x),
  ],
  "a decay as 1/√x": [
    "field u; equation (1 + x) * u'' = -1.5 * u'; at x = 0: u = 1; at x = inf: u = 0",
    (x) => 1 / sqrt(1 + x),
  ],
  "linear growth": [
    "field u; equation u'' = exp(-x); at x = 0: u = 1; at x = inf: u' = 1",
    (x) => x + exp(-x),
  ],
};

describe.each(METHODS)("%s on a half line", (method) => {
  test.each(Object.keys(SOLVABLE))("solves %s, before the cut and beyond it", async (name) => {
    const [text, exact] = SOLVABLE[name];
    const { evaluate, errorEstimate } = solve(await halfLine(text), { method });
    for (const x of [0, 1e-4, 0.3, 3, 40, 1e4, 1e6, 1e9, 1e20])
      expect(errorOf(evaluate("u", x), exact(x)), `at ${x}`).toBeLessThan(errorEstimate + 1e-14);
  });

  test.each([
    [
      "Blasius's wall shear (Boyd 1999)",
      "field u, g; equation u' = g; equation 2 * g'' = -u * g'; at x = 0: u = 0; at x = 0: g = 0; at x = inf: g = 1; output it = g'(0)",
      0.332057336215196,
    ],
    [
      "hydrogen's ground state",
      "field u; unknown it = -0.4; equation u'' / 2 + u / x = -it * u; at x = 0: u = 0; at x = 0: u' = 1; at x = inf: u = 0; guess u = x * exp(-1.2 * x)",
      -0.5,
    ],
    ["an integral", "field u; equation u' = 1 / (1 + x^2); at x = 0: u = 0; output it = u(inf)", PI / 2],
    [
      "a distant source",
      "field u; equation u' = exp(-(x - 1000)^2); at x = 0: u = 0; output it = u(inf)",
      sqrt(PI),
    ],
    [
      "a distant value",
      "field u; parameter far = 900; equation u' = exp(-x); at x = 0: u = 0; output it = u(far)",
      1,
    ],
  ])("finds %s", async (_, text, it) => {
    expectOutputs(solve(await halfLine(text), { method }), { it }, 1e-8);
  });
});

test.each([
  ["a line", "field u; equation u'' = 0; at x = 0: u = 1; at x = inf: u = 0"],
  ["a wave", "field u; equation u'' = -u; at x = 0: u = 1; at x = inf: u = 0"],
  ["a logarithm", "field u; equation u' = 1 / (1 + x); at x = 0: u = 0; output it = u(inf)"],
])("%s never settles, even to a loose tolerance", async (_, text) => {
  const theory = await halfLine(text);
  expect(() => solve(theory, { tol: 0.05 })).toThrow(/has not settled/);
});

test("a bound state branches off the vacuum where Pöschl and Teller's well has one: at a depth of 2 · 3", async () => {
  const well = await halfLine(
    "field u; parameter depth = 1; equation u'' + (depth / cosh(x)^2 - 1) * u = u^3; at x = 0: u = 0; at x = inf: u = 0",
  );
  const { events } = await branch(well, { vary: { depth: { from: 5, to: 6.5 } } });
  expect(events.map(({ parameters }) => parameters.depth)).toEqual([expect.closeTo(6, 7)]);
});

test("Thomas and Fermi's atom, whose equation has no value below zero, has Baker's slope", async () => {
  const atom = await halfLine(
    "field u; equation u'' = u^1.5 / sqrt(x); at x = 0: u = 1; at x = inf: u = 0; output slope = u'(0)",
  );
  expectOutputs(solve(atom, { tol: 1e-6 }), { slope: -1.588071022611375 }, 1e-6);
});

test("conditions at infinity that every solution meets are not taken to choose one", async () => {
  const theory = await halfLine(
    "field u; equation u'' + 3 * u' + 2 * u = 0; at x = 0: u = 1; at x = inf: u = 0",
  );
  expect(() => solve(theory)).toThrow(/not unique/);
});

test("a parabola is known only up to the cut", async () => {
  const { evaluate, notes } = solve(
    await halfLine("field u; equation u'' = 2; at x = 0: u = 0; at x = 0: u' = 0"),
  );
  expect(evaluate("u", 300) / 300 ** 2).toBeCloseTo(1, 10);
  expect(() => evaluate("u", 1e12)).toThrow(/known only up to/);
  expect(notes).toEqual([expect.stringMatching(/known only up to/)]);
});

test("a saved solution evaluates, and restarts by the other method", async () => {
  const theory = await halfLine("field u; parameter a = 1; equation u' = a / (1 + x^2); at x = 0: u = 0");
  const file = join(mkdtempSync(join(tmpdir(), "bhforge-")), "solution.json");
  save(file, solve(theory));
  const restart = await load(file);
  expect(restart.evaluate("u", Infinity)).toBeCloseTo(PI / 2, 7);
  expect(solve(theory, { restart, method: "fd", set: { a: 2 } }).evaluate("u", 5)).toBeCloseTo(
    2 * atan(5),
    8,
  );
});
