/** Novikov and Thorne's thin disk: circular orbits from the innermost stable one outwards, each radiating what it loses. */
import { InputError } from "../../../contract/input-error.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { tabulateMetric } from "./metric.js";
import { geometryOf } from "./of-solution.js";
import { requireWithin } from "./options.js";
import { depthOf, FURTHEST_ORBIT, Orbits, yAtDepth } from "./orbits.js";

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
const [DEFAULT_SAMPLES, MOST_SAMPLES] = [101, 100_000];

/** The places of orbits from edge to edge, evenly spaced in the logarithm of their distance from the horizon. */
export function diskPlaces(orbits: Orbits, outer: number, count: number): number[] {
  const { y, radius } = orbits.innermost;
  if (!(requireWithin("the disk's outer radius", outer, 0, FURTHEST_ORBIT) > radius))
    throw new InputError(
      `the disk's outer radius, ${outer} masses, lies inside its innermost stable orbit at ${brief(radius)}`,
      "Give a larger --outer.",
    );
  return evenlySpaced(depthOf(y), depthOf(orbits.yAt(outer)), count).map(yAtDepth);
}

export function diskOf(orbits: Orbits, mass: number, options: DiskOptions): Disk {
  const { outer = DEFAULT_OUTER, samples = DEFAULT_SAMPLES } = options;
  const count = Math.round(requireWithin("the number of samples", samples, 2, MOST_SAMPLES));
  // At the inner edge one square is zero, but for rounding.
  const frequencyOf = (square: number, { frequency }: { frequency: number }): number =>
    square > 1e-12 * frequency ** 2 ? Math.sqrt(square) / mass : 0;
  return {
    efficiency: 1 - orbits.innermost.energy,
    innerRadius: mass * orbits.innermost.radius,
    outerRadius: mass * outer,
    orbits: orbits.withFlux(diskPlaces(orbits, outer, count)).map((orbit) => ({
      x: Math.sqrt(orbit.y),
      radius: mass * orbit.radius,
      orbitalFrequency: orbit.frequency / mass,
      radialFrequency: frequencyOf(orbit.radialSquared, orbit),
      verticalFrequency: frequencyOf(orbit.verticalSquared, orbit),
      energy: orbit.energy,
      angularMomentum: mass * orbit.angularMomentum,
      flux: orbit.flux / mass ** 2,
    })),
  };
}

export function disk(solution: Solution, options: DiskOptions = {}): Disk {
  const geometry = geometryOf(solution, "a disk");
  return diskOf(new Orbits(tabulateMetric(geometry)), geometry.mass, options);
}
