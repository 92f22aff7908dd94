/** A mode in the units of an observer. */
import type { Solution } from "../../core/solver/solution.js";
import { SOLAR_TIME } from "../geometry/observer.js";
import type { Mode } from "./result.js";

/** Null if the spacetime declares none, or this hole's is not positive. */
export function massOf({ theory, outputs }: Solution): number | null {
  const mass = outputs[theory.kernel.roles.mass ?? ""] ?? 0;
  return mass > 0 ? mass : null;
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
