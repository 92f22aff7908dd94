/** The shadow of a geometry, in units of its mass: its edge, how well that is known, and whether it is one smooth curve. */
import { largest } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { EdgeFinder, type ScreenPoint } from "./edge.js";
import type { Geometry } from "../geometry/geometry.js";
import { anglesOf, Outline } from "./outline.js";
import { tabulatePotential } from "./potential.js";
import { Ray } from "./ray.js";

export interface Silhouette {
  curve: ScreenPoint[];
  areaRadius: number;
  width: number;
  height: number;
  offset: number;
  errorEstimate: number;
  drift: number;
  smooth: boolean;
  notes: string[];
}

/** Schwarzschild's, where the search begins. */
const USUAL_RADIUS = Math.sqrt(27);
const [FEWEST_ANGLES, MOST_ANGLES] = [8, 1024];
/** A smooth curve is given at this many points at least, for drawing. */
const FEWEST_POINTS = 512;
/** The shares of the tolerance that go to the bracket of each point, to one step of a ray, and to the tables. */
const [BRACKET_SHARE, STEP_SHARE, TABLE_SHARE] = [1 / 8, 1 / 30, 1 / 1000];
/** Doubling the points gains a factor of two or so at a corner, and ever more on a smooth curve. */
const SMOOTH_GAIN = 8;
/** A rough solution is not quite regular at its ends, which ripples the edge by less than its error, and less than this. */
const MOST_RIPPLE = 1e-5;
/** So many points are found again with rays that are this much more precise. */
const [RECHECKS, RECHECK_GAIN] = [4, 30];
/** The survey for other patches of dark or light: its lines, its radii over the edge's, and the tolerance of its rays. */
const SURVEY_LINES = 24;
const SURVEY_RADII = [0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.995].flatMap((r) => [r, 1 / r]);
const SURVEY_TOLERANCE = 1e-6;

/** Midway between the edges along the a axis. */
function centreOf(ray: Ray): ScreenPoint {
  const rough = new EdgeFinder(ray, [0, 0], 1e-3);
  const [right, left] = [0, Math.PI].map((angle) => rough.radiusAt(angle, USUAL_RADIUS, 1));
  if (Number.isFinite(right - left)) return [(right - left) / 2, 0];
  throw new NoSolution(
    "unresolved",
    "the shadow has no edge around the ray that is aimed at the hole's centre",
  );
}

/**
 * Doubles the points until the curve through the old ones foretells the new, or as well as the ripple allows. `misses`
 * has the largest miss of each round. An observer in the equator sees a mirror image above and below.
 */
function traceEdge(
  finder: EdgeFinder,
  isMirrored: boolean,
  tolerance: number,
  ripple: number,
): { outline: Outline; misses: number[] } {
  const ring = (count: number, radiusAt: (angle: number, i: number) => number): Outline => {
    const radii: number[] = [];
    for (const [i, angle] of anglesOf(count).entries())
      radii.push(isMirrored && 2 * i > count ? radii[count - i] : radiusAt(angle, i));
    if (radii.every(Number.isFinite)) return new Outline(radii);
    throw new NoSolution("unresolved", "the shadow's edge doesn't go round its centre");
  };
  let last = USUAL_RADIUS;
  let outline = ring(FEWEST_ANGLES, (angle) => (last = finder.radiusAt(angle, last, 0.3)));
  const misses: number[] = [];
  for (let count = 2 * FEWEST_ANGLES; count <= MOST_ANGLES; count *= 2) {
    const coarse = outline;
    // Neighbours miss alike, so the last miss is the best measure of the next.
    let [miss, worst] = [0, 0];
    outline = ring(count, (angle, i) => {
      if (i % 2 === 0) return coarse.radii[i / 2];
      const [guess] = coarse.at(angle);
      const radius = finder.radiusAt(angle, guess, miss);
      miss = Math.abs(radius - guess);
      worst = Math.max(worst, miss);
      return radius;
    });
    const isRipple = worst <= ripple && SMOOTH_GAIN * worst > (misses.at(-1) ?? Infinity);
    misses.push(worst);
    if (isRipple || (outline.tail <= tolerance / 4 && worst <= Math.sqrt(tolerance))) break;
  }
  return { outline, misses };
}

/** The points of a polar grid that are dark outside the edge, or bright inside. */
function straysOf(finder: EdgeFinder, outline: Outline, blur: number): ScreenPoint[] {
  return anglesOf(SURVEY_LINES).flatMap((angle) => {
    const [edge] = outline.at(angle);
    return SURVEY_RADII.map((share) => share * edge)
      .filter((radius) => Math.abs(radius - edge) > blur && finder.isDark(angle, radius) !== radius < edge)
      .map((radius) => finder.pointAt(angle, radius));
  });
}

/** `tolerance` is in masses, and `inclination` in radians. */
export function silhouetteOf(geometry: Geometry, inclination: number, tolerance: number): Silhouette {
  // However rough the solution is: the seams of a coarser table would pass for corners of the edge.
  const potential = tabulatePotential(geometry, TABLE_SHARE * tolerance);
  const [ray, fineRay, roughRay] = [
    STEP_SHARE * tolerance,
    (STEP_SHARE * tolerance) / RECHECK_GAIN,
    SURVEY_TOLERANCE,
  ].map((stepTolerance) => new Ray(potential, inclination, stepTolerance));
  const centre = centreOf(roughRay);
  const finder = new EdgeFinder(ray, centre, BRACKET_SHARE * tolerance);
  const ripple = Math.min(geometry.errorEstimate, MOST_RIPPLE);
  const { outline, misses } = traceEdge(finder, inclination === Math.PI / 2, tolerance, ripple);
  const { radii, areaRadius, tail } = outline;

  const fine = new EdgeFinder(fineRay, centre, finder.precision);
  const rechecked = anglesOf(RECHECKS).map((angle, i) => {
    const radius = radii[(i * radii.length) / RECHECKS];
    return fine.radiusAt(angle, radius, 0) - radius;
  });
  const [earlierMiss = Infinity, lastMiss] = misses.length > 1 ? misses.slice(-2) : [undefined, misses[0]];
  const isResolved = radii.length < MOST_ANGLES || tail <= tolerance;
  const hasCorner = !isResolved && SMOOTH_GAIN * lastMiss > earlierMiss;
  const ofEdge = finder.precision + largest(rechecked) + (isResolved ? tail : lastMiss);
  const ofMetric = areaRadius * (geometry.errorEstimate + potential.error);
  const surveyor = new EdgeFinder(roughRay, centre, 0);
  const strays = straysOf(surveyor, outline, 2 * ofEdge);
  const lost = finder.lost + surveyor.lost;

  const doubts = [
    hasCorner &&
      `The edge is not smooth: it has a corner or a gap, or a bend too sharp for ${MOST_ANGLES} points.`,
    strays.length > 0 &&
      `The edge is not one curve: ${strays.length} rays of a survey are dark outside it or bright inside, as at (a, b) = (${strays[0].map((c) => brief(c, 3)).join(", ")}) masses. The numbers are those of the part that was traced.`,
    lost > 0 && `${lost} rays neither fell nor escaped, and were counted as dark: light may be trapped here.`,
  ].filter((doubt) => doubt !== false);
  const smooth = doubts.length === 0;
  const [right, top, left, bottom] = anglesOf(4).map((direction) => outline.reach(direction));
  const isDrawn = smooth && radii.length < FEWEST_POINTS;
  return {
    curve: anglesOf(isDrawn ? FEWEST_POINTS : radii.length).map((angle, i) =>
      finder.pointAt(angle, isDrawn ? outline.at(angle)[0] : radii[i]),
    ),
    areaRadius,
    width: right + left,
    height: top + bottom,
    offset: centre[0] + (right - left) / 2,
    // A width has two edges.
    errorEstimate: 2 * (ofEdge + ofMetric),
    drift: ray.drift,
    smooth,
    notes:
      isResolved || hasCorner
        ? doubts
        : [...doubts, `${MOST_ANGLES} points don't resolve the edge to the tolerance.`],
  };
}
