/**
 * A theory's linearised equations as they act on one given perturbation, whatever the order of their derivatives. Run in
 * Taylor arithmetic, they give the source of each order of a mode's series in a parameter.
 *
 * The ansatz, the functions and the equations are those of contract/perturbation.ts, in the same order and scale.
 */
import type { PerturbationKernel } from "./perturbation.js";
import type { Program } from "./program.js";

/** What one slot of the input holds. */
export type SourceLeaf =
  /** 1 − y and θ; the eigenvalues of −∇² on the unit sphere, of ∂/∂φ and of ∂/∂τ. */
  | { kind: "z" | "theta" | "lambda" | "im" | "rate" }
  | { kind: "constant"; constant: PerturbationKernel["constants"][0] }
  /** A derivative along y and θ, of a field of the background or of a function of the ansatz. */
  | { kind: "field" | "function"; index: number; orders: [number, number] };

/** It has one result for each equation. */
export interface SourceKernel extends Program {
  leaves: SourceLeaf[];
}
