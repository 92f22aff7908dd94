/** What is said of one solution, or of the failure to find it: the JSON of `solve`, and a point of a family. */
import type { Kernel } from "../../../contract/kernel.js";
import { constantsOf } from "../grids/transfer.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import type { Verified } from "./verify.js";

export interface Report {
  converged: true;
  /** Newton steps on the first grid, and all that were taken before if the first guess failed. */
  iterations: number;
  /** The largest residual, with each equation scaled so that its largest derivative is 1. */
  residual: number;
  /** Bounds |error| / max(natural size, |value|) for the fields and every output. */
  errorEstimate: number;
  constraint: number;
  parameters: Record<string, number>;
  /** Null where this solution has no such thing. */
  outputs: Record<string, number | null>;
  /** What the user should know of this result, such as that it may not be unique. */
  notes: string[];
}

export interface FailureReport {
  converged: false;
  reason: string;
  iterations: null;
  residual: null;
  errorEstimate: null;
  constraint: null;
  /** Null for one that was to be solved for. */
  parameters: Record<string, number | null>;
  outputs: Record<string, null>;
}

export type Point = Report | FailureReport;

export const namedParameters = (kernel: Kernel, values: ArrayLike<number>): Record<string, number> =>
  Object.fromEntries(kernel.parameters.map(({ name }, i) => [name, values[i]]));

export const namedOutputs = (kernel: Kernel, values: ArrayLike<number>): Record<string, number | null> =>
  Object.fromEntries(
    kernel.outputs.names.map((name, i) => [name, Number.isFinite(values[i]) ? values[i] + 0 : null]),
  );

export function reportOf(
  kernel: Kernel,
  { iterations, residual, errorEstimate, constraint, solution, outputs, notes }: Verified,
): Report {
  const parameters = namedParameters(kernel, constantsOf(solution).subarray(kernel.unknowns.length));
  return {
    converged: true,
    iterations,
    residual,
    errorEstimate,
    constraint,
    parameters,
    outputs: namedOutputs(kernel, outputs),
    notes,
  };
}

export const failureOf = ({ kernel, parameters, fixes }: BoundaryProblem, reason: string): FailureReport => ({
  converged: false,
  reason,
  iterations: null,
  residual: null,
  errorEstimate: null,
  constraint: null,
  parameters: {
    ...namedParameters(kernel, parameters),
    ...Object.fromEntries(fixes.map(({ parameter }) => [kernel.parameters[parameter].name, null])),
  },
  outputs: Object.fromEntries(kernel.outputs.names.map((name) => [name, null])),
});
