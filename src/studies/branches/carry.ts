/** Adds other studies' numbers to the points of branches, from the solutions that they hold. */
import { stored } from "../../core/grids/stored.js";
import type { Report } from "../../core/solver/report.js";
import type { Theory } from "../../core/theory.js";
import { columnsAlong } from "../columns/along.js";
import type { CarryingPoint } from "../columns/columns.js";
import { followerOf, type Follower } from "../columns/follower.js";
import { outcomeOf } from "../continuation/curve.js";
import type { Branch, Branches, BranchEvent, Curve, Outcome } from "../continuation/result.js";
import { kept, NO_JOURNAL, type Journal } from "../description/journal.js";
import type { ColumnRequest } from "../description/options.js";
import type { SolveOptions } from "../search/problem.js";
import { placesAlong } from "./between.js";
import { stabilityChanges, type PlacedEvent } from "./stability-changes.js";

const isAt = (point: Report, { parameters }: BranchEvent): boolean =>
  Object.entries(parameters).every(([name, value]) => point.parameters[name] === value);

/** In the order of the curve, whose end comes last. */
function withEvents(curve: Curve, found: PlacedEvent[]): Curve {
  const own = curve.events.map((event) => {
    const place = curve.points.findIndex((point) => isAt(point, event));
    return { event, place: place < 0 ? Infinity : place };
  });
  const added = found.map(({ kind, place, solution: { parameters, outputs }, errorEstimate }) => ({
    event: { kind, parameters, outputs, errorEstimate },
    place,
  }));
  return {
    ...curve,
    events: [...own, ...added].sort((a, b) => a.place - b.place || 0).map(({ event }) => event),
  };
}

/** A transition becomes a point too, so that a figure's curves meet there. */
async function withPlacedEvents(
  theory: Theory,
  curve: Curve,
  placed: PlacedEvent[],
  follower: Follower,
): Promise<Curve> {
  const result = {
    ...withEvents(curve, placed),
    points: [...curve.points],
    solutions: [...(curve.solutions ?? [])],
  };
  const transitions = placed.filter(
    ({ kind, place }) => kind === "phaseTransition" && !Number.isInteger(place),
  );
  // A column that is followed from the start can't be read out of turn.
  for (const { place, solution } of follower.isNamedAtStart ? [] : transitions.toReversed()) {
    const [point] = await follower.read(solution);
    result.points.splice(Math.ceil(place), 0, point);
    result.solutions.splice(Math.ceil(place), 0, stored(theory.kernel, solution.approximation));
  }
  return result;
}

const withCaveat = <T extends Outcome>(result: T, caveat: string | null): T =>
  caveat === null ? result : { ...result, ...outcomeOf([result.reason ?? [], caveat].flat()) };

/** Each curve is followed on from its own first point. Where a verdict or a phase changes, it gets an event. */
export async function withColumns<Result extends Branch | Branches>(
  theory: Theory,
  result: Result,
  carry: ColumnRequest[],
  onPoint?: () => void,
  { options, journal = NO_JOURNAL }: { options?: SolveOptions; journal?: Journal } = {},
): Promise<Result> {
  const follower = await followerOf(theory, carry);
  if (follower.isEmpty) return result;
  const given: Curve[] = result.kind === "branch" ? [result] : result.branches;
  const paths = given.map((curve) => placesAlong(theory, curve, result.parameter, options));
  const thermal = carry.some(({ study }) => study === "thermodynamics")
    ? (await import("../thermodynamics/events.js")).thermalEventsOf(paths)
    : [];
  const judge = await followerOf(
    theory,
    carry.filter(({ study }) => study === "stable" || study === "stability"),
  );
  const verdictIn = (point: CarryingPoint): unknown => point.columns?.stable;

  const curves: Curve[] = [];
  for (const [i, curve] of given.entries()) {
    const solutions = curve.points.map((_, place) => paths[i].at(place));
    const points = await kept(journal, `columns ${i}`, () => columnsAlong(follower, solutions, onPoint));
    const changes = await stabilityChanges(
      paths[i],
      points.map(verdictIn),
      (place) => curve.events.some((event) => isAt(points[place], event)),
      async (solution) => verdictIn((await judge.read(solution))[0]),
    );
    const { events = [], reason = null } = thermal[i] ?? {};
    const phases = events.map((event): PlacedEvent => ({
      ...event,
      kind: event.kind === "davies" ? "davies" : "phaseTransition",
    }));
    curves.push(
      withCaveat(
        await withPlacedEvents(theory, { ...curve, points }, [...changes, ...phases], follower),
        reason,
      ),
    );
  }
  if (result.kind === "branch") return curves[0] as Result;
  return thermal.reduce((all, { reason }) => withCaveat(all, reason), { ...result, branches: curves });
}
