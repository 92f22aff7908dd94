/** Novikov and Thorne's thin disk: circular orbits from the innermost stable one outwards, each radiating what it loses. */
import { InputError } from "../../../contract/input-error.js";
import { warnOfUnknown } from "../../../contract/warnings.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { placeOfRadius, type Orbit } from "../geometry/circular-orbits.js";
import type { Geometry } from "../geometry/geometry.js";
import { geometryOf } from "../geometry/of-solution.js";
import { depthOf, placeAt } from "../geometry/roots.js";
import { requireWithin } from "./options.js";
import { FURTHEST_ORBIT, innerEdgeOf, withFlux } from "./orbits.js";

export interface DiskOptions {
  /** The radius of the outer edge, in masses; 20 if not given. */
  outer?: number;
  /** The number of orbits to list; 101 if not given. */
  samples?: number;
}

/** In the solution's units. Frequencies are angular, and by the clock at infinity. */
export interface DiskOrbit {
  x: number;
  /** The circumference over 2π. */
  radius: number;
  orbitalFrequency: number;
  radialFrequency: number;
  verticalFrequency: number;
  /** For a unit rest mass. */
  energy: number;
  angularMomentum: number;
  /** From one face, in the frame of the gas, for a unit rate of accretion. */
  flux: number;
}

export interface Disk {
  /** The share of the rest mass that is radiated, 1 − E at the inner edge. */
  efficiency: number;
  innerRadius: number;
  outerRadius: number;
  orbits: DiskOrbit[];
}

export const DEFAULT_OUTER = 20;

/** The places of orbits from edge to edge, evenly spaced in the logarithm of their distance from the horizon. */
export function diskPlaces(geometry: Geometry, edge: Orbit, outer: number, count: number): number[] {
  const radius = requireWithin("the disk's outer radius", outer, 0, FURTHEST_ORBIT) * geometry.unit;
  const last = radius > edge.radius ? placeOfRadius(geometry, radius) : undefined;
  if (last === undefined)
    throw new InputError(
      `the disk's outer radius, ${outer} masses, lies inside its innermost stable orbit at ${brief(edge.radius / geometry.unit)}`,
      "Give a larger --outer.",
    );
  return evenlySpaced(depthOf(edge.x), depthOf(last), count).map(placeAt).with(0, edge.x);
}

export function diskOf(geometry: Geometry, edge: Orbit, options: DiskOptions): Disk {
  const { outer = DEFAULT_OUTER, samples = 101 } = options;
  const count = Math.round(requireWithin("the number of samples", samples, 2, 1e5));
  // At the inner edge one square is zero, but for rounding.
  const frequencyOf = (square: number, { radialTerms }: Orbit): number =>
    square > 1e-12 * radialTerms ? Math.sqrt(square) : 0;
  return {
    efficiency: 1 - edge.energy,
    innerRadius: edge.radius,
    outerRadius: geometry.unit * outer,
    orbits: withFlux(geometry, diskPlaces(geometry, edge, outer, count)).map((orbit) => ({
      x: orbit.x,
      radius: orbit.radius,
      orbitalFrequency: orbit.frequency,
      radialFrequency: frequencyOf(orbit.radialSquared, orbit),
      verticalFrequency: frequencyOf(orbit.verticalSquared, orbit),
      energy: orbit.energy,
      angularMomentum: orbit.angularMomentum,
      flux: orbit.flux,
    })),
  };
}

export function disk(solution: Solution, options: DiskOptions = {}): Disk {
  const geometry = geometryOf(solution, "a disk", "flat");
  warnOfUnknown("disk", ["outer", "samples"], options);
  return diskOf(geometry, innerEdgeOf(geometry), options);
}
