/** Walks along a branch: controls the step, and decides where it leaves the range, switches or ends. */
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import type { Verified } from "../../core/solver/refine.js";
import { firstGrids } from "../../core/solver/search.js";
import { eventsWithin, type Located } from "./events.js";
import { Leg, variedIn, type Course } from "./leg.js";
import { Approach, sharpness, type Regularity } from "./singularity.js";
import { arrive, isOutside, onBound, STEP_OFF_BRANCH, switchAt, type Station } from "./stations.js";

interface EventMilestone {
  kind: Located["kind"] | "end";
  parameters: ArrayLike<number>;
  outputs: ArrayLike<number>;
  errorEstimate: number;
}

export type Milestone = { kind: "point"; verified: Verified } | EventMilestone;

const STEP = { first: 0.1, least: 1e-9, most: 0.25 };
const MOST_TURN = 0.3;
const MOST_SHARPENING = 2.5;
const MAX_POINTS = 2000;
/** The work that may go into steps that fail one after another, and into scouting. */
const ALLOWANCE = { failing: 2e11, scouting: 5e11 };
/** Relative precisions of an end: one that is good enough to stop for, and one that will do if there is no way on. */
const END_PRECISION = { line: [3e-7, 1e-4], surface: [1e-4, 1e-3] };
/** In two dimensions a sharpening solution soon outgrows the tolerance, so the end is then scouted for at a loose one. */
const SCOUTING = { fromSize: 2200, afterFailureFromSize: 1000, fromSharpness: 1.2, tolerance: 1e-4 };

export class Walk {
  private station: Station;
  private step = STEP.first;
  private bifurcations = 0;
  private course: Course;
  private workLimit = Infinity;
  private readonly reference: Regularity;
  private readonly approach = new Approach();

  constructor(
    private readonly strict: Course,
    first: Verified,
    private readonly switchAtNumber?: number,
  ) {
    this.course = strict;
    const onward = { grid: first.seed.grid, values: new Float64Array(first.seed.values.length) };
    this.parametersOf(onward)[strict.parameter] = strict.to - strict.from;
    this.station = arrive(new Leg(strict, first.seed, onward), first);
    this.reference = this.station.regularity;
  }

  /** The points and events in order. Throws NoSolution if the branch is lost before it ends. */
  *milestones(): Generator<Milestone> {
    const { problem } = this.strict;
    const [enough, atLeast] = END_PRECISION[problem.kernel.coordinates.length > 1 ? "surface" : "line"];
    yield { kind: "point", verified: this.station.verified };
    for (let points = 1; points < MAX_POINTS; points++) {
      const leg = new Leg(this.course, this.station.solved, this.station.tangent);
      const next = this.advance(leg);
      if (!next) continue;
      if (next instanceof NoSolution) return yield this.end(atLeast) ?? this.lose(next);
      const arrival = yield* this.passEvents(leg, next);
      if ("kind" in arrival || isOutside(this.course, arrival.solved)) {
        const distance = "kind" in arrival ? arrival.distance : this.step;
        return yield { kind: "point", verified: onBound(leg, distance, arrival.solved, problem) };
      }
      this.step = arrival === next ? this.stepAfter(leg, next) : STEP_OFF_BRANCH;
      this.station = arrival;
      const { verified } = arrival;
      if (this.course === this.strict) yield { kind: "point", verified };
      this.approach.add(this.sharpnessOf(arrival), [
        ...this.parametersOf(verified.solution),
        ...verified.outputs,
      ]);
      const end = this.sharpnessOf(arrival) > 30 && this.end(enough);
      if (end) return yield end;
      this.startsScouting(SCOUTING.fromSize);
    }
    throw new NoSolution(
      "unresolved",
      `the branch has neither left the range nor ended after ${MAX_POINTS} points`,
    );
  }

  /** Shortens the step until the branch neither turns nor sharpens too much over it. Undefined asks for a new leg. */
  private advance(leg: Leg): Station | NoSolution | undefined {
    const { solver } = this.course;
    for (const limit = Math.min(this.workLimit, solver.work + ALLOWANCE.failing); ; this.step /= 3) {
      if (solver.work > this.workLimit) return new NoSolution("unresolved", "it outgrows the grid");
      const next = attempt(() => arrive(leg, leg.verifiedAt(this.step)));
      const isFailure = next instanceof NoSolution;
      // Over a very short step, the chord's direction is all rounding.
      if (
        !isFailure &&
        (leg.turnTo(next) <= MOST_TURN || this.step < 1e-5) &&
        this.sharpening(next) <= MOST_SHARPENING
      )
        return next;
      if (this.startsScouting(SCOUTING.afterFailureFromSize)) return undefined;
      const isBeyondReach = isFailure && next.kind === "imprecise" && this.step < 3e-3;
      if (this.step < STEP.least || isBeyondReach || solver.work > limit)
        return isFailure ? next : new NoSolution("unresolved", "it changes too abruptly");
    }
  }

  /** Returns where the walk goes on: the leg's end, the other branch, or an event that lies outside the range. */
  private *passEvents(leg: Leg, next: Station): Generator<Milestone, Station | Located> {
    leg.endsAt(this.step, next);
    for (const event of eventsWithin(leg, this.station, next, this.step)) {
      if (isOutside(this.course, event.solved)) return event;
      const { kind, outputs, errorEstimate } = event;
      yield { kind, parameters: this.parametersOf(event.solved), outputs, errorEstimate };
      if (kind === "bifurcation" && ++this.bifurcations === this.switchAtNumber) return switchAt(leg, event);
    }
    return next;
  }

  private stepAfter(leg: Leg, next: Station): number {
    const sharpening = this.sharpening(next);
    // Towards an end, the distance that is left shrinks as some power of the sharpening.
    const caution = sharpening > 1.02 ? Math.log(1.8) / Math.log(sharpening) / sharpening ** 2 : Infinity;
    return Math.min(
      STEP.most,
      this.step * Math.min(2, caution, Math.max(0.5, (0.6 * MOST_TURN) / leg.turnTo(next))),
    );
  }

  private startsScouting(fromSize: number): boolean {
    const { strict, station } = this;
    const { modes, size } = station.solved.grid;
    if (
      this.workLimit < Infinity ||
      modes === 1 ||
      size < fromSize ||
      this.sharpnessOf(station) < SCOUTING.fromSharpness
    )
      return false;
    this.workLimit = strict.solver.work + ALLOWANCE.scouting;
    if (strict.problem.tolerance >= SCOUTING.tolerance) return false;
    this.course = { ...strict, problem: { ...strict.problem, tolerance: SCOUTING.tolerance } };
    // Grids never shrink by themselves.
    const [grid] = firstGrids(strict.problem);
    const leg = new Leg(this.course, transfer(station.solved, grid), transfer(station.tangent, grid));
    const coarser = attempt(() => arrive(leg, leg.verifiedAt(0)));
    if (!(coarser instanceof NoSolution)) this.station = coarser;
    return true;
  }

  /** The end, if the extrapolation has settled to the given precision. */
  private end(precision: number): EventMilestone | undefined {
    const ending = this.approach.ending();
    if (!ending || ending.growth < 8) return undefined;
    const { parameter, problem, from, to } = this.course;
    const { numbers, changes } = ending;
    const last = this.parametersOf(this.station.solved);
    const allowed = precision * Math.max(Math.abs(numbers[parameter]), 1e-3 * Math.abs(to - from));
    if (!(changes[parameter] <= allowed && Math.abs(numbers[parameter] - last[parameter]) <= 100 * allowed))
      return undefined;
    const errors = changes.map((change, i) => change / Math.max(1, Math.abs(numbers[i])));
    const settled = numbers.map((value, i) => (errors[i] <= 1e-3 ? value : NaN));
    const parameters = last.map((value, i) => (Number.isNaN(numbers[i]) ? value : numbers[i]));
    parameters[parameter] = Math.max(Math.min(from, to), Math.min(Math.max(from, to), parameters[parameter]));
    const errorEstimate = Math.max(
      problem.tolerance,
      ...errors.flatMap((error) => (error <= 1e-3 ? 2 * error : [])),
    );
    return { kind: "end", parameters, outputs: settled.slice(last.length), errorEstimate };
  }

  private lose(cause: NoSolution): never {
    const { problem, parameter } = this.course;
    const place = `${problem.kernel.parameters[parameter].name} = ${brief(variedIn(this.course, this.station.solved), 6)}`;
    throw new NoSolution(
      "unresolved",
      `the branch was lost after ${place}, without proof that it ends there: ${cause.message}`,
    );
  }

  private parametersOf(solved: Approximation): Float64Array {
    return constantsOf(solved).subarray(this.strict.problem.kernel.unknowns.length);
  }

  private sharpnessOf({ regularity }: Station): number {
    return sharpness(regularity, this.reference);
  }

  private sharpening(next: Station): number {
    return this.sharpnessOf(next) / this.sharpnessOf(this.station);
  }
}
