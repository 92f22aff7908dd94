/** The library. What is exported here is promised to users, so it is kept small. */
export { InputError } from "../contract/input-error.js";
export { branch, type Branch, type BranchEvent, type BranchOptions } from "./branches/branch.js";
export { sweep, type Sweep, type SweepOptions } from "./families/sweep.js";
export { load, save } from "./results/saved.js";
export { exportFit } from "./fits/export.js";
export { fit, type Fit, type FitOptions } from "./fits/fit.js";
export { NoSolution } from "./no-solution.js";
export type { SolveOptions } from "./solver/problem.js";
export type { Point } from "./solver/report.js";
export type { Solution } from "./solver/solution.js";
export { solve } from "./solver/solve.js";
export { loadTheory, parseTheory, type Theory } from "./theories/theory.js";
