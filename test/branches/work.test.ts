/** Closed loops, and diagrams that are limited, shared between threads, interrupted or given a carried verdict. */
import { describe, expect, test } from "vitest";
import { NewtonSolver } from "../../src/core/solver/newton-solver.js";
import { branch, loadTheory } from "../../src/index.js";
import { placesAlong } from "../../src/studies/branches/between.js";
import { stabilityChanges } from "../../src/studies/branches/stability-changes.js";
import { sharedBranch } from "../../src/studies/branches/work.js";
import { followFrom, reportedCurve } from "../../src/studies/continuation/curve.js";
import { problemOf } from "../../src/studies/search/problem.js";
import { solveAfresh } from "../../src/studies/search/search.js";
import { plain } from "../support/theories.js";

/** Its constant solutions are the zeros of `curve`. */
const constants = (curve, guess = 0) =>
  plain(
    `field u; parameter l = 0; equation u'' = ${curve}; at x = 0: u' = 0; at x = 1: u' = 0; guess u = ${guess}; output a = u(0)`,
  );

describe("a closed loop", () => {
  test("is followed round once from a point that is no event", async () => {
    const { kernel } = await constants("u^2 + l^2 - 1", 1);
    const [solver, problem] = [new NewtonSolver(), problemOf(kernel, {})];
    const path = { solver, problem, parameter: 0, from: -2, to: 2 };
    const curve = reportedCurve(kernel, followFrom(path, solveAfresh(solver, problem)));
    expect(curve).toMatchObject({ complete: true, closed: true });
    expect(curve.events.map(({ parameters }) => parameters.l)).toEqual([
      expect.closeTo(1, 8),
      expect.closeTo(-1, 8),
    ]);
    expect(curve.points.at(-1)).toEqual(curve.points[0]);
  });

  test("is called one where it comes back to its bifurcation, and an open branch is not", async () => {
    const { branches } = branch(await constants("u * ((u - 0.5)^2 + l^2 - 1)"), {
      vary: { l: { from: -2, to: 2 } },
      all: true,
    });
    expect(branches.map(({ closed }) => closed)).toEqual([undefined, true]);
  });
});

test("a range that starts beyond the fold is told to start elsewhere", async () => {
  const theory = await constants("u^2 + l^2 - 1", 1);
  expect(() => branch(theory, { vary: { l: { from: -2, to: 2 } } })).toThrow(
    /no first point at l = -2: .*folds or ends\. Start the range/,
  );
});

test("maxNodes reports every bifurcation, and follows only hair with so many nodes", async () => {
  const options = { vary: { alpha: { from: 0.1, to: 1.3 } }, all: true, maxNodes: 0, tol: 1e-5 };
  const { branches, complete } = branch(await loadTheory("scalarized-gb"), options);
  expect(branches.map(({ nodes }) => nodes)).toEqual([null, 0]);
  expect(branches[0].events.map(({ nodes }) => nodes)).toEqual([0, 1]);
  expect(complete).toBe(true);
});

describe("a diagram of a buckled rod", () => {
  const rod = plain(
    "field u; parameter l = 1; equation u'' = -l * sin(u); at x = 0: u = 0; at x = 1: u = 0; output slope = u'(0)",
  );
  const options = { vary: { l: { from: 1, to: 45 } }, all: true, tol: 1e-6 };
  const journalOf = (pieces = new Map(), drafts = []) => ({
    get: (key) => pieces.get(key),
    set: (key, piece) => pieces.set(key, structuredClone(piece)),
    draft: (result) => drafts.push(drafts.length % 10 === 3 && result()),
  });

  test("is the same on two threads, and when it is resumed", async () => {
    const pieces = new Map();
    const alone = branch(await rod, options);
    expect(alone.branches).toHaveLength(3);
    expect(await sharedBranch(await rod, { ...options, jobs: 2 }, journalOf(pieces))).toEqual(alone);
    expect(pieces.size).toBe(2);
    const refusing = { ...journalOf(pieces), set: () => expect.fail("a piece was worked out again") };
    expect(await sharedBranch(await rod, options, refusing)).toEqual(alone);
  });

  test("has drafts that hold its first points with their solutions, and are not complete", async () => {
    const drafts = [];
    const { branches } = await sharedBranch(await rod, options, journalOf(new Map(), drafts));
    const last = drafts.findLast(Boolean);
    expect(last).toMatchObject({ complete: false, reason: "it was interrupted" });
    expect(last.branches[0]).toEqual(branches[0]);
    const { points, solutions } = last.branches.at(-1);
    expect(solutions).toEqual(branches[last.branches.length - 1].solutions.slice(0, points.length));
  });
});

test("a verdict's change is located at a fold, and between the points beyond it", async () => {
  const theory = await constants("u^2 + l^2 - 1", 1);
  const curve = branch(theory, { vary: { l: { from: 0, to: 2 } } });
  const verdictOn = ({ outputs: { a } }) => a > 0 || a < -0.6;
  const isEventAt = (i) => curve.points[i].parameters.l === curve.events[0].parameters.l;
  const [fold, other, ...rest] = await stabilityChanges(
    placesAlong(theory, curve, "l"),
    curve.points.map(verdictOn),
    isEventAt,
    verdictOn,
  );
  expect(rest).toEqual([]);
  expect(fold.solution.parameters.l).toBeCloseTo(1, 8);
  expect(other.errorEstimate).toBeLessThan(4e-4);
  expect(Math.abs(other.solution.parameters.l - 0.8)).toBeLessThan(other.errorEstimate);
});
