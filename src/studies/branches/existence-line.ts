/**
 * Traces one event through the plane of two parameters. The predictor is the secant. The corrector is a short branch
 * across the line, so it serves for an end, where there is no solution to extend, as well as for a fold or a bifurcation.
 */
import { constantsOf } from "../../core/grids/transfer.js";
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { GROWTH, PathFollower, SHRINKAGE } from "../../core/path-follower.js";
import { FORECAST, MARGIN, NOISE, SAFETY, SLIGHT } from "../../core/precision.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { followFrom, nodesAt, parametersAt, type Event } from "../continuation/curve.js";
import { variedIn } from "../continuation/step.js";
import { CROSSING, LINE, settingsOf, STEP } from "../continuation/thresholds.js";
import type { ParameterRange } from "../range.js";
import { adopt } from "../search/guess.js";
import { nodesOf } from "../search/nodes.js";
import { withParameter, type Problem } from "../search/problem.js";
import { refine } from "../search/refine.js";

export interface Plane {
  solver: NewtonSolver;
  problem: Problem;
  ranges: ParameterRange[];
  /** For each parameter, the values at which a line gets a point exactly: the bounds, and its own value. */
  marks: number[][];
}

/** As shares of the two ranges. */
export type Place = number[];

export interface Line {
  events: Event[];
  places: Place[];
  /** Why it was lost. */
  caveat?: string;
}

const shareOf = ({ from, to }: ParameterRange, value: number): number => (value - from) / (to - from);
const valueAt = ({ from, to }: ParameterRange, share: number): number => from + share * (to - from);

export const placeOf = ({ ranges }: Plane, parameters: ArrayLike<number>): Place =>
  ranges.map((range) => shareOf(range, parameters[range.parameter]));

export const parametersOf = ({ problem }: Plane, { solution }: Verified): Float64Array =>
  constantsOf(solution).subarray(problem.kernel.unknowns.length);

/** A short branch along one axis, with the other parameter held. */
interface Cut {
  axis: number;
  held: number;
  /** The event is expected within the margin of this share of the axis. */
  expected: number;
  margin: number;
  /** 1 if it runs towards the far end of the axis, and −1 if back. */
  sense: number;
}

interface Crossed {
  event: Event;
  /** The solution from which the cut began. The next one begins from it. */
  beside: Verified;
}

function crossLine(plane: Plane, { axis, held, expected, margin, sense }: Cut, last: Crossed): Crossed {
  const { solver, ranges } = plane;
  const { kernel } = plane.problem;
  const [range, other] = [ranges[axis], ranges[1 - axis]];
  const at = (margins: number): number => valueAt(range, expected + sense * margins * margin);
  const problem = withParameter(withParameter(plane.problem, other.parameter, held), range.parameter, at(-1));
  const beside = refine(solver, problem, adopt(problem, last.beside.seed), { damping: CORRECTOR });
  if (nodesOf(kernel, beside.solution) !== nodesOf(kernel, last.beside.solution))
    throw new NoSolution("diverged", "the solutions beside it change their hair");

  const path = { solver, problem, parameter: range.parameter, from: at(-1), to: at(MARGIN) };
  const isAlike = (event: Event): boolean =>
    event.kind === last.event.kind && nodesAt(kernel, event) === nodesAt(kernel, last.event);
  const isPast = ({ solution }: Verified): boolean =>
    sense * (shareOf(range, variedIn(path, solution)) - expected) > margin;
  const { events, caveats } = followFrom(path, beside, { onPoint: isPast, stopsAt: isAlike }, 1 / MARGIN);
  const event = events.find(isAlike);
  if (event) return { event, beside };
  throw new NoSolution("unresolved", caveats[0] ?? `there is no ${last.event.kind} where the line leads`);
}

interface Crossing {
  cut: Cut;
  crossed: Crossed | NoSolution;
}

const tryCut = (plane: Plane, cut: Cut, last: Crossed): Crossing => ({
  cut,
  crossed: attempt(() => crossLine(plane, cut, last)),
});

/** The cut a step ahead, along the axis that is most across the line, or else on the first mark that the step would pass. */
function cutAhead(plane: Plane, place: Place, heading: number[], size: number, side: number): Cut {
  let axis = Math.abs(heading[0]) > Math.abs(heading[1]) ? 1 : 0;
  let distance = size;
  let held = valueAt(plane.ranges[1 - axis], place[1 - axis] + size * heading[1 - axis]);
  plane.marks.forEach((marks, i) => {
    for (const mark of marks) {
      const share = shareOf(plane.ranges[i], mark);
      const toMark = (share - place[i]) / heading[i];
      // Only a bound is worth a cut that runs nearly along the line.
      const isWorthIt = share === 0 || share === 1 || Math.abs(heading[i]) > LINE.glancing;
      if (isWorthIt && toMark > NOISE && toMark < (distance === size ? STEP.stretch * size : distance))
        [axis, distance, held] = [1 - i, toMark, mark];
    }
  });
  const across = heading[1 - axis];
  return {
    axis,
    held,
    expected: place[axis] + distance * heading[axis],
    margin:
      Math.max(LINE.margin * size, SAFETY * CROSSING.resolution) / Math.max(Math.abs(across), LINE.glancing),
    sense: side * Math.sign(across) * (axis === 0 ? 1 : -1),
  };
}

/** The line's direction is not known yet. The flatter it leaves the edge, the nearer to that it must be cut. */
function firstCrossing(plane: Plane, cutAt: (size: number) => Cut, size: number, last: Crossed): Crossing {
  const margin = FORECAST * size;
  let crossing: Crossing | undefined;
  for (const share of [1, 1 / MARGIN, SLIGHT]) {
    crossing = tryCut(plane, { ...cutAt(share * size), margin }, last);
    if (!(crossing.crossed instanceof NoSolution)) break;
  }
  return crossing as Crossing;
}

const isOutside = (place: Place): boolean => place.some((share) => share < -NOISE || share > 1 + NOISE);

/** From an event on an edge that runs along `axis`, inwards. `beside` is a solution just before the event on that edge. */
export function traceLine(plane: Plane, event: Event, beside: Verified, axis: number): Line {
  const { kernel } = plane.problem;
  const longest = settingsOf(plane.problem).longestOfLine;
  // That of the longest step along a circle as large as the ranges.
  const aimedMiss = longest ** 2 / 2;
  const origin = placeOf(plane, parametersAt(kernel, event));
  let heading: number[] = origin.map((share, i) => (i === axis ? 0 : share < 1 / 2 ? 1 : -1));
  const sense = Math.sign(origin[axis] - placeOf(plane, parametersOf(plane, beside))[axis]) || 1;
  // The side of the line from which it is cut: the solutions may exist on that one alone.
  const side = sense * heading[1 - axis] * (axis === 0 ? 1 : -1);
  const line: Line = { events: [event], places: [origin] };
  const follower = new PathFollower<Crossed, string>(
    { event, beside },
    { first: LINE.first, longest, shortest: CROSSING.resolution },
  );

  let place = origin;
  while (line.places.length <= LINE.mostPoints && follower.hasNextStep()) {
    const { size, last } = follower;
    const isFirst = line.places.length === 1;
    const cutAt = (distance: number): Cut => cutAhead(plane, place, heading, distance, side);
    const { cut, crossed } = isFirst
      ? firstCrossing(plane, cutAt, size, last.point)
      : tryCut(plane, cutAt(size), last.point);
    if (crossed instanceof NoSolution) {
      follower.refuse(crossed.message);
      continue;
    }
    const next = placeOf(plane, parametersAt(kernel, crossed.event));
    const chord = next.map((share, i) => share - place[i]);
    const distance = Math.hypot(...chord);
    heading = chord.map((change) => change / distance);
    // The line has bent across a bound. With its new heading, the next cut lies on that.
    if (isOutside(next)) {
      const isAlongEdge = isFirst || cut.held === plane.ranges[1 - cut.axis].from;
      follower.refuse(
        "it runs along a bound",
        Math.min(size, distance) * (1 / STEP.stretch) * (isAlongEdge ? SHRINKAGE : 1),
      );
      continue;
    }
    line.events.push(crossed.event);
    line.places.push((place = next));
    const isLeaving = (share: number, i: number): boolean =>
      (heading[i] < 0 ? share : heading[i] > 0 ? 1 - share : 1) < NOISE;
    if (place.some(isLeaving)) return line;
    // The secant's miss goes as the square of the step.
    const miss = isFirst ? 0 : Math.abs((next[cut.axis] - cut.expected) * heading[1 - cut.axis]);
    follower.accept(crossed, {
      distance,
      nextSize: size * Math.min(GROWTH, Math.sqrt(aimedMiss / miss)),
    });
  }
  const where = plane.ranges.map(
    (range, i) => `${kernel.parameters[range.parameter].name} = ${brief(valueAt(range, place[i]), 6)}`,
  );
  const reason = follower.failure ?? "it has too many points";
  return { ...line, caveat: `the line of ${event.kind}s was lost after ${where.join(", ")}: ${reason}` };
}
