/** The shadow of a geometry, in units of its mass: its edge, how well that is known, and whether it is one smooth curve. */
import { largest } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { refineUntil } from "../../core/refinement.js";
import { EdgeFinder, type ScreenPoint } from "./edge.js";
import type { Geometry } from "../geometry/geometry.js";
import { captureOf, lightRings } from "../geometry/light-rings.js";
import { anglesOf, Outline } from "./outline.js";
import { tabulatePotential, TYPICAL_K } from "./potential.js";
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

/** The points of the edge: at first, at most, and at least where a smooth one is drawn. */
const POINTS = { first: 8, most: 1024, drawn: 512 };
/** The shares of the tolerance that go to the bracket of each point, to one step of a ray, and to the tables. */
const SHARES = { bracket: 1 / 8, step: 1 / 30, table: 1 / 1000 };
/** Doubling the points gains a factor of two or so at a corner, and ever more on a smooth curve. */
const SMOOTH_GAIN = 8;
/** The survey for other patches of dark or light: its lines, its radii over the edge's, and the tolerance of its rays. */
const SURVEY = {
  lines: 24,
  radii: [0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.995].flatMap((r) => [r, 1 / r]),
  tolerance: 1e-6,
};

/** Around a sphere, every ray lies in a plane that might be the equator. */
function circleOf(geometry: Geometry): Silhouette {
  const { impact, error } = captureOf(geometry, lightRings(geometry));
  if (impact === 0)
    throw new NoSolution(
      "unphysical",
      `there is no shadow: every ray that misses the ${geometry.inner} comes back`,
    );
  const radius = impact / geometry.unit;
  return {
    curve: anglesOf(POINTS.drawn).map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]),
    ...{ areaRadius: radius, width: 2 * radius, height: 2 * radius, offset: 0 },
    errorEstimate: 2 * radius * error,
    ...{ drift: 0, smooth: true, notes: [] },
  };
}

/** Midway between the edges along the a axis. */
function centreOf(ray: Ray): ScreenPoint {
  const rough = new EdgeFinder(ray, [0, 0], 1e-3);
  const [right, left] = [0, Math.PI].map((angle) => rough.radiusAt(angle, Math.sqrt(TYPICAL_K), 1));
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
  let last = Math.sqrt(TYPICAL_K);
  const first = ring(POINTS.first, (angle) => (last = finder.radiusAt(angle, last, 0.3)));
  return refineUntil(
    { outline: first, misses: [] as number[] },
    {
      missOf({ outline, misses }) {
        const [worst = Infinity, earlier = Infinity] = misses.toReversed();
        if (worst <= ripple && SMOOTH_GAIN * worst > earlier) return 0;
        return Math.max((4 * outline.tail) / tolerance, worst / Math.sqrt(tolerance));
      },
      finer({ outline: coarse, misses }) {
        if (coarse.radii.length === POINTS.most) return undefined;
        // Neighbours miss alike, so the last miss is the best measure of the next.
        let [miss, worst] = [0, 0];
        const outline = ring(2 * coarse.radii.length, (angle, i) => {
          if (i % 2 === 0) return coarse.radii[i / 2];
          const [guess] = coarse.at(angle);
          const radius = finder.radiusAt(angle, guess, miss);
          miss = Math.abs(radius - guess);
          worst = Math.max(worst, miss);
          return radius;
        });
        return { outline, misses: [...misses, worst] };
      },
    },
  ).last;
}

/** The points of a polar grid that are dark outside the edge, or bright inside. */
function outliersOf(finder: EdgeFinder, outline: Outline, blur: number): ScreenPoint[] {
  return anglesOf(SURVEY.lines).flatMap((angle) => {
    const [edge] = outline.at(angle);
    return SURVEY.radii
      .map((share) => share * edge)
      .filter((radius) => Math.abs(radius - edge) > blur && finder.isDark(angle, radius) !== radius < edge)
      .map((radius) => finder.pointAt(angle, radius));
  });
}

/** `tolerance` is in masses, and `inclination` in radians. */
export function silhouetteOf(geometry: Geometry, inclination: number, tolerance: number): Silhouette {
  if (geometry.isSpherical) return circleOf(geometry);
  if (geometry.inner === "centre")
    throw new NoSolution("unphysical", "there is no shadow: nothing here takes light in");
  if (geometry.inner === "singularity")
    throw new NoSolution(
      "unphysical",
      "the shadow of a rotating naked singularity is no closed curve, and isn't traced",
    );
  // However rough the solution is: the seams of a coarser table would pass for corners of the edge.
  const potential = tabulatePotential(geometry, SHARES.table * tolerance);
  const [ray, fineRay, roughRay] = [
    SHARES.step * tolerance,
    SHARES.step ** 2 * tolerance,
    SURVEY.tolerance,
  ].map((stepTolerance) => new Ray({ potential, inner: geometry.inner }, inclination, stepTolerance));
  const centre = centreOf(roughRay);
  const finder = new EdgeFinder(ray, centre, SHARES.bracket * tolerance);
  // A rough solution is not quite regular at its ends, which ripples the edge by less than its error.
  const ripple = Math.min(geometry.errorEstimate, 10 * SURVEY.tolerance);
  const { outline, misses } = traceEdge(finder, inclination === Math.PI / 2, tolerance, ripple);
  const { radii, areaRadius, tail } = outline;

  // Four of the points are found again with finer rays.
  const fine = new EdgeFinder(fineRay, centre, finder.precision);
  const rechecked = anglesOf(4).map((angle, i) => {
    const radius = radii[(i * radii.length) / 4];
    return fine.radiusAt(angle, radius, 0) - radius;
  });
  const [earlierMiss = Infinity, lastMiss] = misses.length > 1 ? misses.slice(-2) : [undefined, misses[0]];
  const isResolved = radii.length < POINTS.most || tail <= tolerance;
  const hasCorner = !isResolved && SMOOTH_GAIN * lastMiss > earlierMiss;
  const ofEdge = finder.precision + largest(rechecked) + (isResolved ? tail : lastMiss);
  const ofMetric = areaRadius * (geometry.errorEstimate + potential.error);
  const surveyor = new EdgeFinder(roughRay, centre, 0);
  const outliers = outliersOf(surveyor, outline, 2 * ofEdge);
  const lost = finder.lost + surveyor.lost;

  const doubts = [
    hasCorner &&
      `The edge is not smooth: it has a corner or a gap, or a bend too sharp for ${POINTS.most} points.`,
    outliers.length > 0 &&
      `The edge is not one curve: ${outliers.length} rays of a survey are dark outside it or bright inside, as at (a, b) = (${outliers[0].map((c) => brief(c, 3)).join(", ")}) masses. The numbers are those of the part that was traced.`,
    lost > 0 && `${lost} rays neither fell nor escaped, and were counted as dark: light may be trapped here.`,
  ].filter((doubt) => doubt !== false);
  const smooth = doubts.length === 0;
  const [right, top, left, bottom] = anglesOf(4).map((direction) => outline.reach(direction));
  const isDrawn = smooth && radii.length < POINTS.drawn;
  return {
    curve: anglesOf(isDrawn ? POINTS.drawn : radii.length).map((angle, i) =>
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
        : [...doubts, `${POINTS.most} points don't resolve the edge to the tolerance.`],
  };
}
