import { expect, test } from "vitest";
import { loadTheory, modes } from "../../src/index.js";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";
import reference from "./reference.json";
import { apart, expectSameModes } from "./support.js";

const F2 = "F_{a b} * F^{a b}";

/** The reference's modes of that row are among those listed. */
function expectRow({ modes: listed }, theory, parameters, l, parity, unit = 1) {
  const row = reference.rows.find(
    (own) =>
      own.theory === theory &&
      own.l === l &&
      own.parity === parity &&
      Object.entries(parameters).every(([name, value]) => own.parameters[name] === value),
  );
  const own = listed.filter((mode) => mode.l === l && mode.parity === parity);
  for (const omega of row.modes.filter(([, imaginary]) => imaginary > -0.3))
    expect(Math.min(...own.map((mode) => apart(mode, omega, unit)))).toBeLessThan(1e-8);
}

test("a conformal change of frame leaves the modes as they were", async () => {
  const theory = await theoryOf(`spacetime static; ${MAXWELL}; scalar psi; parameter k = 0.3
action exp(k * psi) * (R + (3 * k^2 / 2 - 1) * ${KINETIC}) - exp(-sqrt(2) * psi) * ${F2}`);
  const options = { l: "0:2", count: 2 };
  const jordan = await modes(theory, options);
  // The temperature is the same in both frames, and the horizon's radius is not.
  const fix = { temperature: jordan.solution.outputs.temperature };
  const einstein = await modes(await loadTheory("maxwell-dilaton"), {
    ...options,
    set: { alpha: 1, q: 0.4 },
    fix,
  });
  expectSameModes(jordan.modes, einstein.modes);
});

test.for([1e-6, 1e6])("the unit of length changes nothing: rh = %d", async (rh) => {
  const result = await modes(await loadTheory("edgb"), {
    set: { rh, alpha: 0.02 * rh ** 2 },
    l: "0:2",
    count: 2,
  });
  for (const l of [0, 1, 2]) expectRow(result, "edgb", { alpha: 0.02 }, l, "polar", rh);
  expectRow(result, "edgb", { alpha: 0.02 }, 2, "axial", rh);
});

test("two scalars that are EdGB's and a free one, turned into each other", async () => {
  const theory = await theoryOf(`spacetime static; scalar psi; scalar phi; parameter alpha = 0.02
action R - ${KINETIC} - nabla_{a}(phi) * nabla^{a}(phi) + 2 * alpha * exp(0.6 * psi + 0.8 * phi) * GB`);
  const result = await modes(theory, { parity: "polar", count: 3 });
  expectRow(result, "edgb", { alpha: 0.02 }, 2, "polar");
  expect(result.modes.map(({ ledBy }) => ledBy).sort()).toEqual(["metric", "phi", "psi"]);
});

test("two vectors, from field equations, ring as Reissner-Nordström with their joint charge", async () => {
  const theory = await theoryOf(`spacetime static; ${MAXWELL}; vector B with charge p; parameter p = 0.3
H_{a b} = nabla_{a}(B_{b}) - nabla_{b}(B_{a})
equation G_{a b} = 2 * (F_{a c} * F_{b}^{c} + H_{a c} * H_{b}^{c}) - g_{a b} * (F_{c d} * F^{c d} + H_{c d} * H^{c d}) / 2
equation nabla^{a}(F_{a b}) = 0; equation nabla^{a}(H_{a b}) = 0`);
  const result = await modes(theory, { l: "1:2", count: 3 });
  for (const l of [1, 2])
    for (const parity of ["polar", "axial"]) expectRow(result, "reissner-nordstrom", { q: 0.5 }, l, parity);
});

test("the two parities of Sen's dilaton and axion agree, as their duality demands", async () => {
  const { modes: both } = await modes(await loadTheory("kerr-sen", { spacetime: "static" }), { count: 3 });
  expectSameModes(both.slice(0, 3), both.slice(3));
});

test("ModMax, whose action holds a root, has Reissner-Nordström's polar modes", async () => {
  const theory = await theoryOf(`spacetime static; ${MAXWELL}; parameter gamma = 0.5
S = ${F2} / 4; P = epsilon^{a b c d} * F_{a b} * F_{c d} / 8
action R + 4 * (sqrt(S^2 + P^2) * sinh(gamma) - S * cosh(gamma))`);
  const { stable, modes: listed } = await modes(theory, { parity: "polar", count: 2 });
  expect(stable).toBe(true);
  const { modes: maxwell } = await modes(await loadTheory("reissner-nordstrom"), {
    parity: "polar",
    count: 2,
    set: { q: 0.4 * Math.exp(0.25) },
  });
  expectSameModes(listed, maxwell);
});

test("a light Proca field rings as light and as a scalar", async () => {
  const theory = await theoryOf(`spacetime static; ${MAXWELL}; parameter mu = 0.1
action R - ${F2} - 2 * mu^2 * A_{a} * A^{a}`);
  const result = await modes(theory, { set: { rh: 2, q: 0 }, l: 1, count: 2 });
  // The massless values of Berti's tables, from which these differ by the order of (Mμ)².
  const [light, scalar] = [
    [0.248263, -0.092488],
    [0.292936, -0.09766],
  ];
  [scalar, light, light].forEach((omega, i) => expect(apart(result.modes[i], omega)).toBeLessThan(0.02));
  expect(result.notes).toEqual([expect.stringMatching(/^A is massive/)]);
});

test("a theory that mixes the parities is refused by name", async () => {
  const theory = await theoryOf(`spacetime static; ${MAXWELL}; scalar psi
action R - ${KINETIC} - exp(-psi) * ${F2} + psi * epsilon^{a b c d} * F_{a b} * F_{c d}`);
  await expect(modes(theory)).rejects.toThrow(/mixes the parities/);
});

test("a gauge symmetry that holds by the Bianchi identity is seen", async () => {
  const result = await modes(await loadTheory("horndeski-vector"), {
    set: { alpha: 1e-10, q: 0.5 },
    parity: "polar",
    count: 2,
  });
  expectRow(result, "reissner-nordstrom", { q: 0.5 }, 2, "polar");
});
