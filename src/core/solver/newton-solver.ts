import type { Approximation, Grid } from "../grids/grid.js";
import { SpareArrays } from "../linear/spare-arrays.js";
import {
  relaxedNewton,
  PATIENT,
  type NewtonResult,
  type NewtonStep,
  type Patience,
} from "../newton/relaxed-newton.js";
import type { DiscreteSystem, SideCondition } from "../newton/system.js";
import { NoSolution } from "../no-solution.js";
import type { Problem } from "./problem.js";

export type Progress = { kind: "step"; grid: Grid; step: NewtonStep } | { kind: "note"; text: string };

export interface Solved extends Approximation, NewtonResult {
  system: DiscreteSystem;
}

export interface Effort {
  patience?: Patience;
  /** Side conditions beyond the problem's fixed outputs. */
  sideConditions?: SideCondition[];
}

/** A grid and the finer one that confirms it. */
const KEPT_SYSTEMS = 2;

function fixedOutputs({ kernel: { outputs }, fixes }: Problem): SideCondition[] {
  return fixes.map(({ output, value, parameter }) => ({
    name: `the fixed output ${outputs.names[output]}`,
    parameter,
    residual: (evaluator) => evaluator.read(outputs, [output])[output] - value,
    gradient: (evaluator) => evaluator.gradient(outputs, output),
  }));
}

/** Runs Newton's method for a series of related problems, and keeps the last grids and factorisations for the next. */
export class NewtonSolver {
  /** Roughly the arithmetic done so far: a limit on it, unlike one on time, gives the same answer on every machine. */
  work = 0;
  workLimit = Infinity;
  private systems: DiscreteSystem[] = [];
  private readonly spares = new SpareArrays();
  private readonly finerGrids = new WeakMap<Grid, Grid>();

  constructor(readonly report?: (progress: Progress) => void) {}

  finer({ discretisation }: Problem, grid: Grid): Grid {
    const finer = this.finerGrids.get(grid) ?? discretisation.finer(grid);
    this.finerGrids.set(grid, finer);
    return finer;
  }

  system(problem: Problem, grid: Grid, extra: SideCondition[] = []): DiscreteSystem {
    const sideConditions = [...fixedOutputs(problem), ...extra];
    const system =
      this.systems.find(
        (known) => known.grid === grid && known.sideConditions.length === sideConditions.length,
      ) ?? problem.discretisation.system(problem.kernel, grid, sideConditions, problem.linearSolver, this.spares);
    system.sideConditions = sideConditions;
    this.systems = [system, ...this.systems.filter((known) => known !== system)];
    for (const oldest of this.systems.splice(KEPT_SYSTEMS)) oldest.release();
    return system;
  }

  /** What comes next then doesn't depend, even in its last bit, on what came before. */
  clear(): void {
    for (const system of this.systems.splice(0)) system.release();
  }

  newton(
    problem: Problem,
    { grid, values }: Approximation,
    { patience = PATIENT, sideConditions }: Effort = {},
  ): Solved {
    if (this.work > this.workLimit)
      throw new NoSolution("unresolved", "no grid that was tried resolves the solution");
    const system = this.system(problem, grid, sideConditions);
    const { discretisation } = problem;
    const cost = discretisation.stepCost(grid);
    let isGuessGood: boolean | undefined;
    const result = relaxedNewton(system, values, {
      ...patience,
      tolerance: Math.min(problem.tolerance, 1e-5) / 1000,
      reuseBelow: discretisation.policy.reuseJacobianBelow,
      onStep: (step) => {
        if (step.iteration !== 1) this.work += cost;
        isGuessGood ??= step.size <= problem.tolerance;
        this.report?.({ kind: "step", grid, step });
      },
    });
    // Polishing a guess that already meets the tolerance is not counted.
    return { ...result, iterations: isGuessGood ? 0 : result.iterations, grid, system };
  }
}
