/** The orbits of which a thin disk is made, and the flux from each. */
import { gaussLegendre } from "../../core/grids/polynomials.js";
import { NoSolution } from "../../core/no-solution.js";
import { rootBetween } from "../../core/find-root.js";
import { orbitAt, placeOfRadius, type Orbit } from "../geometry/circular-orbits.js";
import type { Geometry } from "../geometry/geometry.js";
import { depthOf, placeAt, placesIn } from "../geometry/roots.js";

/** In masses: a disk reaches no further. */
export const FURTHEST_ORBIT = 1000;

/** The first orbit, coming from afar, that is not stable. Around a star the disk may reach the centre. */
export function innerEdgeOf(geometry: Geometry): Orbit {
  const stability = (x: number): number => {
    const { radialSquared, verticalSquared, redshift } = orbitAt(geometry, x);
    return Number.isFinite(redshift) ? Math.min(radialSquared, verticalSquared) : -1 / geometry.unit ** 2;
  };
  const furthest = placeOfRadius(geometry, FURTHEST_ORBIT * geometry.unit) ?? 1;
  const places = placesIn(geometry).filter((x) => x < furthest);
  const inside = places.findIndex((x) => !(stability(x) > 0));
  if (inside < 0 && geometry.inner !== "horizon") return orbitAt(geometry, places[places.length - 1]);
  if (inside < 1) {
    const reason =
      inside < 0 ? "are stable down to the horizon" : `are not stable even at ${FURTHEST_ORBIT} masses`;
    throw new NoSolution("unphysical", `there is no inner edge for a disk: circular orbits ${reason}`);
  }
  const [outer, inner] = [places[inside - 1], places[inside]].map((x): [number, number] => [x, stability(x)]);
  const edge = rootBetween(stability, inner, outer, Number.EPSILON);
  // Where gravity turns repulsive, the last orbit is at rest, and rounding may put the root just past it.
  const orbits = [edge, edge + Math.sqrt(Number.EPSILON), outer[0]].map((x) => orbitAt(geometry, x));
  return orbits.find(({ redshift, torque }) => Number.isFinite(redshift + torque)) ?? orbits[2];
}

/**
 * Orbits at rising places from the disk's inner edge on, each with the flux from one face for a unit rate of
 * accretion: equation 11 of Page and Thorne, Astrophys. J. 191, 499 (1974).
 */
export function withFlux(geometry: Geometry, places: number[]): (Orbit & { flux: number })[] {
  // On stretches of a tenth in depth, four points leave only rounding.
  const { points, weights } = gaussLegendre(4);
  let [reached, integral] = [depthOf(places[0]), 0];
  return places.map((x) => {
    const stretches = Math.ceil(10 * (depthOf(x) - reached));
    const length = (depthOf(x) - reached) / stretches;
    for (let i = 0; i < stretches; i++, reached += length)
      points.forEach((t, k) => {
        const here = placeAt(reached + (length * (1 + t)) / 2);
        integral += ((weights[k] * length) / 4) * here * (1 - here * here) * orbitAt(geometry, here).torque;
      });
    const orbit = orbitAt(geometry, x);
    return { ...orbit, flux: integral && orbit.fluxFactor * integral };
  });
}
