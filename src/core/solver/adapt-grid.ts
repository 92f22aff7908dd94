/** Solves on better and better grids, until the solution itself shows no error above a target. */
import type { Assessment } from "../grids/discretisation.js";
import type { Approximation } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { plus } from "../linear/vectors.js";
import { attempt, NoSolution } from "../no-solution.js";
import { constraintDefect } from "../kernel/defects.js";
import { distanceBetween, outputsOf, progressNeeded, stuckAt } from "./compare.js";
import type { Problem } from "./problem.js";
import type { Effort, Solved, NewtonSolver } from "./newton-solver.js";

export const MAX_ROUNDS = 60;
/** Leaves room for the finer grid that must confirm a solution. */
export const HEADROOM = 1.5;
const ROUGH = 1e-3;

function assess(problem: Problem, solved: Solved): Assessment & { fieldError: number } {
  const { system, values } = solved;
  let fieldError = Infinity;
  // The paper's J Δu_e = −D_e, where D_e is what a higher order adds to the residual.
  const assessment = problem.discretisation.assess(solved, (sharper) => {
    const other = problem.discretisation.system(problem.kernel, sharper, system.sideConditions, problem.linearSolver);
    const corrected = plus(values, 1, system.correction(system.scaled(other.unscaledResidual(values))));
    const distance = distanceBetween(
      solved,
      outputsOf(system.evaluator, values),
      corrected,
      outputsOf(other.evaluator, corrected),
    );
    fieldError = distance.fields || 0;
    return distance.all || 0;
  });
  return { ...assessment, fieldError: Math.min(fieldError, assessment.error) };
}

/** A thin layer may take many rounds to find, but a black hole that stays rough is an artefact of the grid. */
function isHopeless(
  { discretisation }: Problem,
  { system: { evaluator }, values }: Solved,
  error: number,
  round: number,
  stagnant: number,
): boolean {
  if (!evaluator.kernel.spacetime) return stagnant > 14 || round === MAX_ROUNDS;
  if (stagnant > discretisation.policy.idleAdaptations || round === MAX_ROUNDS) return true;
  return (
    round >= 2 &&
    (error > ROUGH || constraintDefect(evaluator.load(values)).size > Math.min(1e-2, 1e4 * error + 1e-5))
  );
}

export type Adapted = Solved & Assessment & { firstIterations: number };

export function adaptGrid(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  target: number,
  effort: Effort = {},
): Adapted {
  let solved = solver.newton(problem, start, effort);
  const firstIterations = solved.iterations;
  let [least, stagnant] = [Infinity, 0];
  for (let round = 0; ; round++) {
    const { error, fieldError, improved } = assess(problem, solved);
    const result = { ...solved, error, improved, firstIterations };
    if (error <= target) return result;
    stagnant = error < progressNeeded({ fields: fieldError, all: error }) * least ? 0 : stagnant + 1;
    least = Math.min(least, error);
    // An error that is small and stays put is rounding; the comparison with a finer grid will judge it.
    if (stagnant >= 1 && fieldError < (stagnant > 1 ? 1e-9 : 1e-12)) return result;

    let grid = improved(target);
    const room = problem.discretisation.largestSize(grid) / HEADROOM;
    for (let eased = target; grid.size > room && eased < error / 10;) grid = improved((eased *= 3));
    const isStuck = grid.size > room || isHopeless(problem, solved, error, round, stagnant);
    if (isStuck && error < 1e-6) return result;
    if (isStuck) throw stuckAt(problem, solved, { fields: least, all: least });

    let next = attempt(() => solver.newton(problem, transfer(solved, grid), effort));
    // What a coarse grid made of a thin layer can be a worse guess than the first one.
    if (next instanceof NoSolution && error > ROUGH && problem.discretisation.policy.areGridsCheap)
      next = solver.newton(problem, transfer(start, grid), effort);
    if (next instanceof NoSolution)
      throw new NoSolution(
        next.kind,
        `a solution on a coarse grid did not survive on a finer one: ${next.message}`,
      );
    solved = next;
  }
}
