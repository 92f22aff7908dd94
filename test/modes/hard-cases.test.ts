/** Cases in which a survey of eigenvalues invents, skips or repeats modes. Values are Mω, from an independent Jost solver. */
import { expect, test } from "vitest";
import { loadTheory, modes, stability, sweep } from "../../src/index.js";
import { folder } from "../support/command.js";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";
import { apart, expectSameModes, testScalar } from "./support.js";

const UNIT_MASS = { fix: { mass: 1 } };
const POLAR = { parity: "polar", count: 1 };

const ricciCoupled = () =>
  theoryOf(`spacetime static; scalar psi; parameter alpha = 0.8
action R - ${KINETIC} / 2 - (R - alpha * GB) * psi^2 / 2`);
/** Macedo et al., arXiv:1903.06784. The mass has its minimum at rh = 1.132. */
const selfInteracting = () =>
  theoryOf(`spacetime static; scalar psi; parameter mu = 0.05; parameter lambda = 0.4
action R - ${KINETIC} / 2 - mu^2 * psi^2 / 2 - lambda * psi^4 / 2 + psi^2 * GB / 8`);

function expectMode(mode, omega, accuracy) {
  expect(apart(mode, omega)).toBeLessThan(mode.errorEstimate + accuracy);
}

test("high overtones are neither invented nor misplaced", async () => {
  const { modes: found, sectors } = await modes(await loadTheory("schwarzschild"), {
    ...POLAR,
    set: { rh: 2 },
    l: 3,
    count: 8,
  });
  expectMode(found[6], [0.3976595242, -1.3959122427], 1e-10);
  expectMode(found[7], [0.3689922759, -1.6438445284], 1e-10);
  expect(sectors[0].counted).toMatchObject({ growing: 0, listed: 8 });
  expect(sectors[0].counted.region.downTo).toBeLessThan(found[7].imaginary);
});

test("high degrees skip no overtone", async () => {
  const theory = await loadTheory("schwarzschild");
  const { modes: found } = await modes(theory, { set: { rh: 2 }, l: 60, parity: "axial", count: 5 });
  expectMode(found[3], [11.633790738, -0.673633483], 1e-9);
  expect(found[4].imaginary).toBeCloseTo(-0.866, 3);
  const highest = await modes(theory, { ...POLAR, set: { rh: 2 }, l: 200 });
  expectMode(highest.modes[0], [38.5849942831, -0.0962240655], 1e-9);
  expect(highest.stable).toBe(true);
});

test("two fields' modes come in order, and once each, however close", async () => {
  const theory = await loadTheory("reissner-nordstrom");
  const charged = await modes(theory, { ...POLAR, set: { q: 0.8, rh: 1 }, l: 5 });
  expectMode(charged.modes[0], [1.465896, -0.109874], 1e-6);
  const close = await modes(theory, { ...POLAR, ...UNIT_MASS, set: { q: 0.01 }, l: 70, count: 2 });
  expectMode(close.modes[0], [13.5642626, -0.0962173], 1e-7);
  expectMode(close.modes[1], [13.5672792, -0.0962244], 1e-7);
});

test.for([0.95, 0.99])(
  "a nearly extremal hole is stable, and its parities ring alike: q = %d rh",
  async (q) => {
    const result = await modes(await loadTheory("reissner-nordstrom"), { set: { q }, count: 1 });
    expect(result.stable).toBe(true);
    expectSameModes(result.modes.slice(0, 1), result.modes.slice(1));
  },
);

test("equal fields in one system are listed with their multiplicity", async () => {
  const theory = await theoryOf(`spacetime static; scalar u; scalar v; scalar w; parameter k = 1
equation G_{a b} = 0
equation box(u) = k * GB * (u + v + w); equation box(v) = k * GB * (u + v + w); equation box(w) = k * GB * (u + v + w)`);
  const { modes: found } = await modes(theory, { ...POLAR, set: { rh: 2 }, l: 1, count: 3 });
  // Two mixtures are free scalars, with the mode of Berti's tables.
  expect(found.filter((mode) => apart(mode, [0.292936, -0.09766]) < 1e-6)).toHaveLength(2);
});

test("hair that is coupled to R grows at l = 2, and at high l before that", async () => {
  const theory = await ricciCoupled();
  const at = (alpha) => ({ ...UNIT_MASS, nodes: 0, set: { alpha } });
  const quadrupole = await modes(theory, { ...POLAR, ...at(1.04), l: 2 });
  expect(quadrupole.stable).toBe(false);
  expect(quadrupole.modes[0].imaginary).toBeCloseTo(0.006, 3);

  const high = await modes(theory, { ...POLAR, ...at(0.93), l: 40 });
  expect(high.stable).toBe(false);
  expect(high.modes[0].imaginary).toBeCloseTo(0.514, 3);
  expect(high.notes).toEqual([expect.stringMatching(/waves that run around the hole have no real speed/)]);
  const verdict = await stability(high.solution, { l: 2 });
  expect(verdict).toMatchObject({ stable: false, shortWaves: { stable: false } });
  expect(verdict.sectors.every(({ stable }) => stable)).toBe(true);
});

// At rh = 1. ψ is √2 times the independent solver's, which counted by the argument principle too.
test.for([
  { alpha: 0.22652456378494956, l: 2, rates: [] },
  { alpha: 0.22652456378494956, l: 20, rates: [0.259820422] },
  { alpha: 0.25507238295516294, l: 2, rates: [] },
  { alpha: 0.2569390007919315, l: 2, rates: [0.014288603] },
])("its growing modes at α = $alpha, l = $l", async ({ alpha, l, rates }) => {
  const result = await modes(await ricciCoupled(), { ...POLAR, nodes: 0, set: { alpha }, l });
  expect(result.sectors[0].counted.growing).toBe(rates.length);
  for (const rate of rates) expectMode(result.modes[0], [0, rate], 1e-6);
});

test("massive hair turns unstable where its mass has a minimum, and a sweep's columns agree", async () => {
  const theory = await selfInteracting();
  const at = (rh) => modes(theory, { ...POLAR, nodes: 0, set: { rh }, l: 0 });
  const [below, above] = [await at(1.13), await at(1.134)];
  expect([below.stable, above.stable]).toEqual([false, true]);
  expect(below.modes[0].imaginary).toBeCloseTo(0.0013, 4);
  expect(apart(above.modes[0], [0, 0])).toBeLessThan(0.01);

  const carry = [
    { study: "stable", l: 0 },
    { study: "mode", l: 0 },
  ];
  const { points } = await sweep(theory, { nodes: 0, set: { lambda: 0 }, vary: { rh: [1.17] }, carry });
  expect(points[0].columns.stable).toBe(false);
  expect(points[0].columns.imaginary_l0_polar_n0).toBeCloseTo(0.072, 3);
});

test("R + aR² rings as general relativity and as a massive scalar", async () => {
  const theory = await theoryOf(`spacetime static; scalar s; parameter a = 50 / 3
action (1 + 2 * a * s) * R - a * s^2`);
  const { modes: found } = await modes(theory, { ...POLAR, set: { rh: 2 }, l: 2, count: 2 });
  expectMode(found[0], [0.373672, -0.088962], 1e-6);
  expectMode(found[1], [0.486804, -0.095675], 1e-6);
  expect(found.map(({ ledBy }) => ledBy)).toEqual(["metric", "s"]);
});

test("a hole with two light rings has a verdict", async () => {
  const theory = await theoryOf(`spacetime static; ${MAXWELL}; scalar psi
action R - 2 * ${KINETIC} - exp(0.9 * psi^2) * F_{a b} * F^{a b}`);
  expect((await modes(theory, { ...POLAR, ...UNIT_MASS, nodes: 0, set: { q: 1.066 }, l: 0 })).stable).toBe(
    true,
  );
});

test("bound states come most tightly bound first", async () => {
  const theory = await testScalar();
  const bound = async (mu, count) =>
    (await modes(theory, { ...POLAR, set: { rh: 2, m2: mu ** 2 }, l: 1, bound: true, count })).modes;
  // By the continued fraction of Dolan, arXiv:0705.2880.
  expectMode((await bound(0.4, 1))[0], [0.3895556637, -5.6274137e-4], 1e-10);
  // A light field has hydrogen's levels, but for terms in (Mμ)⁴.
  (await bound(0.02, 3)).forEach(({ real }, i) =>
    expect((1 - real / 0.02) / (0.02 ** 2 / (2 * (i + 2) ** 2))).toBeCloseTo(1, 2),
  );
});

test("a ghost is unstable though no mode grows", async () => {
  const theory = await theoryOf(
    `spacetime static; scalar psi; parameter sign = 1; action R - sign * ${KINETIC}`,
  );
  expect(await stability(theory, { l: 2 })).toMatchObject({ stable: true, shortWaves: { stable: true } });
  const ghost = await stability(theory, { l: 2, set: { sign: -1 } });
  expect(ghost).toMatchObject({ stable: false, reason: expect.stringMatching(/ghost/) });
  expect(ghost.sectors.every(({ counted }) => counted.growing === 0)).toBe(true);
});

test("a growing mode is printed plainly, and a sector that lists nothing fails", () => {
  const { ok, run } = folder({
    "bald.eq": `spacetime static\nscalar psi\nparameter alpha = 0.1819\nparameter m2 = 0\naction R - ${KINETIC} - m2 * psi^2 + alpha * psi^2 * GB\n`,
  });
  expect(ok("modes bald.eq --l 0 --count 1")).toMatch(/psi +0 \+ 0\.0007\d+i/);
  expect(run("modes bald.eq --l 0 --set m2=-1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/lists no mode: psi has a negative/),
  });
});
