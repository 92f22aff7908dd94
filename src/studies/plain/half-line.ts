/**
 * A problem on a half line is solved on an interval, with the conditions of infinity at its end, and that is cut
 * farther and farther out. Unlike a map onto a finite interval, this needs no scale, and lets a field grow.
 */
import { InputError } from "../../../contract/input-error.js";
import { EQUATOR, type Kernel } from "../../../contract/kernel.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { MANY_UNKNOWNS } from "../../core/grids/hold.js";
import { FieldSampler, valuesOf } from "../../core/grids/sampler.js";
import { constantsOf, sample, transfer, variationsOf } from "../../core/grids/transfer.js";
import { asymptotesOf } from "../../core/kernel/asymptotes.js";
import { largest } from "../../core/linear/vectors.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { PathFollower } from "../../core/path-follower.js";
import { MARGIN, ROUNDING, SAFETY, SLOWEST_RATIO } from "../../core/precision.js";
import { refineUntil, type History } from "../../core/refinement.js";
import type { BoundaryProblem } from "../../core/solver/boundary-problem.js";
import { distanceBetween } from "../../core/solver/compare.js";
import type { Verified } from "../../core/solver/verify.js";
import { farDefect, readingDefect } from "./far-field.js";

/** When a half line has been cut far enough out. */
const TRUNCATION = {
  /** Each cut is so many times as far out as the last, which one spectral element spans. */
  growth: 4,
  /** A decay as slow as x^−1/3 reaches 1e-8 within so many cuts. As many more may lead to the solution's own scale. */
  mostCuts: 50,
  /** A field's asymptote, or an output that doesn't exist yet, is looked for this far. */
  searchedLength: 1e9,
  /** A constant solution shows no scale, but the modes that branch off it need room. */
  featurelessLength: 2000,
};

export const isHalfLine = ({ coordinates }: Kernel): boolean => coordinates[0].to === Infinity;

/** The same kernel with another upper end, for the making of grids. */
export const cutAt = (kernel: Kernel, to: number): Kernel => ({
  ...kernel,
  coordinates: kernel.coordinates.with(0, { ...kernel.coordinates[0], to }),
});

/** A field grows if at the cut it goes as a power between these; a steeper one is only being brought to zero. */
const GROWING = { least: 0.3, most: 30 };

/** A guess on a longer grid: a field that grows goes straight on, and any other keeps its last value. */
function continued(shorter: Approximation, grid: Grid): Approximation {
  const { from, to } = shorter.grid.axis;
  const sampler = new FieldSampler(shorter);
  const jets = new Float64Array(3 * grid.orders.length);
  return sample(grid, constantsOf(shorter), (field, x) => {
    sampler.jetsAt(Math.min(x, to), EQUATOR, jets);
    const [value, slope] = jets.subarray(3 * field);
    const share = (slope * (to - from)) / value;
    const grows = share > GROWING.least && share < GROWING.most;
    return x > to && grows ? value + slope * (x - to) : value;
  });
}

/** Another, for equations that have no value where a field is zero: the fields are drawn out, and most near the cut. */
function drawnOut(shorter: Approximation, grid: Grid): Approximation {
  const { from, to } = shorter.grid.axis;
  const valueAt = valuesOf(shorter);
  const lag = 1 / (to - from) - 1 / (grid.axis.to - from);
  return sample(grid, constantsOf(shorter), (field, x) =>
    valueAt(field, Math.min(to, from + (x - from) / (1 + lag * (x - from))), EQUATOR),
  );
}

/** The grid with its cut farther out, if it is one of a half line. */
export function lengthened({ kernel, discretisation }: BoundaryProblem, grid: Grid): Grid {
  if (!isHalfLine(kernel)) return grid;
  const { from, to } = grid.axis;
  return discretisation.extended?.(grid, from + TRUNCATION.growth * (to - from)) ?? grid;
}

/** The largest change of anything on the shorter interval. */
function changeBetween(kernel: Kernel, shorter: Verified, longer: Verified): number {
  const { values } = transfer(longer.solution, shorter.solution.grid);
  const own = { ...shorter.solution, outputs: shorter.outputs };
  return distanceBetween(kernel, own, { values, outputs: longer.outputs }).all;
}

/** The changes still to come, as a geometric series; but no less than the usual multiple of the last. */
function truncationError(change: number, previous: number, noise: number): number {
  const ratio = change <= noise ? 0 : change / previous;
  return ratio < 1 ? change * Math.max(SAFETY, ratio / (1 - ratio)) : Infinity;
}

/**
 * What lies beyond the cut of a solution that two cuts agree on: nothing new, and then its error there too; something
 * that would change it; or what can't be told, since a field has no asymptote yet, or an output that doesn't exist may
 * do so farther out.
 */
function beyondCut(
  { kernel, tolerance }: BoundaryProblem,
  { solution, outputs }: Verified,
  estimate: number,
): number | "more" | "unknown" {
  const { from, to } = solution.grid.axis;
  const isFeatureless = largest(variationsOf(solution)) < MARGIN * ROUNDING;
  if (!(estimate < tolerance) || (isFeatureless && to - from < TRUNCATION.featurelessLength)) return "more";
  const allowed = (MARGIN * tolerance) / SAFETY;
  const asymptotes = asymptotesOf(kernel, solution, allowed);
  const unreached = SAFETY * readingDefect(kernel, solution, asymptotes);
  if (!(unreached < tolerance)) return "more";
  if (!asymptotes.every((line) => line !== undefined)) return "unknown";
  let error = Math.max(estimate, unreached, SAFETY * farDefect(kernel, solution, asymptotes));
  if (!(error < tolerance)) return "more";
  if (outputs.some(Number.isNaN) && to - from < TRUNCATION.searchedLength) return "unknown";
  // Out there the asymptotes stand for the fields, so the estimate must cover them too.
  while (asymptotesOf(kernel, solution, MARGIN * error).includes(undefined)) error *= SAFETY;
  return error;
}

function knownUpToCut({ coordinates: [{ name }] }: Kernel, verified: Verified): Verified {
  const note = `the solution is known only up to ${name} = ${brief(verified.solution.grid.axis.to, 2)}, where the half line was cut`;
  return { ...verified, notes: [...verified.notes, note] };
}

function unsettled({ coordinates: [{ name }] }: Kernel, to: number, finding: string): NoSolution {
  return new NoSolution(
    "unsettled",
    `the solution has not settled with the half line cut at ${name} = ${brief(to, 2)}: ${finding}. ` +
      "It may oscillate for ever or decay too slowly, or its conditions at infinity may allow no solution, or many",
  );
}

type Solve = (guess: Approximation) => Verified;

/** Where the fields, continued as they are, are too poor a guess, the cut moves out in steps. */
function lengthenedOnce(problem: BoundaryProblem, solve: Solve, shorter: Verified): Verified {
  const { from, to } = shorter.seed.grid.axis;
  const path = new PathFollower<Verified, NoSolution>(shorter, {
    length: 1,
    first: 1,
    shortest: 1 / 8,
    shrinkage: 1 / 2,
  });
  for (const share of path) {
    const { seed } = path.last.point;
    const grid = problem.discretisation.extended?.(
      seed.grid,
      from + TRUNCATION.growth ** share * (to - from),
    );
    if (!grid) throw new InputError("this method can't serve a half line");
    const result = attempt(() => solve(continued(seed, grid)));
    if (!(result instanceof NoSolution)) path.accept(result);
    else if (result.kind === "guess") path.accept(solve(drawnOut(seed, grid)));
    else if (result.kind === "diverged") path.refuse(result);
    else throw result;
  }
  if (path.failure) throw path.failure;
  return path.last.point;
}

function failureFartherOut(kernel: Kernel, to: number, change: number, cause: NoSolution): NoSolution {
  if (cause.kind === "degenerate") return cause;
  const last = Number.isNaN(change) ? "" : `it last changed by ${brief(change, 2)}, and `;
  const failure = unsettled(kernel, to, `${last}farther out ${cause.message.split(". ")[0]}`);
  // Newton's method may do better from another first cut, but nothing else will.
  return cause.kind === "diverged" ? new NoSolution("unresolved", failure.message) : failure;
}

/** The solution with one cut, as judged by those with the cuts before. */
interface Cut {
  verified: Verified;
  /** Since the cut before. */
  change: number;
  /** The seed of the cut before the last. A neighbour that starts there comes here by its own two changes, and no farther. */
  seed: Approximation;
  errorEstimate: number;
  beyond: ReturnType<typeof beyondCut>;
  /** The cuts so far that have not lessened the change. */
  idleCuts: number;
}

export function onHalfLine(problem: BoundaryProblem, start: Approximation, solveOnInterval: Solve): Verified {
  const { kernel, tolerance } = problem;
  const first = solveOnInterval(start);
  const isProgress = (change: number, before: Cut): boolean =>
    change < SLOWEST_RATIO * before.change || change < tolerance;
  let seed = first.seed;

  const farther = (last: Cut, { idle, rounds }: History<Cut>): Cut | undefined => {
    const shorter = last.verified;
    const { from, to } = shorter.seed.grid.axis;
    const isLarge = shorter.solution.grid.size > MANY_UNKNOWNS;
    // It is then right as far as it goes, but with more perhaps to be learnt.
    const isProvisional = last.beyond === "unknown";
    if (isProvisional && (isLarge || to - from > TRUNCATION.searchedLength)) return undefined;
    if (
      last.idleCuts > TRUNCATION.mostCuts ||
      (idle > 1 && isLarge) ||
      rounds - last.idleCuts === TRUNCATION.mostCuts
    )
      throw unsettled(kernel, to, `it still changes by ${brief(last.change, 2)} from one cut to the next`);

    const verified = attempt(() => lengthenedOnce(problem, solveOnInterval, shorter));
    if (verified instanceof NoSolution && isProvisional) return undefined;
    if (verified instanceof NoSolution) throw failureFartherOut(kernel, to, last.change, verified);
    const change = changeBetween(kernel, shorter, verified);
    const noise = Math.max(ROUNDING, shorter.errorEstimate / SAFETY);
    const errorEstimate = Math.max(verified.errorEstimate, truncationError(change, last.change, noise));
    const idleCuts = last.idleCuts + Number(!isProgress(change, last));
    const cut = {
      verified,
      change,
      seed,
      errorEstimate,
      beyond: beyondCut(problem, verified, errorEstimate),
      idleCuts,
    };
    seed = shorter.seed;
    return cut;
  };

  const { last } = refineUntil<Cut>(
    { verified: first, change: NaN, seed, errorEstimate: Infinity, beyond: "more", idleCuts: 0 },
    {
      missOf: ({ beyond }) => (typeof beyond === "number" ? 0 : Infinity),
      isProgress: ({ change }, before) => isProgress(change, before.last),
      finer: farther,
      mostRounds: Infinity,
    },
  );
  const result = {
    ...last.verified,
    seed: last.seed,
    iterations: first.iterations,
    errorEstimate: last.errorEstimate,
  };
  return typeof last.beyond === "number"
    ? { ...result, errorEstimate: last.beyond }
    : knownUpToCut(kernel, result);
}
