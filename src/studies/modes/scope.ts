/** What has modes, as far as that shows before anything is solved. */
import { printable } from "../../../contract/input-error.js";
import type { Theory } from "../../core/theory.js";

/** The settings that ask for a test field in the place of the theory's own perturbations. */
export interface ProbeOptions {
  probe?: "scalar" | "vector";
  /** In the solution's units, as an inverse length. */
  probeMass?: number;
}

export function withoutModes(theory: Theory, { probe, probeMass }: ProbeOptions = {}): string | undefined {
  const { name, spacetime, kernel } = theory;
  if (spacetime === null) return `${printable(name)} is a plain problem, and only a black hole has modes`;
  if (probeMass && probe !== "scalar") return "only a test scalar takes a mass: ask for --probe scalar";
  if (probe && kernel.coordinates.length > 1)
    return "a test field's modes are found only on a static hole. On a theory's rotating hole, add the field to its action";
  if (kernel.given && !probe)
    return `${printable(name)} is a given metric, and its own ringing needs a theory. A test field has modes on it: add --probe scalar or --probe vector`;
  return undefined;
}
