import { expect, test } from "vitest";
import { branch, loadTheory, modes, sweep, withColumns } from "../../src/index.js";
import { CHARGED_ONSETS, chargedHair, ONSETS, quadraticGb, unguessed } from "../support/hairy-theories.js";
import { KINETIC, theoryOf } from "../support/theories.js";
import { apart, growthRates, scalarInWell, testScalar } from "./support.js";

const RADIAL = { l: 0, parity: "polar", count: 1 };
const growing = ({ modes: listed }) => listed.filter(({ imaginary }) => imaginary > 0);

test("the bald hole turns unstable exactly at its bifurcation", async () => {
  const theory = await unguessed();
  const at = (share) => modes(theory, { ...RADIAL, set: { alpha: ONSETS[0] * (1 + share) } });
  for (const share of [1e-2, 1e-5, 1e-10]) {
    expect((await at(-share)).stable).toBe(true);
    expect((await at(share)).stable).toBe(false);
  }
  expect(await at(0)).toMatchObject({ stable: null, reason: expect.stringMatching(/neutral/) });
});

test("each further bifurcation adds one growing mode", async () => {
  const theory = await unguessed();
  for (const nodes of [1, 2])
    for (const side of [-1, 1]) {
      const set = { alpha: ONSETS[nodes] * (1 + side * 1e-6) };
      expect(growing(await modes(theory, { ...RADIAL, count: 3, set }))).toHaveLength(nodes + (side + 1) / 2);
    }
});

test("so does Reissner-Nordström's, where the charge drives the hair", async () => {
  const theory = await chargedHair();
  for (const side of [-1, 1]) {
    const Q = CHARGED_ONSETS[0] * (1 + side * 1e-6);
    const set = { Q, rh: 1 + Math.sqrt(1 - Q ** 2) };
    expect((await modes(theory, { ...RADIAL, set })).stable).toBe(side < 0);
  }
});

test.for([
  { alpha: 30, l: 0, m2: 0 },
  { alpha: 1000, l: 0, m2: 0 },
  { alpha: 300, l: 20, m2: 0 },
  { alpha: 3, l: 0, m2: 1 },
  { alpha: 12, l: 0, m2: 100 },
  { alpha: 883, l: 0, m2: 1e4 },
])("growth rates are those of finite differences, at α = $alpha, l = $l, μ² = $m2", async ({ l, ...set }) => {
  const result = await modes(await testScalar(), { l, parity: "polar", count: 5, set });
  const rates = growthRates({ l, ...set }, 5);
  expect(result.stable).toBe(false);
  expect(growing(result)).toHaveLength(rates.length);
  rates.forEach((rate, n) => {
    expect(result.modes[n]).toMatchObject({ real: 0, ledBy: "psi" });
    expect(result.modes[n].imaginary / rate).toBeCloseTo(1, 4);
  });
});

async function expectSlowGrowth(theory, l, set) {
  const at = (alpha) => modes(theory, { ...RADIAL, l, set: { ...set, alpha } });
  const [rate] = growthRates({ l, ...set }, 1, { reach: 100 });
  const above = await at(set.alpha);
  expect(above.stable).toBe(false);
  expect(above.modes[0].imaginary).toBeCloseTo(rate, 3);
  expect((await at(0.8 * set.alpha)).stable).toBe(true);
}

test.for([
  { alpha: 4.53, l: 0, m2: 36, core: 0 },
  { alpha: 3.64, l: 0, m2: 1, core: 0.2 },
  { alpha: 62.3, l: 10, m2: 0, core: 0.2 },
  { alpha: 273, l: 0, m2: 16, core: 8 / 3 },
])("slow growth in a narrow well is found, at l = $l, μ² = $m2, core = $core", async ({ l, ...set }) => {
  await expectSlowGrowth(await scalarInWell(), l, set);
});

// u + v obeys the equation of `scalarInWell`, and u − v has a shallower well.
const pairInWell = () =>
  theoryOf(`spacetime static; scalar u; scalar v; parameter alpha = 0; parameter m2 = 0; parameter core = 0
equation G_{a b} = 0
equation box(u) = m2 * u - alpha * GB * (1 - core * GB) * (0.8 * u + 0.2 * v)
equation box(v) = m2 * v - alpha * GB * (1 - core * GB) * (0.8 * v + 0.2 * u)`);

test.for([
  { alpha: 3.64, l: 0, m2: 1, core: 0.2 },
  { alpha: 62.05, l: 10, m2: 0, core: 0.2 },
  { alpha: 272.6, l: 0, m2: 16, core: 8 / 3 },
])("so is that of coupled fields, at l = $l, μ² = $m2, core = $core", async ({ l, ...set }) => {
  await expectSlowGrowth(await pairInWell(), l, set);
});

test("a slow mode that is trapped in a well is listed", async () => {
  const [l, core] = [10, 0.2];
  // Behind such barriers ω² is real, and passes through zero linearly in α.
  const [near, far] = [62.05, 62.1].map((alpha) => growthRates({ l, core, alpha }, 1)[0] ** 2);
  const { modes: found } = await modes(await scalarInWell(), { ...RADIAL, l, set: { core, alpha: 62 } });
  expect(apart(found[0], [Math.sqrt(far - 2 * near), 0])).toBeLessThan(1e-3);
});

test("coupled fields in a narrow well have the growing modes of their mixture, and no others", async () => {
  const [l, set] = [10, { alpha: 300, core: 8 / 3 }];
  const { sectors } = await modes(await pairInWell(), { ...RADIAL, l, set });
  expect(sectors[0].counted.growing).toBe(growthRates({ l, ...set }, 9).length);
});

test("two heavy fields that mix grow as their lighter mixture does", async () => {
  const theory = await theoryOf(`spacetime static; scalar u; scalar v
equation G_{a b} = 0
equation box(u) = (1e4 - 880 * GB) * u - 3 * GB * v
equation box(v) = (1e4 - 880 * GB) * v - 3 * GB * u`);
  const { modes: found } = await modes(theory, RADIAL);
  expect(found[0].imaginary).toBeCloseTo(growthRates({ alpha: 883, m2: 1e4 }, 1)[0], 4);
});

test("a vector whose positive mass fades far away is not called unstable", async () => {
  const theory = await theoryOf(`spacetime static; vector A with charge q; parameter q = 0
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - F_{a b} * F^{a b} - 0.2 * GB * A_{a} * A^{a}`);
  const { sectors, modes: found } = await modes(theory, { l: 1, count: 1 });
  expect(sectors.map(({ stable }) => stable)).toEqual([null, true]);
  expect(sectors[0].shortfall).toMatch(/A has no gauge symmetry and no mass far away/);
  expect(found.map(({ parity }) => parity)).toEqual(["axial"]);
});

test("hair with a node is unstable, though the hole can't be continued to complex radii", async () => {
  const theory = await theoryOf(`spacetime static; scalar psi; vector A with charge q; parameter q = 0.7
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - 2 * ${KINETIC} - exp(50 * psi^2) * F_{a b} * F^{a b}`);
  expect((await modes(theory, { ...RADIAL, nodes: 1 })).stable).toBe(false);
});

test("a mode is followed to and from zero mass", async () => {
  const theory = await testScalar();
  const carry = [{ study: "mode", l: 1 }];
  const { points } = await sweep(theory, { vary: { m2: [0.04, 0, 0.16] }, carry });
  for (const { parameters, columns } of points) {
    const [alone] = (await modes(theory, { ...RADIAL, l: 1, set: { m2: parameters.m2 } })).modes;
    expect(apart(alone, [columns.real_l1_polar_n0, columns.imaginary_l1_polar_n0])).toBeLessThan(1e-7);
  }
});

test("a heavy field is stable, and a tachyon is not", async () => {
  const theory = await testScalar();
  expect((await modes(theory, { ...RADIAL, set: { m2: 4 } })).stable).toBe(true);
  const tachyon = await modes(theory, { ...RADIAL, set: { m2: -0.04 } });
  expect(tachyon).toMatchObject({ stable: false, modes: [] });
  expect(tachyon.sectors[0].shortfall).toMatch(/psi has a negative squared mass/);
});

test.for([1e-5, 1e-2])(
  "nodeless hair, %d from its onset, is stable or not by its coupling",
  async (share) => {
    const hair = { ...RADIAL, nodes: 0 };
    const exponential = await loadTheory("scalarized-gb");
    expect((await modes(exponential, { ...hair, set: { alpha: ONSETS[0] * (1 + share) } })).stable).toBe(
      true,
    );
    const quadratic = await modes(await quadraticGb(), {
      ...hair,
      set: { eta: 4 * ONSETS[0] * (1 - share) },
    });
    expect(quadratic.stable).toBe(false);
    expect(quadratic.modes[0]).toMatchObject({ real: 0, ledBy: "phi" });
  },
);

test("there is no verdict where the equations are not hyperbolic", async () => {
  // The squared radial speed of φ is 1 − k ∇ψ·∇ψ.
  const theory =
    await theoryOf(`spacetime static; scalar psi; scalar phi; parameter alpha = 0.02; parameter k = 1
action R - ${KINETIC} + 2 * alpha * psi * GB - nabla_{a}(phi) * nabla^{a}(phi) + k * (nabla_{a}(psi) * nabla^{a}(phi))^2`);
  expect((await modes(theory, RADIAL)).stable).toBe(true);
  expect(await modes(theory, { ...RADIAL, set: { k: 300 } })).toMatchObject({
    stable: null,
    modes: [],
    reason: expect.stringMatching(/not hyperbolic from x = /),
  });
});

test("stability changes at a fold, as the turning-point theorem says", async () => {
  const theory = await theoryOf(`spacetime static; scalar psi; parameter alpha = 0.1
action R - ${KINETIC} + alpha * (1 - exp(-3 * psi^2 - 30 * psi^4)) / 3 * GB; guess psi = 0.42 * (1 - x^2)^2`);
  const family = await branch(theory, { fix: { mass: 0.5 }, vary: { alpha: { from: 0.105, to: 0.1 } } });
  const [fold] = family.events;
  const at = family.points.findIndex(({ parameters }) => parameters.alpha === fold.parameters.alpha);
  const around = (list) => [list[0], list[at], list.at(-1)];
  const three = { ...family, points: around(family.points), solutions: around(family.solutions) };
  const { points } = await withColumns(theory, three, [{ study: "stable", l: 0 }]);
  expect(points.map(({ columns }) => columns.stable)).toEqual([true, null, false]);
});

test("a mass delays the onset to where finite differences put it", async () => {
  const m2 = 0.04;
  let [low, high] = [ONSETS[0], 1];
  while (high - low > 1e-4) {
    const alpha = (low + high) / 2;
    [low, high] = growthRates({ alpha, m2 }, 1, { reach: 2000, step: 0.1 }).length
      ? [low, alpha]
      : [alpha, high];
  }
  const theory = await testScalar();
  for (const side of [-1, 1])
    expect((await modes(theory, { ...RADIAL, set: { m2, alpha: low * (1 + side * 0.005) } })).stable).toBe(
      side < 0,
    );
});
