import { rootBetween } from "../find-root.js";
import type { Axis } from "../grids/axis.js";

/** A few roundings of the interval. */
const ROOT_TOLERANCE = 1e-15;

/**
 * The largest x at which a quantity changes sign between the points of an axis, short of a pole; NaN if there is none.
 * `valueAt` is told the index of x where that is one of the points, and `atUpperEnd` is NaN where nothing is looked for.
 */
export function outermostRoot(
  { from, to, points }: Axis,
  valueAt: (x: number, point?: number) => number,
  atUpperEnd = NaN,
): number {
  let outer: [number, number] = [to, atUpperEnd];
  if (outer[1] === 0) return to;
  for (let i = points.length - 1; i >= -1; i--) {
    const inner: [number, number] = i < 0 ? [from, valueAt(from)] : [points[i], valueAt(points[i], i)];
    if (inner[1] === 0) return inner[0];
    if (inner[1] * outer[1] < 0 && Number.isFinite(inner[1])) {
      const root = rootBetween(valueAt, inner, outer, ROOT_TOLERANCE * (to - from));
      const isPole = !(Math.abs(valueAt(root)) <= Math.max(Math.abs(inner[1]), Math.abs(outer[1])));
      if (!isPole) return root;
    }
    outer = inner;
  }
  return NaN;
}
