/**
 * Keeps the blocks of a sweep on one branch. Rough solutions on a coarse lattice, the anchors, each come from the one
 * before, back to the sweep's first point; a block starts from the anchor before it. The way to any block is short,
 * and is the same whichever thread or shard takes it.
 */
import { largest } from "../../core/linear/vectors.js";
import { PathFollower } from "../../core/path-follower.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { lostHair } from "../search/lost-hair.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { refine } from "../search/refine.js";
import type { Verified } from "../../core/solver/verify.js";
import { approachFrom } from "../search/march.js";
import { verifiedSolution } from "../../core/solver/solution.js";
import type { Follower, Trail } from "../columns/follower.js";
import { hasWantedNodes, onAnotherBranch, solvePoint, type Known } from "./neighbours.js";
import { indexOf, problemAt, stepsOf, type Plan } from "./plan.js";

/** The last point on the way that has a solution. */
interface Seed extends Known {
  /** Of the step that led here. */
  notes: string[];
  /** Of the columns that are named at the sweep's start. */
  trail?: Trail;
}

interface Start {
  seed: Seed | undefined;
  /** Why the point that was asked for has no solution, if it has none. Failure is too dear to be met twice. */
  failure?: NoSolution;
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

const seedOf = (index: number, result: Verified | NoSolution): Seed | NoSolution =>
  result instanceof NoSolution ? result : { index, solved: result.seed, notes: result.notes };

export class Anchors {
  private readonly solver = new NewtonSolver();
  private readonly starts = new Map<number, Start>();

  constructor(
    private readonly plan: Plan,
    private readonly follower: Follower,
  ) {}

  async startAt(index: number): Promise<Start> {
    const kept = this.starts.get(index);
    if (kept) return kept;
    const before = anchorBefore(this.plan, index);
    const earlier = before === undefined ? undefined : (await this.startAt(before)).seed;
    this.solver.clear();
    const reached = this.reach(index, earlier);
    const start =
      reached instanceof NoSolution
        ? { seed: earlier, failure: reached }
        : { seed: { ...reached, trail: await this.trailTo(reached, earlier?.trail) } };
    if (this.starts.size >= MOST_KEPT) this.starts.clear();
    this.starts.set(index, start);
    return start;
  }

  /** In one stride if that keeps the hair, and otherwise in shorter ones, down to the sweep's own steps. */
  private reach(goal: number, from: Seed | undefined): Seed | NoSolution {
    const { plan, solver } = this;
    if (!from) return seedOf(goal, solvePoint(solver, plan, goal, undefined));
    const start = stepsOf(plan, from.index);
    const way = stepsOf(plan, goal).map((step, a) => step - start[a]);
    const length = largest(way);
    const path = new PathFollower(from, { length, first: length, shortest: 1 });
    for (const at of path) {
      const index = indexOf(
        plan,
        start.map((step, a) => step + Math.trunc((way[a] * at) / length)),
      );
      const reached = this.stride(index, path.last.point, path.size === 1);
      if (reached instanceof NoSolution)
        return index === goal ? reached : seedOf(goal, solvePoint(solver, plan, goal, path.last.point));
      if (reached) path.accept(reached);
      else path.refuse("the hair is lost", Math.floor(path.size / 2));
    }
    return path.last.point;
  }

  /** Undefined if the hair is lost in a stride that could be shorter. */
  private stride(index: number, from: Seed, isShortest: boolean): Seed | NoSolution | undefined {
    const { plan, solver } = this;
    const solved = attempt(() => approachFrom(solver, problemAt(plan, index), from.solved));
    if (solved instanceof NoSolution)
      return seedOf(index, onAnotherBranch(solver, plan, index, from) ?? solved);
    if (lostHair(plan.problem.kernel, from.solved, solved).length === 0 && hasWantedNodes(plan, solved))
      return { index, solved, notes: [] };
    return isShortest ? seedOf(index, solvePoint(solver, plan, index, from)) : undefined;
  }

  private async trailTo({ index, solved }: Seed, earlier: Trail | undefined): Promise<Trail | undefined> {
    const { plan, follower, solver } = this;
    if (!follower.isNamedAtStart) return undefined;
    const verified = attempt(() => refine(solver, problemAt(plan, index), solved));
    if (verified instanceof NoSolution) return earlier;
    return follower.lead(verifiedSolution(plan.theory, verified), earlier);
  }
}
