/** Finds a mode again on a neighbouring black hole. */
import { distance, modulus, type Complex } from "../../../../contract/complex.js";
import { complexVector, innerProduct, type ComplexVector } from "../complex/matrix.js";
import { length } from "../../../core/linear/vectors.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { Found } from "../finder.js";
import type { Sector } from "../result.js";
import type { RadialSystem } from "./collocation.js";
import { resized } from "./contour.js";
import { converged, onLevel, smoothVector, type Estimate } from "./converge.js";
import { SIZES, type Grids, type Tuning } from "./grids.js";
import type { Hole } from "./hole.js";
import { leaderOf } from "./regions.js";
import { systemsOf } from "./systems.js";
import { FAST_GROWTH, LARGEST_ERROR, NEAR_BRANCH_POINT } from "./thresholds.js";
import { tunedGrids } from "./tuning.js";

export interface Track {
  sector: Sector;
  omega: Complex;
  level: number;
  error: number;
  /** The series of each of the kernel's functions that takes part. Which ones do may change, as a coupling sets in. */
  series: Map<number, ComplexVector>;
  background: ComplexVector;
  tuning: Tuning;
  /** The slices, and so the series, are others if a field has a mass. */
  isMassive: boolean;
  ledBy: string;
}

/** A sixth of the distance between Schwarzschild's overtones, which their vectors hardly tell apart. */
const LONGEST_STEP = 0.06;
/** Towards extremality overtones are κ, or about twice their damping, apart. A step takes this share of that. */
const SHARE_OF_SPACING = 0.35;
/** The cosine between a mode's vectors on two holes. Modes that other fields lead are at nearly right angles. */
const LEAST_OVERLAP = 0.95;
/** A mode this much better than was asked for is next tried on a coarser grid. */
const AMPLE = 0.02;
/** A mode that comes to need a finer grid than this may do better on another contour. */
const USUAL_LEVEL = 3;

export function trackOf(
  hole: Hole,
  sector: Sector,
  grids: Grids,
  system: RadialSystem,
  mode: Estimate,
  ledBy: string,
): Track {
  const { omega, vector, level, error } = mode;
  const parts = 2 * SIZES[level];
  const series = new Map(
    system.functions.map((own, i) => [own, vector.subarray(i * parts, (i + 1) * parts)]),
  );
  return {
    sector,
    omega,
    level,
    error,
    series,
    background: grids.background(level).series,
    tuning: grids.tuning,
    isMassive: hole.massesIn(system).size > 0,
    ledBy,
  };
}

function vectorIn({ functions }: RadialSystem, { series, level }: Track): ComplexVector {
  const vector = complexVector(functions.length * SIZES[level]);
  functions.forEach((own, i) => vector.set(series.get(own) ?? [], 2 * i * SIZES[level]));
  return vector;
}

/** The first contour that suits ω. */
function tuningFor(hole: Hole, system: RadialSystem, { im }: Complex): Tuning {
  const region = im > FAST_GROWTH ? "fast" : im < 0 && hole.isOfMassiveFields(system) ? "steep" : "usual";
  return { region, turn: 1, spread: 1 };
}

export function followed(hole: Hole, track: Track, tolerance: number): Found<Track> | "too far" {
  const { sector, omega, ledBy } = track;
  const [system] = systemsOf(hole.equations, sector).sort(
    (a, b) => length(vectorIn(b, track)) - length(vectorIn(a, track)),
  );
  if (!system) return "too far";
  // Where a mass sets in or vanishes the vectors can't be compared, and the field that leads the mode must tell.
  const hasNewSlices = track.isMassive !== hole.massesIn(system).size > 0;
  let grids = hasNewSlices
    ? hole.gridsFor(system, tuningFor(hole, system, omega))
    : hole.gridsFor(system, track.tuning, track.background);
  const level = Math.max(0, track.level - (track.error < AMPLE * tolerance ? 2 : 1));
  const vector = hasNewSlices
    ? smoothVector(system, level)
    : resized(vectorIn(system, track), system.functions.length, SIZES[level]);

  const spacing = Math.max(Math.abs(omega.im), hole.surfaceGravity);
  const reach = Math.min(LONGEST_STEP * Math.max(1, omega.im), SHARE_OF_SPACING * spacing);
  const coarse = onLevel(grids, system, { omega, vector }, level, reach);
  const whole = Math.hypot(...[...track.series.values()].map(length));
  const overlap = modulus(innerProduct(vector, coarse.vector)) / (whole * length(coarse.vector));
  const isAlike = hasNewSlices ? leaderOf(grids, system, coarse) === ledBy : overlap > LEAST_OVERLAP;
  if (!(distance(coarse.omega, omega) < reach && isAlike)) return "too far";

  let mode = converged(grids, system, onLevel(grids, system, coarse, level + 1, reach), tolerance);
  const isFast = mode.omega.im > FAST_GROWTH;
  const hasLeftRegion = isFast !== (track.tuning.region === "fast");
  if (hasLeftRegion || mode.level > Math.max(track.level, USUAL_LEVEL)) {
    const better = hasLeftRegion
      ? hole.gridsFor(system, tuningFor(hole, system, mode.omega))
      : tunedGrids(hole, system, grids, mode.omega);
    const start = { omega: mode.omega, vector: smoothVector(system, 0) };
    const again =
      better === grids
        ? mode
        : converged(better, system, onLevel(better, system, onLevel(better, system, start, 1), 2), tolerance);
    if (
      distance(again.omega, mode.omega) <= again.error + mode.error &&
      again.error < Math.max(tolerance, mode.error)
    )
      [grids, mode] = [better, again];
  }
  if (!(mode.error <= LARGEST_ERROR * Math.max(modulus(mode.omega), NEAR_BRANCH_POINT)))
    throw new NoSolution("unresolved", "the mode doesn't converge here");
  if (grids.tuning.region === "steep" && mode.omega.im > 0)
    throw new NoSolution("unphysical", "the mode has left through the real axis, below the field's mass");
  if (mode.omega.re < -mode.error && mode.omega.im < 0)
    throw new NoSolution(
      "unphysical",
      "the mode has left through the branch cut, on the negative imaginary axis",
    );
  return {
    mode: hole.modeOf(sector, grids, mode, ledBy),
    track: trackOf(hole, sector, grids, system, mode, ledBy),
  };
}
