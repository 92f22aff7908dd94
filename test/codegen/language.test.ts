import { describe, expect, test } from "vitest";
import { InputError, loadTheory, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { KINETIC, MAXWELL, plain, theoryOf } from "../support/theories.js";

const LINE = "field u; equation u'' = 0; at x = 0: u = 0; at x = 1: u = 1";
const valueOf = async (formula, more = "") =>
  solve(await plain(`${LINE}; parameter y = 3; parameter z = 5; output value = ${formula}; ${more}`)).outputs
    .value;

test.each([
  ["-y^2", -9],
  ["y^-2*z", 5 / 9],
  ["2^3^2", 512],
  ["z - y - 1", 1],
  ["z / y / 2", 5 / 6],
  ["z * -y^2", -45],
  ["(1 / (y / z))^2", 25 / 9],
  ["sqrt(y^2 + 4^2) + abs(-y)", 8],
  ["u(1 / 4) + 2 * u'(0)", 2.25],
  ["y**2 + 1.0D0 + .5e1", 15],
  ["y² − 2·z × y⁻¹", 9 - 10 / 3],
  ["u′(0) + u’(1) + u″(0.5)", 2],
  ["2 * π", 2 * Math.PI],
])("%s is %f", async (formula, value) => {
  expect(await valueOf(formula)).toBeCloseTo(value, 11);
});

test("functions have derivatives, the order of definitions is free, and Greek letters equal their names", async () => {
  expect(await valueOf("F''(α) + F'(2) + k", "k = 2 * alpha; F(p) = p^3; parameter α = 0.5")).toBeCloseTo(
    3 + 12 + 1,
    12,
  );
});

test.each([
  "n",
  "w",
  "L",
  "epsilon",
  "N",
  "a",
  "theta",
  "mass",
  "constructor",
  "class",
  "input",
  "Math",
  "t0",
  "toString",
])("a parameter may be called %s", async (name) => {
  const theory = await theoryOf(
    `spacetime static; scalar psi; parameter ${name} = 1; action R - ${KINETIC} + 2 * ${name} * psi * GB`,
  );
  const { outputs } = solve(theory, { set: { [name]: 0.01 } });
  expect(outputs.scalarCharge).toBeCloseTo(16 * Math.PI * 0.01 * outputs.temperature, 9);
});

test("`use` looks beside the file first, and a changed file is never run stale", async () => {
  const { path, write } = folder({
    "main.eq": `coordinate x in [0, 1]; ${LINE}; use toy`.replaceAll("; ", "\n"),
  });
  for (const value of [1, 2]) {
    write("toy.eq", `output value = ${value}`);
    expect(solve(await loadTheory(path("main.eq"))).outputs).toEqual({ value });
  }
});

const chainOf = (length) => Array.from({ length }, (_, i) => `d${i + 1} = (1 + ((d${i}) * 1))`).join("; ");

test("600 definitions may rest on each other", async () => {
  expect(await valueOf("d599", `d0 = 0; ${chainOf(599)}`)).toBe(599);
});

const BLACK_HOLE = "spacetime static; scalar psi";
const PLAIN = "coordinate x in [0, 1]; field u; at x = 0: u = 0; at x = 1: u = 1";

describe("a mistake is named, with its place and what to do", () => {
  test.each([
    [`${PLAIN}; equation u'' = 2 x`, /theory\.eq:5:\d+: [^]*equation u'' = 2 x[^]*2 \* x/],
    [`${PLAIN}; equation u'' = 0,5`, /decimal comma[^]*0\.5/],
    [`${PLAIN}; equation u'' = Exp[x]`, /exp\(/],
    [`${PLAIN}; equation u'' = e^{u}`, /exp\(u\)/],
    [`${PLAIN}; equation u''' = 0`, /higher order[^]*field u, v/],
    [`${PLAIN}; equation u'' = (1 + x`, /theory\.eq:5/],
    [`${PLAIN}; parameter lambda = 1; equation u'' = lamda`, /theory\.eq:6:16[^]*Did you mean lambda/],
    [`${PLAIN}; equation u' = 0`, /2 conditions but needs 1/],
    [`${PLAIN}; unknown k = 1; equation u'' = k`, /2 conditions but needs 3/],
    [`${PLAIN}; equation u'' = 0; at x = 1.5: u = 0`, /outside the interval[^]*from 0 to 1/],
    [
      "coordinate x in [-inf, 0]; field u; equation u' = 0; at x = 0: u = 0",
      /only the upper end can be infinite/,
    ],
    [`${PLAIN}; equation u'' = p; p = q; q = p`, /circle/],
    [`${PLAIN}; equation u'' = F(u); F(p) = F(p + 1)`, /circle|itself/],
    [`${PLAIN}; equation u'' = 0; parameter __proto__ = 1`, /underscore/],
    [`${PLAIN}; equation u'' = 0; use edbg`, /Did you mean edgb/],
    [`${PLAIN}; equation u'' = ${"(".repeat(5000)}1${")".repeat(5000)}`, /nested|deep/],
    [
      `${PLAIN}; equation u'' = F40(u); F0(p) = sin(p); ${Array.from({ length: 40 }, (_, i) => `F${i + 1}(p) = F${i}(F${i}(p) + ${i})`).join("; ")}`,
      /too large/,
    ],
    [`${PLAIN}; field ${Array.from({ length: 200 }, (_, i) => `v${i}`)}`, /at most 100/],
    [`# ${"x".repeat(2 ** 20)}`, /1 MB/],
    [`${BLACK_HOLE}; equation R_{\\mu\\nu} = 0`, /R_\{mu nu\}/],
    [`${BLACK_HOLE}; equation R_{ab} = 0; equation box(psi) = 0`, /R_\{a b\}/],
    [
      `${BLACK_HOLE}; equation G_{a b} + R_{a c} = 0; equation box(psi) = 0`,
      /index [bc][^]*G_\{a b\}[^]*R_\{a c\}|R_\{a c\}[^]*G_\{a b\}/,
    ],
    [`${BLACK_HOLE}; action R - ${KINETIC} + R_{a b} * R^{a b}`, /higher order/],
    [
      `${BLACK_HOLE}; action R - ${KINETIC} + psi * GB; equation box(psi) = GB / 2`,
      /box\(psi\) = GB \/ 2 doesn't follow from the action/,
    ],
    [`${BLACK_HOLE}; equation G_{a b} = 0`, /psi has no equation/],
    [
      `${BLACK_HOLE}; parameter q = 1; action R - nabla_{a}(q * t + psi) * nabla^{a}(psi)`,
      /fields don't depend on time/,
    ],
    [`${BLACK_HOLE}; T_{a b c d e f h i j k l m n} = 0; action R`, /at most 12 indices/],
    [
      `${BLACK_HOLE}; action R + g_{a b} * g_{c d} * g_{e f} * g_{h i} * g_{j k} * g_{l m} * nabla_{n}(psi)`,
      /at most 12 indices/,
    ],
    [`${PLAIN}; equation u'' = d600; d0 = 1; ${chainOf(600)}`, /chained more than 600/],
    [
      "spacetime statik; action R",
      /Did you mean static.*rotating, rotating-star, star, static, static-ads, static-ds/,
    ],
    ["spacetime prelude; action R", /no spacetime called "prelude"/],
    [
      "spacetime static-ads; vector A; action R",
      /static-ads spacetime has no ansatz for this neutral vector/,
    ],
    [
      `spacetime static; scalar psi with odd parity; at infinity: psi = 1; action R - ${KINETIC}`,
      /odd scalar vanishes/,
    ],
    [
      `spacetime rotating; scalar chi2, psi; ${MAXWELL}; action R - ${KINETIC} - nabla_{a}(chi2) * nabla^{a}(chi2) - F_{a b} * F^{a b} + psi * epsilon^{a b c d} * F_{a b} * F_{c d}`,
      /north and south[^]*Declare: scalar psi with odd parity$/,
    ],
    [`spacetime static; output mass = 1; action R`, /already an output called mass/],
    ["", /./],
  ])("case %#", async (text, message) => {
    const error = await theoryOf(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("files that use each other", async () => {
    await expect(loadTheory(folder({ "a.eq": "use b", "b.eq": "use a" }).path("a.eq"))).rejects.toThrow(
      /circle/,
    );
  });
});
