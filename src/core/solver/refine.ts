/** Finds the resolution that a tolerance needs, and lets nothing pass that a finer grid has not confirmed. */
import type { Approximation, Grid } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { plus } from "../linear/vectors.js";
import { attempt, NoSolution } from "../no-solution.js";
import { missedFeature } from "../kernel/defects.js";
import { outputsOf, progressNeeded } from "./compare.js";
import type { Problem } from "./problem.js";
import { HEADROOM, MAX_ROUNDS, adaptGrid, type Adapted } from "./adapt-grid.js";
import { judge, requireSound, type Verdict } from "./verdict.js";
import type { Effort, NewtonSolver } from "./newton-solver.js";

/** A solution that has passed every check. */
export interface Verified extends Pick<Verdict, "errorEstimate" | "constraint" | "outputs"> {
  solution: Approximation;
  /** The same on the coarser grid, from which neighbours start. */
  seed: Approximation;
  iterations: number;
  residual: number;
  notes: string[];
}

const bare = ({ grid, values }: Approximation): Approximation => ({ grid, values });

/** Where grids are dear, the finer one is worth keeping for its factorisation. */
function nextGrid({ discretisation }: Problem, coarse: Adapted, finer: Grid, target: number): Grid {
  const better = discretisation.policy.areGridsCheap && coarse.error > target ? coarse.improved(target) : finer;
  return better.size !== coarse.grid.size && better.size < discretisation.largestSize(better) / HEADROOM
    ? better
    : finer;
}

export function refine(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  effort: Effort = {},
): Verified {
  const { kernel, tolerance, discretisation } = problem;
  let target = Math.min(tolerance, 1e-3) * discretisation.policy.targetShare;
  let iterations: number | undefined;
  let best: Verdict | undefined;
  for (let round = 0, stagnant = 0; ; round++) {
    const coarse = attempt(() => adaptGrid(solver, problem, start, target, effort));
    if (coarse instanceof NoSolution) throw coarse.kind === "imprecise" && best ? best.failure() : coarse;
    iterations ??= coarse.firstIterations;
    const lifted = transfer(coarse, solver.finer(problem, coarse.grid));
    const fine = solver.newton(problem, lifted, effort);
    // Both grids might round an output alike, and the nudge keeps that from passing for agreement.
    const nudged = plus(coarse.values, 4 * Number.EPSILON, coarse.values);
    const verdict = judge(problem, fine, lifted.values, outputsOf(coarse.system.evaluator, nudged));
    const { miss, constraint, outputs } = verdict;
    if (miss < 1) {
      const feature = kernel.hasVariableCoefficients
        ? missedFeature(fine.system.evaluator.load(fine.values), verdict.errorEstimate)
        : undefined;
      const errorEstimate = feature?.size ?? verdict.errorEstimate;
      if (!feature || errorEstimate < tolerance) {
        requireSound(problem, fine, outputs);
        return {
          solution: bare(fine),
          seed: bare(coarse),
          iterations,
          residual: fine.residual,
          errorEstimate,
          constraint,
          outputs,
          notes: [],
        };
      }
      if (round >= MAX_ROUNDS)
        throw new NoSolution(
          "unresolved",
          `the equation "${feature.name}" has more narrow features than could be resolved`,
        );
      start = transfer(fine, discretisation.focused(coarse.grid, feature.x, feature.width));
      continue;
    }

    stagnant = !best || miss < progressNeeded(verdict.distance) * best.miss ? 0 : stagnant + 1;
    if (!best || miss < best.miss) best = verdict;
    const patience = verdict.isBeyondGrids ? 0 : discretisation.policy.idleVerdicts;
    const isOutOfRoom = solver.finer(problem, fine.grid).size > discretisation.largestSize(fine.grid);
    if (stagnant > patience || isOutOfRoom || round >= MAX_ROUNDS) throw best.failure();
    target = Math.max(1e-15, Math.min(target, coarse.error) / Math.min(2 * miss, 1e3));
    start = transfer(fine, nextGrid(problem, coarse, fine.grid, target));
  }
}
