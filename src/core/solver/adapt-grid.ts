/** Solves on better and better grids, until the solution itself shows no error above a target. */
import type { Assessment } from "../grids/discretisation.js";
import type { Approximation, Grid } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { constraintDefect } from "../kernel/defects.js";
import { plus } from "../linear/vectors.js";
import { attempt, NoSolution } from "../no-solution.js";
import { distanceBetween, progressNeeded, readingOf, stuckAt } from "./compare.js";
import type { Effort, NewtonSolver, Solved } from "./newton-solver.js";
import type { Problem } from "./problem.js";
import { REFINE } from "./thresholds.js";

export type Adapted = Solved & Assessment & { firstIterations: number };

/** The most unknowns that leave room for a finer grid. */
export const roomFor = ({ discretisation }: Problem, grid: Grid): number =>
  discretisation.largestSize(grid) / REFINE.headroom;

function assess(problem: Problem, solved: Solved): Assessment & { fieldError: number } {
  const { kernel, discretisation, linearSolver } = problem;
  const { system, grid, values } = solved;
  let fieldError = Infinity;
  // The paper's J Δu_e = −D_e, where D_e is what a higher order adds to the residual.
  const assessment = discretisation.assess(solved, (sharper) => {
    const other = discretisation.system(kernel, sharper, system.sideConditions, linearSolver);
    const corrected = plus(values, 1, system.correction(system.scaled(other.unscaledResidual(values))));
    const own = { grid, ...readingOf(system.evaluator, values) };
    const distance = distanceBetween(kernel, own, readingOf(other.evaluator, corrected));
    fieldError = distance.fields || 0;
    return distance.all || 0;
  });
  return { ...assessment, fieldError: Math.min(fieldError, assessment.error) };
}

function isHopeless(problem: Problem, solved: Solved, error: number, round: number, idle: number): boolean {
  if (round === REFINE.mostRounds) return true;
  const isIdle = idle > problem.discretisation.policy.idleAdaptations;
  if (!problem.kernel.spacetime) {
    const isRounding = error < REFINE.sketch && solved.grid.size > REFINE.idleUnknowns;
    return isRounding ? isIdle : idle > REFINE.idleRoundsOfPlainProblem;
  }
  if (isIdle) return true;
  if (round < REFINE.roundsForBlackHole) return false;
  const { least, most } = REFINE.roughConstraint;
  const allowed = Math.min(most, REFINE.constraintPerError * error + least);
  return (
    error > REFINE.sketch || constraintDefect(solved.system.evaluator.load(solved.values)).size > allowed
  );
}

/** The grid for the target, or if that is too large, one that still gains a digit. */
function affordableGrid(problem: Problem, { error, improved }: Assessment, target: number): Grid | undefined {
  let grid = improved(target);
  for (let eased = target; grid.size > roomFor(problem, grid); grid = improved((eased *= 3)))
    if (!(eased < error / 10)) return undefined;
  return grid;
}

export function adaptGrid(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  target: number,
  effort: Effort = {},
): Adapted {
  let solved = solver.newton(problem, start, effort);
  const firstIterations = solved.iterations;
  let [least, idle] = [Infinity, 0];
  for (let round = 0; ; round++) {
    const { error, fieldError, improved } = assess(problem, solved);
    const result = { ...solved, error, improved, firstIterations };
    if (error <= target) return result;
    idle = error < progressNeeded({ fields: fieldError, all: error }) * least ? 0 : idle + 1;
    least = Math.min(least, error);
    const rounding = Math.max(REFINE.plateau[idle > 1 ? 1 : 0], REFINE.remainders * solved.remainder);
    if (idle > 0 && fieldError < rounding) return result;

    const grid = isHopeless(problem, solved, error, round, idle)
      ? undefined
      : affordableGrid(problem, result, target);
    if (!grid && error < REFINE.worthJudging) return result;
    if (!grid) throw stuckAt(problem, solved, { fields: least, all: least });

    let next = attempt(() => solver.newton(problem, transfer(solved, grid), effort));
    // What a coarse grid made of a thin layer can be a worse guess than the first one.
    if (next instanceof NoSolution && error > REFINE.sketch && problem.discretisation.policy.areGridsCheap)
      next = solver.newton(problem, transfer(start, grid), effort);
    if (next instanceof NoSolution && next.kind === "degenerate") {
      // The finer grid may only have more rounding.
      if (error < REFINE.worthJudging) return result;
      throw next;
    }
    if (next instanceof NoSolution)
      throw new NoSolution(
        next.kind,
        `a solution on a coarse grid did not survive on a finer one: ${next.message}`,
      );
    solved = next;
  }
}
