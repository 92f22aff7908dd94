/** What each thread of a sweep does: it solves blocks. */
import type { CarryingPoint } from "../columns/columns.js";
import { followerOf } from "../columns/follower.js";
import type { Task } from "../threads/task.js";
import { BlockSolver } from "./blocks.js";
import { givenPoints } from "./given.js";
import { planOf, type PlanOptions } from "./plan.js";

interface Setup {
  options: PlanOptions;
  /** The index after the last point that is wanted. */
  end: number;
}

export const sweepTask: Task<Setup, number, [number, CarryingPoint]> = {
  name: "sweep",
  async prepare(theory, { options, end }) {
    const [plan, follower] = [planOf(theory, options), await followerOf(theory, options.carry)];
    if (theory.kernel.given) return (block) => givenPoints(plan, follower, block, end);
    const solver = new BlockSolver(plan, follower);
    return (block) => solver.solve(block, end);
  },
};
