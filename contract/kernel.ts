/**
 * What the generator writes and the runtime runs. A kernel is pointwise and knows no grid.
 *
 * Every function of a kernel reads one input vector, laid out as
 *
 *     x, θ | unknowns | parameters | the jets of each field | readings
 *
 * A jet is (u, u_x, u_xx) in one dimension, followed by (u_θ, u_xθ, u_θθ) in two.
 * A reading is a number that a probe has taken from a whole solution, such as u′(0).
 */

export type Evaluate = (input: Float64Array, out: Float64Array) => void;

/** Also writes ∂out[i]/∂input[j] to jacobian[i * input.length + j]; entries that are always zero are left alone. */
export type Linearise = (input: Float64Array, out: Float64Array, jacobian: Float64Array) => void;

export interface Quantities {
  names: string[];
  value: Evaluate;
}

export interface Differentiable extends Quantities {
  linearise: Linearise;
  /** For each quantity, the probes that it depends on, in the order in which they must run. */
  probes: number[][];
}

/**
 * Takes readings, which go to consecutive slots of the input from `slot` on.
 * - `number`: the quantities need no place.
 * - `point`: the quantities at (x, theta).
 * - `mean`: their mean over the sphere at x.
 * - `root`: the largest x at which the one quantity vanishes, at theta.
 */
export interface Probe {
  kind: "number" | "point" | "mean" | "root";
  x: number | { slot: number };
  theta: number;
  slot: number;
  quantities: Differentiable;
}

export interface Field {
  name: string;
  role: "plain" | "metric" | "scalar" | "vector";
  /** The highest derivative along x, which is also the number of conditions that the field takes. */
  order: number;
  hasGuess: boolean;
}

export interface Parameter {
  name: string;
  value: number;
  /** True if it picks a black hole within one theory (size, spin, charge), false for a coupling. */
  isHair: boolean;
}

/** How a file is asked for: by `use` in the file with index `from`, or from bhforge's own spacetimes. */
export type SourceRequest = { use: string; from: number } | { library: string };

export interface Source {
  /** As shown in messages. */
  file: string;
  text: string;
  digest: string;
}

export interface KernelHeader {
  description: string;
  /** Null for a plain problem. */
  spacetime: string | null;
  spacetimes: string[];
  /** The theory's file has index 0; the files that were read for it follow, from index 1. */
  digest: string;
  dependencies: (SourceRequest & { digest: string })[];
  coordinates: { name: string; from: number; to: number }[];
  fields: Field[];
  unknowns: string[];
  parameters: Parameter[];
  readings: number;
  /** True if the theory's own equations name the coordinate, and so may hide a narrow feature. */
  hasVariableCoefficients: boolean;
}

export interface Kernel extends KernelHeader {
  /** One for each field. */
  equations: Differentiable;
  lowerConditions: Differentiable;
  upperConditions: Differentiable;
  /** Conditions on the solution as a whole. */
  requirements: Differentiable;
  outputs: Differentiable;
  probes: Probe[];
  /** Equations that are not solved, and that a true solution obeys all the same. */
  constraints: Quantities;
  /** Pairs (a, b) such that Σ a db = 0 between neighbouring black holes. */
  firstLaw: Differentiable;
  profiles: Quantities;
  fieldGuess: Quantities;
  unknownGuess: Quantities;
}

/** The orders (in x, in θ) of the derivatives in a jet. */
export const JET_ORDERS = [
  [0, 0],
  [1, 0],
  [2, 0],
  [0, 1],
  [1, 1],
  [0, 2],
] as const;

/** Where each part of the input vector starts. */
export interface Layout {
  unknowns: number;
  parameters: number;
  jets: number;
  jetSize: number;
  readings: number;
  size: number;
}

export function layoutOf(
  kernel: Pick<KernelHeader, "coordinates" | "fields" | "unknowns" | "parameters" | "readings">,
): Layout {
  const unknowns = 2;
  const parameters = unknowns + kernel.unknowns.length;
  const jets = parameters + kernel.parameters.length;
  const jetSize = 3 * kernel.coordinates.length;
  const readings = jets + jetSize * kernel.fields.length;
  return { unknowns, parameters, jets, jetSize, readings, size: readings + kernel.readings };
}
