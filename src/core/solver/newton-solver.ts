import type { Approximation, Grid } from "../grids/grid.js";
import { constantsOf } from "../grids/transfer.js";
import { unitsOf } from "../kernel/units.js";
import { SpareArrays } from "../linear/spare-arrays.js";
import {
  RELAXED,
  relaxedNewton,
  type Damping,
  type NewtonResult,
  type NewtonStep,
} from "../newton/relaxed-newton.js";
import { DiscreteSystem, type SideCondition } from "../newton/system.js";
import { attempt, brief, NoSolution } from "../no-solution.js";
import { MARGIN, NEAR, NEGLIGIBLE, ROUNDING, SKETCH } from "../precision.js";
import type { BoundaryProblem } from "./boundary-problem.js";

export type Progress = { kind: "step"; grid: Grid; step: NewtonStep } | { kind: "note"; text: string };

export interface Solved extends Approximation, NewtonResult {
  system: DiscreteSystem;
}

export interface NewtonSettings {
  damping?: Damping;
  /** Side conditions beyond the problem's fixed outputs. */
  sideConditions?: SideCondition[];
}

/** A grid and the finer one that confirms it. */
const KEPT_SYSTEMS = 2;

/** An iteration that has begun may take so many steps after the work has run out, which is enough for one that converges. */
const MOST_STEPS_ON_CREDIT = 5;

/** The largest unknown in its natural unit, or 1. The rounding of a residual grows with it. */
function magnitudeOf({ kernel }: BoundaryProblem, approximation: Approximation): number {
  const constants = constantsOf(approximation);
  const units = unitsOf(kernel, constants);
  return Math.max(1, ...kernel.unknowns.map((_, i) => Math.abs(constants[i]) / units[i]));
}

/** Puts a failure of Newton's method down to a singular Jacobian, where its steps show one. */
function diagnosed(
  failure: NoSolution,
  magnitude: number,
  first?: NewtonStep,
  last?: NewtonStep,
): NoSolution {
  if (!first || !last || (failure.kind !== "diverged" && failure.kind !== "singular")) return failure;
  const solved = Math.max(
    (ROUNDING / MARGIN) * magnitude,
    Math.min(NEAR * first.residual, (SKETCH / MARGIN) * magnitude),
  );
  // With the equations met so well, it fails only if the Jacobian is singular or nearly.
  if (last.residual <= solved)
    return new NoSolution(
      "degenerate",
      `the equations hold to ${brief(last.residual, 2)}, but Newton's corrections don't shrink: the Jacobian is singular ` +
        "there, or too nearly so for the arithmetic. The solution is not unique, or lies on or next to a resonance, a fold or a bifurcation",
    );
  if (!(first.size > Number.EPSILON ** -0.5 && first.size < Infinity)) return failure;
  return new NoSolution(
    "singular",
    `the Jacobian is singular, or nearly: Newton's first correction is ${brief(first.size, 1)} times the guess`,
  );
}

function fixedOutputs({ kernel: { outputs }, fixes }: BoundaryProblem): SideCondition[] {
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
  /** The Newton steps taken so far. */
  steps = 0;
  private systems: DiscreteSystem[] = [];
  private readonly spares = new SpareArrays();
  private readonly finerGrids = new WeakMap<Grid, Grid>();

  constructor(readonly report?: (progress: Progress) => void) {}

  get isExhausted(): boolean {
    return this.work > this.workLimit;
  }

  /** Gives a search so much work, and no more than is left to the one that it is part of. */
  within<T>(allowance: number, search: () => T): T {
    const outer = this.workLimit;
    this.workLimit = Math.min(outer, this.work + allowance);
    try {
      return search();
    } finally {
      this.workLimit = outer;
    }
  }

  finer({ discretisation }: BoundaryProblem, grid: Grid): Grid {
    const finer = this.finerGrids.get(grid) ?? discretisation.finer(grid);
    this.finerGrids.set(grid, finer);
    return finer;
  }

  system(problem: BoundaryProblem, grid: Grid, extra: SideCondition[] = []): DiscreteSystem {
    const sideConditions = [...fixedOutputs(problem), ...extra];
    const system =
      this.systems.find((known) =>
        known.serves(problem.kernel, grid, sideConditions, problem.linearSolver),
      ) ?? new DiscreteSystem(problem.kernel, grid, sideConditions, problem.linearSolver, this.spares);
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
    problem: BoundaryProblem,
    { grid, values }: Approximation,
    { damping = problem.discretisation.policy.damping ?? RELAXED, sideConditions }: NewtonSettings = {},
  ): Solved {
    const { discretisation, tolerance } = problem;
    this.requireWork(grid);
    const system = this.system(problem, grid, sideConditions);
    const cost = discretisation.stepCost(grid);
    let first: NewtonStep | undefined;
    let last: NewtonStep | undefined;
    const result = attempt(() =>
      relaxedNewton(system, values, {
        ...damping,
        // A loose tolerance must not stop it before it converges quadratically, since only that shows a solution.
        tolerance: NEGLIGIBLE * Math.min(tolerance, MARGIN * NEAR),
        reuseBelow: discretisation.policy.reuseJacobianBelow,
        onStep: (step) => {
          // The first step uses the Jacobian of the start.
          if (step.iteration !== 1) this.work += cost;
          if (step.iteration > 0) this.steps++;
          first ??= step;
          last = step;
          this.report?.({ kind: "step", grid, step });
          if (step.iteration > MOST_STEPS_ON_CREDIT) this.requireWork(grid);
        },
      }),
    );
    if (result instanceof NoSolution)
      throw diagnosed(result, magnitudeOf(problem, { grid, values: last?.values ?? values }), first, last);
    // Polishing a guess that already meets the tolerance is not counted.
    return { ...result, iterations: first && first.size <= tolerance ? 0 : result.iterations, grid, system };
  }

  private requireWork({ size }: Grid): void {
    if (this.isExhausted)
      throw new NoSolution(
        "unresolved",
        `the work allowed ran out on a grid of ${size} unknowns, before any resolved the solution`,
      );
  }
}
