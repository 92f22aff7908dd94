/** What each thread of a sweep does: it claims the next block from a shared counter until none is left. */
import { NoSolution } from "../../core/no-solution.js";
import { failureOf, reportOf, type Point } from "../../core/solver/report.js";
import type { TheoryText } from "../../core/theory.js";
import { BlockSolver } from "./blocks.js";
import { problemAt, type Plan, type PlanOptions } from "./plan.js";

export interface Queue {
  blocks: number[];
  /** The index after the last point that is wanted. */
  end: number;
  claimed: Int32Array;
}

export interface WorkerData {
  theory: TheoryText;
  options: PlanOptions;
  queue: Queue;
}

export function* work(plan: Plan, { blocks, end, claimed }: Queue): Generator<[number, Point]> {
  const solver = new BlockSolver(plan);
  for (let next = Atomics.add(claimed, 0, 1); next < blocks.length; next = Atomics.add(claimed, 0, 1)) {
    for (const [index, result] of solver.solve(blocks[next], end)) {
      const isFailure = result instanceof NoSolution;
      yield [
        index,
        isFailure ? failureOf(problemAt(plan, index), result.message) : reportOf(plan.problem.kernel, result),
      ];
    }
  }
}
