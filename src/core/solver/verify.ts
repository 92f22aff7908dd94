/** Finds the resolution that a tolerance needs, and lets nothing pass that a finer grid has not confirmed. */
import type { Approximation, Grid } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { plus } from "../linear/vectors.js";
import { attempt, isRounding, NoSolution } from "../no-solution.js";
import { DISTINCT, LAST_BITS, MARGIN, NEGLIGIBLE, SAFETY, SKETCH } from "../precision.js";
import { refineUntil, type History } from "../refinement.js";
import { adaptGrid, roomFor, type Adapted } from "./adapt-grid.js";
import type { BoundaryProblem, Feature } from "./boundary-problem.js";
import { outputsOf, progressNeeded } from "./compare.js";
import type { NewtonSettings, NewtonSolver, Solved } from "./newton-solver.js";
import { slowError } from "./slow-convergence.js";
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

export interface Verification extends NewtonSettings {
  /** Is asked once, with the first solution that seems resolved. */
  conditioningOf?(solved: Solved): Conditioning;
}

/** A solution, the one on the finer grid, and what their comparison says. */
interface Comparison {
  coarse: Adapted;
  fine: Solved;
  verdict: Verdict;
  /** What lies between the points of both grids, if they agree. */
  feature?: Feature;
  /** Where the verdict fails at a singular end, a grid that closes in on it. */
  graded?: Grid;
}

const bare = ({ grid, values }: Approximation): Approximation => ({ grid, values });

/** What the theory's files say of such a solution. */
function notesOn({ system: { evaluator }, values }: Solved): string[] {
  const { notes } = evaluator.kernel;
  const unless = evaluator.load(values).read(notes);
  return notes.names.filter((_, i) => !(unless[i] > 0));
}

function nextGrid(problem: BoundaryProblem, coarse: Adapted, finer: Grid, target: number): Grid {
  if (problem.discretisation.policy.keepsFinerGrid || !(coarse.error > target)) return finer;
  const better = coarse.improved(target);
  return better.size !== coarse.grid.size && better.size < roomFor(problem, better) ? better : finer;
}

/** Solves again on a finer grid, and judges that solution by their difference and by what their difference can hide. */
function confirm(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  coarse: Solved,
  newtonSettings: NewtonSettings,
  conditioning?: Conditioning,
): [Solved, Verdict] {
  const lifted = transfer(coarse, solver.finer(problem, coarse.grid));
  const fine = solver.newton(problem, lifted, newtonSettings);
  // Both grids might round an output alike, which must not pass for agreement.
  const nudged = plus(coarse.values, LAST_BITS, coarse.values);
  const other = { values: lifted.values, outputs: outputsOf(coarse.system.evaluator, nudged) };
  const verdict = judge(problem, fine, other);
  const rounding = conditioning?.hiddenError(fine) ?? 0;
  // No grid mends that.
  if (SAFETY * rounding > problem.tolerance) throw judge(problem, fine, other, rounding).failure();
  if (!(verdict.miss < 1)) return [fine, verdict];
  const hidden = Math.max(
    rounding,
    verdict.isAtFloor ? 0 : slowError(solver, problem, [coarse, fine], verdict.errorEstimate, newtonSettings),
  );
  return [fine, hidden > verdict.distance.all ? judge(problem, fine, other, hidden) : verdict];
}

function comparisonOf(
  problem: BoundaryProblem,
  coarse: Adapted,
  [fine, verdict]: [Solved, Verdict],
): Comparison {
  const { miss, errorEstimate, distance } = verdict;
  if (miss < 1)
    return {
      coarse,
      fine,
      verdict,
      feature: problem.scrutiny.hiddenFeature(problem, coarse, fine, errorEstimate),
    };
  // Outputs that differ far more than the fields are read at an end where the solution is singular.
  const isAtAnEnd = errorEstimate > MARGIN ** 2 * distance.fields;
  return { coarse, fine, verdict, graded: isAtAnEnd ? problem.discretisation.graded?.(coarse) : undefined };
}

/** At a singular point, a small power of the spacing falls slowly, but surely. */
function isProgress({ verdict, feature, graded }: Comparison, { best, last }: History<Comparison>): boolean {
  const { miss, distance } = verdict;
  if (feature && last.feature && Math.abs(feature.x - last.feature.x) < feature.width)
    return feature.size < (1 - DISTINCT) * last.feature.size;
  if (feature || best.feature) return true;
  const isClosingIn = graded && distance.all < (1 - DISTINCT) * last.verdict.distance.all;
  return isClosingIn || miss < progressNeeded(distance) * best.verdict.miss;
}

/** The solution near a guess, to the problem's tolerance. Throws NoSolution if there is none that passes. */
export function verify(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  guess: Approximation,
  { conditioningOf, ...newtonSettings }: Verification = {},
): Verified {
  const { tolerance, discretisation } = problem;
  let target = Math.min(tolerance, SKETCH) * discretisation.policy.targetShare;
  let adapted = adaptGrid(solver, problem, guess, target, newtonSettings);
  let iterations = adapted.firstIterations;
  const conditioning = conditioningOf?.(adapted);
  if (conditioning && conditioning.grid !== adapted.grid) {
    solver.clear();
    adapted = adaptGrid(solver, problem, transfer(adapted, conditioning.grid), target, newtonSettings);
    // A guess that passed on a grid too coarse to test it has not yet shown itself good.
    iterations ||= adapted.firstIterations;
  }
  const compared = (coarse: Adapted): Comparison =>
    comparisonOf(problem, coarse, confirm(solver, problem, coarse, newtonSettings, conditioning));

  const finer = (last: Comparison, { idle }: History<Comparison>): Comparison | undefined => {
    const { coarse, fine, verdict, feature, graded } = last;
    if (feature) {
      const start = transfer(fine, feature.grid());
      return compared(adaptGrid(solver, problem, start, target, newtonSettings));
    }
    const isOutOfRoom = solver.finer(problem, fine.grid).size > discretisation.largestSize(fine.grid);
    if (isOutOfRoom || (verdict.isBeyondGrids && idle > 0)) return undefined;
    // The target falls by twice the miss, but no faster than the error's decay can be foreseen.
    const tightening = Math.min(2 * verdict.miss, 1 / NEGLIGIBLE);
    target = Math.max(LAST_BITS, Math.min(target, coarse.error) / tightening);
    const start = transfer(fine, graded ?? nextGrid(problem, coarse, fine.grid, target));
    const next = attempt(() => adaptGrid(solver, problem, start, target, newtonSettings));
    if (!(next instanceof NoSolution)) return compared(next);
    if (isRounding(next)) return undefined;
    throw next;
  };

  const { best, last, isConverged } = refineUntil(compared(adapted), {
    // A feature is no miss of the grids', so it must not pass for their best.
    missOf: ({ verdict, feature }) => (feature && feature.size >= tolerance ? Infinity : verdict.miss),
    isProgress,
    finer,
    mostIdle: discretisation.policy.idleVerdicts,
  });
  if (!isConverged) throw last.feature?.failure ?? best.verdict.failure();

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
    notes: [...(conditioning?.notes ?? []), ...notesOn(fine)],
  };
}
