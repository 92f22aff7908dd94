/** What the core solves, and what it is told of how hard to try and what to suspect. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Discretisation } from "../grids/discretisation.js";
import type { Approximation } from "../grids/grid.js";
import type { KernelEvaluator } from "../kernel/evaluator.js";
import type { LinearSolverName } from "../linear/linear-solver.js";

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

/** What only the kind of problem can tell. */
export interface Scrutiny {
  /** Whether a solution that misses its target is not worth another grid. */
  isHopeless(problem: BoundaryProblem, solution: Approximation, standing: Standing): boolean;
  tests: GridTest[];
}
