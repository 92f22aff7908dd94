/** The library. What is exported here is promised to users, so it is kept small. */
export { InputError } from "../contract/input-error.js";
export { branch, type Branch, type BranchEvent, type BranchOptions } from "./studies/branches/branch.js";
export { sweep, type Sweep, type SweepOptions } from "./studies/sweeps/sweep.js";
export { load, save } from "./hosts/node/saved-files.js";
export { exportFit } from "./results/exports/export-fit.js";
export { fit, type Fit, type FitOptions } from "./studies/fits/fit.js";
export type { SeriesOptions } from "./studies/series/prepare.js";
export type { Series } from "./studies/series/result.js";
export { series } from "./studies/series/series.js";
export { NoSolution } from "./core/no-solution.js";
export type { SolveOptions } from "./core/solver/problem.js";
export type { Point } from "./core/solver/report.js";
export type { Solution } from "./core/solver/solution.js";
export { solve } from "./studies/hair/solve.js";
export { loadTheory, parseTheory } from "./hosts/theories/theory.js";
export type { Theory } from "./core/theory.js";
