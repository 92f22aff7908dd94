/**
 * Measures how near a solution is to singular. That can happen in two ways: it grows without bound, or the equations
 * can no longer be solved for their highest derivatives. Neither has to do with a grid, or with the unit of length.
 */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { NEAR_HORIZON, principalDeterminants } from "../../core/kernel/principal.js";
import { lengthUnit, unitOf, unitsOf } from "../../core/kernel/units.js";
import type { Determinant } from "../../core/linear/dense-lu.js";
import { largest } from "../../core/linear/vectors.js";

export interface Regularity {
  /** The largest unknown, field or first derivative. */
  magnitude: number;
  /** At fixed places, the determinant of the equations' derivatives by the highest derivatives of the fields. */
  principal: Determinant[];
}

const PLACES = [NEAR_HORIZON, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.999];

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
  const principal = principalDeterminants(evaluator.load(values), PLACES);
  return {
    magnitude,
    principal: principal.map(({ sign, logarithm }) => ({ sign, logarithm: logarithm - scale })),
  };
}

/** In each respect, the more regular of the two. */
export const mostRegular = (a: Regularity, b: Regularity): Regularity => ({
  magnitude: Math.min(a.magnitude, b.magnitude),
  principal: a.principal.map((mine, i) =>
    mine.logarithm > b.principal[i].logarithm ? mine : b.principal[i],
  ),
});

/** The factor by which a determinant has fallen: infinite once it has passed zero. */
export function degeneracyOf(now: Regularity, reference: Regularity): number {
  const { principal } = reference;
  // Equations that degenerate inside the interval from the start do so as a matter of course.
  if (Math.abs(principal.reduce((total, { sign }) => total + sign, 0)) !== principal.length) return 1;
  return Math.max(
    ...now.principal.map(({ sign, logarithm }, i) =>
      sign === principal[i].sign ? Math.exp(principal[i].logarithm - logarithm) : Infinity,
    ),
  );
}

/** How much nearer to singular a solution is than the reference. */
export const sharpnessOf = (now: Regularity, reference: Regularity): number =>
  Math.max(now.magnitude / reference.magnitude, degeneracyOf(now, reference));
