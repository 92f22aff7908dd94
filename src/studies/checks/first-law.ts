import { constantsOf } from "../../core/grids/transfer.js";
import { largest } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { withParameter, type Problem } from "../../core/solver/problem.js";
import type { Verified } from "../../core/solver/refine.js";
import { solveFrom } from "../../core/solver/search.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";

const OFFSETS = [-2, -1, 1, 2];
const WEIGHTS = [1, -8, 8, -1];
const STEP = 5e-4;

/** How far dM = T dS + Ω dJ + Φ dq fails, relative to its largest term, as the size, spin and charges change in turn. */
export function firstLawViolation(given: Problem, { solution, seed }: Verified): number {
  const { kernel } = given;
  const problem = {
    ...given,
    fixes: [],
    parameters: [...constantsOf(solution).subarray(kernel.unknowns.length)],
  };
  const solver = new NewtonSolver();
  const pairsOf = ({ grid, values }: Verified["solution"]): Float64Array =>
    new KernelEvaluator(kernel, grid).load(values).read(kernel.firstLaw);
  const neighbour = (moved: Problem): Verified => {
    const precise = attempt(() =>
      solveFrom(solver, { ...moved, tolerance: Math.min(moved.tolerance, 1e-10) }, seed),
    );
    return precise instanceof NoSolution ? solveFrom(solver, moved, seed) : precise;
  };
  const here = pairsOf(solution);
  const works = kernel.parameters.flatMap(({ isHair }, parameter) => {
    if (!isHair) return [];
    const value = problem.parameters[parameter];
    const around = OFFSETS.map((offset) =>
      pairsOf(
        neighbour(withParameter(problem, parameter, value + offset * STEP * Math.max(0.5, Math.abs(value))))
          .solution,
      ),
    );
    const change = (i: number): number =>
      around.reduce((total, pairs, k) => total + WEIGHTS[k] * pairs[i], 0);
    return [Array.from({ length: here.length / 2 }, (_, pair) => here[2 * pair] * change(2 * pair + 1))];
  });
  return largest(works.map((terms) => terms.reduce((a, b) => a + b))) / largest(works.flat());
}
