/** A kernel as the generator leaves it: plain data, with a program in the place of each part's functions. */
import type { Kernel, Quantities } from "./kernel.js";
import type { Program } from "./program.js";

export interface PartData {
  names: string[];
  /** Its results are the quantities, followed by those of their derivatives that aren't always zero. */
  program: Program;
  /** Where each of those derivatives stands in the Jacobian. Only a differentiable part has these and `probes`. */
  entries?: number[];
  probes?: number[][];
}

type AsData<T> = T extends Quantities
  ? PartData
  : T extends object
    ? { [Key in keyof T]: AsData<T[Key]> }
    : T;

export type KernelData = AsData<Kernel>;

export const isPart = (value: unknown): value is PartData =>
  typeof value === "object" && value !== null && "names" in value && "program" in value;
