/** Cuts curves at the edges of their panel. Left to a clipping path, a far point makes some programs drop the whole curve. */
import type { Scale } from "./axis-chart.js";

type Point = [number, number];

export const canShow = (value: number, { isLogarithmic }: Scale): boolean =>
  Number.isFinite(value) && !(isLogarithmic && value <= 0);

/** The stretches between the points that `isKept` refuses. `edge` gives the point where a stretch is entered or left. */
function stretchesOf(
  points: Point[],
  isKept: (point: Point) => boolean,
  edge: (inside: Point, outside: Point) => Point[],
): Point[][] {
  const stretches: Point[][] = [];
  points.forEach((point, i) => {
    if (!isKept(point)) return;
    const [before, after] = [points[i - 1], points[i + 1]];
    if (!before || !isKept(before)) stretches.push(before ? edge(point, before) : []);
    stretches[stretches.length - 1].push(point, ...(after && !isKept(after) ? edge(point, after) : []));
  });
  return stretches;
}

/** The parts of a line through the points that lie within the ranges. It is straight as drawn, on logarithmic axes too. */
export function clipped(points: Point[], scales: [Scale, Scale]): Point[][] {
  const drawn = (value: number, axis: number): number =>
    scales[axis].isLogarithmic ? Math.log(value) : value;
  const cutAt = (axis: number, limit: number, side: number) => (stretch: Point[]) =>
    stretchesOf(
      stretch,
      (point) => side * (point[axis] - limit) >= 0,
      (...ends) => {
        // From the nearer end, lest the other's size swamp the digits.
        const [near, far] = ends.sort((a, b) => Math.abs(a[axis] - limit) - Math.abs(b[axis] - limit));
        const [from, to, end] = [near[axis], far[axis], limit].map((value) => drawn(value, axis));
        const [start, stop, share] = [near[1 - axis], far[1 - axis], (end - from) / (to - from)];
        const other = scales[1 - axis].isLogarithmic
          ? start * (stop / start) ** share
          : start + share * (stop - start);
        return [axis === 0 ? [limit, other] : [other, limit]];
      },
    );
  const cuts = scales.flatMap(({ range }, axis) =>
    range ? [cutAt(axis, range[0], 1), cutAt(axis, range[1], -1)] : [],
  );
  const unbroken = stretchesOf(
    points,
    (point) => point.every((value, axis) => canShow(value, scales[axis])),
    () => [],
  );
  return cuts.reduce((stretches, cut) => stretches.flatMap(cut), unbroken);
}
