/**
 * What the generator writes for a series in a parameter. The runtime runs its programs in Taylor
 * arithmetic: they hold derivatives of any order, and don't depend on the degree.
 */
import type { Kernel, Probe } from "./kernel.js";
import type { KernelData } from "./kernel-data.js";
import type { Program } from "./program.js";

export interface SeriesRequest {
  /** The parameter that is expanded about zero. */
  parameter: string;
  /** Other couplings that are zero, and whose terms are left out. */
  vanishing: string[];
}

/** What a program reads. Constants are numbered as the unknowns and then the parameters. */
export type Leaf =
  | [kind: "coordinate", axis: number]
  | [kind: "constant", index: number]
  | [kind: "expanded"]
  | [kind: "jet", field: number, inX: number, inTheta: number]
  | [kind: "reading", index: number];

export interface SeriesProgram extends Program {
  /** Of the results. */
  names: string[];
  /** What each slot of the input holds. `expanded` is the parameter of the series. */
  leaves: Leaf[];
}

/** One number of a whole solution, taken as a kernel's probe takes it. */
export interface Reading {
  kind: Probe["kind"];
  x: SeriesProgram;
  theta: number;
  /** For a root, its derivative along x follows it. */
  quantity: SeriesProgram;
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
export interface Programs extends Record<(typeof SERIES_PARTS)[number], SeriesProgram> {
  readings: Reading[];
  /**
   * For each lower condition, the field that it makes even about that end, as u′ = 0 does on a horizon, or else null.
   * Where there are any, all fields are even.
   */
  evenFields: (number | null)[];
  /** The matter fields whose equations lose their own second derivative where the parameter is zero. */
  frozenFields: string[];
}

export interface SeriesData extends Programs {
  background: KernelData;
}

export interface SeriesKernel extends Programs {
  /** The theory where the parameter is zero. Its Jacobian serves every order. */
  background: Kernel;
}
