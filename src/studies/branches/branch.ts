/** `branch`: one branch or all that are connected to it, and the lines of their events in a second parameter. */
import { InputError } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { reportOf, type Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Verified } from "../../core/solver/verify.js";
import type { Theory } from "../../core/theory.js";
import {
  followAndSwitch,
  followFrom,
  joined,
  nodesAt,
  outcomeOf,
  reportedCurve,
  type Followed,
  type Watcher,
} from "../continuation/curve.js";
import type { Path } from "../continuation/path.js";
import type { Branch, Branches, ExistenceLine } from "../continuation/result.js";
import { settingsOf } from "../continuation/thresholds.js";
import { givenBranch } from "../given/branch.js";
import { isWithin, rangeOf } from "../range.js";
import { problemOf, warnOfGridOptions, withParameter, type Problem } from "../search/problem.js";
import { solveAfresh } from "../search/search.js";
import { restartOf, withInheritedParameters, type StartOptions } from "../solve/restart.js";
import { verifiedFrom } from "../solve/solve.js";
import type { Range } from "../sweeps/plan.js";
import { followAll } from "./diagram.js";
import type { Plane } from "./existence-line.js";
import { existenceLines } from "./existence-lines.js";
import { workOut, type Exploration } from "./pieces.js";
import { fromPlainData, toPlainData } from "./plain-data.js";

export { oneRange } from "../range.js";
export type { Branch, BranchEvent, Branches, ExistenceLine } from "../continuation/result.js";

export interface BranchOptions extends StartOptions {
  /** The branch runs along the first, from `from`. With a second, its events are traced in the plane of both. */
  vary: Record<string, Range>;
  /** Take the branch that leaves at this bifurcation, counted from 1. */
  switch?: number;
  /** Follow every branch that leaves a bifurcation, and theirs in turn. */
  all?: boolean;
  /** With `all`, hair with more nodes is not followed. */
  maxNodes?: number;
  /** `branch` counts the branches of `all`, from 0. */
  onPoint?(point: Report, branch: number): void;
}

function requireSound({ vary, switch: switchAt, all, maxNodes }: BranchOptions): void {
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
  if (maxNodes !== undefined && !all)
    throw new InputError("--max-nodes limits the branches of --all, and needs that");
}

function problemFor(theory: Theory, options: Parameters<typeof withInheritedParameters>[1]): Problem {
  const given = withInheritedParameters(theory, options);
  const problem = problemOf(theory.kernel, given);
  if (given.points !== undefined || problem.method !== "spectral") return problem;
  return problemOf(theory.kernel, { ...given, points: settingsOf(problem).points });
}

function followSwitching(path: Path, first: Verified, number: number, watcher: Watcher): Followed {
  const followed = followAndSwitch(path, first, (_, count) => count === number, watcher);
  const found = followed.events.filter(({ kind }) => kind === "bifurcation").length;
  if (!followed.stoppedAt)
    followed.caveats.push(`there is no bifurcation number ${number} to switch at: this range has ${found}`);
  return followed;
}

/** The advice to run `branch` is of no use to one who has. */
function withoutStart({ problem, parameter, from }: Path, { kind, message }: NoSolution): NoSolution {
  const place = `${problem.kernel.parameters[parameter].name} = ${from}`;
  const cause = message.replace(/; `bhforge branch` [^.]*$/, "");
  return new NoSolution(
    kind,
    `the branch has no first point at ${place}: ${cause}. Start the range where there is a solution`,
  );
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
  if (!followed.stoppedAt) followed.caveats.push(`${failure.message}; nor does it set in within the range`);
  return followed;
}

/** The problem at the start of the ranges, and the solution to restart from. */
export function planeOf(theory: Theory, options: BranchOptions): Plane & { restart?: Solution } {
  requireSound(options);
  const asked = Object.entries(options.vary);
  const starts = Object.fromEntries(asked.map(([name, { from }]) => [name, from]));
  const restart = restartOf(theory, { ...options, set: { ...options.set, ...starts } });
  const unvaried = problemFor(theory, { ...options, restart });
  const ranges = asked.map(([name, range]) => rangeOf(unvaried, name, range));
  if (ranges[0].parameter === ranges[1]?.parameter)
    throw new InputError(`${theory.kernel.parameters[ranges[0].parameter].name} is varied twice`);
  return {
    solver: new NewtonSolver(options.onProgress),
    problem: ranges.reduce((p, { parameter, from }) => withParameter(p, parameter, from), unvaried),
    ranges,
    marks: ranges.map((range) =>
      [range.from, range.to, unvaried.parameters[range.parameter]].filter((mark) => isWithin(range, mark)),
    ),
    restart,
  };
}

type Lines = { lines: ExistenceLine[]; caveats: string[] };

/** One run of `branch`. Whoever drives its exploration works out the pieces. */
export class BranchWork {
  readonly plane: ReturnType<typeof planeOf>;
  /** Every drawn curve, from when it begins. */
  private readonly begun: Followed[] = [];
  private count = 0;

  constructor(
    private readonly theory: Theory,
    private readonly options: BranchOptions,
  ) {
    this.plane = planeOf(theory, options);
  }

  readonly watcherOf = (): Watcher => {
    const index = this.count++;
    return {
      isDrawn: true,
      onStart: (followed) => this.begun.push(followed),
      onPoint: (point) => void this.options.onPoint?.(reportOf(this.theory.kernel, point), index),
    };
  };

  *explore(): Exploration<Branch | Branches> {
    const { plane, options } = this;
    const { all, maxNodes } = options;
    if (this.theory.kernel.given) {
      warnOfGridOptions(this.theory.kernel, options);
      return givenBranch(this.theory, plane.problem, plane.ranges, options);
    }
    const followed = yield* this.followFirstEdge();
    if (plane.ranges.length === 1) return this.resultOf(followed);
    const lines = yield* existenceLines(plane, followed, function* (edge, corner) {
      return all ? yield* followAll(edge, corner, { maxNodes }) : [followFrom(edge, corner)];
    });
    return this.resultOf(followed, lines);
  }

  /** What has been found so far. */
  draft(): Branch | Branches {
    const caveats = ["it was interrupted"];
    const curves = this.begun.map((curve, i, { length }) => (i < length - 1 ? curve : { ...curve, caveats }));
    return this.resultOf(this.options.all ? curves : [curves.reduce(joined)]);
  }

  private *followFirstEdge(): Exploration<Followed[]> {
    const { solver, problem, ranges, restart } = this.plane;
    const { all, nodes, maxNodes, switch: switchAt } = this.options;
    const { watcherOf } = this;
    const path = { solver, problem, ...ranges[0] };
    const first = attempt(() => verifiedFrom(solver, problem, { restart, nodes }, false));
    if (first instanceof NoSolution) {
      if (nodes === undefined || all || switchAt !== undefined) throw withoutStart(path, first);
      return [followToHair(path, nodes, first, watcherOf())];
    }
    if (all) return yield* followAll(path, first, { maxNodes, watcherOf });
    return [
      switchAt ? followSwitching(path, first, switchAt, watcherOf()) : followFrom(path, first, watcherOf()),
    ];
  }

  private resultOf(followed: Followed[], traced?: Lines): Branch | Branches {
    const { kernel, text } = this.theory;
    const [along, second] = this.plane.ranges.map(({ parameter }) => kernel.parameters[parameter].name);
    const study = { theory: text, parameter: along, ...(traced && { secondParameter: second }) };
    const outcome = outcomeOf([...followed.flatMap(({ caveats }) => caveats), ...(traced?.caveats ?? [])]);
    const lines = traced && { lines: traced.lines };
    const curves = followed.map((curve) => reportedCurve(kernel, curve));
    return this.options.all
      ? { kind: "branches", ...study, ...outcome, ...lines, branches: curves }
      : { kind: "branch", ...study, ...curves[0], ...outcome, ...lines };
  }
}

/** Throws NoSolution if there is none at the start. A branch that is lost later is returned as far as it got. */
export function branch(theory: Theory, options: BranchOptions & { all: true }): Branches;
export function branch(theory: Theory, options: BranchOptions & { all?: false }): Branch;
export function branch(theory: Theory, options: BranchOptions): Branch | Branches;
export function branch(theory: Theory, options: BranchOptions): Branch | Branches {
  const work = new BranchWork(theory, options);
  const exploration = work.explore();
  let next = exploration.next();
  while (!next.done) {
    const data = workOut(work.plane, toPlainData(next.value[0]), work.watcherOf);
    next = exploration.next(fromPlainData(theory.kernel, data));
  }
  return next.value;
}
