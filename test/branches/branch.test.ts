import { describe, expect, test } from "vitest";
import { limitOf } from "../../src/studies/continuation/ends.js";
import { branch, loadTheory } from "../../src/index.js";
import { BRATU } from "../support/command.js";
import { expectEvents, ONSETS } from "../support/hairy-theories.js";
import { rows } from "../support/static-reference.json";
import { expectOutputs, METHODS, plain } from "../support/theories.js";

// The events of the black holes are those of the independent solver behind static-reference.json.
describe.each(METHODS)("%s", (method) => {
  const along = async (name, from, to, options) =>
    branch(await loadTheory(name), { method, vary: { alpha: { from, to } }, ...options });

  test("rounds Bratu's fold, and leaves the range exactly on its bound", async () => {
    const result = branch(await loadTheory(BRATU), { method, vary: { lambda: { from: 1, to: 4 } } });
    expectEvents(result, "fold", [3.513830719125161], 1e-9);
    expectOutputs(result.events[0], { middle: 1.186842168634389 }, 1e-8);
    expect(result.points.at(-1).parameters.lambda).toBe(1);
    expectOutputs(result.points.at(-1), { middle: 4.09146724618926 }, 1e-8);
  });

  test.each([
    ["sgb-linear", {}, 1 / Math.sqrt(192)],
    ["edgb", {}, 0.042907007],
    ["edgb", { gamma: Math.SQRT2 }, 0.025346354],
  ])("finds where %s %o ends", async (name, set, alpha) => {
    const result = await along(name, 0, 1, { set });
    expectEvents(result, "end", [alpha], 1e-5);
  });

  test("finds Schwarzschild's three bifurcations", async () => {
    expectEvents(await along("scalarized-gb", 0.1, 4), "bifurcation", ONSETS, 1e-8);
  });

  test("switches to the hairy branch", async () => {
    const { points } = await along("scalarized-gb", 0.1, 0.4, { switch: 1 });
    expect(points[0].outputs.horizonScalar).toBeCloseTo(0, 10);
    expectOutputs(points.at(-1), rows.at(-1).outputs, 1e-8, 1e-13);
  });
});

test("the turn at the stem of a pitchfork is one event", async () => {
  const result = branch(await loadTheory("scalarized-gb"), { vary: { alpha: { from: 0.25, to: 0.1 } } });
  expectEvents(result, "bifurcation", ONSETS.slice(0, 1), 1e-8);
});

test("at fixed mass the dilaton's branch folds at Pani and Cardoso's 8α/M² = 0.691, and then ends", async () => {
  const { events } = branch(await loadTheory("edgb"), {
    set: { gamma: Math.SQRT2 },
    fix: { mass: 1 },
    vary: { alpha: { from: 0, to: 0.2 } },
  });
  expect(events.map(({ kind }) => kind)).toEqual(["fold", "end"]);
  expect(8 * events[0].parameters.alpha).toBeCloseTo(0.691372, 5);
});

test("Reissner-Nordström ends at extremality", async () => {
  expectEvents(
    branch(await loadTheory("reissner-nordstrom"), { vary: { q: { from: 0, to: 2 } } }),
    "end",
    [1],
    1e-6,
  );
});

test("what shrinks to nothing at an end is zero there, and not negative", async () => {
  const theory = await plain(
    "field u; parameter p = 0; equation u'' = u - 1 / (1 - p); at x = 0: u' = 0; at x = 1: u' = 0; output a = sin(1 / u(0))",
  );
  const { events } = branch(theory, { vary: { p: { from: 0, to: 2 } } });
  expect(events).toMatchObject([{ kind: "end", parameters: { p: expect.closeTo(1, 6) }, outputs: { a: 0 } }]);
});

test("a column buckles at n²π², and a transcritical branch is taken onward", async () => {
  const column = await plain(
    "field u; parameter k = 1; equation u'' + k * u = u^2; at x = 0: u = 0; at x = 1: u = 0; output middle = u(0.5)",
  );
  expectEvents(
    branch(column, { vary: { k: { from: 1, to: 100 } } }),
    "bifurcation",
    [1, 4, 9].map((n) => n * Math.PI ** 2),
    1e-8,
  );
  const last = branch(column, { vary: { k: { from: 1, to: 20 } }, switch: 1 }).points.at(-1);
  expect(last.parameters.k).toBe(20);
  expect(last.outputs.middle).toBeGreaterThan(1);
  expect(branch(column, { vary: { k: { from: 1, to: 20 } }, switch: 2 })).toMatchObject({
    complete: false,
    reason: expect.stringContaining("has 1"),
  });
});

test("a layer that needs ever finer grids is no event", async () => {
  const layer = await plain(
    "field u; parameter k = 1; equation u'' + k * u' = 0; at x = 0: u = 0; at x = 1: u = 1; output slope = u'(0)",
  );
  const { events, points } = branch(layer, { vary: { k: { from: 1, to: 5000 } } });
  expect(events).toEqual([]);
  expectOutputs(points.at(-1), { slope: 5000 }, 1e-8);
});

test("a power law is extrapolated to its limit, and growth has none", () => {
  const sharpness = [10, 17, 40];
  expect(
    limitOf(
      sharpness,
      sharpness.map((s) => 3 - 5 / s ** 1.5),
    ),
  ).toBeCloseTo(3, 10);
  expect(limitOf(sharpness, sharpness.map(Math.log))).toBeNaN();
});
