/** A block of a sweep over a given metric. No point needs another. */
import { NoSolution } from "../../core/no-solution.js";
import { failureOf } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";

import type { CarryingPoint } from "../columns/columns.js";
import type { Follower, Trail } from "../columns/follower.js";

import { orFailure, solveGiven } from "../given/solve.js";
import { problemAt, type Plan } from "./plan.js";

/** Stops before the point `end`. Carried columns that follow something are led on from point to point. */
export async function* givenPoints(
  plan: Plan,
  follower: Follower,
  block: number,
  end: number,
): AsyncGenerator<[number, CarryingPoint]> {
  const [from, to] = [block * plan.blockSize, Math.min(end, (block + 1) * plan.blockSize)];
  const solutionAt = (index: number): Solution | NoSolution =>
    orFailure(() => solveGiven(plan.theory, problemAt(plan, index)));
  let trail: Trail | undefined;
  for (const index of follower.isNamedAtStart && from > 0 ? [0, from - 1] : []) {
    const solution = solutionAt(index);
    if (!(solution instanceof NoSolution)) trail = await follower.lead(solution, trail);
  }
  for (let index = from; index < to; index++) {
    const solution = solutionAt(index);
    let point: CarryingPoint;
    if (solution instanceof NoSolution)
      point = { ...failureOf(problemAt(plan, index), solution.message), ...follower.blank };
    else if (follower.isEmpty) point = solution.toJSON();
    else [point, trail] = await follower.read(solution, trail);
    yield [index, point];
  }
}
