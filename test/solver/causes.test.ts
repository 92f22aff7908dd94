/** Corners, far scales and detours that must not stop a solution, and failures that must name their cause. */
import { describe, expect, test } from "vitest";
import { firstGrids } from "../../src/studies/search/first-grids.js";
import { firstGuess } from "../../src/studies/search/guess.js";
import { explained } from "../../src/studies/search/diagnosis.js";
import { problemOf } from "../../src/studies/search/problem.js";
import { hasFarWaves } from "../../src/studies/search/premises.js";
import { loadTheory, NoSolution, solve } from "../../src/index.js";
import { errorOf, expectOutputs, KINETIC, MAXWELL, METHODS, plain, theoryOf } from "../support/theories.js";
import { attempt } from "../../src/core/no-solution.js";

const ENDS = "at x = 0: u = 0; at x = 1: u = 0";

const CORNERS = {
  "a kink in the source": [
    `equation u'' = abs(x - c); ${ENDS}`,
    (c) => c ** 3 / 6 - c ** 2 / 2 - (1 - c) ** 3 / 6,
  ],
  "a jump in the source": [`equation u'' = abs(x - c) / (x - c); ${ENDS}`, (c) => 0.5 - (1 - c) ** 2],
  "a kink that the field places": [
    "equation u'' = abs(u); at x = 0: u = -sin(c); at x = 1: u = sinh(1 - c)",
    Math.cos,
  ],
};

describe.each(Object.entries(CORNERS))("%s", (_, [text, exact]) => {
  test.each(METHODS)("is within its estimate by %s", async (method) => {
    const theory = await plain(`field u; parameter c = 0.5; ${text}; output slope = u'(0)`);
    for (const c of [0.123, 0.3, 0.77]) {
      const tol = method === "fd" ? 1e-4 : 1e-8;
      const { outputs, errorEstimate } = solve(theory, { method, tol, set: { c } });
      expect(errorOf(outputs.slope, exact(c))).toBeLessThan(errorEstimate);
    }
  });
});

test("a half line finds a scale of 1e20", async () => {
  const text = "field u; equation 1e40 * u'' = u; at x = 0: u = 1; at x = inf: u = 0; output it = u(1e20)";
  expectOutputs(solve(await plain(text, "0, inf")), { it: Math.exp(-1) }, 1e-8);
});

test("equations whose solution blows up are not said to hold", async () => {
  const theory = await plain("field u; equation u' = u^2; at x = 0: u = 1", "0, 2");
  expect(() => solve(theory)).toThrow("There may be no solution");
});

test("a restart goes round extremality", async () => {
  const theory = await loadTheory("maxwell-dilaton");
  const restart = solve(theory, { set: { alpha: 3, q: 6 } });
  expectOutputs(solve(theory, { restart, set: { alpha: 0, q: 0.9 } }), { mass: (1 + 0.9 ** 2) / 2 }, 1e-8);
});

test("a black hole that any conformal factor takes to another is noted as not unique", async () => {
  const theory = await theoryOf(
    `spacetime static; scalar psi; at infinity: psi = 2; parameter omega = 2; ${MAXWELL}; ` +
      `action psi * R - omega / psi * ${KINETIC} - F_{a b} * F^{a b}`,
  );
  expect(solve(theory).notes).toEqual([]);
  // Rounding decides whether Newton's method settles on one of them.
  const { message, notes } = attempt(() => solve(theory, { set: { omega: -1.5, q: 0.5 } }));
  expect(message ?? notes.join()).toMatch(/not (be )?unique/);
});

describe("a failure", () => {
  test("is put down to a tachyon only where the mass squared is negative", async () => {
    const { kernel } = await theoryOf(
      `spacetime static; scalar psi; parameter m = 1; action R - ${KINETIC} - m * psi^2; guess psi = 0.2 * (1 - x)`,
    );
    const message = (m, kind = "unresolved") =>
      explained(problemOf(kernel, { set: { m } }), new NoSolution(kind, "no luck")).message;
    for (const m of [-1e4, -1, -1e-6]) expect(message(m)).toContain("tachyonic");
    for (const m of [0, 1e-6, 1e4]) expect(message(m)).toBe("no luck");
    expect(message(0, "extremal")).toContain("--nodes 0");
  });

  test.each([
    ["edgb", "rotating"],
    ["kerr-sen", "rotating"],
    ["born-infeld", "static"],
    ["horndeski-scalar", "static"],
    ["horndeski-vector", "static"],
  ])("of %s (%s) is not", async (name, spacetime) => {
    const problem = problemOf((await loadTheory(name, { spacetime })).kernel, {});
    const [grid] = firstGrids(problem);
    expect(hasFarWaves(problem.kernel, firstGuess(problem, grid))).toBe(false);
  });
});

describe("a march that stops", () => {
  const bratu = "field u; parameter l = 1; equation u'' = -l * exp(u); at x = 0: u = 0; at x = 1: u = 0";
  const cliff =
    "field u; parameter l = 1; equation u'' = 1 + 0.001 * sqrt(2 - l)^5; at x = 0: u = 0; at x = 1: u = l";
  test.each([
    ["a fold", () => plain(bratu), { set: { l: 4 } }, /l = 3\.51.*ever faster.*probably folds/],
    [
      "an end",
      () => loadTheory("edgb"),
      { set: { alpha: 0.05 } },
      /alpha = 0\.0429.*degenerate on the horizon/,
    ],
    [
      "a freed parameter that can't change the output",
      () => loadTheory("kerr-newman", { spacetime: "static" }),
      { fix: { horizonArea: 3 }, free: ["q"] },
      /horizonArea doesn't change with q/,
    ],
    [
      "an equation with no value",
      () => plain(cliff),
      { set: { l: 3 } },
      /l = (2|1\.99).*not a finite number/,
    ],
  ])("names %s", async (cause, theory, options, message) => {
    const failure = attempt(solve.bind(null, await theory(), options));
    expect(failure.message).toMatch(message);
    expect(failure.message.includes("folds")).toBe(cause === "a fold");
  });

  test("names the constraint of a vector that needs a radial part", async () => {
    const theory = await theoryOf(
      `spacetime static; ${MAXWELL}; action R - F_{a b} * F^{a b} + A_{a} * A^{a} * nabla_{b}(A^{b})`,
    );
    expect(() => solve(theory)).toThrow(
      /break the constraint "variation\(A_x\).*needs A to have a radial part/,
    );
  });
});

test("a positive cosmological constant on the anti-de Sitter spacetime is named", async () => {
  const theory = await loadTheory("schwarzschild-ads");
  for (const Lambda of [1e-3, 3000])
    expect(() => solve(theory, { set: { Lambda } })).toThrow(/de Sitter|k falls to zero/);
});
