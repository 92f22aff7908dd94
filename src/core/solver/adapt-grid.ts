/** Solves on better and better grids, until the solution itself shows no error above a target. */
import type { Assessment } from "../grids/discretisation.js";
import type { Approximation, Grid } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { plus } from "../linear/vectors.js";
import { DiscreteSystem } from "../newton/system.js";
import { attempt, NoSolution } from "../no-solution.js";
import { MARGIN, NEAR, NOISE, ROUNDING, SKETCH } from "../precision.js";
import { refineUntil, type History } from "../refinement.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import { distanceBetween, evaluated, progressNeeded, stuckAt } from "./compare.js";
import type { NewtonSettings, NewtonSolver, Solved } from "./newton-solver.js";

export type Adapted = Solved & Assessment & { firstIterations: number };

/** The finer grid that confirms a solution is at most so many times as large. */
const HEADROOM = 1.5;

/** The most unknowns that leave room for a finer grid. */
export const roomFor = ({ discretisation }: BoundaryProblem, grid: Grid): number =>
  discretisation.largestSize(grid) / HEADROOM;

type Assessed = Solved & Assessment & { fieldError: number };

function assessed(problem: BoundaryProblem, solved: Solved): Assessed {
  const { kernel, discretisation, linearSolver } = problem;
  const { system, grid, values } = solved;
  let fieldError = Infinity;
  // The paper's J Δu_e = −D_e, where D_e is what a higher order adds to the residual.
  const assessment = discretisation.assess(solved, (sharper) => {
    const other = new DiscreteSystem(kernel, sharper, system.sideConditions, linearSolver);
    const corrected = plus(values, 1, system.correction(system.scaled(other.unscaledResidual(values))));
    const own = { grid, ...evaluated(system.evaluator, values) };
    const distance = distanceBetween(kernel, own, evaluated(other.evaluator, corrected));
    fieldError = distance.fields || 0;
    return distance.all || 0;
  });
  return { ...solved, ...assessment, fieldError: Math.min(fieldError, assessment.error) };
}

/** The grid for the target, or if that is too large, one that still gains a digit. */
function affordableGrid(
  problem: BoundaryProblem,
  { error, improved }: Assessment,
  target: number,
): Grid | undefined {
  let grid = improved(target);
  for (let eased = target; grid.size > roomFor(problem, grid); grid = improved((eased *= 3)))
    if (!(eased < error / 10)) return undefined;
  return grid;
}

export function adaptGrid(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  start: Approximation,
  target: number,
  newtonSettings: NewtonSettings = {},
): Adapted {
  const first = assessed(problem, solver.newton(problem, start, newtonSettings));
  // An error of the fields that stays put may be their rounding, or the one that stopped Newton's method.
  const isAtRounding = ({ last, idle }: History<Assessed>): boolean =>
    idle > 0 && last.fieldError < Math.max(idle > 1 ? NOISE : ROUNDING, MARGIN * last.remainder);

  const finer = (last: Assessed, history: History<Assessed>): Assessed | undefined => {
    const { error } = last;
    if (isAtRounding(history) || problem.scrutiny.isHopeless(problem, last, { ...history, error }))
      return undefined;
    const grid = affordableGrid(problem, last, target);
    if (!grid) return undefined;
    let next = attempt(() => solver.newton(problem, transfer(last, grid), newtonSettings));
    // What a coarse grid made of a thin layer can be a worse guess than the first one.
    if (next instanceof NoSolution && error > SKETCH && problem.discretisation.policy.retriesFromGuess)
      next = solver.newton(problem, transfer(start, grid), newtonSettings);
    if (!(next instanceof NoSolution)) return assessed(problem, next);
    if (next.kind !== "degenerate")
      throw new NoSolution(
        next.kind,
        `a solution on a coarse grid did not survive on a finer one: ${next.message}`,
      );
    // The finer grid may only have more rounding.
    if (error < NEAR) return undefined;
    throw next;
  };

  const history = refineUntil(first, {
    missOf: ({ error }) => error / target,
    isProgress: ({ error, fieldError }, { best }) =>
      error < progressNeeded({ fields: fieldError, all: error }) * best.error,
    finer,
  });
  const { last, best, isConverged } = history;
  // A small error that can't be lowered is left for the comparison with a finer grid to judge.
  if (isConverged || isAtRounding(history) || last.error < NEAR)
    return { ...last, firstIterations: first.iterations };
  throw stuckAt(problem, last, { fields: best.error, all: best.error });
}
