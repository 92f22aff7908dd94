/** What one step adds to a branch: its points and events in order, as far as the range goes or until it closes. */
import { rootBetween } from "../../core/find-root.js";
import type { Approximation } from "../../core/grids/grid.js";
import { length, plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NOISE } from "../../core/precision.js";
import type { Verified } from "../../core/solver/verify.js";
import { isWithin } from "../range.js";
import type { End } from "./ends.js";
import { sameWithin, type SpecialPoint } from "./events.js";
import { variedIn, type PathPoint } from "./step.js";
import { CROSSING, STEP } from "./thresholds.js";
import type { Accepted } from "./trial.js";

/** A caveat says what was seen and could not be located. */
export type Finding =
  | { kind: "point"; verified: Verified }
  | SpecialPoint
  | End
  | { kind: "caveat"; reason: string }
  | { kind: "closure" };

/** The solution exactly on the bound, which the step passes between two distances. */
function onBound({ step, point }: Accepted, bound: number, inside: number, outside: number): Verified {
  const excess = (at: number): number => variedIn(step.path, step.predict(at)) - bound;
  const [before, after] = [excess(inside), excess(outside)];
  const at = before * after < 0 ? rootBetween(excess, [inside, before], [outside, after], NOISE) : inside;
  return step.correctAt(bound, at, point.verified.seed.grid);
}

/** The distance at which the step passes through an earlier point of the branch, if it does. */
function returnWithin({ step, distance }: Accepted, { verified }: PathPoint): number | undefined {
  const at = step.distanceTo(verified.seed);
  if (!(at > 0 && at <= distance)) return undefined;
  const missOf = (solved: Approximation): number =>
    length(plus(step.chordTo(solved), -1, step.chordTo(verified.seed)));
  if (missOf(step.predict(at)) > STEP.mostTurn * distance) return undefined;
  // A spiral comes as near as that, so only the corrector can tell.
  const there = attempt(() => step.correct(at));
  if (there instanceof NoSolution) return undefined;
  return missOf(there.solution) < sameWithin(there, verified) ? at : undefined;
}

/** The step is cut into so many chords. `first` is the point on which the branch may close. Returns whether it is over. */
export function* findingsWithin(
  accepted: Accepted,
  chords: number,
  first?: PathPoint,
): Generator<Finding, boolean> {
  const { step, point, distance, events, caveat } = accepted;
  const { path } = step;
  if (caveat) yield { kind: "caveat", reason: caveat };
  const between = Array.from({ length: chords - 1 }, (_, i) => ((i + 1) * distance) / chords)
    // No point is added next to an event, since the corrector is nearly singular there.
    .filter((at) =>
      events.every((event) => Math.abs(event.distance - at) > ((1 - CROSSING.short) * distance) / chords),
    )
    .filter((at) => isWithin(path, variedIn(path, step.predict(at))))
    .flatMap((at) => {
      const verified = attempt(() => step.correct(at, point.verified.seed.grid));
      return verified instanceof NoSolution ? [] : { kind: "point" as const, distance: at, verified };
    });
  const all = [...between, ...events, { kind: "point" as const, distance, verified: point.verified }];
  const closure = first && returnWithin(accepted, first);

  let reached = 0;
  for (const found of all.sort((a, b) => a.distance - b.distance)) {
    if (first && closure && found.distance >= closure) {
      yield* [{ kind: "point", verified: first.verified }, { kind: "closure" }] as const;
      return true;
    }
    const value = variedIn(path, found.verified.solution);
    const bound = Math.abs(value - path.from) < Math.abs(value - path.to) ? path.from : path.to;
    const precision =
      found.kind === "point" ? 0 : found.verified.errorEstimate * Math.abs(path.to - path.from);
    const isOnBound = Math.abs(value - bound) <= precision;
    if (!isOnBound && !isWithin(path, value)) {
      // An event that a finer grid puts just before the start of the range is none of the range's.
      if (found.distance <= 0) continue;
      yield { kind: "point", verified: onBound(accepted, bound, reached, found.distance) };
      return true;
    }
    yield found;
    reached = found.distance;
    if (isOnBound && found.distance > CROSSING.resolution * distance) return true;
  }
  return false;
}
