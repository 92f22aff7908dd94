/** Finds a point of a branch that was saved without its fields, by following the branch again. */
import { InputError } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { DISTINCT } from "../../core/precision.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { reportOf, type Report } from "../../core/solver/report.js";
import { verifiedSolution, type Solution } from "../../core/solver/solution.js";
import type { Verified } from "../../core/solver/verify.js";
import type { Theory } from "../../core/theory.js";
import { followAndSwitch } from "../continuation/curve.js";
import { sameWithin } from "../continuation/events.js";
import type { Branch, Curve } from "../continuation/result.js";
import { settingsOf } from "../continuation/thresholds.js";
import { findHair } from "../hair/find-hair.js";
import { rangeOf } from "../range.js";
import { scalarsOf } from "../search/nodes.js";
import { problemOf, withParameter } from "../search/problem.js";
import { solveAfresh, solveFrom } from "../search/search.js";

/** A branch that began with a restart may have had such hair. */
const USUAL_NODES = [0, 1, 2];

/** A saved branch doesn't say what was fixed: it is an output that stays put while a second parameter moves. */
export function fixedAlong(
  { points }: Curve,
  parameter: string,
): { fix: Record<string, number>; free: string[] } {
  const [first] = points;
  const allowed = sameWithin(first);
  const isSteady = (of: (point: Report) => number | null): boolean =>
    points.every(
      (point) => Math.abs((of(point) ?? NaN) - (of(first) ?? NaN)) <= allowed * Math.abs(of(first) ?? 0),
    );
  const free = Object.keys(first.parameters).filter(
    (name) => name !== parameter && !isSteady((p) => p.parameters[name]),
  );
  const steady = Object.entries(first.outputs).filter(
    ([name, value]) => value && isSteady((p) => p.outputs[name]),
  );
  const fixed = steady.slice(0, free.length) as [string, number][];
  return { fix: Object.fromEntries(fixed), free: free.slice(0, fixed.length) };
}

export function walkAgain(theory: Theory, saved: Branch, wanted: Report): Solution {
  const { kernel } = theory;
  const hint = "Run its `bhforge branch` command again: the new file holds its solutions.";
  if (saved.theory.spacetime !== theory.spacetime)
    throw new InputError(
      `this branch holds no solutions, and can be followed again only on its own spacetime`,
      hint,
    );
  const differenceFrom = (point: Report, verified: Verified): number => {
    const { outputs, parameters } = reportOf(kernel, verified);
    const pairs = [
      ...Object.entries(point.parameters).map(([name, value]) => [value, parameters[name]]),
      ...Object.entries(point.outputs).map(([name, value]) => [value ?? NaN, outputs[name] ?? NaN]),
    ];
    return Math.max(...pairs.map(([a, b]) => Math.abs(a - b) / Math.max(1, Math.abs(a)) || 0));
  };
  const isMatch = (point: Report, verified: Verified | NoSolution): verified is Verified =>
    !(verified instanceof NoSolution) && differenceFrom(point, verified) < sameWithin(point);

  const [first] = saved.points;
  const from = first.parameters[saved.parameter];
  const reach = saved.points.map(({ parameters }) => parameters[saved.parameter] - from);
  // The saved points stop short of a fold, so the range is widened.
  const to = from + (1 + DISTINCT) * (reach.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)) || 1);
  const options = { ...fixedAlong(saved, saved.parameter), set: first.parameters };
  const problem = problemOf(kernel, { ...options, points: settingsOf(problemOf(kernel, options)).points });
  const solver = new NewtonSolver();
  const path = { solver, problem, ...rangeOf(problem, saved.parameter, { from, to }) };
  const target = withParameter(problem, path.parameter, wanted.parameters[saved.parameter]);

  const bifurcations = saved.events.filter(({ kind }) => kind === "bifurcation").length;
  for (const nodes of [undefined, ...(scalarsOf(kernel).length > 0 ? USUAL_NODES : [])]) {
    const start = attempt(() =>
      nodes === undefined ? solveAfresh(solver, problem) : findHair(solver, problem, nodes),
    );
    if (!isMatch(first, start)) continue;
    // Nor does it say where it switched, if at all.
    for (let switchAt = bifurcations; switchAt >= 0; switchAt--) {
      const { points, events } = followAndSwitch(path, start, (_, count) => count === switchAt, {
        isDrawn: true,
      });
      const nearest = points
        .filter((point) => !events.some(({ kind, verified }) => kind !== "end" && verified === point))
        .reduce((a, b) => (differenceFrom(wanted, b) < differenceFrom(wanted, a) ? b : a));
      const found = attempt(() => solveFrom(solver, target, nearest.seed));
      if (isMatch(wanted, found)) return verifiedSolution(theory, found);
    }
  }
  throw new InputError(
    "this branch holds no solutions, and following it again did not lead to its points",
    hint,
  );
}
