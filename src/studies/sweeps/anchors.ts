/**
 * Keeps the blocks of a sweep on one branch. Rough solutions on a coarse lattice, the anchors, each come from the one
 * before, back to the sweep's first point; a block starts from the anchor before it. The way to any block is short,
 * and is the same whichever thread or shard takes it.
 */
import { attempt, NoSolution } from "../../core/no-solution.js";
import { lostHair } from "../../core/solver/hair.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { refine } from "../../core/solver/refine.js";
import { approachFrom } from "../../core/solver/search.js";
import { verifiedSolution } from "../../core/solver/solve.js";
import type { Follower, Trail } from "../columns/follower.js";
import { hasWantedNodes, solvePoint, type Known } from "./neighbours.js";
import { indexOf, problemAt, stepsOf, type Plan } from "./plan.js";

/** The last point on the way that has a solution. */
export interface Seed extends Known {
  /** Of the step that led here. */
  notes: string[];
  /** Of the columns that are named at the sweep's start. */
  trail?: Trail;
}

/** Only a sweep of many parameters has more; a forgotten anchor is found again. */
const MOST_KEPT = 1000;

/** The anchor before a point: the way runs along the last axis first, and along the first axis last. */
function anchorBefore(plan: Plan, index: number): number | undefined {
  if (index === 0) return undefined;
  const steps = stepsOf(plan, index);
  const below = steps.map((step, a) => step - (step % plan.axes[a].anchorSpacing));
  if (indexOf(plan, below) < index) return indexOf(plan, below);
  const axis = steps.findIndex((step) => step > 0);
  return indexOf(plan, steps.with(axis, steps[axis] - plan.axes[axis].anchorSpacing));
}

export class Anchors {
  private readonly solver = new NewtonSolver();
  private readonly seeds = new Map<number, Seed | undefined>();

  constructor(
    private readonly plan: Plan,
    private readonly follower: Follower,
  ) {}

  async seedAt(index: number): Promise<Seed | undefined> {
    if (this.seeds.has(index)) return this.seeds.get(index);
    const before = anchorBefore(this.plan, index);
    const earlier = before === undefined ? undefined : await this.seedAt(before);
    this.solver.clear();
    const reached = this.reach(index, earlier);
    const seed = reached ? { ...reached, trail: await this.trailTo(reached, earlier?.trail) } : earlier;
    if (this.seeds.size >= MOST_KEPT) this.seeds.clear();
    this.seeds.set(index, seed);
    return seed;
  }

  /** In one stride if that keeps the hair, and otherwise in halves, down to the sweep's own steps. */
  private reach(index: number, from: Seed | undefined): Seed | undefined {
    const { plan, solver } = this;
    if (from) {
      const solved = attempt(() => approachFrom(solver, problemAt(plan, index), from.solved));
      if (!(solved instanceof NoSolution)) {
        const isAlike = lostHair(plan.problem.kernel, from.solved, solved).length === 0 && hasWantedNodes(plan, solved);
        if (isAlike) return { index, solved, notes: [] };
        const start = stepsOf(plan, from.index);
        const halfway = indexOf(
          plan,
          stepsOf(plan, index).map((step, a) => start[a] + Math.trunc((step - start[a]) / 2)),
        );
        const half = halfway === from.index ? undefined : this.reach(halfway, from);
        if (half) return this.reach(index, half);
      }
    }
    const verified = solvePoint(solver, plan, index, from);
    return verified instanceof NoSolution ? undefined : { index, solved: verified.seed, notes: verified.notes };
  }

  private async trailTo({ index, solved }: Seed, earlier: Trail | undefined): Promise<Trail | undefined> {
    const { plan, follower, solver } = this;
    if (!follower.isNamedAtStart) return undefined;
    const verified = attempt(() => refine(solver, problemAt(plan, index), solved));
    if (verified instanceof NoSolution) return earlier;
    return follower.lead(verifiedSolution(plan.theory, verified), earlier);
  }
}
