/** A mode in the units of an observer. */
import { InputError } from "../../../contract/input-error.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Mode } from "./result.js";

/** GM/c³ of the Sun in seconds, from the nominal GM of the IAU's resolution B3 of 2015. */
const SOLAR_TIME = 1.3271244e20 / 299792458 ** 3;

/** Null if the spacetime declares none, or this hole's is not positive. */
export function massOf({ theory, outputs }: Solution): number | null {
  const mass = outputs[theory.kernel.roles.mass ?? ""] ?? 0;
  return mass > 0 ? mass : null;
}

export function requireSolarMasses(value: unknown): void {
  if (!(typeof value === "number" && value > 0 && Number.isFinite(value)))
    throw new InputError("the mass in suns must be a positive number");
}

/** For a hole of so many solar masses, whose mass in the solution's units is `mass`. */
export function inSeconds(mode: Mode, mass: number, solarMasses: number): Mode {
  const secondsPerLength = (solarMasses * SOLAR_TIME) / mass;
  return {
    ...mode,
    hertz: mode.real / (2 * Math.PI * secondsPerLength),
    dampingTime: -secondsPerLength / mode.imaginary,
  };
}
