/** One step of Keller's pseudo-arclength method: the branch as a function of the distance along a direction. */
import { seededRandom } from "../../../contract/random.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import type { Determinant } from "../../core/linear/dense-lu.js";
import { dot, length, plus } from "../../core/linear/vectors.js";
import { IMPATIENT } from "../../core/newton/relaxed-newton.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import type { Problem } from "../../core/solver/problem.js";
import { refine, type Verified } from "../../core/solver/refine.js";
import type { Effort, NewtonSolver } from "../../core/solver/newton-solver.js";
import { Gauge } from "./gauge.js";

/** What stays the same along a branch. */
export interface Course {
  solver: NewtonSolver;
  problem: Problem;
  parameter: number;
  from: number;
  to: number;
}

/** What the Jacobian says at a point of the branch. */
export interface Bearing {
  solved: Approximation;
  tangent: Approximation;
  /** That of the Jacobian bordered by the direction, which changes sign at a bifurcation but not at a fold. */
  determinant: Determinant;
}

export const variedIn = ({ problem, parameter }: Course, approximation: Approximation): number =>
  constantsOf(approximation)[problem.kernel.unknowns.length + parameter];

const scaled = ({ grid, values }: Approximation, factor: number): Approximation => ({
  grid,
  values: values.map((v) => factor * v),
});

export class Leg {
  private readonly gauge: Gauge;
  private readonly normal: Float64Array;
  private readonly direction: Approximation;
  private end?: Bearing & { distance: number };

  constructor(
    readonly course: Course,
    readonly start: Approximation,
    direction: Approximation,
  ) {
    const span = Math.abs(course.to - course.from);
    const unit = Math.min(span / 5, Math.max(Math.abs(variedIn(course, start)), span / 100));
    this.gauge = new Gauge(course.problem.kernel, start, course.parameter, unit);
    this.direction = scaled(direction, 1 / length(this.gauge.place(direction)));
    this.normal = this.gauge.place(this.direction);
  }

  /** The solution at a distance, to the problem's tolerance. */
  verifiedAt(distance: number): Verified {
    return refine(
      this.course.solver,
      this.course.problem,
      this.predicted(distance, this.start.grid),
      this.effort(distance),
    );
  }

  /** With both ends known, guesses are good enough to stay on this branch even where another crosses it. */
  endsAt(distance: number, bearing: Bearing): void {
    this.end = { ...bearing, distance };
  }

  /** The solution at a distance, on one given grid. */
  solvedAt(distance: number, grid: Grid): Approximation {
    const { solver, problem } = this.course;
    const tolerance = Math.min(problem.tolerance, 1e-8);
    const { values } = solver.newton(
      { ...problem, tolerance },
      this.predicted(distance, grid),
      this.effort(distance),
    );
    return { grid, values };
  }

  bearingAt(solved: Approximation): Bearing {
    const system = this.linearisedAt(solved);
    const onward = new Float64Array(system.rows);
    onward[system.rows - 1] = -1;
    const raw = { grid: solved.grid, values: system.correction(onward) };
    return {
      solved,
      tangent: scaled(raw, 1 / dot(this.normal, this.gauge.place(raw))),
      determinant: system.determinant(),
    };
  }

  /** Next to a bifurcation, the direction in which the other branch leaves: the Jacobian magnifies it above all others. */
  crossingAt(solved: Approximation): Approximation {
    const system = this.linearisedAt(solved);
    const random = seededRandom(2);
    const direction = {
      grid: solved.grid,
      values: system.correction(Float64Array.from({ length: system.rows }, random)),
    };
    const strongest = this.gauge.place(direction).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    return scaled(direction, 1 / strongest);
  }

  /** The angle by which the branch has turned on the way to a point: that of its tangent or twice that of the chord. */
  turnTo({ solved, tangent }: Bearing): number {
    const angleOf = (v: Float64Array): number => Math.acos(Math.min(1, dot(v, this.normal) / length(v)));
    const chord = plus(this.gauge.place(solved), -1, this.gauge.place(this.start));
    return Math.max(angleOf(this.gauge.place(tangent)), 2 * angleOf(chord));
  }

  private linearisedAt({ grid, values }: Approximation): DiscreteSystem {
    const system = this.course.solver.system(this.course.problem, grid, this.effort(0).sideConditions);
    system.linearise(values);
    return system;
  }

  /** Along the tangent, or on Hermite's cubic once the end is known. */
  private predicted(distance: number, grid: Grid): Approximation {
    const on = (approximation: Approximation): Float64Array => transfer(approximation, grid).values;
    const values = plus(on(this.start), distance, on(this.direction));
    if (!this.end) return { grid, values };
    const t = distance / this.end.distance;
    const miss = plus(plus(on(this.end.solved), -1, on(this.start)), -this.end.distance, on(this.direction));
    plus(values, t * t * (3 - 2 * t), miss, values);
    return {
      grid,
      values: plus(values, distance * t * (t - 1), plus(on(this.end.tangent), -1, on(this.direction))),
    };
  }

  private effort(distance: number): Effort {
    return { patience: IMPATIENT, sideConditions: [this.gauge.plane(this.normal, distance)] };
  }
}
