/** The solutions over a fit's ranges, each of which is scaled to run from −1 to 1. */
import { InputError } from "../../../contract/input-error.js";
import type { Approximation } from "../../core/grids/grid.js";
import { transfer } from "../../core/grids/transfer.js";
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { dataOf, solutionFrom, type SolutionData } from "../../core/solution-data.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { verifiedSolution, type Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Journal } from "../description/journal.js";
import type { Range } from "../description/options.js";
import { rangeOf } from "../range.js";
import { adopt } from "../search/guess.js";
import { problemOf, type Problem } from "../search/problem.js";
import { refine } from "../search/refine.js";
import { withInheritedParameters, type StartOptions } from "../solve/restart.js";
import { solve } from "../solve/solve.js";
import { indicesBelow } from "./interpolate.js";
import { unscaledParameters, type Varied } from "./model.js";

export interface FamilyOptions extends StartOptions {
  /** Called with each solution that the fit has needed. */
  onPoint?(solution: Solution): void;
  /** @internal */
  journal?: Journal;
}

export interface Member {
  point: number[];
  solution: Solution;
}

/** By the number of parameters, how many values of each are checked. */
const CHECKED_VALUES = [16, 4];

export function variedOf(problem: Problem, vary: Record<string, Range> = {}): Varied[] {
  const varied = Object.entries(vary).map(([name, range]) => {
    const { parameter, from, to } = rangeOf(problem, name, range);
    return { name: problem.kernel.parameters[parameter].name, from, to };
  });
  if (varied.length > 0 && varied.length <= CHECKED_VALUES.length && varied[0].name !== varied[1]?.name)
    return varied;
  throw new InputError(
    "a fit varies one parameter, or two different ones",
    "Give --vary NAME=FROM:TO once or twice.",
  );
}

/** What the whole family shares: the outputs that are fixed, and the parameters that are neither varied nor freed. */
export function heldIn(
  { kernel, fixes }: Problem,
  vary: Varied[],
  start: Pick<Solution, "parameters">,
): Record<string, number> {
  const changing = [...vary, ...fixes.map(({ parameter }) => kernel.parameters[parameter])].map(
    ({ name }) => name,
  );
  return Object.fromEntries([
    ...fixes.map(({ output, value }): [string, number] => [kernel.outputs.names[output], value]),
    ...Object.entries(start.parameters).filter(([name]) => !changing.includes(name)),
  ]);
}

/** They crowd towards the ends, where a polynomial is worst, and miss the ends and the middle, which are fitted. */
export function checkedPoints(parameters: number): number[][] {
  const count = CHECKED_VALUES[parameters - 1];
  return indicesBelow(Array<number>(parameters).fill(count)).map((indices) =>
    indices.map((index) => -Math.cos((Math.PI * (index + 1 / 4)) / (count - 1 / 2))),
  );
}

export function nearestTo(point: number[], members: Member[]): Member | undefined {
  const distances = members.map((other) => Math.hypot(...point.map((s, i) => s - other.point[i])));
  return members[distances.indexOf(Math.min(...distances))];
}

/**
 * Solves at a point to the first of the tolerances that can be met: from a `forecast` of the solution if there is one
 * and it leads anywhere, and otherwise from the nearest that is solved.
 */
export function solverOver(
  theory: Theory,
  options: FamilyOptions,
  vary: Varied[],
  tolerances: number[],
): (point: number[], forecast?: Approximation) => Solution {
  const known: Member[] = [];
  const solver = new NewtonSolver();

  function solveAt(settings: Record<string, number>, restart?: Solution, forecast?: Approximation): Solution {
    // A neighbour brings the other parameters, among them a better start for those that are solved for.
    const start = restart
      ? { restart, nodes: undefined, set: settings }
      : { set: { ...options.set, ...settings } };
    if (restart && forecast) {
      const asked = { ...options, ...start, restart, tol: tolerances[0] };
      const problem = problemOf(theory.kernel, withInheritedParameters(theory, asked));
      solver.clear();
      const guess = adopt(problem, transfer(forecast, restart.seedGrid));
      const found = attempt(() => refine(solver, problem, guess, { damping: CORRECTOR }));
      if (!(found instanceof NoSolution)) return verifiedSolution(theory, found);
    }
    let solution!: Solution | NoSolution;
    for (const tol of new Set(tolerances)) {
      solution = attempt(() => solve(theory, { ...options, ...start, tol }));
      if (!(solution instanceof NoSolution)) return solution;
    }
    const { kind, message } = solution as NoSolution;
    const place = Object.entries(settings).map(([name, value]) => `${name} = ${brief(value)}`);
    throw new NoSolution(kind, `the fit needs a solution at ${place.join(", ")}, but ${message}`);
  }

  return (point, forecast) => {
    const nearest = nearestTo(point, known);
    if (nearest?.point.every((s, i) => s === point[i])) return nearest.solution;
    const values = unscaledParameters({ vary }, point);
    const settings = Object.fromEntries(vary.map(({ name }, i) => [name, values[i]]));
    const data = options.journal?.get(point.join()) as SolutionData | undefined;
    const earlier = data && solutionFrom(theory, data);
    const solution = earlier ?? solveAt(settings, nearest?.solution, forecast);
    if (!earlier) options.journal?.set(point.join(), dataOf(solution));
    known.push({ point, solution });
    options.onPoint?.(solution);
    return solution;
  };
}
