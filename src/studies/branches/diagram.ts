/** Follows every branch that is connected to a first one within the range, once each. */
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Verified } from "../../core/solver/refine.js";
import { followFrom, followHalf, halvesOrDoubt, type Followed, type Watcher } from "./curve.js";
import { isSamePoint, type SpecialPoint } from "./events.js";
import type { Path } from "./step.js";
import { halvesAlong } from "./switching.js";
import { describePlace } from "./trial.js";

/** A cascade of bifurcations need have no end. */
const MOST_BRANCHES = 100;

/** At the stem of a pitchfork, a branch goes on as its own mirror image. */
function turnsIntoMirrorImage(path: Path, event: SpecialPoint): boolean {
  if (event.kind !== "bifurcation" || !event.isTurn) return false;
  const halves = attempt(() => halvesAlong(path, event, event.tangent));
  return !(halves instanceof NoSolution) && halves.length === 1;
}

/** `watcherOf` is called as each branch begins. */
export function followAll(path: Path, first: Verified, watcherOf: () => Watcher): Followed[] {
  const watcher = (): Watcher => ({ ...watcherOf(), stopsAt: (event) => turnsIntoMirrorImage(path, event) });
  const isSame = (a: SpecialPoint, b: SpecialPoint): boolean =>
    isSamePoint(path.problem.kernel, a.verified, b.verified);
  const bifurcationsOf = ({ events }: Followed): SpecialPoint[] =>
    events.filter((event): event is SpecialPoint => event.kind === "bifurcation");
  const branches = [followFrom(path, first, watcher())];
  const switchedAt: SpecialPoint[] = [];

  // The list grows while it is worked through.
  for (const parent of branches) {
    for (const bifurcation of bifurcationsOf(parent)) {
      // Two branches pass through a simple bifurcation, so if another has met this one, both are known.
      const others = branches.filter((other) => other !== parent).flatMap(bifurcationsOf);
      if ([...switchedAt, ...others].some((known) => isSame(known, bifurcation))) continue;
      switchedAt.push(bifurcation);
      const place = describePlace(path, bifurcation.verified);
      if (branches.length >= MOST_BRANCHES) {
        parent.doubts.push(
          `the branch that leaves at ${place} was not followed, after ${MOST_BRANCHES} others`,
        );
        break;
      }
      const isSimple = bifurcation.modes.length === 1;
      if (!isSimple)
        parent.doubts.push(`the bifurcation at ${place} is multiple, so more branches may leave it`);
      for (const half of halvesOrDoubt(path, bifurcation, parent.doubts)) {
        const child = followHalf(path, bifurcation, half, watcher());
        branches.push(child);
        // It has come back along the other half.
        if (isSimple && child.stoppedAt && isSame(child.stoppedAt, bifurcation)) break;
      }
    }
  }
  return branches;
}
