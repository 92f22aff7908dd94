/** Circular geodesics in the equator. */
import { EQUATOR } from "../../../contract/kernel.js";

import { rootBetween } from "../../core/find-root.js";
import { noiseOf, type Geometry } from "./geometry.js";
import { PLACES, placesIn, rootsAlong } from "./roots.js";

/** The sign of dφ/dt far away. */
export type Sense = 1 | -1;

/** Where no particle can orbit, `redshift` is not finite. */
export interface Orbit {
  x: number;
  /** The circumference over 2π. */
  radius: number;
  /** Ω = dφ/dt, and the squares of the epicyclic frequencies in the same time, which are negative if it is unstable. */
  frequency: number;
  radialSquared: number;
  verticalSquared: number;
  /** The size of the terms that cancel in `radialSquared`, with those that cancel in the lapse. */
  radialTerms: number;
  energy: number;
  angularMomentum: number;
  /** dt/dτ */
  redshift: number;
  /** −Ω′ / (4π √−g (E − Ω L)²) and (E − Ω L) L′: a disk's flux is the first times the integral of the second. */
  fluxFactor: number;
  torque: number;
}

/** v·g·v for v = ∂t + Ω ∂φ, or the same with a derivative of g. */
const norm = (tt: number, tphi: number, phiphi: number, frequency: number): number =>
  tt + frequency * (2 * tphi + frequency * phiphi);

export function orbitAt(geometry: Geometry, x: number, sense: Sense = 1): Orbit {
  const { tt, tphi, radial, thetatheta, phiphi } = geometry.at(x, EQUATOR);
  const frequency =
    (-tphi.slope + sense * Math.sqrt(tphi.slope ** 2 - tt.slope * phiphi.slope)) / phiphi.slope;
  const clock = norm(tt.value, tphi.value, phiphi.value, frequency);
  const bend = norm(tt.curvature, tphi.curvature, phiphi.curvature, frequency);
  const twist = tphi.slope + frequency * phiphi.slope;
  const redshift = 1 / Math.sqrt(-clock);
  const angularMomentum = redshift * (tphi.value + frequency * phiphi.value);
  const shear = -bend / (2 * twist);
  const determinant = tt.value * phiphi.value - tphi.value ** 2;
  // On a circular geodesic g_tt′ + Ω g_tφ′ = −Ω · twist, which makes this of the Coriolis term.
  const coriolis = (2 * twist ** 2 * clock) / determinant;
  return {
    x,
    radius: Math.sqrt(phiphi.value),
    frequency,
    radialSquared: (coriolis - bend) / (2 * radial.value),
    verticalSquared:
      -norm(tt.byThetaTheta, tphi.byThetaTheta, phiphi.byThetaTheta, frequency) / (2 * thetatheta.value),
    radialTerms:
      (Math.abs(coriolis) * (1 - phiphi.value / determinant) +
        Math.abs(tt.curvature) +
        Math.abs(frequency ** 2 * phiphi.curvature)) /
      (2 * radial.value),
    energy: -redshift * (tt.value + frequency * tphi.value),
    angularMomentum,
    redshift,
    fluxFactor: (-shear * redshift ** 2) / (4 * Math.PI * Math.sqrt(-determinant * radial.value)),
    torque: shear * (angularMomentum ** 2 + phiphi.value) + twist,
  };
}

/** Coming from afar, the first orbit at which stable ones give way to radially unstable ones. */
export function innermostStable(
  geometry: Geometry,
  sense: Sense = 1,
): (Orbit & { error: number }) | undefined {
  const stability = (x: number): number => {
    const { radialSquared, radialTerms } = orbitAt(geometry, x, sense);
    return radialSquared / radialTerms;
  };
  return rootsAlong(stability, noiseOf(geometry), placesIn(geometry))
    .filter(({ isRising }) => isRising)
    .map(({ x, error }) => ({ ...orbitAt(geometry, x, sense), error }))
    .find(({ redshift }) => Number.isFinite(redshift));
}

/** The outermost place where the equator's circumference is 2π times the radius; undefined if there is none. */
export function placeOfRadius(geometry: Geometry, radius: number): number | undefined {
  const excess = (x: number): number => 1 - radius / Math.sqrt(geometry.at(x, EQUATOR).phiphi.value);
  // The ends themselves may be 0/0.
  const places = [1 - Number.EPSILON, ...PLACES.filter((_, i) => i % 7 === 0), Math.sqrt(Number.EPSILON)];
  let outer: [number, number] | undefined;
  for (const x of places) {
    const here: [number, number] = [x, excess(x)];
    if (here[1] <= 0) return outer && rootBetween(excess, here, outer, Number.EPSILON * x);
    if (here[1] > 0) outer = here;
  }
  return undefined;
}
