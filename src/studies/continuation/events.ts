/** The folds and bifurcations within one step, each from its test function. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { transfer } from "../../core/grids/transfer.js";
import { DenseLu } from "../../core/linear/dense-lu.js";
import { plainWorkspace } from "../../core/linear/multiply.js";
import { dot, length, plus } from "../../core/linear/vectors.js";
import { MARGIN, NEAR, NEGLIGIBLE, NOISE } from "../../core/precision.js";
import type { Verified } from "../../core/solver/verify.js";
import { productWith, solveWith, type Crossings } from "./crossings.js";
import { locate, type TestFunction } from "./locate.js";
import { differenceOf, numbersOf, type Numbers } from "./numbers.js";
import { times, type PathPoint, type Step } from "./step.js";
import { CROSSING } from "./thresholds.js";

/** A fold or a bifurcation. */
export interface SpecialPoint {
  kind: "fold" | "bifurcation";
  distance: number;
  verified: Verified;
  tangent: Approximation;
  /** Whether the parameter turns round here, as it also does where a branch meets the stem of a pitchfork. */
  isTurn: boolean;
  /** The directions in which the Jacobian is singular, one for each eigenvalue that crosses, of length one. */
  modes: Approximation[];
}

/** `sign` is that of the slope after the fold. */
const foldTest = (step: Step, sign: number): TestFunction => ({
  rank: 0,
  on: () => (system) => {
    const tangent = step.tangentOf(system);
    return { matrix: Float64Array.of(sign * step.slopeOf(tangent)), vectors: [tangent.values] };
  },
});

/**
 * With V the modes and J₁ the Jacobian at the step's end, W = J⁻¹J₁V has a pole wherever J is singular. So the test
 * function is G = (VᵀW)⁻¹VᵀV, which is the identity at the end and negative at the start, and WG has the null vectors.
 */
function crossingTest(step: Step, end: Approximation, modes: Approximation[], rank: number): TestFunction {
  const basis = modes.map((mode) => step.norm.coordinatesOf(mode));
  const on: TestFunction["on"] = (grid) => {
    const atEnd = step.linearisedAt(transfer(end, grid));
    const sources = modes.map((mode) => productWith(atEnd, transfer(mode, grid).values));
    return (system) => {
      const responses = sources.map((source) => solveWith(system, source));
      const seen = responses.map((values) => step.norm.coordinatesOf({ grid, values }));
      const lu = new DenseLu(modes.length, plainWorkspace).factorise((i) =>
        seen.map((w) => dot(basis[i], w)),
      );
      const columns = basis.map((v) => lu.solve(Float64Array.from(basis, (other) => dot(other, v))));
      const nullVectors = columns.map((column) =>
        responses.reduce((sum, w, i) => plus(sum, column[i], w), new Float64Array(responses[0].length)),
      );
      const matrix = Float64Array.from(columns.flatMap((column) => [...column]));
      return { matrix, vectors: [step.tangentOf(system).values, ...nullVectors] };
    };
  };
  return { on, rank };
}

/** Two solutions are one if they differ by no more than a few times their estimates, or than an event's interpolation. */
export const sameWithin = (...solutions: { errorEstimate: number }[]): number =>
  Math.max(NEAR, MARGIN * solutions.reduce((sum, { errorEstimate }) => sum + errorEstimate, 0));

/** Mirror images count as the same. */
export function isSamePoint(kernel: Kernel, a: Verified, b: Verified): boolean {
  const unsigned = ({ solution, outputs }: Verified): Numbers =>
    numbersOf(kernel, solution, outputs.map(Math.abs));
  return differenceOf(unsigned(a), unsigned(b)) < sameWithin(a, b);
}

function bifurcationsIn(
  step: Step,
  end: PathPoint,
  { modes, places }: Crossings,
  span: number,
): SpecialPoint[] {
  const { seed } = end.verified;
  const usualSlope = Math.max(
    ...[step.direction, end.tangent].map((tangent) => Math.abs(step.slopeOf(tangent))),
  );
  const sizeOf = (mode: Approximation): number => length(step.norm.coordinatesOf(mode));
  const zeros = places.map((place, rank) =>
    locate(step, crossingTest(step, seed, modes, rank), seed.grid, place * span, span),
  );
  const sameAs = (zero: (typeof zeros)[number]): typeof zeros =>
    zeros.filter((other) => isSamePoint(step.path.problem.kernel, zero.verified, other.verified));
  return zeros
    .filter((zero) => sameAs(zero)[0] === zero)
    .map((zero) => {
      const [tangent, ...nullVectors] = zero.vectors;
      const strongest = nullVectors.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, sameAs(zero).length);
      const unitModes = strongest.map((mode) => times(1 / sizeOf(mode), mode));
      const isTurn = Math.abs(step.slopeOf(tangent)) < NEGLIGIBLE * usualSlope;
      // An algebraic equation folds at all of its points at once, and no mode leads on in the parameter.
      const isFold =
        isTurn &&
        unitModes.length > 1 &&
        unitModes.every((mode) => Math.abs(step.slopeOf(mode)) < NEGLIGIBLE);
      return {
        ...zero,
        kind: isFold ? "fold" : "bifurcation",
        tangent,
        isTurn,
        modes: isFold ? [] : unitModes,
      };
    });
}

/** In the order in which they are met. Throws NoSolution if one can't be located. */
export function eventsWithin(step: Step, end: PathPoint, crossings: Crossings, span: number): SpecialPoint[] {
  const events = bifurcationsIn(step, end, crossings, span);
  const [before, after] = [step.direction, end.tangent].map((tangent) => step.slopeOf(tangent));
  // A smaller slope of the parameter is rounding, and its sign marks no fold.
  const hasTurned = before * after < 0 && Math.abs(before - after) > MARGIN * NOISE;
  if (hasTurned && !events.some(({ isTurn }) => isTurn)) {
    const near = (span * before) / (before - after);
    const zero = locate(step, foldTest(step, Math.sign(after)), end.verified.seed.grid, near, span);
    events.push({ ...zero, kind: "fold", tangent: zero.vectors[0], isTurn: true, modes: [] });
  }
  return events.sort((a, b) => a.distance - b.distance);
}

/** Whether the parameter all but stops within the step, by Hermite's cubic, though it goes the same way at both ends. */
export function mayFoldTwice(step: Step, end: PathPoint, span: number): boolean {
  const [before, after] = [step.direction, end.tangent].map((tangent) => step.slopeOf(tangent));
  const mean = (step.slopeOf(end.verified.seed) - step.slopeOf(step.start)) / span;
  const [least, most] = [Math.abs(before), Math.abs(after)].sort((a, b) => a - b);
  // One flat end is no excuse: it may lie just before the first of the two.
  if (before * after < 0 || most < (MARGIN * NOISE) / CROSSING.resolution) return false;
  const bulge = 6 * mean - 3 * (before + after);
  const t = Math.min(1, Math.max(0, 1 / 2 + (after - before) / (2 * bulge)));
  return Math.sign(before) * (before + t * (after - before) + bulge * t * (1 - t)) < CROSSING.dip * least;
}
