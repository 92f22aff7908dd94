import { expect, test } from "vitest";
import { branch, loadTheory } from "../../src/index.js";
import { expectEvents, spinInduced } from "../support/hairy-theories.js";

// At χ = 0.8 and M = 1, by an independent solver of the scalar's equation on Kerr.
const ONSET = { even: -8.43692679, odd: -8.869 };

test("spin induces even hair", async () => {
  const options = { fix: { mass: 1 }, set: { l2: ONSET.even }, tolerance: 1e-6 };
  const result = branch(await spinInduced("even"), { ...options, vary: { chi: { from: 0.6, to: 0.85 } } });
  expectEvents(result, "bifurcation", [0.8], 1e-7);
});

test("and odd hair", async () => {
  const options = { fix: { mass: 1 }, set: { chi: 0.8 }, tolerance: 1e-6 };
  const result = branch(await spinInduced("odd"), { ...options, vary: { l2: { from: -8, to: -10 } } });
  expectEvents(result, "bifurcation", [ONSET.odd], 6e-5);
});

test("the end of a rotating branch tends to the static one, as χ²", async () => {
  const theory = await loadTheory("edgb", { spacetime: "rotating" });
  const [slow, faster] = [0.05, 0.1].map((chi) => {
    const { events, complete } = branch(theory, {
      set: { chi },
      tolerance: 1e-6,
      vary: { alpha: { from: 0.03, to: 0.1 } },
    });
    expect([complete, events]).toMatchObject([true, [{ kind: "end" }]]);
    expect(events[0].placeErrorEstimate).toBeLessThan(1e-5);
    return events[0].parameters.alpha;
  });
  expect((4 * slow - faster) / 3).toBeCloseTo(0.042907007, 5);
});

test("that end is the same along the coupling and along the spin, and nothing false precedes it", async () => {
  const theory = await loadTheory("edgb", { spacetime: "rotating" });
  const endAlong = (set, vary) => {
    const { events, points, complete } = branch(theory, { set, vary, fix: { mass: 1 } });
    expect([complete, events]).toMatchObject([true, [{ kind: "end" }]]);
    expect(Math.max(...points.map(({ errorEstimate }) => errorEstimate))).toBeLessThan(1e-8);
    return events[0].parameters;
  };
  const { alpha } = endAlong({ chi: 0.3 }, { alpha: { from: 0.1, to: 0.3 } });
  // There α moves by 1e-5 of itself as χ moves by 2e-4.
  expect(Math.abs(endAlong({ alpha }, { chi: { from: 0.2, to: 0.8 } }).chi - 0.3)).toBeLessThan(2e-4);
});
