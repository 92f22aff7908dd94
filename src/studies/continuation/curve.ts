/** Collects what continuation finds along one curve, and turns it into a result. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Grid } from "../../core/grids/grid.js";
import { stored } from "../../core/grids/stored.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { namedOutputs, namedParameters, reportOf } from "../../core/solver/report.js";
import type { Verified } from "../../core/solver/verify.js";
import { isWithin } from "../range.js";
import { nodesOf } from "../search/nodes.js";
import { refine } from "../search/refine.js";
import { Continuation } from "./continuation.js";
import { hasNeutralMode } from "./crossings.js";
import type { End } from "./ends.js";
import { isSamePoint, type SpecialPoint } from "./events.js";
import type { Path } from "./path.js";
import type { BranchEvent, Curve, Outcome } from "./result.js";
import { firstPoint, variedIn, type PathPoint } from "./step.js";
import { halvesLeaving, overshoots, type Half } from "./switching.js";
import { correctForModes, describePlace } from "./trial.js";

export type Event = SpecialPoint | End;

export interface Followed {
  points: Verified[];
  events: Event[];
  /** Why something may be missing. */
  caveats: string[];
  /** The event at which it was stopped, or closed on itself. */
  stoppedAt?: SpecialPoint;
  /** Whether it has come back to one of its own points. */
  isClosed?: boolean;
}

export interface Watcher {
  /** Whether to add points where the curve bends. */
  isDrawn?: boolean;
  /** True stops the curve at this point. */
  onPoint?(point: Verified): unknown;
  stopsAt?(event: SpecialPoint): boolean;
  /** Is handed the curve while it is still empty, to look at as it grows. */
  onStart?(followed: Followed): void;
}

const NEUTRAL =
  "the solutions of a branch are not isolated, as under a continuous symmetry, so its folds and bifurcations can't be located";

function collect(
  path: Path,
  first: Verified[],
  start: () => { point: PathPoint; distance?: number },
  watcher: Watcher,
  origin?: SpecialPoint,
): Followed {
  const followed: Followed = { points: [], events: [], caveats: [] };
  watcher.onStart?.(followed);
  const add = (point: Verified): boolean => (followed.points.push(point), watcher.onPoint?.(point) === true);
  if (first.some(add)) return followed;
  const failure = attempt(() => {
    const { point, distance } = start();
    const isDrawn = Boolean(watcher.isDrawn);
    // The test costs about a step, which the many short branches of an existence line can't spare.
    const isNeutral =
      (isDrawn || path.isSearch || origin) && !path.skipsCrossings && hasNeutralMode(path, point);
    if (isNeutral) followed.caveats.push(NEUTRAL);
    const walked = isNeutral ? { ...path, skipsCrossings: true } : path;
    for (const found of new Continuation(walked, point, isDrawn, distance).findings()) {
      if (found.kind === "caveat") followed.caveats.push(found.reason);
      else if (found.kind === "closure") followed.isClosed = true;
      else if (found.kind === "end") followed.events.push(found);
      else if (found.kind === "point") {
        if (add(found.verified)) return;
      } else if (!isNeutral) {
        add(found.verified);
        const hasClosed =
          origin !== undefined && isSamePoint(path.problem.kernel, origin.verified, found.verified);
        if (hasClosed) followed.isClosed = true;
        else followed.events.push(found);
        if (hasClosed || watcher.stopsAt?.(found)) return void (followed.stoppedAt = found);
      }
    }
  });
  if (failure instanceof NoSolution) followed.caveats.push(failure.message);
  return followed;
}

function startingPoint(path: Path, first: Verified): PathPoint {
  // A branch must not depend on those that were followed before it.
  path.solver.clear();
  const onGrid = (grid: Grid): Verified =>
    grid === first.seed.grid ? first : refine(path.solver, path.problem, transfer(first.seed, grid));
  const point = attempt(() => firstPoint(path, correctForModes(path, onGrid, first.seed.grid)));
  if (!(point instanceof NoSolution)) return point;
  throw new NoSolution(
    point.kind,
    `the branch can't be followed from ${describePlace(path, first)}: ${point.message}`,
  );
}

/** From a solution with the path's parameters, towards the far end of the range. */
export const followFrom = (path: Path, first: Verified, watcher: Watcher = {}, size?: number): Followed =>
  collect(path, [first], () => ({ point: startingPoint(path, first), distance: size }), watcher);

/** Its first point is the bifurcation. */
export const followHalf = (path: Path, origin: SpecialPoint, half: Half, watcher: Watcher = {}): Followed =>
  collect(path, [origin.verified, half.point.verified], () => half, watcher, origin);

/** The halves that leave a bifurcation into the range. For any that can't be found, a caveat is added. */
export function halvesOrCaveat(path: Path, bifurcation: SpecialPoint, caveats: string[]): Half[] {
  const halves = attempt(() => halvesLeaving(path, bifurcation));
  const subject = `the branch that leaves at ${describePlace(path, bifurcation.verified)}`;
  if (halves instanceof NoSolution) {
    caveats.push(`${subject} could not be found: ${halves.message}`);
    return [];
  }
  if (halves.some((half) => overshoots(path, bifurcation, half)))
    caveats.push(`${subject} is too short within the range to be followed`);
  return halves.filter(({ point }) => isWithin(path, variedIn(path, point.verified.solution)));
}

/** As far as the first bifurcation that is wanted, and on along the other branch. `stoppedAt` is unset if there is none. */
export function followAndSwitch(
  path: Path,
  first: Verified,
  isWanted: (bifurcation: SpecialPoint, count: number) => boolean,
  watcher: Watcher = {},
): Followed {
  let count = 0;
  const stopsAt = (event: SpecialPoint): boolean => event.kind === "bifurcation" && isWanted(event, ++count);
  const parent = followFrom(path, first, { ...watcher, stopsAt });
  const { stoppedAt, caveats } = parent;
  if (!stoppedAt) return parent;
  const known = caveats.length;
  const [half] = halvesOrCaveat(path, stoppedAt, caveats);
  if (!half && caveats.length === known)
    caveats.push(`the other branch leaves the range at once, at ${describePlace(path, stoppedAt.verified)}`);
  if (!half) return parent;
  const onPoint = (point: Verified): unknown => point !== stoppedAt.verified && watcher.onPoint?.(point);
  const child = followHalf(path, stoppedAt, half, { ...watcher, onPoint });
  return { ...joined(parent, child), stoppedAt };
}

/** One curve, and another that begins at its last point. */
export const joined = (parent: Followed, child: Followed): Followed => ({
  points: [...parent.points, ...child.points.slice(1)],
  events: [...parent.events, ...child.events],
  caveats: [...parent.caveats, ...child.caveats],
  isClosed: child.isClosed,
});

/** Of the hair that sets in at a bifurcation, or else of the solution there. */
export function nodesAt(kernel: Kernel, event: Event): number | null {
  const own = nodesOf(kernel, event.verified.solution);
  return event.kind === "bifurcation" && own === null ? nodesOf(kernel, event.modes[0]) : own;
}

export const parametersAt = (kernel: Kernel, event: Event): ArrayLike<number> =>
  event.kind === "end"
    ? event.parameters
    : constantsOf(event.verified.solution).subarray(kernel.unknowns.length);

export function reportedEvent(kernel: Kernel, event: Event): BranchEvent {
  const { outputs, errorEstimate } = event.kind === "end" ? event : event.verified;
  const nodes = nodesAt(kernel, event);
  return {
    kind: event.kind,
    parameters: namedParameters(kernel, parametersAt(kernel, event)),
    outputs: namedOutputs(kernel, outputs),
    errorEstimate,
    ...(event.kind === "end" && { placeErrorEstimate: event.placeErrorEstimate }),
    ...(event.kind === "bifurcation" && { multiplicity: event.modes.length }),
    ...(nodes !== null && { nodes }),
  };
}

export const outcomeOf = (caveats: string[]): Outcome => ({
  complete: caveats.length === 0,
  reason: caveats.length === 0 ? null : [...new Set(caveats)].join("; "),
});

export function reportedCurve(kernel: Kernel, { points, events, caveats, isClosed }: Followed): Curve {
  // A branch may begin or close on one without hair.
  const withHair = points.findLast(({ solution }) => nodesOf(kernel, solution) !== null);
  return {
    ...outcomeOf(caveats),
    ...(isClosed && { closed: true }),
    nodes: withHair ? nodesOf(kernel, withHair.solution) : null,
    points: points.map((point) => reportOf(kernel, point)),
    events: events.map((event) => reportedEvent(kernel, event)),
    solutions: points.map(({ solution }) => stored(kernel, solution)),
  };
}
