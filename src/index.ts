/** The library. What is exported here is promised to users, so it is kept small. */
import type { Solution } from "./core/solver/solution.js";
import type { Theory } from "./core/theory.js";
import { branch as follow } from "./studies/branches/branch.js";
import { checking, checkingAsync } from "./studies/description/library.js";
import { isSolution } from "./studies/description/perform.js";
import type { StartOptions } from "./studies/solve/restart.js";
import { fit as fitModel, type Fit, type FitOptions } from "./studies/fits/fit.js";
import { solve as findSolution } from "./studies/solve/solve.js";
import { image as picture } from "./studies/light/image.js";
import { shadow as traceShadow } from "./studies/light/shadow.js";
import * as studies from "./studies/list.js";
import { sweep as solveGrid } from "./studies/sweeps/sweep.js";

/** A study of one solution also takes the theory to solve for it. */
const orTheory =
  <Options extends object, Result>(run: (solution: Solution, options?: Options) => Result) =>
  (subject: Theory | Solution, options?: Options & Omit<StartOptions, "onProgress">): Result =>
    run(
      isSolution(subject) ? subject : findSolution(subject, { ...options, onProgress: undefined }),
      options,
    );

export * from "./studies/list.js";
// These answer without a promise, or take callbacks.
export const solve = checking(studies.solve, findSolution);
export const branch = checking(studies.branch, follow);
export const shadow = checking(studies.shadow, orTheory(traceShadow));
export const sweep = checkingAsync(studies.sweep, solveGrid);
export const image = checkingAsync(studies.image, orTheory(picture));

type Awaiting = Parameters<typeof studies.fit>[1] & ({ mode: object } | { in: string } | { degree: number });

/** The fit of a mode or of a series has equations to derive, and so resolves later. */
export function fit(theory: Theory, options: Awaiting): Promise<Fit>;
export function fit(theory: Theory, options: FitOptions): Fit;
export function fit(theory: Theory, options: object): Fit | Promise<Fit> {
  const { mode, in: coupling, degree } = (options ?? {}) as Record<string, unknown>;
  const isLater = (mode ?? coupling ?? degree ?? theory?.kernel?.higherOrder ?? null) !== null;
  return (isLater ? studies.fit : checking(studies.fit, fitModel))(theory, options as never);
}

export { InputError } from "../contract/input-error.js";
export type { BranchOptions } from "./studies/branches/branch.js";
export { withColumns } from "./studies/branches/carry.js";
export type { Branch, Branches, BranchEvent, ExistenceLine } from "./studies/continuation/result.js";
export type { Sweep, SweepOptions } from "./studies/sweeps/sweep.js";
export { load, save } from "./hosts/node/saved-files.js";
export { exportFit, exportImage } from "./hosts/node/export-fit.js";
export type { Shadow, ShadowOptions } from "./studies/light/shadow.js";
export type { Image, ImageOptions } from "./studies/light/image.js";
export { disk, type Disk, type DiskOptions } from "./studies/light/disk.js";
export { geodesic, type Geodesic, type GeodesicOptions } from "./studies/light/geodesic.js";
export { metricOf } from "./studies/light/metric.js";
export type { Fit, FitOptions };
export type { SeriesOptions } from "./studies/series/prepare.js";
export type { Series } from "./studies/series/result.js";
export type { ModesOptions } from "./studies/modes/modes.js";
export type { Mode, Modes } from "./studies/modes/result.js";
export { NoSolution } from "./core/no-solution.js";
export type { SolveOptions } from "./studies/search/problem.js";
export type { Point } from "./core/solver/report.js";
export type { Solution } from "./core/solver/solution.js";
export { loadTheory, parseTheory } from "./hosts/theories/theory.js";
export type { Theory } from "./core/theory.js";
export { plot } from "./hosts/node/plot.js";
