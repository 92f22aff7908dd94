/** Inputs at the limits that the manual gives. */
import { test } from "vitest";
import { loadTheory, solve } from "../../src/index.js";
import { expectOutputs, plain, theoryOf } from "../support/theories.js";

const { PI, sqrt } = Math;
const repeated = (count, text, between = "; ") =>
  Array.from({ length: count }, (_, i) => text(i)).join(between);
const LINE = "field u; at x = 0: u = 0; at x = 1: u = 1";

test.each([
  [
    "600 chained definitions",
    `d0 = u; ${repeated(599, (i) => `d${i + 1} = d${i} + 1`)}; equation u'' = d599 - u - 599`,
  ],
  ["100 nested brackets", `equation u'' = ${"(".repeat(100)}0${")".repeat(100)}`],
  ["1,000 parameters", `${repeated(1000, (i) => `parameter p${i} = 0`)}; equation u'' = p999`],
])("a problem with %s is solved", async (_, text) => {
  expectOutputs(solve(await plain(`${LINE}; ${text}; output middle = u(0.5)`)), { middle: 0.5 }, 1e-8);
});

test("20 vectors add their charges in squares", async () => {
  const vector = (i) =>
    `vector A${i} with charge q${i}; parameter q${i} = 0.1; F${i}_{a b} = nabla_{a}(A${i}_{b}) - nabla_{b}(A${i}_{a})`;
  const action = `action R - ${repeated(20, (i) => `F${i}_{a b} * F${i}^{a b}`, " - ")}`;
  expectOutputs(
    solve(await theoryOf(`spacetime static; ${repeated(20, vector)}; ${action}`)),
    { mass: 0.6 },
    1e-8,
  );
});

test("20 scalars that share a dilaton's coupling give its black hole", async () => {
  const kinetic = repeated(20, (i) => `nabla_{a}(s${i}) * nabla^{a}(s${i})`, " + ");
  const theory = await theoryOf(
    `spacetime static; use shared/maxwell-field; ${repeated(20, (i) => `scalar s${i}`)}; ` +
      `action R - 2 * (${kinetic}) - exp(-2 * (${repeated(20, (i) => `s${i}`, " + ")}) / sqrt(20)) * F2`,
  );
  expectOutputs(solve(theory), { mass: sqrt(1 + 2 * 0.4 ** 2) / 2 }, 1e-8);
});

test.each([
  ["spectral", 1e-12, 0.4],
  ["fd", 1e-11, 0.4],
  ["fd", 1e-5, 0.9999],
])("%s reaches %f on Reissner-Nordström at q = %f", async (method, tol, q) => {
  const solution = solve(await loadTheory("reissner-nordstrom"), { method, tol, set: { q } });
  expectOutputs(solution, { mass: (1 + q * q) / 2, temperature: (1 - q * q) / (4 * PI) }, tol);
});

test("a half line serves a decay as the cube root", async () => {
  const text =
    "field u; equation 3 * (1 + x) * u'' = -4 * u'; at x = 0: u = 1; at x = inf: u = 0; output slope = u'(0)";
  expectOutputs(solve(await plain(text, "0, inf")), { slope: -1 / 3 }, 1e-8);
});
