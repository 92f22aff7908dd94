/**
 * Measures how near a solution is to singular. That can happen in two ways: it grows without bound, or the equations
 * can no longer be solved for their highest derivatives. Neither has to do with a grid, or with the unit of length.
 */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { lengthUnit, unitOf, unitsOf } from "../../core/kernel/units.js";
import type { Determinant } from "../../core/linear/dense-lu.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { NEAR } from "../../core/precision.js";
import { NEAR_HORIZON, principalDeterminants } from "../search/principal.js";
import { END } from "./thresholds.js";

export interface Regularity {
  /** The largest unknown, field or first derivative. */
  magnitude: number;
  /** At each of the places, by angle: the determinant of the equations' derivatives by the fields' highest derivatives. */
  principal: Determinant[][];
  /** The same at any place. */
  principalAt(place: number): Determinant[];
  /** False if on the horizon the derivatives by θ have taken the other sign. Eigenvalues then cross wherever the grid puts them. */
  isElliptic: boolean;
}

/** As shares of the interval. */
const PLACES = [NEAR_HORIZON, ...evenlySpaced(0.03, 0.97, 28), 0.999];
/** The place of the second derivative by θ in a jet. */
const THETA_THETA = 5;
/** Each halves the spacing. The last is 10⁻⁵, which a dip is not narrower than while the grid resolves it. */
const DIP_HALVINGS = 12;

/** The determinant's power of length, from how it answers a change of unit far from the hole. */
function dimensionOfDeterminant(evaluator: KernelEvaluator, { grid, values }: Approximation): number {
  const { dimensions, parameters } = evaluator.kernel;
  const doubled = values.slice();
  [...dimensions.unknowns, ...parameters.map(({ dimension }) => dimension)].forEach(
    (dimension, i) => (doubled[grid.size + i] *= unitOf(2, dimension)),
  );
  const [[before], [after]] = [values, doubled].map((loaded) =>
    principalDeterminants(evaluator.load(loaded), PLACES.slice(-1)),
  );
  return Math.round((after.logarithm - before.logarithm) / Math.LN2) || 0;
}

export function regularityOf(kernel: Kernel, approximation: Approximation): Regularity {
  const { grid, values } = approximation;
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize } = evaluator.layout;
  const { from, to, points } = grid.axis;
  const constants = constantsOf(approximation);
  const units = unitsOf(kernel, constants);
  let magnitude = largest([1, ...kernel.unknowns.map((_, i) => constants[i] / units[i])]);
  for (const x of [from, ...points, to]) {
    const input = evaluator.at(grid.siteAt(x));
    for (let at = jets; at < jets + jetSize * kernel.fields.length; at += jetSize)
      magnitude = Math.max(magnitude, largest(input, at, at + 2));
  }
  const size = lengthUnit(kernel, constants.subarray(kernel.unknowns.length));
  const scale = size === 1 ? 0 : dimensionOfDeterminant(evaluator, approximation) * Math.log(size);
  const principalAt = (place: number): Determinant[] =>
    principalDeterminants(evaluator.load(values), [place]).map(({ sign, logarithm }) => ({
      sign,
      logarithm: logarithm - scale,
    }));
  const principal = PLACES.map(principalAt);
  const angular = grid.modes > 1 ? principalDeterminants(evaluator, [NEAR_HORIZON], THETA_THETA) : [];
  const isElliptic = angular.every(({ sign }, i) => sign * principal[0][i].sign >= 0);
  return { magnitude, principal, principalAt, isElliptic };
}

/** In each respect, the more regular of the two. Between the places it is the first. */
export const mostRegular = (a: Regularity, b: Regularity): Regularity => ({
  ...a,
  magnitude: Math.min(a.magnitude, b.magnitude),
  principal: a.principal.map((ring, i) =>
    ring.map((mine, angle) =>
      mine.logarithm > b.principal[i][angle].logarithm ? mine : b.principal[i][angle],
    ),
  ),
});

/** The largest factor by which a determinant of a ring has fallen: infinite once it has passed zero. */
const fallOf = (now: Determinant[], before: Determinant[]): number =>
  Math.max(
    ...now.map(({ sign, logarithm }, i) =>
      sign === before[i].sign ? Math.exp(before[i].logarithm - logarithm) : Infinity,
    ),
  );

/** The largest fall between the neighbours of the i-th place. */
function deepestNear(now: Regularity, reference: Regularity, i: number, fall: number): number {
  const fallAt = (place: number): number => fallOf(now.principalAt(place), reference.principalAt(place));
  let best = { place: PLACES[i], fall: fallAt(PLACES[i]) };
  const scale = fall / best.fall;
  for (
    let count = 0, width = (PLACES[i + 1] - PLACES[i - 1]) / 4;
    count < DIP_HALVINGS;
    count++, width /= 2
  ) {
    const beside = [best.place - width, best.place + width].map((place) => ({ place, fall: fallAt(place) }));
    best = [best, ...beside].reduce((a, b) => (b.fall > a.fall ? b : a));
  }
  return scale * best.fall;
}

/** The largest factor by which a determinant has fallen anywhere. */
export function degeneracyOf(now: Regularity, reference: Regularity): number {
  // Equations that degenerate inside the interval from the start do so as a matter of course.
  const signs = new Set(reference.principal.flat().map(({ sign }) => sign));
  if (signs.size > 1 || !(signs.has(1) || signs.has(-1))) return 1;
  const falls = now.principal.map((ring, i) => fallOf(ring, reference.principal[i]));
  const isDip = (fall: number, i: number): boolean =>
    fall < Infinity && fall > END.apart && fall > Math.max(falls[i - 1], falls[i + 1]) * (1 + NEAR);
  return Math.max(...falls.map((fall, i) => (isDip(fall, i) ? deepestNear(now, reference, i, fall) : fall)));
}

/** How much nearer to singular a solution is than the reference. */
export const sharpnessOf = (now: Regularity, reference: Regularity): number =>
  Math.max(now.magnitude / reference.magnitude, degeneracyOf(now, reference));
