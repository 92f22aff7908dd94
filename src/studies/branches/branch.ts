/** `branch`: one branch or all that are connected to it, and the lines of their events in a second parameter. */
import { InputError } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { reportOf, type Report } from "../../core/solver/report.js";
import type { Verified } from "../../core/solver/verify.js";
import type { Theory } from "../../core/theory.js";
import {
  followAndSwitch,
  followFrom,
  nodesAt,
  outcomeOf,
  reportedCurve,
  type Followed,
  type Watcher,
} from "../continuation/curve.js";
import type { Branch, Branches } from "../continuation/result.js";
import type { Path } from "../continuation/step.js";
import { economyOf } from "../continuation/thresholds.js";
import { isWithin, rangeOf, type ParameterRange } from "../range.js";
import { problemOf, withParameter, type Problem } from "../search/problem.js";
import { solveAfresh } from "../search/search.js";
import { restartOf, withInheritedParameters, type StartOptions } from "../solve/restart.js";
import { verifiedFrom } from "../solve/solve.js";
import type { Range } from "../sweeps/plan.js";
import { followAll } from "./diagram.js";
import { existenceLines } from "./existence-lines.js";

export { oneRange } from "../range.js";
export type { Branch, BranchEvent, Branches, ExistenceLine } from "../continuation/result.js";

export interface BranchOptions extends StartOptions {
  /** The branch runs along the first, from `from`. With a second, its events are traced in the plane of both. */
  vary: Record<string, Range>;
  /** Take the branch that leaves at this bifurcation, counted from 1. */
  switch?: number;
  /** Follow every branch that leaves a bifurcation, and theirs in turn. */
  all?: boolean;
  /** `branch` counts the branches of `all`, from 0. */
  onPoint?(point: Report, branch: number): void;
}

function requireSound({ vary, switch: switchAt, all }: BranchOptions): void {
  const count = Object.keys(vary ?? {}).length;
  if (count < 1 || count > 2)
    throw new InputError(
      `a branch varies one parameter, or two for existence lines, and not ${count}`,
      "Give one or two --vary NAME=FROM:TO.",
    );
  if (switchAt !== undefined && !(Number.isInteger(switchAt) && switchAt >= 1))
    throw new InputError(`bifurcations are counted from 1, so there is no number ${switchAt} to switch at`);
  if (switchAt !== undefined && all)
    throw new InputError("--all follows every branch, so there is none to choose with --switch");
}

function problemFor(theory: Theory, options: Parameters<typeof withInheritedParameters>[1]): Problem {
  const given = withInheritedParameters(theory, options);
  const problem = problemOf(theory.kernel, given);
  if (given.points !== undefined || problem.method !== "spectral") return problem;
  return problemOf(theory.kernel, { ...given, points: economyOf(problem).points });
}

function followSwitching(path: Path, first: Verified, number: number, watcher: Watcher): Followed {
  const followed = followAndSwitch(path, first, (_, count) => count === number, watcher);
  const found = followed.events.filter(({ kind }) => kind === "bifurcation").length;
  if (!followed.stoppedAt)
    followed.doubts.push(`there is no bifurcation number ${number} to switch at: this range has ${found}`);
  return followed;
}

/** Where the range starts without the hair that is asked for, it may yet set in on the way. */
function followToHair(path: Path, nodes: number, failure: NoSolution, watcher: Watcher): Followed {
  const first = attempt(() => solveAfresh(path.solver, path.problem));
  if (first instanceof NoSolution) throw failure;
  const followed = followAndSwitch(
    path,
    first,
    (event) => nodesAt(path.problem.kernel, event) === nodes,
    watcher,
  );
  if (!followed.stoppedAt) followed.doubts.push(`${failure.message}; nor does it set in within the range`);
  return followed;
}

/** Throws NoSolution if there is none at the start. A branch that is lost later is returned as far as it got. */
export function branch(theory: Theory, options: BranchOptions & { all: true }): Branches;
export function branch(theory: Theory, options: BranchOptions & { all?: false }): Branch;
export function branch(theory: Theory, options: BranchOptions): Branch | Branches;
export function branch(theory: Theory, options: BranchOptions): Branch | Branches {
  requireSound(options);
  const { kernel } = theory;
  const { all, nodes, onPoint } = options;
  const asked = Object.entries(options.vary);
  const starts = Object.fromEntries(asked.map(([name, { from }]) => [name, from]));
  const restart = restartOf(theory, { ...options, set: { ...options.set, ...starts } });
  const unvaried = problemFor(theory, { ...options, restart });
  const ranges = asked.map(([name, range]) => rangeOf(unvaried, name, range));
  const [along, second] = ranges.map(({ parameter }) => kernel.parameters[parameter].name);
  if (along === second) throw new InputError(`${along} is varied twice`);

  const problem = ranges.reduce((p, { parameter, from }) => withParameter(p, parameter, from), unvaried);
  const solver = new NewtonSolver(options.onProgress);
  const path = { solver, problem, ...ranges[0] };
  let begun = 0;
  const watcher = (index = begun++): Watcher => ({
    isDrawn: true,
    onPoint: (point) => void onPoint?.(reportOf(kernel, point), index),
  });
  const first = attempt(() => verifiedFrom(solver, problem, { restart, nodes }, false));
  const followFirstEdge = (): Followed[] => {
    if (first instanceof NoSolution) {
      if (nodes === undefined || all || options.switch !== undefined) throw first;
      return [followToHair(path, nodes, first, watcher())];
    }
    if (all) return followAll(path, first, watcher);
    return [
      options.switch
        ? followSwitching(path, first, options.switch, watcher())
        : followFrom(path, first, watcher()),
    ];
  };
  const followed = followFirstEdge();

  const marksOf = (range: ParameterRange): number[] =>
    [range.from, range.to, unvaried.parameters[range.parameter]].filter((mark) => isWithin(range, mark));
  const traced =
    second === undefined
      ? undefined
      : existenceLines({ solver, problem, ranges, marks: ranges.map(marksOf) }, followed, (edge, corner) =>
          all ? followAll(edge, corner, () => ({})) : [followFrom(edge, corner)],
        );
  const study = { theory: theory.text, parameter: along, ...(traced && { secondParameter: second }) };
  const outcome = outcomeOf([...followed.flatMap(({ doubts }) => doubts), ...(traced?.doubts ?? [])]);
  const lines = traced && { lines: traced.lines };
  const curves = followed.map((curve) => reportedCurve(kernel, curve));
  return all
    ? { kind: "branches", ...study, ...outcome, ...lines, branches: curves }
    : { kind: "branch", ...study, ...curves[0], ...outcome, ...lines };
}
