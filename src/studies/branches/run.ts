import { branchTable } from "../../results/csv.js";
import { followerOf } from "../columns/follower.js";
import type { Branch, Branches } from "../continuation/result.js";
import type { Task } from "../description/description.js";
import type { ColumnRequest } from "../description/options.js";
import type { BranchOptions } from "./branch.js";
import { withColumns } from "./carry.js";
import { pointPrinter } from "./view.js";
import { sharedBranch } from "./work.js";

export { view } from "./view.js";

export async function run(
  task: Task<BranchOptions & { carry?: ColumnRequest[]; jobs?: number }>,
): Promise<Branch | Branches> {
  const { theory, progress, journal } = task;
  const { carry = [], ...options } = task.options;
  // A mistake in the columns should show before the walk.
  await followerOf(theory, carry);
  const onPoint = pointPrinter(
    theory.kernel,
    Object.keys(options.vary)[0],
    Boolean(options.all),
    progress.show,
  );
  const result = await sharedBranch(theory, { ...options, onPoint }, journal);
  const total = (result.kind === "branch" ? [result] : result.branches).flatMap(
    ({ points }) => points,
  ).length;
  let done = 0;
  return withColumns(theory, result, carry, () => progress.count(++done, total, "points"), {
    options,
    journal,
  });
}

export const csv = branchTable;

export const failure = ({ reason }: Branch | Branches): string | null => reason;
