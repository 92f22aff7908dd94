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

import type { Ansatz } from "./formula.js";
import type { Given } from "./given.js";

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
 * - `integral`: the integral of that mean over x.
 * - `toInfinity`: v(x) over v at the upper end, where v is smooth and v″ + P v′ + Q v = 0, with the quantities P and Q.
 * - `root`: the largest x at which the first quantity vanishes, at theta. If there is a second, the root where that is least.
 */
export interface Probe {
  kind: "number" | "point" | "mean" | "integral" | "root" | "toInfinity";
  x: number | { slot: number };
  theta: number;
  slot: number;
  quantities: Differentiable;
}

/**
 * What the spacetime's files call the things that a study needs, by `role KEY: NAME`. A study that misses a
 * role makes no sense on that spacetime.
 */
export type Roles = Partial<Record<string, string>>;

/** The power of length in a quantity; null if it has no one power. Fields and coordinates are pure numbers. */
export type Dimension = number | null;

export interface Field {
  name: string;
  /** "plain", "metric", or the kind of matter that it belongs to, such as "scalar". */
  role: string;
  /** The highest derivative along x, which is also the number of conditions that the field takes. */
  order: number;
  hasGuess: boolean;
  /** About the equator. */
  parity: "even" | "odd";
  /** The outputs and parameters that belong to this field. */
  roles: Roles;
  /** The field of `reducesTo` that this one becomes without spin; null if it then vanishes. */
  continues: string | null;
}

export interface Parameter {
  name: string;
  value: number;
  /**
   * - `size`: sets the size of the black hole, and is positive.
   * - `state`: picks a black hole within one theory, as a spin or a charge does.
   * - `coupling`: picks the theory.
   * - `guess`: stands only in a guess, so that no solution depends on it.
   */
  role: "size" | "state" | "coupling" | "guess";
  dimension: Dimension;
}

/** Why a theory has a series in a coupling at most, and no solution of its own. */
export interface HigherOrder {
  order: number;
  /** Of the action, as file:line. */
  place: string;
  /** The parameters that bring the higher derivatives. */
  couplings: string[];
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
  /** On a half line, `to` is Infinity. */
  coordinates: { name: string; from: number; to: number }[];
  fields: Field[];
  unknowns: string[];
  parameters: Parameter[];
  readings: number;
  /** True if the theory's own equations name the coordinate, and so may hide a narrow feature. */
  hasVariableCoefficients: boolean;
  dimensions: Record<"unknowns" | "outputs" | "profiles", Dimension[]>;
  /** By index, for an output with fewer digits than the rest: the factor on the size that its error is measured against. */
  slack?: Record<number, number>;
  /** True if every length is a parameter, so that a change of unit takes each solution to another. */
  isScaleFree: boolean;
  /** What lies at each end of x, such as `horizon` and `flat`; none for a plain problem. */
  ends: string[];
  /** The outputs and unknowns that are positive on a true black hole. */
  positive: string[];
  /** The outputs to show where there is no room for all, the most telling first. */
  favourites: string[];
  roles: Roles;
  /** The spacetime that this one becomes without spin. */
  reducesTo: string | null;
  /** If set, the kernel is that of the theory with those couplings at zero, and must not be solved as if it were the whole. */
  higherOrder: HigherOrder | null;
  /** The components of the metric that don't vanish, by their axes in (t, x, θ, φ), the smaller first. */
  metricComponents: [number, number][];
  /** Null where the spacetime has nothing for a fit to export. */
  ansatz: Ansatz | null;
  /** There if the file gives its metric in closed form. Its ends then depend on its parameters, and `ends` is empty. */
  given?: Given;
}

export interface Kernel extends KernelHeader {
  /** How the user named the theory, for a hint that gives a command. Whoever loads the kernel sets it. */
  address?: string;
  /** One for each field. */
  equations: Differentiable;
  lowerConditions: Differentiable;
  upperConditions: Differentiable;
  /** Conditions on the solution as a whole. */
  requirements: Differentiable;
  outputs: Differentiable;
  /** Each name is a sentence, which is said of a solution unless the value is positive there. */
  notes: Differentiable;
  probes: Probe[];
  /** Equations that are not solved, and that a true solution obeys all the same. A name may go on to say what a breach means. */
  constraints: Quantities;
  /** Pairs (a, b) such that Σ a db = 0 between neighbouring black holes. */
  firstLaw: Differentiable;
  profiles: Quantities;
  /** The whole jet, as in `JET_ORDERS`, of each of `metricComponents`, at any angle, also where the fields depend on x alone. */
  metric: Quantities;
  /** What is left of the equations in empty flat space, from the parameters alone. All vanish if the far end can be flat. */
  vacuum: Quantities;
  /** From the parameters alone. Where one is not positive there is no solution, and its name says why. */
  premises: Quantities;
  fieldGuess: Quantities;
  unknownGuess: Quantities;
  /** The argument of each `abs` in the equations of a plain problem, if there is any. */
  corners?: Quantities;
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

export const EQUATOR = Math.PI / 2;

export const jetSizeIn = (dimensions: number): number => 3 * dimensions;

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
  const jetSize = jetSizeIn(kernel.coordinates.length);
  const readings = jets + jetSize * kernel.fields.length;
  return { unknowns, parameters, jets, jetSize, readings, size: readings + kernel.readings };
}
