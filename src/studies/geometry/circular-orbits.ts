/** Circular geodesics in the equator. */
import { EQUATOR } from "../../../contract/kernel.js";
import type { Jet } from "../../../contract/metric.js";
import { rootBetween } from "../../core/find-root.js";
import { noiseOf, type Geometry } from "./geometry.js";
import { PLACES, rootsAlong } from "./roots.js";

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
  /** The size of the terms that cancel in `radialSquared`. */
  radialTerms: number;
  energy: number;
  angularMomentum: number;
  /** dt/dτ */
  redshift: number;
  /** −Ω′ / (4π √−g (E − Ω L)²) and (E − Ω L) L′: a disk's flux is the first times the integral of the second. */
  fluxFactor: number;
  torque: number;
}

export function orbitAt(geometry: Geometry, x: number, sense: Sense = 1): Orbit {
  const { tt, tphi, radial, thetatheta, phiphi } = geometry.at(x, EQUATOR);
  const frequency =
    (-tphi.slope + sense * Math.sqrt(tphi.slope ** 2 - tt.slope * phiphi.slope)) / phiphi.slope;
  // The components of g·v and v·g·v for v = ∂t + Ω ∂φ, or the same with a derivative of g.
  const alongT = (part: keyof Jet): number => tt[part] + frequency * tphi[part];
  const alongPhi = (part: keyof Jet): number => tphi[part] + frequency * phiphi[part];
  const norm = (part: keyof Jet): number => alongT(part) + frequency * alongPhi(part);

  const [clock, twist, bend] = [norm("value"), alongPhi("slope"), norm("curvature")];
  const redshift = 1 / Math.sqrt(-clock);
  const angularMomentum = redshift * alongPhi("value");
  const shear = -bend / (2 * twist);
  const determinant = tt.value * phiphi.value - tphi.value ** 2;
  // On a circular geodesic alongT′ = −Ω alongPhi′, which makes this of the Coriolis term.
  const coriolis = (2 * twist ** 2 * clock) / determinant;
  return {
    x,
    radius: Math.sqrt(phiphi.value),
    frequency,
    radialSquared: (coriolis - bend) / (2 * radial.value),
    verticalSquared: -norm("byThetaTheta") / (2 * thetatheta.value),
    radialTerms:
      (Math.abs(coriolis) + Math.abs(tt.curvature) + Math.abs(frequency ** 2 * phiphi.curvature)) /
      (2 * radial.value),
    energy: -redshift * alongT("value"),
    angularMomentum,
    redshift,
    fluxFactor: (-shear * redshift ** 2) / (4 * Math.PI * Math.sqrt(-determinant * radial.value)),
    torque: shear * (angularMomentum ** 2 + phiphi.value) + twist,
  };
}

/** Coming from afar, the first orbit at which stable ones give way to radially unstable ones. */
export function innermostStable(geometry: Geometry, sense: Sense = 1): Orbit | undefined {
  const stability = (x: number): number => {
    const { radialSquared, radialTerms } = orbitAt(geometry, x, sense);
    return radialSquared / radialTerms;
  };
  return rootsAlong(stability, noiseOf(geometry))
    .filter(({ isRising }) => isRising)
    .map(({ x }) => orbitAt(geometry, x, sense))
    .find(({ redshift }) => Number.isFinite(redshift));
}

/** The outermost place where the equator's circumference is 2π times the radius; undefined if there is none. */
export function placeOfRadius(geometry: Geometry, radius: number): number | undefined {
  const excess = (x: number): number => 1 - radius / Math.sqrt(geometry.at(x, EQUATOR).phiphi.value);
  // The ends themselves may be 0/0.
  const places = [1 - Number.EPSILON, ...PLACES.filter((_, i) => i % 10 === 0), Math.sqrt(Number.EPSILON)];
  let outer: [number, number] | undefined;
  for (const x of places) {
    const here: [number, number] = [x, excess(x)];
    if (here[1] <= 0) return outer && rootBetween(excess, here, outer, Number.EPSILON * x);
    if (here[1] > 0) outer = here;
  }
  return undefined;
}
