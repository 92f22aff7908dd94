/** The library. What is exported here is promised to users, so it is kept small. */
export { InputError } from "../contract/input-error.js";
export { branch, type Branch, type BranchEvent, type BranchOptions } from "./studies/branches/branch.js";
export { sweep, type Sweep, type SweepOptions } from "./studies/sweeps/sweep.js";
export { load, save } from "./results/saved/saved.js";
export { exportFit } from "./results/exports/export-fit.js";
export { fit, type Fit, type FitOptions } from "./studies/fits/fit.js";
export { NoSolution } from "./core/no-solution.js";
export type { SolveOptions } from "./core/solver/problem.js";
export type { Point } from "./core/solver/report.js";
export type { Solution } from "./core/solver/solution.js";
export { solve } from "./core/solver/solve.js";
export { loadTheory, parseTheory } from "./hosts/theories/theory.js";
export type { Theory } from "./core/theory.js";
