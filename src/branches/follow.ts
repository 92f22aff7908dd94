/** Walks along a branch: controls the step, and decides where it leaves the range, switches or ends. */
import type { Approximation } from "../grids/grid.js";
import { constantsOf } from "../grids/transfer.js";
import { attempt, brief, NoSolution } from "../no-solution.js";
import { rootBetween } from "../observables/roots.js";
import { adopt } from "../solver/guess.js";
import { withParameter } from "../solver/problem.js";
import { refine, type Verified } from "../solver/refine.js";
import { eventsWithin, type Located } from "./events.js";
import { Leg, variedIn, type Bearing, type Course } from "./leg.js";
import { Approach, regularityOf, sharpness, type Ending, type Regularity } from "./singularity.js";

export type Milestone =
  | { kind: "point"; verified: Verified }
  | {
      kind: Located["kind"] | "end";
      parameters: ArrayLike<number>;
      outputs: ArrayLike<number>;
      errorEstimate: number;
    };

interface Station extends Bearing {
  verified: Verified;
  regularity: Regularity;
}

const STEP = { first: 0.1, least: 1e-9, most: 0.25, offBranch: 0.03 };
const MOST_TURN = 0.3;
const MOST_SHARPENING = 2.5;
const MAX_POINTS = 2000;
/** The work that may go into steps that fail, one after another. */
const FAILURE_ALLOWANCE = 2e11;

function arrive(leg: Leg, verified: Verified): Station {
  return {
    ...leg.bearingAt(verified.seed),
    verified,
    regularity: regularityOf(leg.course.problem.kernel, verified.solution),
  };
}

function isOutside(course: Course, solved: Approximation): boolean {
  const value = variedIn(course, solved);
  return value < Math.min(course.from, course.to) || value > Math.max(course.from, course.to);
}

/** The solution exactly on the bound that lies between the leg's start and a point beyond it. */
function onBound(leg: Leg, distance: number, beyond: Approximation): Verified {
  const { course } = leg;
  const value = variedIn(course, beyond);
  const bound = Math.abs(value - course.from) < Math.abs(value - course.to) ? course.from : course.to;
  const excess = (solved: Approximation): number => variedIn(course, solved) - bound;
  const at = (s: number): Approximation => leg.solvedAt(s, beyond.grid);
  const crossing = rootBetween(
    (s) => excess(at(s)),
    [0, excess(leg.start)],
    [distance, excess(beyond)],
    1e-7 * distance,
  );
  const problem = withParameter(course.problem, course.parameter, bound);
  return refine(course.bench, problem, adopt(problem, at(crossing)));
}

/** The first station on the other branch. Of its two halves, one that goes on towards the range's far end is preferred. */
function switchAt(leg: Leg, { solved }: Located): Station {
  const { course } = leg;
  const crossing = leg.crossingAt(solved);
  for (let step = STEP.offBranch; step > 1e-4; step /= 4) {
    const halves = [1, -1].flatMap((sign) => {
      const half = new Leg(course, solved, {
        grid: solved.grid,
        values: crossing.values.map((v) => sign * v),
      });
      const station = attempt(() => arrive(half, half.verifiedAt(step)));
      return station instanceof NoSolution || isOutside(course, station.solved) ? [] : station;
    });
    const isOnward = (station: Station): boolean =>
      (variedIn(course, station.solved) - variedIn(course, solved)) * (course.to - course.from) > 0;
    if (halves.length > 0) return halves.find(isOnward) ?? halves[0];
  }
  throw new NoSolution("diverged", "no other branch could be found within the range at this bifurcation");
}

/** The end, if the extrapolation has settled to the given precision. */
function endOf(
  course: Course,
  ending: Ending | undefined,
  last: Station,
  precision: number,
): Milestone | undefined {
  if (!ending || ending.growth < 8) return undefined;
  const { parameter, problem, from, to } = course;
  const { numbers, changes } = ending;
  const scale = Math.max(Math.abs(numbers[parameter]), 1e-3 * Math.abs(to - from));
  const remaining = Math.abs(numbers[parameter] - variedIn(course, last.solved));
  if (!(changes[parameter] <= precision * scale && remaining <= 100 * precision * scale)) return undefined;
  const count = problem.parameters.length;
  const settled = numbers.map((value, i) =>
    changes[i] <= 1e-3 * Math.max(1, Math.abs(value)) ? value : NaN,
  );
  const errors = settled.map((value, i) => changes[i] / Math.max(1, Math.abs(value)) || 0);
  const parameters = numbers
    .slice(0, count)
    .map((value, i) =>
      Number.isNaN(value) ? constantsOf(last.solved)[problem.kernel.unknowns.length + i] : value,
    );
  parameters[parameter] = Math.max(Math.min(from, to), Math.min(Math.max(from, to), parameters[parameter]));
  return {
    kind: "end",
    parameters,
    outputs: settled.slice(count),
    errorEstimate: Math.max(problem.tolerance, 2 * Math.max(...errors)),
  };
}

/** Yields the points and events of a branch in order. Throws NoSolution if it is lost before it ends. */
export function* follow(course: Course, first: Verified, switchAtNumber?: number): Generator<Milestone> {
  const { problem, parameter, bench } = course;
  const parametersOf = (solved: Approximation): Float64Array =>
    constantsOf(solved).subarray(problem.kernel.unknowns.length);
  const onward = { grid: first.seed.grid, values: new Float64Array(first.seed.values.length) };
  parametersOf(onward)[parameter] = course.to - course.from;
  yield { kind: "point", verified: first };
  let station = arrive(new Leg(course, first.seed, onward), first);
  const sharpnessOf = (
    ({ regularity: reference }) =>
    (s: Station) =>
      sharpness(s.regularity, reference)
  )(station);
  const approach = new Approach();
  let [step, bifurcations, workAtStation] = [STEP.first, 0, bench.work];

  for (let points = 1; points < MAX_POINTS;) {
    const leg = new Leg(course, station.solved, station.tangent);
    const next = attempt(() => arrive(leg, leg.verifiedAt(step)));
    const turn = next instanceof NoSolution ? Infinity : leg.turnTo(next);
    const sharpening = next instanceof NoSolution ? Infinity : sharpnessOf(next) / sharpnessOf(station);
    // Over a very short step, the chord's direction is all rounding.
    if (next instanceof NoSolution || !(turn <= MOST_TURN || step < 1e-5) || sharpening > MOST_SHARPENING) {
      step /= 3;
      const isBeyondReach = next instanceof NoSolution && next.kind === "imprecise" && step < 1e-3;
      if (step >= STEP.least && !isBeyondReach && bench.work - workAtStation < FAILURE_ALLOWANCE) continue;
      const end = endOf(course, approach.ending(), station, 1e-4);
      if (end) return yield end;
      const place = `${problem.kernel.parameters[parameter].name} = ${brief(variedIn(course, station.solved), 8)}`;
      const cause = next instanceof NoSolution ? next.message : "it changes too abruptly";
      throw new NoSolution(
        "unresolved",
        `the branch was lost after ${place}, without proof that it ends there: ${cause}`,
      );
    }

    leg.endsAt(step, next);
    let arrival: { station: Station; distance: number; solved: Approximation } = {
      station: next,
      distance: step,
      solved: next.solved,
    };
    for (const event of eventsWithin(leg, station, next, step)) {
      if (isOutside(course, event.solved)) {
        arrival = { ...arrival, ...event };
        break;
      }
      yield {
        kind: event.kind,
        parameters: parametersOf(event.solved),
        outputs: event.outputs,
        errorEstimate: event.errorEstimate,
      };
      if (event.kind !== "bifurcation" || ++bifurcations !== switchAtNumber) continue;
      const other = switchAt(leg, event);
      arrival = { station: other, distance: (step = STEP.offBranch), solved: other.solved };
      break;
    }
    if (isOutside(course, arrival.solved))
      return yield { kind: "point", verified: onBound(leg, arrival.distance, arrival.solved) };

    [station, workAtStation] = [arrival.station, bench.work];
    points++;
    yield { kind: "point", verified: station.verified };
    approach.add(sharpnessOf(station), [
      ...parametersOf(station.verified.solution),
      ...station.verified.outputs,
    ]);
    const end = sharpnessOf(station) > 30 && endOf(course, approach.ending(), station, 3e-7);
    if (end) return yield end;
    // Towards an end, the distance that is left shrinks as some power of the sharpening.
    const caution = sharpening > 1.02 ? Math.log(1.8) / Math.log(sharpening) / sharpening ** 2 : Infinity;
    step = Math.min(STEP.most, step * Math.min(2, caution, Math.max(0.5, (0.6 * MOST_TURN) / turn)));
  }
  throw new NoSolution(
    "unresolved",
    `the branch has neither left the range nor ended after ${MAX_POINTS} points`,
  );
}
