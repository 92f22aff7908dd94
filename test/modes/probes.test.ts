import { expect, test } from "vitest";
import { loadTheory, modes, sweep } from "../../src/index.js";
import { theoryOf } from "../support/theories.js";
import { apart, expectSameModes, testScalar } from "./support.js";

const metric = (f, parameters = "") =>
  theoryOf(`parameter M = 1${parameters}; f = ${f}; line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2`);
const kottler = () => metric("1 - 2 * M / r - Lambda * r^2 / 3", "; parameter Lambda = 0.02");

// By collocation on an ingoing slice, in an independent solver; Schwarzschild's is from Berti's tables.
test.for([
  {
    theory: () => loadTheory("hayward"),
    set: { ell: 0.6 },
    probe: "scalar",
    l: 0,
    omega: [0.114931920344, -0.095085375774],
  },
  {
    theory: () => loadTheory("hayward"),
    set: { ell: 0.6 },
    probe: "scalar",
    l: 2,
    omega: [0.498516846272, -0.089593999634],
  },
  {
    theory: () => loadTheory("schwarzschild"),
    set: { rh: 2 },
    probe: "vector",
    l: 1,
    omega: [0.248263264178, -0.092487717953],
  },
  { theory: kottler, probe: "scalar", l: 2, omega: [0.434608056098, -0.088579209992] },
  { theory: kottler, probe: "vector", l: 1, omega: [0.225943458225, -0.084103829696] },
])("a test $probe at l = $l", async ({ theory, omega, ...options }) => {
  const result = await modes(await theory(), { ...options, count: 1 });
  expect(apart(result.modes[0], omega)).toBeLessThan(result.modes[0].errorEstimate + 1e-11);
  expect(result.modes[0].errorEstimate).toBeLessThan(1e-8);
  expect(result).toMatchObject({ stable: true, probe: options.probe });
});

test("Schwarzschild-AdS rings as Horowitz and Hubeny found, solved or typed", async () => {
  const options = { probe: "scalar", l: 0, count: 1 };
  const solved = await modes(await loadTheory("schwarzschild-ads"), options);
  expect(apart(solved.modes[0], [2.79822, -2.67121])).toBeLessThan(1e-5);
  expectSameModes(solved.modes, (await modes(await kottler(), { ...options, set: { Lambda: -3 } })).modes);
});

test("a constant between two horizons is no mode, and no instability", async () => {
  expect((await modes(await kottler(), { probe: "scalar", l: 0, count: 1 })).stable).toBe(true);
});

test.for([false, true])(
  "a massive probe is the same field as one in the action; bound: %s",
  async (bound) => {
    const options = { l: 1, count: 2, bound };
    const probe = await modes(await metric("1 - 2 * M / r"), { ...options, probe: "scalar", probeMass: 0.3 });
    const own = await modes(await testScalar(), { ...options, parity: "polar", set: { rh: 2, m2: 0.09 } });
    expectSameModes(probe.modes, own.modes);
  },
);

test("a probe's mode is carried along a sweep", async () => {
  const carry = [{ study: "mode", l: 2, probe: "scalar" }];
  const { points } = await sweep(await loadTheory("hayward"), { vary: { ell: [0.3, 0.6] }, carry });
  expect(points[1].columns.real_l2_scalar_n0).toBeCloseTo(0.498516846272, 7);
});

test("what has no modes is refused with the reason", async () => {
  await expect(modes(await loadTheory("hayward"))).rejects.toThrow(/needs a theory/);
  await expect(modes(await loadTheory("ellis-bronnikov"), { probe: "scalar" })).rejects.toThrow(/wormhole/);
  await expect(modes(await loadTheory("kerr"), { probe: "vector", probeMass: 1 })).rejects.toThrow(
    /only a test scalar/,
  );
});
