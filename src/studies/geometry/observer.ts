/** From masses to what an observer measures. */
import { InputError } from "../../../contract/input-error.js";
import type { Geometry } from "./geometry.js";

/** In SI units: the Sun's nominal GM, and the parsec, from the IAU's resolutions B3 and B2 of 2015. */
const [SOLAR_GM, PARSEC, LIGHT_SPEED] = [1.3271244e20, (149597870700 * 648000) / Math.PI, 299792458];

/** GM/c³ of the Sun, in seconds. */
export const SOLAR_TIME = SOLAR_GM / LIGHT_SPEED ** 3;

export interface Source {
  /** The object's mass in suns. */
  solarMasses?: number;
  /** In parsecs. For a distant galaxy it is the angular diameter distance. */
  distance?: number;
}

function requireMass({ mass }: Geometry): void {
  if (!(mass > 0))
    throw new InputError(
      "a mass in suns sets the scale only of an object whose mass is positive, and this has none",
    );
}

/** The frequency in hertz of an angular frequency of 1 in the solution's units. */
export function hertzPerUnit(geometry: Geometry, solarMasses: number): number {
  requireMass(geometry);
  return geometry.mass / (2 * Math.PI * solarMasses * SOLAR_TIME);
}

/** Refuses half of what an angle on the sky needs. */
export function requireWholeSource({ solarMasses, distance }: Source): void {
  if ((solarMasses === undefined) !== (distance === undefined))
    throw new InputError(
      "an angle on the sky needs both the mass in suns and the distance",
      "Give --solar-masses and --distance, in parsecs: 6.5e9 and 16.8e6 for M87*.",
    );
  if (
    solarMasses !== undefined &&
    ![solarMasses, distance].every((value = 0) => Number.isFinite(value) && value > 0)
  )
    throw new InputError("the mass in suns and the distance must be positive numbers");
}

/** The angle of GM/c², if a source is given. */
export function onTheSky(geometry: Geometry, source: Source): { microarcsecondsPerMass?: number } {
  requireWholeSource(source);
  const { solarMasses, distance } = source;
  if (solarMasses === undefined || distance === undefined) return {};
  requireMass(geometry);
  const radians = (solarMasses * SOLAR_TIME * LIGHT_SPEED) / (distance * PARSEC);
  return { microarcsecondsPerMass: (radians * 648000e6) / Math.PI };
}
