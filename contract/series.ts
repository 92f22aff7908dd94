/**
 * What the generator writes for a series in a parameter. Its formulas are data, which the runtime interprets in
 * Taylor arithmetic: they hold derivatives of any order, and don't depend on the degree.
 */
import type { Kernel, Probe } from "./kernel.js";

export interface SeriesRequest {
  /** The parameter that is expanded about zero. */
  parameter: string;
  /** Other couplings that are zero, and whose terms are left out. */
  vanishing: string[];
}

/** Under the names that `Math` gives them. */
export type ElementaryFunction =
  | ("exp" | "expm1" | "log" | "log1p" | "abs" | "sign")
  | ("sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "sinh" | "cosh" | "tanh");

/** What a program reads. Constants are numbered as the unknowns and then the parameters. */
export type Leaf =
  | [kind: "coordinate", axis: number]
  | [kind: "constant", index: number]
  | [kind: "jet", field: number, inX: number, inTheta: number]
  | [kind: "reading", index: number];

/** Operands are the indices of earlier steps. `expanded` is the parameter of the series. */
export type Step =
  | Leaf
  | [kind: "expanded"]
  | [kind: "number", value: number]
  | [kind: "add", a: number, b: number]
  | [kind: "mul", a: number, b: number]
  | [kind: "pow", a: number, b: number]
  | [kind: "reciprocal", a: number]
  | [kind: ElementaryFunction, a: number];

export const isLeaf = (step: Step): step is Leaf =>
  step[0] === "jet" || step[0] === "constant" || step[0] === "coordinate" || step[0] === "reading";

export interface Program {
  names: string[];
  steps: Step[];
  /** The step that gives each named quantity. */
  results: number[];
}

/** One number of a whole solution, taken as a kernel's probe takes it. */
export interface Reading {
  kind: Probe["kind"];
  x: Program;
  theta: number;
  /** For a root, its derivative along x follows it. */
  quantity: Program;
}

export const SERIES_PARTS = [
  "equations",
  "constraints",
  "lowerConditions",
  "upperConditions",
  "requirements",
  "outputs",
  "firstLaw",
  "profiles",
] as const;

/** Each part is that of a kernel, for the whole theory. */
export interface Programs extends Record<(typeof SERIES_PARTS)[number], Program> {
  readings: Reading[];
  /**
   * For each lower condition, the field that it makes even about that end, as u′ = 0 does on a horizon, or else null.
   * Where there are any, all fields are even.
   */
  evenFields: (number | null)[];
  /** The matter fields whose equations lose their own second derivative where the parameter is zero. */
  frozenFields: string[];
}

export interface SeriesKernel extends Programs {
  /** The theory where the parameter is zero. Its Jacobian serves every order. */
  background: Kernel;
}
