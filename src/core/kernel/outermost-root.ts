import { rootBetween } from "../find-root.js";
import type { Axis } from "../grids/axis.js";

/** A few roundings of the interval. */
const ROOT_TOLERANCE = 1e-15;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

type Sample = [x: number, value: number];
/** It is told the index of x where that is one of the axis's points. */
type ValueAt = (x: number, point?: number) => number;

/** Where a function comes nearest to zero at the middle sample, it may cross twice unseen. Looks for the other sign. */
function crossingAtDip(valueAt: ValueAt, [a]: Sample, middle: Sample, [b]: Sample): Sample | undefined {
  // A smooth function is level to rounding over the root of that.
  const resolution = Math.sqrt(Number.EPSILON * (b - a));
  for (let [x, least] = middle; b - a > resolution;) {
    const trial = x + GOLDEN * (b - x > x - a ? b - x : a - x);
    const value = valueAt(trial);
    if (value * least < 0) return [trial, value];
    const isBetter = Math.abs(value) < Math.abs(least);
    const edge = isBetter ? x : trial;
    if (isBetter) [x, least] = [trial, value];
    if (edge < x) a = edge;
    else b = edge;
  }
  return undefined;
}

/** The roots of a quantity, short of its poles, from the upper end down. `atUpperEnd` is NaN where none is looked for. */
function* rootsInward({ from, to, points }: Axis, valueAt: ValueAt, atUpperEnd: number): Generator<number> {
  const between = (inner: Sample, outer: Sample): number[] => {
    const root = rootBetween(valueAt, inner, outer, ROOT_TOLERANCE * (to - from));
    return Math.abs(valueAt(root)) <= Math.max(Math.abs(inner[1]), Math.abs(outer[1])) ? [root] : [];
  };
  let [outer, beyond]: Sample[] = [
    [to, atUpperEnd],
    [to, NaN],
  ];
  if (atUpperEnd === 0) yield to;
  for (let i = points.length - 1; i >= -1; i--) {
    const inner: Sample = i < 0 ? [from, valueAt(from)] : [points[i], valueAt(points[i], i)];
    if (inner[1] === 0) yield inner[0];
    else if (inner[1] * outer[1] < 0 && Number.isFinite(inner[1])) yield* between(inner, outer);
    else if (inner[1] / outer[1] >= 1 && beyond[1] / outer[1] > 1) {
      const crossing = crossingAtDip(valueAt, inner, outer, beyond);
      if (crossing) yield* [...between(crossing, beyond), ...between(inner, crossing)];
    }
    [outer, beyond] = [inner, outer];
  }
}

/** The largest root of a quantity; with `rankAt`, the root at which that is least. NaN if there is none. */
export function outermostRoot(
  axis: Axis,
  valueAt: ValueAt,
  atUpperEnd = NaN,
  rankAt?: (x: number) => number,
): number {
  const roots = rootsInward(axis, valueAt, atUpperEnd);
  const first: number = roots.next().value ?? NaN;
  return rankAt
    ? [...roots].reduce((best, root) => (rankAt(root) < rankAt(best) ? root : best), first)
    : first;
}
