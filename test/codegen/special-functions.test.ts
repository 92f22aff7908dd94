import { expect, test } from "vitest";
import { complex, distance, modulus, multiply } from "../../contract/complex.js";
import { exp } from "../../contract/complex-functions.js";
import { FUNCTIONS } from "../../contract/functions.js";
import { valueAt } from "../../contract/taylor.js";
import { check, solve } from "../../src/index.js";
import { expectOutputs, plain } from "../support/theories.js";

// From mpmath 1.3, with 40 digits.
test.each([
  ["erf", [], [0.001, 0.0], [0.0011283787909692365, 0.0]],
  ["erf", [], [-1.7, 0.0], [-0.9837904585907745, 0.0]],
  ["erf", [], [2.0, 3.0], [-20.829461427614568, 8.687318271470163]],
  ["erf", [], [-4.0, 1.0], [-1.0000000150962953, 3.794032969089071e-8]],
  ["lambertW", [], [-0.36787, 0.0], [-0.9928527298215277, 0.0]],
  ["lambertW", [], [1000000000.0, 0.0], [17.841725967421468, 0.0]],
  ["lambertW", [], [-2.0, 0.1], [0.19367846046976187, 1.6384969230655546]],
  ["upperGamma", [0], [0.3, 0.0], [0.9056766516758468, 0.0]],
  ["upperGamma", [1e-7], [0.3, 0.0], [0.9056766155998033, 0.0]],
  ["upperGamma", [-2], [-6.0, 1.0], [-3.322690564056595, 0.19572482897403376]],
  ["upperGamma", [1.5], [40.0, 0.0], [2.720076349931951e-17, 0.0]],
  ["upperGamma", [7.5], [2.0, -3.0], [1845.5535049310006, -328.69285114473166]],
  ["upperGamma", [-1.5], [0.01, 0.0], [648.9300494125563, 0.0]],
  ["lowerGamma", [1.5], [0.0001, 0.0], [6.666266680952011e-7, 0.0]],
  ["lowerGamma", [2.5], [12.0, 20.0], [1.328665865642487, -0.0002390490811989034]],
  ["hypergeometric", [0.25, 0.5, 1.25], [-100000000.0, 0.0], [0.01844074677311372, 0.0]],
  ["hypergeometric", [0.5, 0.5, 1], [0.999999, 0.0], [5.280157154762713, 0.0]],
  ["hypergeometric", [1, 1, 2], [3.0, -0.001], [-0.2307000659251213, -1.047107784565795]],
  ["hypergeometric", [1, 1.5, 2.5], [0.5, 0.866], [0.8562108822063025, 0.6226381204319126]],
  ["hypergeometric", [2, 0.5, 0.5], [-1000000.0, 0.0], [9.99998000003e-13, 0.0]],
  ["hypergeometric", [-2, 0.3, 1.7], [5.0, 0.0], [1.3594771241830066, 0.0]],
  ["hypergeometric", [0.25, 0.5, 1.25], [1.0, 0.0], [1.3110287771460598, 0.0]],
])("%s with indices %j at %j", (name, indices, [re, im], value) => {
  const exact = complex(...value);
  expect(distance(FUNCTIONS[name].complex(complex(re, im), indices), exact) / modulus(exact)).toBeLessThan(
    3e-14,
  );
  if (im === 0) expect(FUNCTIONS[name].real(re, indices) / exact.re).toBeCloseTo(1, 13);
});

test("Lambert's W solves its equation on the principal branch, all round the plane", () => {
  for (let k = 0; k < 400; k++) {
    const z = exp(complex(k / 20 - 10, ((k * 0.618) % 1) * 6.28 - 3.14));
    const w = FUNCTIONS.lambertW.complex(z, []);
    expect(distance(multiply(w, exp(w)), z) / modulus(z)).toBeLessThan(1e-14);
    expect(Math.sign(w.im)).toBe(Math.sign(z.im));
    expect(Math.abs(w.im)).toBeLessThan(Math.PI);
  }
});

test.each([
  ["erf", []],
  ["lambertW", []],
  ["upperGamma", [-0.5]],
  ["lowerGamma", [1.5]],
  ["hypergeometric", [0.25, 0.5, 1.25]],
])("the Taylor series of %s sums to it", (name, indices) => {
  const { real, taylor } = FUNCTIONS[name];
  expect(valueAt(taylor(0.5, 16, indices), 0.05)).toBeCloseTo(real(0.55, indices), 14);
});

test("a real function has no value on its cut", () => {
  const values = [
    FUNCTIONS.lambertW.real(-1, []),
    FUNCTIONS.upperGamma.real(-1, [0.5]),
    FUNCTIONS.hypergeometric.real(2, [1, 1, 2]),
  ];
  expect(values).toEqual([NaN, NaN, NaN]);
});

const SAME = "field u; equation u' = (f)'; at x = 0: u = 0; output rise = u(1); parameter s = 1.5";

test.each([
  ["erf(x) - gamma(1 / 2, (x + 1)^2) / Gamma(1 / 2) + erf(x + 1) - erf(x)", 0],
  ["lambertW(x * exp(x))", 1],
  ["Γ(s + 1, x + 1) - s * upperGamma(s, x + 1)", 2 ** 1.5 * Math.exp(-2) - Math.exp(-1)],
  ["x * hypergeometric(1, 1, 2, -3 * x)", Math.log(4) / 3],
])("the slope of %s integrates to its closed form", async (f, rise) => {
  expectOutputs(solve(await plain(`${SAME}; f = ${f}`)), { rise }, 1e-9);
});

test("an index can be solved for, and the Jacobian passes its checks", async () => {
  const theory = await plain(
    "field u; unknown s = 2.7; equation u' = Gamma(s) + erf(u - 2 * x); at x = 0: u = 0; at x = 1: u = 2",
  );
  expectOutputs(solve(theory), { s: 3 }, 1e-9);
  expect((await check(theory)).checks.filter(({ status }) => status === "failed")).toEqual([]);
});

test("an index is a constant, and a field may be called gamma", async () => {
  await expect(plain(`${SAME}; f = Gamma(x, 1)`)).rejects.toThrow(
    "this argument of Gamma must be a constant",
  );
  const theory = await plain("field gamma; equation gamma' = 2; at x = 0: gamma = 0; output end = gamma(1)");
  expectOutputs(solve(theory), { end: 2 }, 1e-9);
});
