import { expect, test } from "vitest";
import { loadTheory, modes } from "../../src/index.js";
import { unguessed } from "../support/hairy-theories.js";
import reference from "./reference.json";
import { apart, expectSameModes, testScalar } from "./support.js";

const isLongLived = (imaginary) => imaginary > -0.3;

test.for(reference.rows)("$theory at $parameters, l = $l, $parity", async (row) => {
  const theory = await (row.theory.endsWith("bald") ? unguessed() : loadTheory(row.theory));
  const { l, parity } = row;
  const result = await modes(theory, {
    set: row.parameters,
    l,
    parity,
    count: Math.max(2, row.modes.length),
  });
  row.modes.forEach(([real, imaginary, accuracy], i) => {
    const error = apart(result.modes[i], [real, imaginary]);
    expect(error).toBeLessThan(Math.max(isLongLived(imaginary) ? 1e-8 : 1e-6, 3 * accuracy));
    expect(error).toBeLessThan(result.modes[i].errorEstimate + 3 * accuracy);
  });
  expect(result.modes.filter(({ imaginary }) => isLongLived(imaginary))).toHaveLength(
    row.modes.filter(([, imaginary]) => isLongLived(imaginary)).length,
  );
  expect(result.stable).toBe(row.modes.every(([, imaginary]) => imaginary < 0));
});

// Mω, from Berti's tables and Stein's qnm.
const SCHWARZSCHILD = [
  [0.373671684418, -0.088962315689],
  [0.346710996879, -0.273914875291],
  [0.301053454612, -0.478276983223],
  [0.251504962186, -0.705148202433],
];

test.for(["polar", "axial"])("Schwarzschild's %s modes are the published ones", async (parity) => {
  const theory = await loadTheory("schwarzschild");
  const result = await modes(theory, { set: { rh: 2 }, parity });
  SCHWARZSCHILD.forEach((omega, n) =>
    expect(apart(result.modes[n], omega)).toBeLessThan(Math.min(1e-9, result.modes[n].errorEstimate + 1e-12)),
  );
  const [octupole] = (await modes(result.solution, { l: 3, parity, count: 1 })).modes;
  expect(apart(octupole, [0.599443288437, -0.092703047945])).toBeLessThan(1e-9);
  expect(await modes(result.solution, { l: "0:1", parity })).toMatchObject({ modes: [], stable: true });
});

// The same sources, and Dutykh's massive-scalar for Mμ = 0.1.
test.for([
  { l: 0, m2: 0, omega: [0.1104549391, -0.1048957171], limit: 1e-9 },
  { l: 2, m2: 0, omega: [0.483643872211, -0.096758775978], limit: 1e-9 },
  { l: 1, m2: 0.01, omega: [0.29741566, -0.09495707], limit: 7e-9 },
])("a scalar with l = $l and the squared mass $m2", async ({ l, m2, omega, limit }) => {
  const result = await modes(await testScalar(), { set: { rh: 2, m2 }, l, parity: "polar", count: 2 });
  expect(
    apart(
      result.modes.find(({ ledBy }) => ledBy === "psi"),
      omega,
    ),
  ).toBeLessThan(limit);
  expect(result.stable).toBe(true);
});

test("light about Schwarzschild's hole, and Reissner-Nordström's at q = M/2 by Spiers's QNM-Mathematica", async () => {
  const theory = await loadTheory("reissner-nordstrom");
  const light = await modes(theory, { set: { rh: 2, q: 0 }, l: 1, count: 1 });
  const charged = await modes(theory, { set: { rh: 1 + Math.sqrt(0.75), q: 0.5 }, count: 1 });
  for (const i of [0, 1]) {
    expect(apart(light.modes[i], [0.248263264178, -0.092487717953])).toBeLessThan(1e-9);
    expect(apart(charged.modes[i], [0.38167715137, -0.089612379288])).toBeLessThan(1e-9);
    expect([light.modes[i].ledBy, charged.modes[i].ledBy]).toEqual(["A", "metric"]);
  }
});

test("the two parities of Reissner-Nordström agree at q = 0.99 M", async () => {
  const { modes: both } = await modes(await loadTheory("reissner-nordstrom"), { set: { q: 0.87 }, count: 2 });
  expectSameModes(both.slice(0, 2), both.slice(2));
});

test("at high l the modes are the light ring's, and none grows", async () => {
  const result = await modes(await loadTheory("schwarzschild"), {
    set: { rh: 2 },
    l: 150,
    parity: "axial",
    count: 1,
  });
  expect(result.stable).toBe(true);
  // √27 Mω = l + 1/2 − i/2 + O(1 / l).
  expect(apart(result.modes[0], [150.5, -0.5], Math.sqrt(27))).toBeLessThan(0.02);
});
