/** Moves along a branch that are not plain steps: onto a bound of the range, and onto another branch. */
import type { Approximation } from "../../core/grids/grid.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { rootBetween } from "../../core/find-root.js";
import { adopt } from "../../core/solver/guess.js";
import { withParameter, type Problem } from "../../core/solver/problem.js";
import { refine, type Verified } from "../../core/solver/refine.js";
import type { Located } from "./events.js";
import { Leg, variedIn, type Bearing, type Course } from "./leg.js";
import { regularityOf, type Regularity } from "./singularity.js";

export interface Station extends Bearing {
  verified: Verified;
  regularity: Regularity;
}

export const STEP_OFF_BRANCH = 0.03;

export function arrive(leg: Leg, verified: Verified): Station {
  return {
    ...leg.bearingAt(verified.seed),
    verified,
    regularity: regularityOf(leg.course.problem.kernel, verified.solution),
  };
}

export function isOutside(course: Course, solved: Approximation): boolean {
  const value = variedIn(course, solved);
  return value < Math.min(course.from, course.to) || value > Math.max(course.from, course.to);
}

/** The solution exactly on the bound that lies between the leg's start and a point beyond it. */
export function onBound(leg: Leg, distance: number, beyond: Approximation, strict: Problem): Verified {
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
  const problem = withParameter(strict, course.parameter, bound);
  return refine(course.solver, problem, adopt(problem, at(crossing)));
}

/** The first station on the other branch. Of its two halves, one that goes on towards the range's far end is preferred. */
export function switchAt(leg: Leg, { solved }: Located): Station {
  const { course } = leg;
  const crossing = leg.crossingAt(solved);
  for (let step = STEP_OFF_BRANCH; step > 1e-4; step /= 4) {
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
