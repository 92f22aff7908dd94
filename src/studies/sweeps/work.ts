/** What each thread of a sweep does with a block. */
import { NoSolution } from "../../core/no-solution.js";
import { failureOf, reportOf, type Point } from "../../core/solver/report.js";
import type { Task } from "../threads/task.js";
import { BlockSolver } from "./blocks.js";
import { planOf, problemAt, type PlanOptions } from "./plan.js";

interface Setup {
  options: PlanOptions;
  /** The index after the last point that is wanted. */
  end: number;
}

export const sweepTask: Task<Setup, number, [number, Point]> = {
  name: "sweep",
  prepare(theory, { options, end }) {
    const plan = planOf(theory, options);
    const solver = new BlockSolver(plan);
    return function* (block) {
      for (const [index, result] of solver.solve(block, end)) {
        const isFailure = result instanceof NoSolution;
        yield [
          index,
          isFailure ? failureOf(problemAt(plan, index), result.message) : reportOf(theory.kernel, result),
        ];
      }
    };
  },
};
