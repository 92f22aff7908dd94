import { expect, test } from "vitest";
import { branch, load, loadTheory, save, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { reissnerNordstrom, typedKerrNewman } from "./metrics.js";

function expectEvents({ events, parameter, complete }, expected) {
  expect([complete, ...events.map(({ kind }) => kind)]).toEqual([true, ...expected.map(([kind]) => kind)]);
  events.forEach(({ parameters, placeErrorEstimate }, i) =>
    expect(Math.abs(parameters[parameter] - expected[i][1])).toBeLessThanOrEqual(
      placeErrorEstimate * Math.max(1, expected[i][1]),
    ),
  );
}

test("Hayward's horizons merge, and then its light rings do; the branch is saved and restarts a solve", async () => {
  const theory = await loadTheory("hayward");
  const found = branch(theory, { vary: { ell: { from: 0, to: 1.2 } } });
  // The rings obey (r³ + 2ℓ²)² = 3r⁵, whose double root is r = 25/12.
  expectEvents(found, [
    ["extremal", 4 / Math.sqrt(27)],
    ["lightRing", Math.sqrt((25 / 12) ** 3 / 10)],
  ]);
  const [merged] = found.events;
  expect(merged.placeErrorEstimate).toBeLessThan(1e-10);
  expect(Math.abs(merged.outputs.horizonRadius / (4 / 3) - 1)).toBeLessThan(merged.errorEstimate);

  const file = folder().path("branch.json");
  save(file, found);
  expect(solve(theory, { restart: await load(file), set: { ell: 0.6 } }).outputs.shadowRadius).toBeCloseTo(
    5.041793886702371,
    11,
  );
});

test.each([
  [
    "kottler",
    { Lambda: { from: -0.1, to: 0.2 } },
    [
      ["transition", 0],
      ["extremal", 1 / 9],
    ],
  ],
  [
    "simpson-visser",
    { a: { from: 4, to: 1 } },
    [
      ["lightRing", 3],
      ["extremal", 2],
    ],
  ],
])("%s has its events along %o", async (name, vary, expected) => {
  expectEvents(branch(await loadTheory(name), { vary }), expected);
});

test("Kerr-Newman's horizons merge where a² + q² = M²", async () => {
  const { events } = branch(await typedKerrNewman(), {
    set: { q: 0.6 },
    vary: { a: { from: 0.7, to: 0.81 } },
  });
  expect([events[0].kind, events[0].parameters.a]).toEqual(["extremal", expect.closeTo(0.8, 11)]);
});

test("with two parameters, Reissner-Nordström has the lines q = M and 8q² = 9M²", async () => {
  const { lines } = branch(await reissnerNordstrom(), {
    vary: { q: { from: 0.5, to: 1.5 }, M: { from: 0.73, to: 1.9 } },
  });
  expect(lines.map(({ kind }) => kind).sort()).toEqual(["extremal", "lightRing"]);
  for (const { kind, points } of lines) {
    expect(points.length).toBeGreaterThan(10);
    const masses = points.map(({ parameters }) => parameters.M);
    expect([masses, masses.toReversed()]).toContainEqual(masses.toSorted((a, b) => a - b));
    for (const { parameters } of points)
      expect(parameters.q / parameters.M).toBeCloseTo(kind === "extremal" ? 1 : Math.sqrt(9 / 8), 8);
  }
});
