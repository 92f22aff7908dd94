/** Steps from a bifurcation onto the other branch. */
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { largest, plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { GROWTH, PathFollower, SHRINKAGE } from "../../core/path-follower.js";
import { MARGIN, NEAR, NEGLIGIBLE } from "../../core/precision.js";
import { isWithin } from "../range.js";
import { unitVector } from "./arnoldi.js";
import { crossingsOver } from "./crossings.js";
import type { SpecialPoint } from "./events.js";
import type { Path } from "./path.js";
import { regularityOf, sharpnessOf } from "./singularity.js";
import { angleBetween, Step, times, variedIn, type PathPoint } from "./step.js";
import { CROSSING, END, STEP } from "./thresholds.js";

/** The first point of a branch on one side of a bifurcation. */
export interface Half {
  point: PathPoint;
  distance: number;
}

/** Of a mode and its opposite, that whose largest field starts out positive. */
function oriented(step: Step, mode: Approximation): Approximation {
  const strongest = step.norm.fieldsOf(mode).reduce((a, b) => (largest(b) > largest(a) ? b : a));
  const first = strongest.find((value) => Math.abs(value) > largest(strongest) / 10) ?? 1;
  return times(Math.sign(first), mode);
}

/** Whether two solutions differ only in the signs with which some fields depart from the step's start. */
function areMirrorImages({ norm, start }: Step, a: Approximation, b: Approximation): boolean {
  const [centre, mine, theirs] = [start, a, b].map((solved) => norm.fieldsOf(solved));
  const gaps = centre.map((samples, field) => {
    const same = largest(mine[field].map((value, i) => value - theirs[field][i]));
    const opposite = largest(mine[field].map((value, i) => value + theirs[field][i] - 2 * samples[i]));
    return Math.min(same, opposite) / Math.max(1, largest(samples));
  });
  const constants = constantsOf(a).map((value, i) => (value - constantsOf(b)[i]) * norm.constantWeights[i]);
  return Math.max(...gaps, largest(constants)) < NEAR / MARGIN;
}

function halvesAt(steps: Step[], distance: number, multiplicity: number): Half[] {
  const { kernel } = steps[0].path.problem;
  const halves = steps.map((step) => ({ point: step.pointOf(step.correct(distance)), distance }));
  const [one, other] = halves.map(({ point }) => point);
  // The bifurcation itself must be all that lies between the two.
  const through = new Step(steps[0].path, other.verified.seed, steps[0].direction);
  const crossings = crossingsOver(through, through.linearisedAt(one.verified.seed));
  const origin = regularityOf(kernel, steps[0].start);
  const isSharper = sharpnessOf(regularityOf(kernel, one.verified.solution), origin) > END.apart;
  const { tangent, chord } = steps[0].turnsTo(one);
  // The other branch may leave at any angle to the mode, but it must run straight.
  const isBent = Math.abs(tangent - chord / 2) > STEP.mostTurn / 2;
  if (distance > CROSSING.resolution && (crossings.places.length > multiplicity || isBent || isSharper))
    throw new NoSolution("unresolved", "the other branch changes too abruptly");
  return areMirrorImages(steps[0], one.verified.solution, other.verified.solution)
    ? halves.slice(0, 1)
    : halves;
}

/** Whether a half begins beyond a bound, though its bifurcation lies clear of that, so that it skips a stretch of the range. */
export function overshoots(path: Path, { verified }: SpecialPoint, { point }: Half): boolean {
  const [origin, value] = [verified, point.verified].map(({ solution }) => variedIn(path, solution));
  const bound = value > origin ? Math.max(path.from, path.to) : Math.min(path.from, path.to);
  const precision =
    Math.max(path.problem.tolerance, verified.errorEstimate) *
    Math.max(Math.abs(origin), Math.abs(path.to - path.from));
  return !isWithin(path, value) && Math.abs(bound - origin) > precision;
}

/** The two halves of the branch that passes through a bifurcation along a direction, or one if they are mirror images. */
export function halvesAlong(path: Path, bifurcation: SpecialPoint, direction: Approximation): Half[] {
  const { verified, modes } = bifurcation;
  const forward = oriented(new Step(path, verified.seed, direction), direction);
  const steps = [1, -1].map((sign) => new Step(path, verified.seed, times(sign, forward)));
  const follower = new PathFollower<Half[], Half[] | NoSolution>([], {
    // Events within this step would be missed, so it is shorter than any other first one.
    first: STEP.first / GROWTH,
    shortest: CROSSING.resolution * SHRINKAGE,
  });
  for (const distance of follower) {
    const halves = attempt(() => halvesAt(steps, distance, modes.length));
    if (!(halves instanceof NoSolution) && !halves.some((half) => overshoots(path, bifurcation, half)))
      return halves;
    follower.refuse(halves);
  }
  if (follower.failure instanceof NoSolution) throw follower.failure;
  return follower.failure ?? [];
}

/** At a multiple bifurcation, branches most often leave with one field alone, or with two. */
function directionsAt({ modes }: SpecialPoint): Approximation[] {
  if (modes.length === 1) return modes;
  const { grid } = modes[0];
  const alone = grid.columns.flatMap((columns) => {
    const parts = modes.map(({ values }) => {
      const own = new Float64Array(values.length);
      for (const at of columns) own.set(values.subarray(at, at + grid.modes), at);
      return { own, share: largest(own) / largest(values) };
    });
    const { own, share } = parts.reduce((a, b) => (b.share > a.share ? b : a));
    return share > NEGLIGIBLE ? [unitVector(own)] : [];
  });
  const pairs = alone.flatMap((a, i) => alone.slice(0, i).flatMap((b) => [plus(a, 1, b), plus(a, -1, b)]));
  return [...alone, ...pairs].map((values) => ({ grid, values }));
}

/** Several directions may lead to one branch. */
function distinct(path: Path, { verified, tangent }: SpecialPoint, halves: Half[]): Half[] {
  const step = new Step(path, verified.seed, tangent);
  const isSame = (a: Half, b: Half): boolean =>
    areMirrorImages(step, a.point.verified.solution, b.point.verified.solution) ||
    angleBetween(step.chordTo(a.point.verified.seed), step.chordTo(b.point.verified.seed)) < STEP.mostTurn;
  return halves.filter((half, i) => !halves.slice(0, i).some((earlier) => isSame(earlier, half)));
}

/** The halves of other branches that leave, first one that goes on towards the far end of the range. */
export function halvesLeaving(path: Path, bifurcation: SpecialPoint): Half[] {
  const found = directionsAt(bifurcation).map((direction) =>
    attempt(() => halvesAlong(path, bifurcation, direction)),
  );
  if (found.every((halves) => halves instanceof NoSolution))
    throw found[0] ?? new NoSolution("unresolved", "it has no direction to leave in");
  const origin = variedIn(path, bifurcation.verified.solution);
  const valueOf = ({ point }: Half): number => variedIn(path, point.verified.solution);
  const isOnward = (half: Half): boolean => (valueOf(half) - origin) * (path.to - path.from) > 0;
  const all = found.flatMap((halves) => (halves instanceof NoSolution ? [] : halves));
  return distinct(path, bifurcation, all).sort((a, b) => Number(isOnward(b)) - Number(isOnward(a)));
}
