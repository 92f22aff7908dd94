/** Counts the nodes of a solution's hair. */
import { InputError } from "../../../contract/input-error.js";
import { EQUATOR, type Kernel } from "../../../contract/kernel.js";
import { angleAt } from "../../core/grids/angular.js";
import type { Approximation } from "../../core/grids/grid.js";
import { cosineAngles } from "../../core/grids/polynomials.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { largest } from "../../core/linear/vectors.js";
import { MARGIN, NEAR, SKETCH } from "../../core/precision.js";

/** A scalar that stays this near to its value at infinity is no hair: next to a bifurcation, Newton's method leaves as much. */
const LEAST_HAIR = NEAR / MARGIN;
/** An odd scalar vanishes on the equator, so its nodes are counted along this ray. */
export const OFF_EQUATOR = 0.6;
/** Each needs a finer grid than the last. */
const MOST_NODES = 20;

export const scalarsOf = ({ fields }: Kernel): number[] =>
  [...fields.keys()].filter((field) => fields[field].role === "scalar");

/** The scalar that departs most from its value at infinity: that departure, from the horizon outwards. */
export function hairOf(kernel: Kernel, { grid, values }: Approximation): number[] {
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize } = evaluator.layout;
  const { from, to, points } = grid.axis;
  // Each node needs a few places.
  const spread = cosineAngles(5 * MOST_NODES).map((angle) => from + (to - from) * Math.sin(angle / 2) ** 2);
  const places = [from, ...spread, ...points, to].sort((a, b) => a - b);
  const scalars = scalarsOf(kernel);
  const along = (theta: number): number[] => {
    const angle = angleAt(grid.modes, theta);
    const rows = places.map((x) => {
      const input = evaluator.at(grid.siteAt(x, angle));
      return scalars.map((field) => input[jets + field * jetSize]);
    });
    return scalars
      .map((_, i) => rows.map((row) => row[i] - rows[rows.length - 1][i]))
      .reduce((most, next) => (largest(next) > largest(most) ? next : most), [0]);
  };
  const equatorial = along(EQUATOR);
  return largest(equatorial) > LEAST_HAIR ? equatorial : along(OFF_EQUATOR);
}

/** How often the hair changes sign along the equator; null if there is none. */
export function nodesOf(kernel: Kernel, approximation: Approximation): number | null {
  if (scalarsOf(kernel).length === 0) return null;
  const hair = hairOf(kernel, approximation);
  const size = largest(hair);
  if (!(size > LEAST_HAIR)) return null;
  // A tail that decays exponentially sinks into the grid's error, whose changes of sign are no nodes.
  const clear = hair.filter((value) => Math.abs(value) > Math.max((SKETCH / MARGIN) * size, LEAST_HAIR / 2));
  return clear.filter((value, i) => value * clear[i - 1] < 0).length;
}

export function requireNodes(kernel: Kernel, nodes: number): void {
  if (!(Number.isInteger(nodes) && nodes >= 0 && nodes <= MOST_NODES))
    throw new InputError(
      `the number of nodes must be a whole number from 0 to ${MOST_NODES}, and is ${nodes}`,
    );
  if (scalarsOf(kernel).length === 0)
    throw new InputError("nodes are those of a scalar's hair, and this theory has no `scalar`");
}
