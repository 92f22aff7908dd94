import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Follower, Trail } from "./follower.js";

/** The points of one curve with their columns, each followed on from the point before. */
export async function columnsAlong(
  follower: Follower,
  solutions: Iterable<Solution>,
  onPoint?: () => void,
): Promise<Report[]> {
  const points: Report[] = [];
  let trail: Trail | undefined;
  for (const solution of solutions) {
    [points[points.length], trail] = await follower.read(solution, trail);
    onPoint?.();
  }
  return points;
}
