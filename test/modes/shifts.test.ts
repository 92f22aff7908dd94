import { describe, expect, it } from "vitest";
import { add, complex, distance, scaled } from "../../contract/complex.js";
import { loadTheory, modes, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { KINETIC, theoryOf } from "../support/theories.js";
import { expectMode, omegaOf, rotating } from "./rotating-support.js";
import { kerrMode } from "./rotating-teukolsky.js";

const still = (name) => loadTheory(name, { spacetime: "static" });
const seriesOf = async (theory, options) =>
  (await modes(await theory, { fix: { mass: 1 }, count: 1, ...options })).modes.map(({ series }) => series);
const sumOf = (series, value) =>
  series.reduceRight((sum, term) => add(scaled(sum, value), omegaOf(term)), complex(0));

// d(Mω)/dλ of the (2, 2, 0) mode, from the data of Cano, Capuano, Franchini, Maenaut and Völkel, arXiv:2409.04517.
describe("the published shifts", () => {
  it.each([
    ["cubic-gravity", complex(-0.144090694, 0.161569944), complex(0.246061073, -0.132133938)],
    ["quartic-gravity", complex(-0.16613857, -0.244368901), complex(-0.079381331, -0.057607756)],
  ])("of %s without spin, which are good to 3e-7", async (name, ...published) => {
    const both = await seriesOf(still(name), { in: "lambda" });
    expect(both.map(({ length }) => length)).toEqual([2, 2]);
    both.forEach(([, shift], i) => expectMode({ ...shift, errorEstimate: 0 }, published[i], 3e-7, 3e-7));
    for (const [mode, shift] of both) {
      expectMode(mode, complex(0.373671684418, -0.088962315689), 1e-9, 1e-12);
      expect(shift.errorEstimate).toBeLessThan(1e-8);
    }
  });

  it.each([
    ["cubic-gravity", 0.5, "polar", complex(0.261969304, -0.0627512), 5e-5],
    ["quartic-gravity", 0.3, "axial", complex(-0.04247087, -0.036251619), 3e-7],
  ])("of %s at χ = %d, %s", async (name, chi, parity, published, accuracy) => {
    const [[, shift]] = await seriesOf(rotating(name), { in: "lambda", set: { chi }, parity });
    expectMode(shift, published, 1e-4, accuracy);
  });

  it("of sgb-linear at χ = 0.5, from Chung and Yunes, arXiv:2406.11986, per 2α²", async () => {
    const [series] = await seriesOf(rotating("sgb-linear"), {
      in: "alpha",
      set: { chi: 0.5 },
      parity: "axial",
    });
    expect(series).toHaveLength(3);
    expectMode(series[1], complex(0), 1e-9, 0);
    expect(distance(omegaOf(series[2]), complex(2 * 0.14312, 2 * -0.03238))).toBeLessThan(4e-4);
  });
});

it("sums to the modes of direct solves, at a fixed size, for the metric's mode and the scalar's", async () => {
  const theory = await still("edgb");
  const options = { parity: "polar", count: 2, tol: 1e-10 } as const;
  const expanded = await modes(solve(theory, { set: { rh: 3 } }), {
    parity: "polar",
    count: 2,
    in: "alpha",
    degree: 5,
  });
  const direct = await modes(theory, { ...options, set: { rh: 3, alpha: 0.005 } });
  expect(expanded).toMatchObject({ parameter: "alpha", solution: { parameters: { rh: 3, alpha: 0 } } });
  expect(expanded.modes.map(({ ledBy }) => ledBy)).toEqual(["metric", "psi"]);
  expanded.modes.forEach(({ series }, i) => {
    const missOf = (degree) => distance(sumOf(series.slice(0, degree + 1), 0.005), omegaOf(direct.modes[i]));
    expect(missOf(2)).toBeGreaterThan(1e-8);
    expect(missOf(5)).toBeLessThan(1e-10);
  });
});

it("gives the same series in both parities of Reissner-Nordström, in its charge", async () => {
  const [polar, axial] = await seriesOf(loadTheory("reissner-nordstrom"), { in: "q", degree: 2 });
  expect(Math.abs(polar[2].real)).toBeGreaterThan(0.01);
  expectMode(polar[2], omegaOf(axial[2]), 1e-8, axial[2].errorEstimate);
});

it("expands in the spin as Teukolsky's equation does", async () => {
  const [[, slope]] = await seriesOf(rotating("kerr"), { in: "chi", parity: "axial" });
  const [before, after] = [-1e-3, 1e-3].map((chi) =>
    kerrMode({ s: -2, l: 2, m: 2, n: 0 }, chi, complex(0.37, -0.09)),
  );
  expectMode(slope, scaled(add(after, scaled(before, -1)), 500), 1e-5, 2e-7);
});

it.each([
  ["static", {}, 1e-9],
  ["rotating", { chi: 0.4 }, 1e-5],
])(
  "shifts nothing by what a change of the metric removes, on the %s spacetime",
  async (spacetime, set, limit) => {
    const theory = theoryOf(`spacetime ${spacetime}; parameter c = 0
action R + c * (R_{a b} * R^{a b} + R^{a b} * R_{a c d e} * R_{b}^{c d e} + R * R_{a b c d} * R^{a b c d})`);
    const [[, shift]] = await seriesOf(theory, { in: "c", degree: 1, set, parity: "polar" });
    expectMode(shift, complex(0), limit, 0);
  },
);

it("refuses a mode that the coupling mixes with another of the same frequency", async () => {
  const theory = await theoryOf(`spacetime static; scalar psi; scalar sigma; parameter c = 0
action R - ${KINETIC} - nabla_{a}(sigma) * nabla^{a}(sigma) + c * psi * sigma * GB`);
  const result = await modes(theory, { in: "c", l: 1, parity: "polar", count: 1 });
  expect(result.modes).toEqual([]);
  expect(result.sectors[0].shortfall).toMatch(
    /has no series: the coupling mixes it with the polar mode of (psi|sigma)/,
  );
});

it("prints and saves the series, and refuses a degree without a parameter", () => {
  const { ok, run, read } = folder();
  const line = "modes cubic-gravity --fix mass=1 --parity axial --count 1";
  expect(ok(`${line} --in lambda --out shifts.json`)).toMatch(/λ +0\.24606118\d* - 0\.13213405\d*i/);
  expect(read("shifts.json")).toMatch(/"series"/);
  ok("plot shifts.json --out shifts.svg");
  expect(run(`${line} --degree 2`).stderr).toMatch(/name its parameter with --in/);
});
