/** The lines of folds, bifurcations and ends in a rectangle of two parameters: each that crosses one of its edges. */
import { FORECAST, NEGLIGIBLE, SLIGHT } from "../../core/precision.js";
import type { Verified } from "../../core/solver/verify.js";
import { distanceToChord } from "../continuation/chords.js";
import {
  nodesAt,
  outcomeOf,
  parametersAt,
  reportedEvent,
  type Event,
  type Followed,
} from "../continuation/curve.js";
import type { Path } from "../continuation/path.js";
import type { ExistenceLine } from "../continuation/result.js";
import { LINE } from "../continuation/thresholds.js";
import { nodesOf } from "../search/nodes.js";
import { withParameter } from "../search/problem.js";
import { parametersOf, placeOf, type Line, type Place, type Plane } from "./existence-line.js";
import type { Exploration, Piece } from "./pieces.js";

/** The branches along one edge, from a solution in a corner. The first of them goes on to the next corner, if it can. */
export type FollowEdge = (path: Path, first: Verified) => Exploration<Followed[]>;

interface Edge {
  axis: number;
  branches: Followed[];
}

const distanceBetween = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Goes round the rectangle both ways from the first corner, for as far as there are solutions. */
function* edgesOf(plane: Plane, first: Edge, follow: FollowEdge): Exploration<Edge[]> {
  const cornerOf = (point: Verified | undefined): string | undefined => {
    const place = point && placeOf(plane, parametersOf(plane, point));
    return place?.every((share) => share === 0 || share === 1) ? place.join() : undefined;
  };
  const endsOf = ({ branches: [{ points }] }: Edge): Verified[] => [points[0], points[points.length - 1]];
  const edges = [first];
  // The list grows while it is worked through.
  for (const edge of edges) {
    const axis = 1 - edge.axis;
    for (const start of endsOf(edge)) {
      const corner = cornerOf(start);
      const isKnown = edges.some(
        (other) => other.axis === axis && endsOf(other).map(cornerOf).includes(corner),
      );
      if (corner === undefined || isKnown) continue;
      const values = parametersOf(plane, start);
      const problem = plane.ranges.reduce(
        (p, { parameter }) => withParameter(p, parameter, values[parameter]),
        plane.problem,
      );
      const { parameter, from, to } = plane.ranges[axis];
      const range = values[parameter] === from ? { from, to } : { from: to, to: from };
      edges.push({
        axis,
        branches: yield* follow({ solver: plane.solver, problem, parameter, ...range }, start),
      });
    }
  }
  return edges;
}

/** A solution on the way to an event, about as far from it as the first cut will begin. */
function besideEvent(plane: Plane, { points, events }: Followed, event: Event): Verified | undefined {
  const { kernel } = plane.problem;
  const place = placeOf(plane, parametersAt(kernel, event));
  const previous = events[events.indexOf(event) - 1];
  const from = previous ? points.indexOf(previous.verified) + 1 : 0;
  const nearest = points.indexOf(event.verified) - (event.kind === "end" ? 0 : 1);
  const before = points
    .slice(from, nearest + 1)
    .filter(({ solution }) => nodesOf(kernel, solution) === nodesOf(kernel, points[nearest].solution));
  const isClear = (point: Verified): boolean =>
    distanceBetween(placeOf(plane, parametersOf(plane, point)), place) > LINE.first * FORECAST;
  return before.findLast(isClear) ?? before[Math.floor(before.length / 2)];
}

const distanceToLine = (place: Place, { places }: Line): number =>
  Math.min(...places.map((a, i) => distanceToChord(place, a, places[i + 1] ?? a)));

/** `along` are the branches of the first edge, which runs along the first range at the start of the second. */
export function* existenceLines(
  plane: Plane,
  along: Followed[],
  follow: FollowEdge,
): Exploration<{ lines: ExistenceLine[]; caveats: string[] }> {
  const { kernel } = plane.problem;
  const edges = yield* edgesOf(plane, { axis: 0, branches: along }, follow);
  const lines: Line[] = [];
  const isTraced = (event: Event, among = lines): boolean =>
    among.some(
      ({ events: [{ kind }], events, places }) =>
        kind === event.kind &&
        nodesAt(kernel, events[0]) === nodesAt(kernel, event) &&
        [places[0], places[places.length - 1]].some(
          (end) => distanceBetween(end, placeOf(plane, parametersAt(kernel, event))) < NEGLIGIBLE,
        ),
    );
  const caveats = edges
    .slice(1)
    .flatMap(({ branches }) =>
      branches.flatMap((branch) =>
        branch.caveats.map((caveat) => `on another edge of the ranges, ${caveat}`),
      ),
    );
  const starts = edges.flatMap(({ axis, branches }) =>
    branches.flatMap((branch) =>
      branch.events.map((event) => ({ event, beside: besideEvent(plane, branch, event), axis })),
    ),
  );
  for (const [i, { event, beside }] of starts.entries()) {
    if (isTraced(event)) continue;
    if (!beside) {
      caveats.push(`a ${event.kind} lies too near to a corner or to another event for its line to be traced`);
      continue;
    }
    // Two events on one edge seldom lie on one line, as those on other edges do.
    const open = starts.slice(i).filter((start) => start.axis === starts[i].axis && !isTraced(start.event));
    const pieces = open.flatMap(({ event, beside, axis }): Piece[] =>
      beside ? [{ kind: "line", event, beside, axis }] : [],
    );
    lines.push((yield pieces) as Line);
  }
  // One that was lost may since have been traced from its other end.
  const whole = lines.filter(({ caveat }) => caveat === undefined);
  const kept = lines.filter((line) => whole.includes(line) || !isTraced(line.events[0], whole));
  // A line may stop on another, as two folds do at a cusp.
  const meetsAnother = (line: Line): boolean =>
    line.places.length > 1 &&
    kept.some(
      (other) => other !== line && distanceToLine(line.places[line.places.length - 1], other) < SLIGHT,
    );
  const reported = kept.map((line) => ({
    kind: line.events[0].kind,
    nodes: nodesAt(kernel, line.events[0]),
    ...outcomeOf(line.caveat === undefined || meetsAnother(line) ? [] : [line.caveat]),
    points: line.events.map((event) => reportedEvent(kernel, event)),
  }));
  return { lines: reported, caveats: [...caveats, ...reported.flatMap(({ reason }) => reason ?? [])] };
}
