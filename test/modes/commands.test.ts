import { expect, test } from "vitest";
import { load, loadTheory, modes, sweep } from "../../src/index.js";
import { folder } from "../support/command.js";
import { ONSETS, unguessed } from "../support/hairy-theories.js";
import { growthRates, testScalar } from "./support.js";

test("the table has ω, Mω, hertz and seconds, and the modes save, load and plot", async () => {
  const { ok, json, read, path } = folder();
  const line = "modes schwarzschild --parity axial --count 1 --solar-masses 10";
  // Mω = 0.373671684 − 0.088962316i, and GM/c³ of the Sun is 4.925491 µs.
  const text = ok(`${line} --out modes.json`);
  expect(text).toMatch(
    /2 +axial +metric +0\.7473433\d* - 0\.1779246\d*i +\S+ +0\.3736716\d* - 0\.0889623\d*i +1207\.43 +0\.00055366/,
  );
  expect(text).toMatch(/^stable/m);

  const printed = json(line);
  expect(printed.solution).toEqual(json("solve schwarzschild"));
  expect(printed.modes[0]).toMatchObject({ l: 2, m: 0, parity: "axial", ledBy: "metric" });
  expect(JSON.parse(JSON.stringify(await load(path("modes.json"))))).toEqual(printed);
  ok("plot modes.json --out modes.svg");
  expect(read("modes.svg")).toMatch(/general relativity/);
});

test("show prints the linearised equations", () => {
  expect(folder().ok("show schwarzschild --linearised")).toMatch(/h_uu[^]*lambda/);
});

test("requests that make no sense are refused", async () => {
  const theory = await loadTheory("schwarzschild");
  for (const [options, message] of [
    [{ l: 1.5 }, /l must be a whole number/],
    [{ l: "3:1" }, /must rise/],
    [{ l: 1, m: 2 }, /from -1 to 1/],
    [{ parity: "even" }, /parity/],
    [{ count: 0 }, /count of modes/],
    [{ solarMasses: -1 }, /mass in suns/],
  ])
    await expect(modes(theory, options)).rejects.toThrow(message);
  await expect(modes(await loadTheory("toy"))).rejects.toThrow(/plain problem/);
});

const columnsOf = async (theory, alpha, ...carry) =>
  (await sweep(theory, { vary: { alpha }, carry, jobs: 1 })).points.map(({ columns }) => columns);

test("a sweep follows a mode past one that overtakes it", async () => {
  const columns = await columnsOf(await loadTheory("edgb"), [0, 0.02, 0.035], { study: "mode" });
  // Schwarzschild's, and then reference.json, where the scalar's mode is the least damped at the last point.
  [0.747343368836, 0.733767344019, 0.702630961698].forEach((real, i) =>
    expect(columns[i].real_l2_polar_n0).toBeCloseTo(real, 7),
  );
});

test("a sweep follows a mode from damping to fast growth", async () => {
  const columns = await columnsOf(await testScalar(), [0.1, 1, 10, 40], { study: "mode", l: 0 });
  expect(columns[0].imaginary_l0_polar_n0).toBeLessThan(0);
  expect(columns[3].imaginary_l0_polar_n0 / growthRates({ alpha: 40 }, 1)[0]).toBeCloseTo(1, 4);
});

test("a sweep marks the points beyond a bifurcation", async () => {
  const columns = await columnsOf(await unguessed(), [0.17, 0.999 * ONSETS[0], 1.001 * ONSETS[0]], {
    study: "stable",
  });
  expect(columns.map(({ stable }) => stable)).toEqual([true, true, false]);
});

test("a branch carries its verdicts, and plot dashes the unstable part", () => {
  const { ok, json, read } = folder({
    "bald.eq":
      "spacetime static\nscalar psi\nparameter alpha = 0.1\naction R - nabla_{a}(psi) * nabla^{a}(psi) + alpha * psi^2 * GB\n",
  });
  const { points } = json("branch bald.eq --vary alpha=0.15:0.2 --carry stable:l=0 --out branch.json");
  const offOnset = points.filter(({ parameters }) => Math.abs(parameters.alpha - ONSETS[0]) > 1e-8);
  expect(offOnset.map(({ columns }) => columns.stable)).toEqual(
    offOnset.map(({ parameters }) => parameters.alpha < ONSETS[0]),
  );
  ok("plot branch.json --y mass --out branch.svg");
  expect(read("branch.svg")).toMatch(/stroke-dasharray="[1-9][^]*unstable/);
});
