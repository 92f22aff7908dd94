import { expect, test } from "vitest";
import { branch, loadTheory } from "../../src/index.js";
import { expectEvents, spinInduced } from "../support/hairy-theories.js";

// At χ = 0.8 and M = 1, by an independent solver of the scalar's equation on Kerr.
const ONSET = { even: -8.43692679, odd: -8.869 };

test("spin induces even hair", async () => {
  const options = { fix: { mass: 1 }, set: { l2: ONSET.even }, tol: 1e-6 };
  const result = branch(await spinInduced("even"), { ...options, vary: { chi: { from: 0.6, to: 0.85 } } });
  expectEvents(result, "bifurcation", [0.8], 1e-7);
});

test("and odd hair", async () => {
  const options = { fix: { mass: 1 }, set: { chi: 0.8 }, tol: 1e-6 };
  const result = branch(await spinInduced("odd"), { ...options, vary: { l2: { from: -8, to: -10 } } });
  expectEvents(result, "bifurcation", [ONSET.odd], 6e-5);
});

test("the end of a rotating branch tends to the static one, as χ²", async () => {
  const theory = await loadTheory("edgb", { spacetime: "rotating" });
  const [slow, faster] = [0.05, 0.1].map((chi) => {
    const { events, complete } = branch(theory, {
      set: { chi },
      tol: 1e-6,
      vary: { alpha: { from: 0.03, to: 0.1 } },
    });
    expect([complete, events]).toMatchObject([true, [{ kind: "end" }]]);
    expect(events[0].placeErrorEstimate).toBeLessThan(1e-5);
    return events[0].parameters.alpha;
  });
  expect((4 * slow - faster) / 3).toBeCloseTo(0.042907007, 5);
});

test("that end is the same along the coupling and along the spin", async () => {
  const theory = await loadTheory("edgb", { spacetime: "rotating" });
  const endAlong = (set, vary) => {
    const { events, complete } = branch(theory, { set, vary, fix: { mass: 1 }, tol: 1e-6 });
    expect([complete, events]).toMatchObject([true, [{ kind: "end" }]]);
    return events[0].parameters;
  };
  const { alpha } = endAlong({ chi: 0.6 }, { alpha: { from: 0.1, to: 0.3 } });
  expect(endAlong({ alpha }, { chi: { from: 0.5, to: 0.9 } }).chi).toBeCloseTo(0.6, 4);
});

test("where ellipticity is lost, the grid's own crossings are no events, and the branch is not complete", async () => {
  const theory = await loadTheory("edgb", { spacetime: "rotating" });
  const options = { set: { alpha: 0.14336 }, fix: { mass: 1 }, tol: 1e-6 };
  expect(branch(theory, { ...options, vary: { chi: { from: 0.26, to: 0.29 } } })).toMatchObject({
    events: [],
    complete: false,
    reason: expect.stringContaining("not elliptic"),
  });
});
