/** Shares the pieces of a diagram between threads, and keeps those that are done through an interrupt. */
import { namedParameters } from "../../core/solver/report.js";
import type { Theory } from "../../core/theory.js";
import type { Branch, Branches } from "../continuation/result.js";
import type { Journal } from "../description/journal.js";
import { shareOut } from "../threads/pool.js";
import type { Task } from "../threads/task.js";
import { BranchWork, planeOf, type BranchOptions } from "./branch.js";
import type { Line, Plane } from "./existence-line.js";
import { keyOf, workOut, type Offshoots, type Piece } from "./pieces.js";
import { fromPlainData, toPlainData, type PlainData } from "./plain-data.js";

export const branchTask: Task<BranchOptions, PlainData, PlainData> = {
  name: "branch",
  prepare(theory, options) {
    const plane = planeOf(theory, options);
    return (piece) => [workOut(plane, piece)];
  },
};

/** What another thread needs to set up the same problem. */
function setupOf(
  { kernel }: Theory,
  { problem, ranges, marks }: Plane,
  options: BranchOptions,
): BranchOptions {
  const { vary, fix, free, tol, method, points, order, linearSolver } = options;
  // A varied parameter's own value is the last of its marks.
  const own = ranges.reduce(
    (values, { parameter }, i) => values.with(parameter, marks[i].at(-1) as number),
    problem.parameters,
  );
  return { vary, fix, free, tol, method, points, order, linearSolver, set: namedParameters(kernel, own) };
}

export async function sharedBranch(
  theory: Theory,
  { jobs, onPoint, ...options }: BranchOptions & { jobs?: number },
  journal: Journal,
): Promise<Branch | Branches> {
  const work: BranchWork = new BranchWork(theory, {
    ...options,
    onPoint(point, index) {
      onPoint?.(point, index);
      if (!theory.kernel.given) journal.draft(() => work.draft());
    },
  });
  // With one coordinate, a piece takes about as long as a thread does to start.
  const isShared = jobs === undefined ? theory.kernel.coordinates.length > 1 : jobs > 1;
  const done = new Map<string, PlainData>();
  const knownOf = (piece: Piece): PlainData | undefined =>
    done.get(keyOf(piece)) ?? (journal.get(keyOf(piece)) as PlainData);
  const keep = (piece: Piece, data: PlainData): void => {
    done.set(keyOf(piece), data);
    journal.set(keyOf(piece), data);
  };

  const exploration = work.explore();
  let next = exploration.next();
  while (!next.done) {
    const [wanted] = next.value;
    const missing = next.value.filter((piece) => !knownOf(piece));
    const isLive = missing[0] === wanted && !(isShared && missing.length > 1);
    if (isLive) keep(wanted, workOut(work.plane, toPlainData(wanted), work.watcherOf));
    else if (missing[0] === wanted)
      await shareOut(theory, branchTask, setupOf(theory, work.plane, options), missing.map(toPlainData), {
        jobs,
        isLong: true,
        onResult: (data, item) => keep(missing[item], data),
      });
    const answer = fromPlainData<Offshoots | Line>(theory.kernel, knownOf(wanted) as PlainData);
    if (!isLive && wanted.kind === "branches" && wanted.isDrawn)
      for (const followed of (answer as Offshoots).branches) {
        const watcher = work.watcherOf();
        watcher.onStart?.(followed);
        for (const point of followed.points) watcher.onPoint?.(point);
      }
    next = exploration.next(answer);
  }
  return next.value;
}
