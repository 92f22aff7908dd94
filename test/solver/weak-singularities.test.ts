/** Solutions with a term a·d^p in the distance d from a point. For p near 1, grids agree far better than they are right. */
import { describe, expect, test } from "vitest";
import { attempt } from "../../src/core/no-solution.js";
import { solve } from "../../src/index.js";
import { errorOf, plain } from "../support/theories.js";

const { sin, cos } = Math;
const PARAMETERS = "field u; parameter p = 1.5; parameter a = 1; parameter c = 0.3";

/** u = a·d^p + sin(x), and its slope at a place. */
const secondOrder = (distance, [from, to], [lower, upper], place) => ({
  interval: `${from}, ${to}`,
  text:
    `equation u'' = a * p * (p - 1) * (${distance})^(p - 2) - sin(x); output it = u'(${place}); ` +
    `at x = ${from}: u = a * ${lower} + sin(${from}); at x = ${to}: u = a * ${upper} + sin(${to})`,
});
const inside = (distance) => ({
  ...secondOrder(distance, [0, 1], ["c^p", "(1 - c)^p"], 0),
  exact: ({ a, p, c }) => 1 - a * p * c ** (p - 1),
});

const PLACES = {
  "the lower end": { ...secondOrder("x", [0, 1], [0, 1], 0), exact: () => 1 },
  "the upper end": { ...secondOrder("1 - x", [0, 1], [1, 0], 1), exact: () => cos(1) },
  "an end far from zero": { ...secondOrder("x - 100", [100, 101], [0, 1], 100), exact: () => cos(100) },
  "a corner": inside("abs(x - c)"),
  "a point that nothing marks": inside("sqrt((x - c)^2)"),
  "the end of a first-order equation": {
    interval: "0, 1",
    text: "equation u' = cos(x) - a * (p - 1) * (1 - x)^(p - 2); at x = 0: u = a; output it = u(1)",
    exact: () => sin(1),
  },
};

describe.each(Object.entries(PLACES))("at %s", (_, { text, interval, exact }) => {
  const theory = plain(`${PARAMETERS}; ${text}`, interval);

  test.each([
    ["spectral", { p: 1.6, a: 1, c: 0.75 }, 1e-3],
    ["spectral", { p: 1.02, a: 1e-4, c: 0.28 }, 1e-2],
    ["spectral", { p: 1.9994, a: 0.97, c: 0.39237 }, 0.025],
    ["fd", { p: 1.7, a: 0.1, c: 0.73 }, 1e-2],
  ])("%s solves %o within its estimate", async (method, set, tol) => {
    const { outputs, errorEstimate } = solve(await theory, { method, set, tol });
    expect(errorOf(outputs.it, exact(set))).toBeLessThan(errorEstimate);
  });

  test("an error that falls too slowly for the last bit of x is refused", async () => {
    const set = { p: 1.04, a: 1, c: 0.48 };
    expect(attempt(solve.bind(null, await theory, { set, tol: 0.05 })).message).toMatch(
      /the error stays near/,
    );
  });
});

test("a second derivative at a singular end is within its estimate", async () => {
  const theory = await plain(
    "field u; equation u'' = 2.31 * x^0.1; at x = 0: u = 0; at x = 1: u = 1; output it = u''(0)",
  );
  const { outputs, errorEstimate } = solve(theory, { tol: 0.1 });
  expect(Math.abs(outputs.it)).toBeLessThan(errorEstimate);
});
