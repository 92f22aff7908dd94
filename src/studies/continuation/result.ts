/** What `branch` returns and saves: plain data. */
import type { StoredApproximation } from "../../core/grids/stored.js";
import type { Report } from "../../core/solver/report.js";
import type { TheoryText } from "../../core/theory.js";

export const EVENT_KINDS = [
  "fold",
  "bifurcation",
  "end",
  // Of a given metric: its horizons merge, a light ring appears, or an end changes its kind.
  "extremal",
  "lightRing",
  "transition",
  // Of carried columns: the verdict changes, the heat capacity has a pole, or another phase takes over.
  "stability",
  "davies",
  "phaseTransition",
] as const;

export interface BranchEvent {
  kind: (typeof EVENT_KINDS)[number];
  parameters: Record<string, number>;
  outputs: Record<string, number | null>;
  errorEstimate: number;
  /** At an end: the estimate of the varied parameter alone. */
  placeErrorEstimate?: number;
  /** At a bifurcation: how many eigenvalues cross zero together. */
  multiplicity?: number;
  /** Of the hair that the solution has, or else of the hair that sets in here. */
  nodes?: number;
}

export interface Outcome {
  /** True if nothing is known to be missing: the curve was followed until it left the range, ended or closed. */
  complete: boolean;
  /** Why not, otherwise. */
  reason: string | null;
}

/** One curve of solutions. Folds and bifurcations are among its points; an end is their limit, and no solution. */
export interface Curve extends Outcome {
  points: Report[];
  events: BranchEvent[];
  /** True if it is a loop, or ends in one, and its last point is an earlier one again. */
  closed?: boolean;
  /** Null without hair. */
  nodes: number | null;
  /** The fields at each point, which a file of format version 1 lacks. */
  solutions?: StoredApproximation[];
}

/** One event, traced through the plane of two parameters. */
export interface ExistenceLine extends Outcome {
  kind: BranchEvent["kind"];
  /** Of the hair that sets in, folds or ends there. */
  nodes: number | null;
  points: BranchEvent[];
}

interface Study extends Outcome {
  theory: TheoryText;
  parameter: string;
  /** These two are there if a second parameter was varied. */
  secondParameter?: string;
  lines?: ExistenceLine[];
}

export interface Branch extends Study, Curve {
  kind: "branch";
}

/** The result of `all`: the first branch, and all that are connected to it. */
export interface Branches extends Study {
  kind: "branches";
  branches: Curve[];
}
