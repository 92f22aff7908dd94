/** What the core solves, and what it is told of how hard to try and what to suspect. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Discretisation } from "../grids/discretisation.js";
import type { Approximation, Grid } from "../grids/grid.js";
import type { KernelEvaluator } from "../kernel/evaluator.js";
import type { LinearSolverName } from "../linear/linear-solver.js";
import type { DiscreteSystem } from "../newton/system.js";
import type { NoSolution } from "../no-solution.js";

/** An output that is held at a value, and the parameter that is solved for in its place. */
export interface Fix {
  output: number;
  value: number;
  parameter: number;
}

export interface BoundaryProblem {
  kernel: Kernel;
  parameters: number[];
  fixes: Fix[];
  tolerance: number;
  discretisation: Discretisation;
  linearSolver: LinearSolverName;
  scrutiny: Scrutiny;
}

/** How a refinement stands: its assessed error, its rounds, and how many of the latest have not lowered that error. */
export interface Standing {
  error: number;
  rounds: number;
  idle: number;
}

/** One more thing on which two grids must agree. */
export interface GridTest {
  /** The ratio of their difference to what is allowed. Both solutions are on the evaluator's grid. */
  missOf(evaluator: KernelEvaluator, fine: Float64Array, coarse: Float64Array): number;
  /** What it means if they don't. */
  failure: string;
}

export interface Feature {
  /** A generous guess at the error that it leaves. */
  size: number;
  x: number;
  width: number;
  /** A grid that sees it better. */
  grid(): Grid;
  /** If none does. */
  failure: NoSolution;
}

/** What only the kind of problem can tell. */
export interface Scrutiny {
  /** Whether a solution that misses its target is not worth another grid. */
  isHopeless(problem: BoundaryProblem, solution: Approximation, standing: Standing): boolean;
  tests: GridTest[];
  /** The worst thing between the points of two grids that agree, unless its effect is negligible. */
  hiddenFeature(
    problem: BoundaryProblem,
    coarse: Approximation,
    fine: Approximation & { system: DiscreteSystem },
    negligible: number,
  ): Feature | undefined;
}
