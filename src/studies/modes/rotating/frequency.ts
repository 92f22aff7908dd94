/** A confirmed mode as a user reads it. */
import type { Complex } from "../../../../contract/complex.js";
import { brief } from "../../../core/no-solution.js";
import type { Mode, Sector } from "../result.js";
import type { PerturbedHole } from "./hole.js";

export type Frequency = Omit<Mode, keyof Sector>;

export function inUnitsOf(
  { equations: { size } }: PerturbedHole,
  omega: Complex,
  error: number,
  ledBy: string,
): Frequency {
  return { real: omega.re / size, imaginary: omega.im / size, errorEstimate: error / size, ledBy };
}

export const grows = ({ imaginary, errorEstimate, imaginaryErrorEstimate }: Frequency): boolean =>
  imaginary > (imaginaryErrorEstimate ?? errorEstimate);

export function frequencyOf({ real, imaginary, errorEstimate }: Frequency): string {
  const re = Math.abs(real) < errorEstimate ? 0 : real;
  return `${brief(re)} ${imaginary < 0 ? "-" : "+"} ${brief(Math.abs(imaginary))}i`;
}
