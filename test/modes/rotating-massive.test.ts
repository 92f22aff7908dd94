import { describe, expect, it } from "vitest";
import { complex, scaled } from "../../contract/complex.js";
import { modes } from "../../src/index.js";
import { KINETIC, theoryOf } from "../support/theories.js";
import { expectMode, modesOf, omegaOf, rotating } from "./rotating-support.js";
import { massiveMode } from "./rotating-teukolsky.js";

const massive = theoryOf(
  `spacetime rotating; scalar psi; parameter mu = 0.4; action R - ${KINETIC} - mu^2 * psi^2`,
);
const resultAt = async (set, options) =>
  modes(await massive, { fix: { mass: 1 }, set, parity: "polar", ...options });

/** Both errors hold against Dolan's fraction, whose own rounding is about 1e-16 in Im ω. */
function expectBound(state, hole) {
  const exact = massiveMode({ ...state, ...hole }, "bound", omegaOf(state));
  expectMode(state, exact, 1e-7, 1e-13);
  expect(Math.abs(state.imaginary - exact.im)).toBeLessThan(state.imaginaryErrorEstimate + 2e-16);
  expect(state.imaginaryErrorEstimate).toBeLessThan(0.1 * Math.abs(state.imaginary));
}

describe("the bound states of a massive scalar on Kerr's hole", () => {
  // From an independent run of the fraction of Dolan, arXiv:0705.2880.
  it.each([
    [{ chi: 0.9, mu: 0.4 }, complex(0.39043771, -4.4117e-6), null],
    [{ chi: 0.9, mu: 0.3 }, complex(0.29629554, 1.478e-8), false],
    [{ chi: 0.99, mu: 0.42 }, complex(0.408805565, 1.50386e-7), false],
  ])("have their known values and verdict at %o", async (hole, known, stable) => {
    const result = await resultAt(hole, { l: 1, bound: true, count: 1 });
    const [state] = result.modes;
    expect(result.stable).toBe(stable);
    expect(state.real).toBeCloseTo(known.re, 8);
    expect(state.imaginary / known.im).toBeCloseTo(1, 3);
    expectBound(state, hole);
  });

  it("climb hydrogen's ladder without a gap", async () => {
    const hole = { chi: -0.7, mu: 0.2 };
    const states = await modesOf(massive, hole, { l: 2, m: 1, bound: true, count: 3 });
    const principal = states.map(({ real }) => 0.2 ** 2 / Math.sqrt(0.2 ** 2 - real ** 2));
    expect(principal.map(Math.round)).toEqual([3, 4, 5]);
    for (const state of states) expectBound(state, hole);
  });

  it("have a rate of growth that is far below the error of ω, in any units", async () => {
    const options = { fix: { mass: 1e3 }, l: 2, bound: true, count: 1 };
    const {
      stable,
      modes: [state],
    } = await resultAt({ chi: 0.9, mu: 3e-4 }, options);
    const exact = scaled(massiveMode({ l: 2, m: 2, chi: 0.9, mu: 0.3 }, "bound", complex(0.29845, 0)), 1e-3);
    expect(stable).toBe(false);
    expect(state.imaginary).toBeLessThan(state.errorEstimate);
    expect(state.imaginary / exact.im).toBeCloseTo(1, 3);
  });

  it("are refused by name where there are none to find", async () => {
    await expect(modes(await rotating("kerr"), { bound: true })).rejects.toThrow(/massive/);
  });
});

describe("its ringing modes", () => {
  it("are found beside a bound state that grows, which decides the verdict", async () => {
    const {
      modes: [mode],
      stable,
      notes,
    } = await resultAt({ chi: 0.99, mu: 0.42 }, { l: 1 });
    expectMode(mode, complex(0.5106367971, -0.0370576666), 1e-7);
    expect(stable).toBe(false);
    expect(notes.join()).toMatch(/a bound state of psi grows, at 0\.4088 \+ 1\.504e-7i/);
  });

  it("come with no false instability where the bound states are damped", async () => {
    const {
      modes: [mode],
      stable,
      notes,
    } = await resultAt({ chi: 0.9, mu: 0.4 }, { l: 1 });
    expectMode(mode, massiveMode({ l: 1, m: 1, chi: 0.9, mu: 0.4 }, "ringing", complex(0.47, -0.06)), 1e-7);
    expect(stable).toBeNull();
    expect(notes.join()).not.toMatch(/grows|lacks/);
  });

  it("include one whose wave number lies far below the real axis", async () => {
    const [mode] = await modesOf(massive, { chi: 0.5, mu: 0.1 }, { l: 0 });
    expectMode(mode, complex(0.1145213008, -0.0944420586), 1e-7);
  });
});
