/** Finds the resolution that a tolerance needs, and lets nothing pass that a finer grid has not confirmed. */
import { conditioningOf } from "../../studies/plain/conditioning.js";
import type { Approximation, Grid } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { cornersOf, fixedCornersOf } from "../kernel/corners.js";
import { missedFeature } from "../kernel/defects.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import { plus } from "../linear/vectors.js";
import { attempt, isRounding, NoSolution } from "../no-solution.js";
import { refineUntil, type History } from "../refinement.js";
import { adaptGrid, roomFor, type Adapted } from "./adapt-grid.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import { outputsOf, progressNeeded } from "./compare.js";
import type { Effort, NewtonSolver, Solved } from "./newton-solver.js";
import { slowError } from "./slow-convergence.js";
import { CONVERGED, REFINE } from "./thresholds.js";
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

/** What a study of the linearised equations adds to a verdict. */
export interface Conditioning {
  /** A grid that resolves them. */
  grid: Grid;
  /** An error that is the same on every grid, so that no comparison shows it. */
  hiddenError(fine: Solved): number;
  notes: string[];
}

export interface Verification extends Effort {
  /** Is asked once, with the first solution that seems resolved. */
  conditioningOf?(solved: Solved): Conditioning;
}

/** A solution, the one on the finer grid, and what their comparison says. */
interface Comparison {
  coarse: Adapted;
  fine: Solved;
  verdict: Verdict;
  /** What lies between the points of both grids, if they agree. */
  feature?: ReturnType<typeof missedFeature>;
  /** Where the verdict fails at a singular end, a grid that closes in on it. */
  graded?: Grid;
}

const bare = ({ grid, values }: Approximation): Approximation => ({ grid, values });

function nextGrid(problem: BoundaryProblem, coarse: Adapted, finer: Grid, target: number): Grid {
  if (problem.discretisation.policy.keepsFinerGrid || !(coarse.error > target)) return finer;
  const better = coarse.improved(target);
  return better.size !== coarse.grid.size && better.size < roomFor(problem, better) ? better : finer;
}

/** Between the corners of the equations a solution is smooth, so pieces that meet there converge fast. */
function jointedAtCorners({ kernel, discretisation }: BoundaryProblem, start: Approximation): Approximation {
  if (!kernel.corners) return start;
  const corners = fixedCornersOf(new KernelEvaluator(kernel, start.grid).load(start.values));
  const grid = discretisation.jointed?.(start.grid, corners);
  return grid ? transfer(start, grid) : start;
}

/** Solves again on a finer grid, and judges that solution by their difference and by what their difference can hide. */
function confirm(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  coarse: Solved,
  effort: Effort,
  conditioning?: Conditioning,
): [Solved, Verdict] {
  const lifted = transfer(coarse, solver.finer(problem, coarse.grid));
  const fine = solver.newton(problem, lifted, effort);
  const nudged = plus(coarse.values, CONVERGED.nudge, coarse.values);
  const other = { values: lifted.values, outputs: outputsOf(coarse.system.evaluator, nudged) };
  const verdict = judge(problem, fine, other);
  const rounding = conditioning?.hiddenError(fine) ?? 0;
  // No grid mends that.
  if (CONVERGED.safetyFactor * rounding > problem.tolerance)
    throw judge(problem, fine, other, rounding).failure();
  if (!(verdict.miss < 1)) return [fine, verdict];
  const hidden = Math.max(
    rounding,
    verdict.isAtFloor ? 0 : slowError(solver, problem, [coarse, fine], verdict.errorEstimate, effort),
  );
  return [fine, hidden > verdict.distance.all ? judge(problem, fine, other, hidden) : verdict];
}

function comparisonOf(
  { discretisation }: BoundaryProblem,
  coarse: Adapted,
  [fine, verdict]: [Solved, Verdict],
): Comparison {
  const { miss, errorEstimate, distance } = verdict;
  if (miss < 1)
    return {
      coarse,
      fine,
      verdict,
      feature: missedFeature(fine.system.evaluator.load(fine.values), errorEstimate),
    };
  const isAtAnEnd = errorEstimate > REFINE.singularOutput * distance.fields;
  return { coarse, fine, verdict, graded: isAtAnEnd ? discretisation.graded?.(coarse) : undefined };
}

function gridAround(
  { discretisation }: BoundaryProblem,
  { coarse, fine }: Comparison,
  x: number,
  width: number,
): Grid {
  const near = cornersOf(fine.system.evaluator.load(fine.values)).filter(
    (corner) => Math.abs(corner - x) < width,
  );
  return discretisation.jointed?.(coarse.grid, near) ?? discretisation.focused(coarse.grid, x, width);
}

/** The solution near a guess, to the problem's tolerance. Throws NoSolution if there is none that passes. */
export function verify(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  guess: Approximation,
  { conditioningOf, ...effort }: Verification = {},
): Verified {
  const { tolerance, discretisation } = problem;
  let target = Math.min(tolerance, REFINE.sketch) * discretisation.policy.targetShare;
  let adapted = adaptGrid(solver, problem, jointedAtCorners(problem, guess), target, effort);
  let iterations = adapted.firstIterations;
  const conditioning = conditioningOf?.(adapted);
  if (conditioning && conditioning.grid !== adapted.grid) {
    solver.clear();
    adapted = adaptGrid(solver, problem, transfer(adapted, conditioning.grid), target, effort);
    // A guess that passed on a grid too coarse to test it has not yet shown itself good.
    iterations ||= adapted.firstIterations;
  }
  const compared = (coarse: Adapted): Comparison =>
    comparisonOf(problem, coarse, confirm(solver, problem, coarse, effort, conditioning));

  const finer = (last: Comparison, { idle }: History<Comparison>): Comparison | undefined => {
    const { coarse, fine, verdict, feature, graded } = last;
    if (feature) {
      const start = transfer(fine, gridAround(problem, last, feature.x, feature.width));
      return compared(adaptGrid(solver, problem, start, target, effort));
    }
    const isOutOfRoom = solver.finer(problem, fine.grid).size > discretisation.largestSize(fine.grid);
    if (isOutOfRoom || (verdict.isBeyondGrids && idle > 0)) return undefined;
    const tightening = Math.min(2 * verdict.miss, REFINE.mostTightening);
    target = Math.max(REFINE.leastTarget, Math.min(target, coarse.error) / tightening);
    const start = transfer(fine, graded ?? nextGrid(problem, coarse, fine.grid, target));
    const next = attempt(() => adaptGrid(solver, problem, start, target, effort));
    if (!(next instanceof NoSolution)) return compared(next);
    if (isRounding(next)) return undefined;
    throw next;
  };

  const { best, last, isConverged } = refineUntil(compared(adapted), {
    // A feature is no miss of the grids', so it must not pass for their best.
    missOf: ({ verdict, feature }) => (feature && feature.size >= tolerance ? Infinity : verdict.miss),
    isProgress: ({ verdict: { miss, distance }, feature, graded }, before) =>
      feature !== undefined ||
      before.best.feature !== undefined ||
      miss < progressNeeded(distance) * before.best.verdict.miss ||
      (graded !== undefined && distance.all < REFINE.progress.graded * before.last.verdict.distance.all),
    finer,
    mostIdle: discretisation.policy.idleVerdicts,
  });
  if (!isConverged && last.feature)
    throw new NoSolution(
      "unresolved",
      `the equation "${last.feature.name}" has more narrow features than could be resolved`,
    );
  if (!isConverged) throw best.verdict.failure();

  const { coarse, fine, verdict, feature } = last;
  requireSound(problem, fine, verdict.outputs);
  return {
    solution: bare(fine),
    seed: bare(coarse),
    iterations,
    residual: fine.residual,
    errorEstimate: feature?.size ?? verdict.errorEstimate,
    constraint: verdict.constraint,
    outputs: verdict.outputs,
    notes: conditioning?.notes ?? [],
  };
}
