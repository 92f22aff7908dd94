import { expect, test } from "vitest";
import { PathFollower } from "../../src/core/path-follower.js";
import { refineUntil } from "../../src/core/refinement.js";

test("a path lands exactly on its end, and predicts a parabola exactly", () => {
  const path = new PathFollower(0, { length: 1, first: 0.07, longest: 0.3, shortest: 1e-3 });
  for (const at of path) {
    if (path.trail.length === 3) expect(path.predict(at, (point) => [point])[0]).toBeCloseTo(at ** 2, 13);
    expect(path.size).toBeLessThanOrEqual(0.3);
    path.accept(at ** 2);
  }
  expect(path).toMatchObject({ hasArrived: true, last: { at: 1, point: 1 } });
});

test("a path is given up within its shortest steps of an obstacle, with the last reason", () => {
  const path = new PathFollower(0, { length: 1, first: 1, shortest: 1e-4 });
  for (const at of path) {
    if (at < 0.4) path.accept(at);
    else path.refuse(at);
  }
  expect(path.hasArrived).toBe(false);
  expect(path.failure).toBeGreaterThanOrEqual(0.4);
  expect(path.failure - path.last.at).toBeLessThan(3e-4);
});

test.each([
  ["stops at the first level that is good enough", [9, 3, 1, 0], { last: 2, best: 2, isConverged: true }],
  ["keeps the best of levels that stop gaining", [9, 3, 2.9, 4, 0], { last: 3, best: 2, isConverged: false }],
  ["never accepts NaN", [NaN, 5, NaN], { last: 2, best: 1, isConverged: false }],
])("a refinement %s", (_, misses, expected) => {
  const finer = (level) => (level + 1 < misses.length ? level + 1 : undefined);
  expect(refineUntil(0, { missOf: (level) => misses[level], finer, mostIdle: 1 })).toMatchObject(expected);
});
