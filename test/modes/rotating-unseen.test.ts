import { expect, it } from "vitest";
import { modes } from "../../src/index.js";
import { modesFigure } from "../../src/results/plots/modes-figure.js";
import { sectorsOf } from "../../src/studies/modes/sectors.js";
import { KINETIC, theoryOf } from "../support/theories.js";
import { expectSameMode, modesOf, rotating } from "./rotating-support.js";

const bald = theoryOf(`spacetime rotating; scalar psi; parameter eta = 0; guess psi = 0
action R - 2 * ${KINETIC} + eta * psi^2 * GB / 2`);

it("lists a mode that overtakes one which spin turns from growing to damped", async () => {
  const [set, options] = [
    { eta: 30, chi: 0.5 },
    { l: 1, parity: "polar", tol: 1e-4 },
  ];
  // Without spin the first two grow, and the third is damped.
  const three = await modesOf(bald, set, { ...options, count: 3 });
  const two = await modesOf(bald, set, { ...options, count: 2 });
  expectSameMode(two[1], three[1], 1e-3);
});

// At χ = 0.8 and M = 1, by an independent solver of the scalar's equation on Kerr. The odd mode has l − m odd.
it.each([
  [0, -8.43692679],
  [1, -8.869],
])("sees the instability that spin induces, at l = %d, from its onset on", async (l, onset) => {
  const options = { fix: { mass: 1 }, l, m: 0, parity: "polar", tol: 1e-4 } as const;
  const at = async (share) => modes(await bald, { ...options, set: { eta: share * onset, chi: 0.8 } });
  expect((await at(0.99)).stable).toBeNull();
  const { stable, notes } = await at(1.01);
  expect(stable).toBe(false);
  expect(notes.join()).toMatch(/lacks a mode of psi at 0 \+ 0\.00\d+i/);
});

it("runs on to the metric's mode where a scalar's overtakes it", async () => {
  const found = await modesOf(bald, { eta: 5.5, chi: 0.8 }, { parity: "polar", tol: 1e-3 });
  expect(found.map(({ ledBy }) => ledBy)).toEqual(["psi", "metric"]);
});

it("names a mode that turns with the hole and continues no listed static one", async () => {
  const options = { fix: { mass: 1 }, set: { eta: 9, chi: 0.8 }, parity: "polar", tol: 1e-3 } as const;
  const { stable, notes } = await modes(await bald, options);
  expect(stable).toBe(false);
  // It draws on the hole's spin, so its frequency lies below mΩ = 0.5.
  expect(notes.join()).toMatch(/lacks a mode of psi at 0\.4\d+ \+/);
});

it("starts a range of l at |m|", () => {
  expect(sectorsOf({ l: "0:3", m: -2, parity: "axial" }, (l) => l).map(({ l }) => l)).toEqual([2, 3]);
  expect(() => sectorsOf({ l: "0:1", m: 2 }, (l) => l)).toThrow(/from -1 to 1/);
});

it("doesn't magnify the errors of modes that coincide", async () => {
  const result = await modes(await rotating("kerr"), { set: { chi: 0.1 }, parity: "axial", tol: 1e-4 });
  const [{ xRange, range }] = (await modesFigure(result)).panels;
  for (const [from, to] of [xRange, range]) expect(to - from).toBeGreaterThan(1e-3);
});
