/** The relaxed Newton method of the paper's section II.A. */
import { largest, length, plus } from "../linear/vectors.js";
import { brief, NoSolution } from "../no-solution.js";
import { MARGIN, NEAR, NEGLIGIBLE, SLIGHT } from "../precision.js";

export interface NonlinearSystem {
  /** Whether there is a Jacobian from an earlier call of `linearise`. */
  readonly isLinearised: boolean;
  /** Renews the Jacobian, and returns the residual. Throws if either is not finite. */
  linearise(u: Float64Array): Float64Array;
  residual(u: Float64Array): Float64Array;
  /** −J⁻¹ · residual, to about this relative error or better. */
  correction(residual: Float64Array, accuracy?: number): Float64Array;
  /** The size of a correction, relative to u. */
  sizeOf(correction: Float64Array, u: Float64Array): number;
}

export interface NewtonStep {
  iteration: number;
  residual: number;
  relaxation: number;
  /** The size of the correction that was last computed. */
  size: number;
  values: Float64Array;
}

export interface Damping {
  maxIterations: number;
  leastRelaxation: number;
  /** So many steps are taken in full even if they seem to make things worse. */
  fullSteps?: number;
}

export interface NewtonOptions extends Damping {
  tolerance: number;
  /** A Jacobian is used again for as long as each correction is at most this fraction of the one before. */
  reuseBelow: number;
  onStep?(step: NewtonStep): void;
}

export interface NewtonResult {
  values: Float64Array;
  iterations: number;
  residual: number;
  /** The size of the last correction, which bounds what is left of the error. */
  remainder: number;
}

export const RELAXED: Damping = { maxIterations: 60, leastRelaxation: 0.001 };
/** Relaxation can creep into a valley with no solution in it, which full steps jump over. */
export const UNDAMPED_AT_FIRST: Damping = { ...RELAXED, fullSteps: 20 };
/** For a guess that converges soon if at all, where another try is cheaper than a long one. */
export const BRIEF: Damping = { maxIterations: 16, leastRelaxation: SLIGHT };
/** For a step along a family, where a shorter step is cheaper than a struggle. */
export const CORRECTOR: Damping = { maxIterations: 10, leastRelaxation: 0.2 };

interface Iterate {
  u: Float64Array;
  residual: Float64Array;
  correction: Float64Array;
  size: number;
}

function iterateAt(
  system: NonlinearSystem,
  u: Float64Array,
  residual = system.residual(u),
  scale = u,
): Iterate {
  // The next step mends this correction's own error, for the same price a digit.
  const correction = system.correction(residual, NEGLIGIBLE);
  return { u, residual, correction, size: system.sizeOf(correction, scale) };
}

/** Steps with the Jacobian at hand, for as long as that pays. Says whether it has shown itself good to the end. */
function chordSteps(
  system: NonlinearSystem,
  from: Iterate,
  { tolerance, reuseBelow }: NewtonOptions,
): [Iterate, boolean] {
  for (let current = from; ;) {
    // So small a correction ends the iteration, however far the Jacobian at hand is from the true one.
    if (current.size < SLIGHT * tolerance) return [current, true];
    const next = iterateAt(system, plus(current.u, 1, current.correction));
    const isContracting = next.size <= reuseBelow * current.size;
    if (!isContracting) return [next.size < current.size / 2 ? next : current, false];
    if (next.size <= tolerance) return [next, true];
    current = next;
  }
}

export function relaxedNewton(
  system: NonlinearSystem,
  start: Float64Array,
  options: NewtonOptions,
): NewtonResult {
  const { tolerance, maxIterations, leastRelaxation, reuseBelow, onStep } = options;
  let iterations = 0;
  const finished = ({ u, residual, correction, size }: Iterate): NewtonResult => ({
    values: plus(u, 1, correction),
    iterations,
    residual: largest(residual),
    remainder: size,
  });

  let u = start;
  if (system.isLinearised && reuseBelow > 0) {
    const [reached, isDone] = chordSteps(system, iterateAt(system, u), options);
    if (isDone) return finished(reached);
    u = reached.u;
  }
  for (let relaxation = 1; iterations < maxIterations; relaxation = Math.min(1, 1.5 * relaxation)) {
    const current = iterateAt(system, u, system.linearise(u));
    if (iterations === 0)
      onStep?.({
        iteration: 0,
        residual: largest(current.residual),
        relaxation,
        size: current.size,
        values: u,
      });
    if (largest(current.residual) === 0) return { values: u, iterations, residual: 0, remainder: 0 };
    if (!Number.isFinite(current.size)) throw new NoSolution("singular", "the Jacobian is singular");
    if (current.size <= tolerance) return finished(current);

    let next = iterateAt(system, plus(u, relaxation, current.correction), undefined, u);
    // Small corrections that no longer shrink are rounding errors.
    if (relaxation === 1 && current.size < NEAR / MARGIN && next.size > current.size / 2)
      return { ...finished(current), remainder: Math.max(current.size, next.size) };
    const bar = iterations < (options.fullSteps ?? 0) ? Infinity : length(current.residual);
    // The residual depends on how the equations are scaled and the correction doesn't, so either may show progress.
    while (!(length(next.residual) < bar || next.size < current.size * (1 - relaxation / 4))) {
      relaxation /= 2;
      if (relaxation < leastRelaxation)
        throw new NoSolution(
          "diverged",
          `Newton's method stalled at a residual of ${brief(largest(current.residual), 2)}`,
        );
      next = iterateAt(system, plus(u, relaxation, current.correction), undefined, u);
    }
    onStep?.({
      iteration: ++iterations,
      residual: largest(next.residual),
      relaxation,
      size: next.size,
      values: next.u,
    });
    if (relaxation === 1 && next.size <= tolerance) return finished(next);
    if (relaxation === 1 && next.size <= reuseBelow * current.size) {
      const [reached, isDone] = chordSteps(system, next, options);
      if (isDone) return finished(reached);
      next = reached;
    }
    u = next.u;
  }
  throw new NoSolution("diverged", `Newton's method had not converged after ${maxIterations} steps`);
}
