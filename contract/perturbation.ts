/**
 * The linearised equations of a theory about its black holes: what the generator writes and the modes are found from.
 *
 * Like a kernel it is pointwise and knows no grid, but it is plain data: programs that run in complex arithmetic, so
 * that the radial coordinate y may leave the real axis. Equation e reads
 *
 *     Σ coefficient · ∂τ^i ∂y^j ∂θ^k u = 0,    over the terms of e,
 *
 * so a mode that goes as exp(−iωτ) has the pencil Σ (−iω)^i A_i. Smooth functions u are ingoing at the horizon, y = 0,
 * and outgoing at infinity, y = 1. About a spherical hole the harmonic of degree l is divided out, and k is zero.
 * Otherwise u goes as exp(imφ), and is a sum of the Legendre functions of order m.
 *
 * Every program reads one vector of complex numbers, each stored as its real and its imaginary part:
 *
 *     y, θ, l, m | constants | the jets of each field of the background
 *
 * The fields and their jets are those of the theory's kernel, but the derivatives are along y.
 */
import type { Program } from "./program.js";

export type { Program };

export type Parity = "polar" | "axial";

/** A function of the ansatz. Varying it gives the equation of the same index. */
export interface PerturbedFunction {
  name: string;
  /** "metric", or the name of a scalar or a vector. */
  field: string;
  /** A scalar is listed as polar, though a pseudoscalar belongs with the axial functions: its terms tell. */
  parity: Parity;
  /** Below this l its harmonic vanishes, and there is neither the function nor its equation. */
  lowestDegree: number;
  /** Below this l the gauge sets it to zero, and its equation is left over. Null if the gauge does so at every l. */
  keptFrom: number | null;
}

export interface Term {
  equation: number;
  function: number;
  /** Of the derivatives in τ, y and θ. */
  orders: [number, number, number];
}

export interface PerturbedField {
  name: string;
  kind: "metric" | "scalar" | "vector";
}

/** The entry of the principal symbol that multiplies ξ_a ξ_b, for a covector's components in the null frame. A mass has no axes. */
export interface SymbolTerm {
  row: number;
  column: number;
  axes: number[];
}

export interface PerturbationKernel {
  /**
   * Each is a parameter, an unknown or an output of the solution, or else a setting of the ansatz. The setting `tilt`
   * turns the slices of τ from null infinity, at 0, to spatial infinity, at 1, as a massive field needs.
   * A slope is named by the index of a field of the background: it is its derivative along x, at infinity.
   */
  constants: {
    name: string;
    kind: "parameter" | "unknown" | "output" | "slope" | "setting";
    value?: number;
  }[];
  /** The number of the background's fields, and of the derivatives in the jet of each. */
  background: { fields: number; jetSize: number };
  fields: PerturbedField[];
  functions: PerturbedFunction[];
  terms: Term[];

  /** One result for each term. */
  coefficients: Program;
  /** The coordinate of the background's own kernel, and its first two derivatives along y. */
  backgroundCoordinate: Program;
  /** f = −g_tt, f / r² and dr* / dy, and then their derivatives along y. None about a rotating hole. */
  slicing: Program;
  /**
   * The background's equations, one for each of its fields, and then their derivatives by the jets, row by row.
   * With them it can be solved along a complex contour. There are no results about a rotating hole.
   */
  backgroundEquations: Program;
  /**
   * For each of `fields`, a number that depends on the constants alone and is zero if the field has a gauge symmetry.
   * The gauge removes no function of a field that has none, such as Proca's.
   */
  gaugeBreaking: Program;
  /**
   * The covariant principal symbol. Its rows and columns are the fields' components in the null frame
   * (T − R, T + R, Θ, Φ), where T, R, Θ and Φ are the unit forms of an observer at rest.
   */
  symbol: {
    components: { field: number; indices: number[] }[];
    terms: SymbolTerm[];
    coefficients: Program;
    /** Then it is symmetric, and its signs are those of the waves' energies. */
    isOfAction: boolean;
  };
}

/** Where each part of the input starts, counted in complex numbers. */
export interface PerturbationLayout {
  constants: number;
  jets: number;
  size: number;
}

export const SLOTS = { y: 0, theta: 1, l: 2, m: 3 } as const;

export function perturbationLayoutOf({
  constants,
  background,
}: Pick<PerturbationKernel, "constants" | "background">): PerturbationLayout {
  const first = Object.keys(SLOTS).length;
  const jets = first + constants.length;
  return { constants: first, jets, size: jets + background.fields * background.jetSize };
}
