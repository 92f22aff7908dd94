/** Where a wave's speed is not real, short waves grow without bound, and no list of modes decides stability. */
import { modulus } from "../../../../contract/complex.js";
import { brief } from "../../../core/no-solution.js";
import { characteristicSpeeds } from "../linearised/characteristics.js";
import type { LinearisedEquations } from "../linearised/equations.js";
import type { Sector } from "../result.js";
import { placesOf } from "./contour.js";

/** They crowd towards the horizon, where such a region first opens. The nearest is at y = 1e-4. */
const PLACES = placesOf(80);
/** Equal speeds are multiple roots, which the solution's error splits by up to this share. */
const REAL_ENOUGH = 1e-3;

/** Says where the sector's radial equations are not hyperbolic, if there is such a place. */
export function lossOfHyperbolicity(
  equations: LinearisedEquations,
  sector: Sector,
  coordinate: string,
): string | null {
  const speedsAt = characteristicSpeeds(equations, sector);
  const lost = PLACES.filter((y) =>
    speedsAt(equations.pointAt(y)).some(
      (speed) => !(Math.abs(speed.im) <= REAL_ENOUGH * Math.max(1, modulus(speed))),
    ),
  ).map((y) => equations.backgroundCoordinate(y));
  if (lost.length === 0) return null;
  const [from, to] = [Math.min(...lost), Math.max(...lost)].map((x) => brief(x, 2));
  return `the linearised equations are not hyperbolic from ${coordinate} = ${from} to ${to}, so short waves grow without bound`;
}
