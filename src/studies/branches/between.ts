/** A saved curve as a function of the place along it, which is i at its i-th point. */
import { InputError } from "../../../contract/input-error.js";
import { restored } from "../../core/grids/stored.js";
import { transfer } from "../../core/grids/transfer.js";
import { plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { solutionOf, verifiedSolution, type Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Curve } from "../continuation/result.js";
import { Step } from "../continuation/step.js";
import { firstGrids } from "../search/first-grids.js";
import { problemOf, variedIndex, type SolveOptions } from "../search/problem.js";
import { solve } from "../solve/solve.js";
import { fixedAlong } from "../solve/walk-again.js";

export interface Places {
  length: number;
  /** Between the points it solves across the chord, so it serves round a fold too. It may throw NoSolution. */
  at(place: number): Solution;
}

/** Without the `options` that it was followed with, what was fixed is told from its points. */
export function placesAlong(theory: Theory, curve: Curve, parameter: string, options?: SolveOptions): Places {
  const { kernel } = theory;
  const solutions = curve.points.map((point, i) => {
    const approximation = curve.solutions && restored(kernel, curve.solutions[i], point.parameters);
    if (!approximation) throw new InputError(`this branch holds no solutions of ${theory.name}`);
    return solutionOf(theory, point, approximation, approximation.grid);
  });
  const at = (place: number): Solution => {
    if (Number.isInteger(place)) return solutions[place];
    const [before, after] = solutions.slice(Math.floor(place));
    if (kernel.given) {
      const value =
        before.parameters[parameter] +
        (place % 1) * (after.parameters[parameter] - before.parameters[parameter]);
      return solve(theory, {
        tol: options?.tol,
        fix: options?.fix,
        free: options?.free,
        set: { ...before.parameters, [parameter]: value },
      });
    }
    const { grid, values } = after.approximation;
    const { description } = grid.axis;
    const method = description.method === "fd" ? { order: description.order } : {};
    const problem = problemOf(kernel, {
      ...(options ?? { ...fixedAlong(curve, parameter), ...method }),
      set: before.parameters,
    });
    const varied = curve.points.map(({ parameters }) => parameters[parameter]);
    const range = {
      parameter: variedIndex(problem, parameter),
      from: Math.min(...varied),
      to: Math.max(...varied),
    };
    const start = transfer(before.approximation, grid);
    const step = new Step({ solver: new NewtonSolver(), problem, ...range }, start, {
      grid,
      values: plus(values, -1, start.values),
    });
    const distance = (place % 1) * step.distanceTo(after.approximation);
    const found = attempt(() => step.correct(distance));
    // The saved grid is the finer of two, and one finer still may have too much rounding.
    const [first] = firstGrids(problem);
    return verifiedSolution(theory, found instanceof NoSolution ? step.correct(distance, first) : found);
  };
  return { length: solutions.length, at };
}
