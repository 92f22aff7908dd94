import { InputError } from "../../../contract/input-error.js";
import type { Range } from "../sweeps/plan.js";
import { relativeError } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import {
  problemOf,
  requireParameterValue,
  variedIndex,
  withParameter,
  type Problem,
} from "../../core/solver/problem.js";
import { namedOutputs, namedParameters, reportOf, type Report } from "../../core/solver/report.js";
import { startFrom } from "../../core/solver/restart.js";
import { solveAfresh, solveFrom } from "../../core/solver/search.js";
import { withInheritedParameters, type RestartOptions } from "../../core/solver/solve.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { TheoryText } from "../../core/theory.js";
import type { Theory } from "../../core/theory.js";
import { Walk } from "./walk.js";

export interface BranchOptions extends RestartOptions {
  /** One parameter. The branch starts at `from`. */
  vary: Record<string, Range>;
  /** Take the branch that leaves at this bifurcation, counted from 1. */
  switch?: number;
  onPoint?(point: Report): void;
}

export interface BranchEvent {
  kind: "fold" | "bifurcation" | "end";
  parameters: Record<string, number>;
  outputs: Record<string, number | null>;
  errorEstimate: number;
}

export interface Branch {
  kind: "branch";
  theory: TheoryText;
  parameter: string;
  /** True if the branch was followed until it left the range, ended or closed on itself. */
  complete: boolean;
  /** Why not, otherwise. */
  reason: string | null;
  points: Report[];
  events: BranchEvent[];
}

/** A solution as smooth as Schwarzschild asks for few points, but the modes that leave it need more. */
const POINTS_FOR_MODES = { line: 32, surface: 16 };

export function oneRange(problem: Problem, vary: Record<string, Range> = {}): Range & { parameter: number } {
  const ranges = Object.entries(vary);
  if (ranges.length !== 1)
    throw new InputError("exactly one parameter must be varied", "Give one --vary NAME=FROM:TO.");
  const [[name, { from, to }]] = ranges;
  const parameter = variedIndex(problem, name);
  requireParameterValue(problem.kernel, parameter, from);
  if (from === to || !Number.isFinite(to))
    throw new InputError(`the range of ${name} must have two different, finite ends`);
  return { parameter, from, to };
}

function isSameEvent(a: BranchEvent, b: BranchEvent): boolean {
  const numbers = (event: BranchEvent): number[] =>
    Object.values({ ...event.parameters, ...event.outputs }).map(Number);
  return a.kind === b.kind && numbers(a).every((value, i) => relativeError(value, numbers(b)[i]) < 1e-6);
}

/** Throws NoSolution if there is none at the start. A branch that is lost later is returned as far as it got. */
export function branch(theory: Theory, options: BranchOptions): Branch {
  const { kernel } = theory;
  const { restart, switch: switchAt, onPoint } = options;
  if (switchAt !== undefined && !(Number.isInteger(switchAt) && switchAt >= 1))
    throw new InputError(`bifurcations are counted from 1, so there is no number ${switchAt} to switch at`);
  const given = withInheritedParameters(theory, options);
  const isSpectral = problemOf(kernel, given).method === "spectral";
  const points =
    given.points ??
    (isSpectral ? POINTS_FOR_MODES[kernel.coordinates.length > 1 ? "surface" : "line"] : undefined);
  const unvaried = problemOf(kernel, { ...given, points });
  const range = oneRange(unvaried, options.vary);
  const problem = withParameter(unvaried, range.parameter, range.from);
  const solver = new NewtonSolver();
  const first = restart
    ? solveFrom(solver, problem, startFrom(problem, restart, false))
    : solveAfresh(solver, problem);

  const parameter = kernel.parameters[range.parameter].name;
  const result: Branch = {
    kind: "branch",
    theory: theory.text,
    parameter,
    complete: true,
    reason: null,
    points: [],
    events: [],
  };
  const failure = attempt(() => {
    for (const milestone of new Walk({ solver, problem, ...range }, first, switchAt).milestones()) {
      if (milestone.kind === "point") {
        result.points.push(reportOf(kernel, milestone.verified));
        onPoint?.(result.points[result.points.length - 1]);
        continue;
      }
      const { kind, parameters, outputs, errorEstimate } = milestone;
      const event = {
        kind,
        parameters: namedParameters(kernel, parameters),
        outputs: namedOutputs(kernel, outputs),
        errorEstimate,
      };
      // Only a branch that was switched to can close, and it does so where it began.
      const origin = result.events.filter((earlier) => earlier.kind === "bifurcation")[(switchAt ?? 0) - 1];
      if (origin && isSameEvent(origin, event)) return;
      result.events.push(event);
    }
    const found = result.events.filter(({ kind }) => kind === "bifurcation").length;
    if (found < (switchAt ?? 0))
      throw new NoSolution(
        "diverged",
        `there is no bifurcation number ${switchAt} to switch at: this range has ${found}`,
      );
  });
  return failure instanceof NoSolution ? { ...result, complete: false, reason: failure.message } : result;
}
