/** Finds the resolution that a tolerance needs, and lets nothing pass that a finer grid has not confirmed. */
import type { Approximation, Grid } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { cornersOf, fixedCornersOf } from "../kernel/corners.js";
import { missedFeature } from "../kernel/defects.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import { plus } from "../linear/vectors.js";
import { attempt, isRounding, NoSolution } from "../no-solution.js";
import { adaptGrid, roomFor, type Adapted } from "./adapt-grid.js";
import { outputsOf, progressNeeded } from "./compare.js";
import { coefficientRounding, conditioningOf, type Conditioning } from "./conditioning.js";
import { isHalfLine, onHalfLine } from "./half-line.js";
import type { Effort, NewtonSolver, Solved } from "./newton-solver.js";
import type { Problem } from "./problem.js";
import { slowError } from "./slow-convergence.js";
import { CONDITIONING, CONVERGED, REFINE } from "./thresholds.js";
import { judge, requireSound, type Verdict } from "./verdict.js";

/** A solution that has passed every check. */
export interface Verified extends Pick<Verdict, "errorEstimate" | "constraint" | "outputs"> {
  solution: Approximation;
  /** The same on the coarser grid, from which neighbours start. */
  seed: Approximation;
  iterations: number;
  residual: number;
  notes: string[];
}

const UNRESOLVED_RESPONSE =
  "no grid resolved the linearised equations, so this solution may not be unique, and near a resonance its error may exceed the estimate";

const bare = ({ grid, values }: Approximation): Approximation => ({ grid, values });

/** Where grids are dear, the finer one is worth keeping for its factorisation. */
function nextGrid(problem: Problem, coarse: Adapted, finer: Grid, target: number): Grid {
  if (!problem.discretisation.policy.areGridsCheap || !(coarse.error > target)) return finer;
  const better = coarse.improved(target);
  return better.size !== coarse.grid.size && better.size < roomFor(problem, better) ? better : finer;
}

/** Between the corners of the equations a solution is smooth, so pieces that meet there converge fast. */
function jointedAtCorners({ kernel, discretisation }: Problem, start: Approximation): Approximation {
  if (!kernel.corners) return start;
  const corners = fixedCornersOf(new KernelEvaluator(kernel, start.grid).load(start.values));
  const grid = discretisation.jointed?.(start.grid, corners);
  return grid ? transfer(start, grid) : start;
}

/** Solves again on a finer grid, and judges that solution by their difference and by what their difference can hide. */
function confirm(
  solver: NewtonSolver,
  problem: Problem,
  coarse: Solved,
  effort: Effort,
  gain: number,
): [Solved, Verdict] {
  const lifted = transfer(coarse, solver.finer(problem, coarse.grid));
  const fine = solver.newton(problem, lifted, effort);
  const nudged = plus(coarse.values, CONVERGED.nudge, coarse.values);
  const reading = { values: lifted.values, outputs: outputsOf(coarse.system.evaluator, nudged) };
  const verdict = judge(problem, fine, reading);
  const rounding = gain > CONDITIONING.harmlessGain ? coefficientRounding(problem, fine) : 0;
  // No grid mends that.
  if (CONVERGED.safetyFactor * rounding > problem.tolerance)
    throw judge(problem, fine, reading, rounding).failure();
  if (!(verdict.miss < 1)) return [fine, verdict];
  const hidden = Math.max(
    rounding,
    verdict.isAtFloor ? 0 : slowError(solver, problem, [coarse, fine], verdict.errorEstimate, effort),
  );
  return [fine, hidden > verdict.distance.all ? judge(problem, fine, reading, hidden) : verdict];
}

function refineOnInterval(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  effort: Effort,
): Verified {
  const { kernel, tolerance, discretisation } = problem;
  const { policy } = discretisation;
  let target = Math.min(tolerance, REFINE.sketch) * policy.targetShare;
  let iterations: number | undefined;
  let best: Verdict | undefined;
  let lastDistance = Infinity;
  // A black hole has no waves for a grid to miss, and a study with its own side conditions seeks singular points.
  const needsConditioning = !kernel.spacetime && !effort.sideConditions;
  let conditioning: Conditioning | undefined;
  start = jointedAtCorners(problem, start);
  for (let round = 0, idle = 0; ; round++) {
    const coarse = attempt(() => adaptGrid(solver, problem, start, target, effort));
    if (coarse instanceof NoSolution) throw isRounding(coarse) && best ? best.failure() : coarse;
    iterations ??= coarse.firstIterations;
    if (needsConditioning && !conditioning) {
      conditioning = conditioningOf(solver, problem, coarse, coarse.grid);
      start = transfer(coarse, conditioning.grid ?? coarse.grid);
      if (start.grid !== coarse.grid) {
        // A guess that passed on a grid too coarse to test it has not yet shown itself good.
        iterations ||= undefined;
        solver.clear();
        continue;
      }
    }

    const [fine, verdict] = confirm(solver, problem, coarse, effort, conditioning?.gain ?? 1);
    const { miss, constraint, outputs } = verdict;
    if (miss < 1) {
      const evaluator = fine.system.evaluator.load(fine.values);
      const feature = missedFeature(evaluator, verdict.errorEstimate);
      const errorEstimate = feature?.size ?? verdict.errorEstimate;
      if (!feature || errorEstimate < tolerance) {
        requireSound(problem, fine, outputs);
        const notes = conditioning && !conditioning.grid ? [UNRESOLVED_RESPONSE] : [];
        const measures = { iterations, residual: fine.residual, errorEstimate, constraint };
        return { solution: bare(fine), seed: bare(coarse), ...measures, outputs, notes };
      }
      if (round >= REFINE.mostRounds)
        throw new NoSolution(
          "unresolved",
          `the equation "${feature.name}" has more narrow features than could be resolved`,
        );
      const near = cornersOf(evaluator).filter((x) => Math.abs(x - feature.x) < feature.width);
      const jointed = discretisation.jointed?.(coarse.grid, near);
      start = transfer(fine, jointed ?? discretisation.focused(coarse.grid, feature.x, feature.width));
      continue;
    }

    const { distance, errorEstimate } = verdict;
    const isAtAnEnd = errorEstimate > REFINE.singularOutput * distance.fields;
    const graded = isAtAnEnd ? discretisation.graded?.(coarse) : undefined;
    const isClosingIn = graded && distance.all < REFINE.progress.graded * lastDistance;
    lastDistance = distance.all;
    idle = !best || isClosingIn || miss < progressNeeded(distance) * best.miss ? 0 : idle + 1;
    if (!best || isClosingIn || miss < best.miss) best = verdict;
    const patience = verdict.isBeyondGrids ? 0 : policy.idleVerdicts;
    const isOutOfRoom = solver.finer(problem, fine.grid).size > discretisation.largestSize(fine.grid);
    if (idle > patience || isOutOfRoom || round >= REFINE.mostRounds) throw best.failure();
    const tightening = Math.min(2 * miss, REFINE.mostTightening);
    target = Math.max(REFINE.leastTarget, Math.min(target, coarse.error) / tightening);
    start = transfer(fine, graded ?? nextGrid(problem, coarse, fine.grid, target));
  }
}

export function refine(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  effort: Effort = {},
): Verified {
  if (!isHalfLine(problem.kernel)) return refineOnInterval(solver, problem, start, effort);
  return onHalfLine(problem, start, (guess) => refineOnInterval(solver, problem, guess, effort));
}
