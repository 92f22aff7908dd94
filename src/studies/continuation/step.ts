/**
 * One step of Keller's pseudo-arclength method: predictor, corrector and tangent, as functions of the distance along
 * a direction. The words are those of Allgower and Georg, "Introduction to Numerical Continuation Methods".
 */
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import { dot, length, plus } from "../../core/linear/vectors.js";
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import type { DiscreteSystem, SideCondition } from "../../core/newton/system.js";
import { NoSolution } from "../../core/no-solution.js";
import type { NewtonSettings } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { adopt } from "../search/guess.js";
import { DEFAULT_TOLERANCE, withParameter } from "../search/problem.js";
import { refine } from "../search/refine.js";
import { Arclength } from "./arclength.js";
import type { Path } from "./path.js";

export interface PathPoint {
  verified: Verified;
  /** On the grid of the seed. */
  tangent: Approximation;
}

export const variedIn = ({ problem, parameter }: Path, approximation: Approximation): number =>
  constantsOf(approximation)[problem.kernel.unknowns.length + parameter];

export const times = (factor: number, { grid, values }: Approximation): Approximation => ({
  grid,
  values: values.map((value) => factor * value),
});

export const angleBetween = (a: Float64Array, b: Float64Array): number =>
  Math.acos(Math.max(-1, Math.min(1, dot(a, b) / (length(a) * length(b)))));

export class Step {
  readonly norm: Arclength;
  /** The direction of the step, of length one. */
  readonly direction: Approximation;
  private readonly normal: Float64Array;
  private readonly plane: (distance: number) => SideCondition;
  private end?: { distance: number; solved: Approximation; tangent: Approximation };

  /** `behind` is an earlier point of the branch. */
  constructor(
    readonly path: Path,
    readonly start: Approximation,
    direction: Approximation,
    private readonly behind?: Approximation,
  ) {
    this.norm = new Arclength(path.problem.kernel, start, path);
    this.direction = times(1 / length(this.norm.coordinatesOf(direction)), direction);
    this.normal = this.norm.coordinatesOf(this.direction);
    this.plane = this.norm.planesAcross(this.normal);
  }

  /** Along the tangent, or the parabola through the point behind; on Hermite's cubic once the end is known. */
  predict(distance: number, grid = this.start.grid): Approximation {
    const on = (approximation: Approximation): Float64Array => transfer(approximation, grid).values;
    const [start, direction] = [on(this.start), on(this.direction)];
    const values = plus(start, distance, direction);
    if (!this.end && this.behind) {
      const back = this.distanceTo(this.behind);
      const bend = plus(plus(on(this.behind), -1, start), -back, direction);
      plus(values, (distance / back) ** 2, bend, values);
    }
    if (!this.end) return { grid, values };
    const t = distance / this.end.distance;
    const miss = plus(plus(on(this.end.solved), -1, start), -this.end.distance, direction);
    const turn = plus(on(this.end.tangent), -1, direction);
    plus(values, t * t * (3 - 2 * t), miss, values);
    plus(values, distance * t * (t - 1), turn, values);
    return { grid, values };
  }

  /** With both ends known, the predictor is good enough to stay on this branch even where another crosses it. */
  endsAt(end: PathPoint | undefined): void {
    const solved = end?.verified.seed;
    this.end = end && solved && { distance: this.distanceTo(solved), solved, tangent: end.tangent };
  }

  /** The corrector, to the problem's tolerance, on grids from this one up. */
  correct(distance: number, grid = this.start.grid): Verified {
    return refine(
      this.path.solver,
      this.path.problem,
      this.predict(distance, grid),
      this.newtonSettings(distance),
    );
  }

  /** The corrector on one grid. */
  correctOn(grid: Grid, distance: number): Approximation {
    const { solver, problem } = this.path;
    // An event is interpolated from such points, so they must be good whatever the tolerance.
    const tolerance = Math.min(problem.tolerance, DEFAULT_TOLERANCE);
    const guess = this.predict(distance, grid);
    return {
      grid,
      values: solver.newton({ ...problem, tolerance }, guess, this.newtonSettings(distance)).values,
    };
  }

  /** The corrector that holds the parameter at a value, which the branch has near this distance. */
  correctAt(value: number, distance: number, grid = this.start.grid): Verified {
    const problem = withParameter(this.path.problem, this.path.parameter, value);
    const guess = adopt(problem, this.predict(distance, grid));
    return refine(this.path.solver, problem, guess, { damping: CORRECTOR });
  }

  /** The system with its Jacobian bordered by the direction, which is regular at a fold and singular at a bifurcation. */
  linearisedAt(solved: Approximation): DiscreteSystem {
    const { solver, problem } = this.path;
    const system = solver.system(problem, solved.grid, [this.plane(this.distanceTo(solved))]);
    system.linearise(solved.values);
    return system;
  }

  /** The derivative of the solution by the distance, where the system was linearised. */
  tangentOf(system: DiscreteSystem): Approximation {
    const onward = new Float64Array(system.rows);
    onward[system.rows - 1] = -1;
    const values = system.correction(system.scaled(onward));
    if (values.every(Number.isFinite)) return { grid: system.grid, values };
    throw new NoSolution("singular", "the Jacobian is singular, so the branch has no one tangent");
  }

  pointOf(verified: Verified): PathPoint {
    return { verified, tangent: this.tangentOf(this.linearisedAt(verified.seed)) };
  }

  distanceTo(solved: Approximation): number {
    return dot(this.normal, this.chordTo(solved));
  }

  /** The parameter's share in a tangent, from −1 to 1: the test function of a fold. */
  slopeOf(tangent: Approximation): number {
    const { problem, parameter } = this.path;
    return (
      variedIn(this.path, tangent) * this.norm.constantWeights[problem.kernel.unknowns.length + parameter]
    );
  }

  /** The angles by which the branch has turned on the way to a point, as its tangent and as the chord tell it. */
  turnsTo({ verified, tangent }: PathPoint): { tangent: number; chord: number } {
    return {
      tangent: angleBetween(this.normal, this.norm.coordinatesOf(tangent)),
      chord: 2 * angleBetween(this.normal, this.chordTo(verified.seed)),
    };
  }

  chordTo(solved: Approximation): Float64Array {
    return plus(this.norm.coordinatesOf(solved), -1, this.norm.coordinatesOf(this.start));
  }

  private newtonSettings(distance: number): NewtonSettings {
    return { damping: CORRECTOR, sideConditions: [this.plane(distance)] };
  }
}

/** The bound of the range that a step heads for. */
export const boundAhead = ({ path, direction }: Step): number =>
  variedIn(path, direction) > 0 ? Math.max(path.from, path.to) : Math.min(path.from, path.to);

export const distanceToBound = (step: Step): number =>
  (boundAhead(step) - variedIn(step.path, step.start)) / variedIn(step.path, step.direction);

/** A solution with the tangent that leads towards the far end of the range. */
export function firstPoint(path: Path, verified: Verified): PathPoint {
  const { grid, values } = verified.seed;
  const onward = { grid, values: new Float64Array(values.length) };
  constantsOf(onward)[path.problem.kernel.unknowns.length + path.parameter] = path.to - path.from;
  return new Step(path, verified.seed, onward).pointOf(verified);
}
