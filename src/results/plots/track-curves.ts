/** The curves of one track: dashed where it is unstable, broken at a pole, and resolved where the view is narrow. */
import type { Scale } from "./axis-chart.js";
import { clipped } from "./clip.js";
import { stabilityOf, type Family, type Row, type Track } from "./family.js";
import { POINTS, type Curve, type Panel } from "./figure.js";

type Place = (row: Row) => [number, number];

export function thinned<T>(items: T[], most: number, isKept: (i: number) => boolean = () => false): T[] {
  const stride = Math.max(1, Math.ceil(items.length / most));
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1 || isKept(i));
}

/** The stretch between two points is stable only if both are, so that a curve never looks safer than it is known to be. */
function lookBetween(...rows: Row[]): Pick<Curve, "style" | "styleLabel"> {
  const verdicts = rows.map(stabilityOf);
  if (verdicts.includes(false)) return { style: "dashed", styleLabel: "unstable" };
  if (verdicts.includes(null)) return { style: "dotted", styleLabel: "stability unknown" };
  return { style: "solid", styleLabel: verdicts.includes(true) ? "stable" : undefined };
}

/** Whether the values grow from both sides towards a change of sign before point i, as a heat capacity does at Davies's point. */
function isPoleBefore(points: [number, number][], i: number): boolean {
  const [a, b, c, d] = [-2, -1, 0, 1].map((k) => points[i + k]?.[1]);
  return b * c < 0 && b / a > 1 && c / d > 1;
}

/** Beside a pole the values have no bound, so the axis is set by the middling ones. */
export function rangeAroundPoles(tracks: [number, number][][]): Panel["range"] {
  if (!tracks.some((points) => points.some((_, i) => isPoleBefore(points, i)))) return undefined;
  const sizes = tracks
    .flat()
    .map(([, y]) => Math.abs(y))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const reach = 3 * sizes[Math.floor((2 * sizes.length) / 3)];
  return [-reach, reach];
}

export function curvesOf(
  { label, rows }: Track,
  place: Place,
  { most = POINTS.most, hasPoles = false },
): Curve[] {
  const verdicts = rows.map(stabilityOf);
  const shown = thinned(
    rows,
    most,
    (i) => verdicts[i - 1] !== verdicts[i] || verdicts[i] !== verdicts[i + 1],
  );
  const points = shown.map(place);
  const curves: Curve[] = [];
  for (let i = 1; i < shown.length; i++) {
    const look = lookBetween(shown[i - 1], shown[i]);
    if (curves.at(-1)?.style !== look.style) curves.push({ label, ...look, points: [points[i - 1]] });
    curves[curves.length - 1].points.push(
      ...(hasPoles && isPoleBefore(points, i) ? [[NaN, NaN] as [number, number]] : []),
      points[i],
    );
  }
  // A line would not show a point that has no neighbour.
  const isThere = (i: number): boolean => points[i]?.every(Number.isFinite) ?? false;
  const alone = points.filter((_, i) => isThere(i) && !isThere(i - 1) && !isThere(i + 1));
  return alone.length > 0 ? [...curves, { label, style: "points", points: alone }] : curves;
}

/** With more rows wherever a step that is in view is long beside a range, so that a zoom shows the curve and no chord. */
export function resolvedIn(view: [Scale, Scale], rows: Row[], { between }: Family, place: Place): Row[] {
  if (!between) return rows;
  const isCoarse = (a: Row, b: Row): boolean => {
    const [from, to] = [place(a), place(b)];
    const isLong = view.some(({ range, isLogarithmic }, axis) => {
      const length = (p: number, q: number): number => Math.abs(isLogarithmic ? Math.log(p / q) : p - q);
      return range && length(from[axis], to[axis]) > (3 * length(...range)) / POINTS.smooth;
    });
    return isLong && clipped([from, to], view).length > 0;
  };
  // Each pass halves the steps, and a double has no more bits than this.
  for (let pass = 0, count = 0; pass < 53 && rows.length > count && rows.length < 2 * POINTS.most; pass++) {
    count = rows.length;
    rows = rows.flatMap((row, i, all) =>
      i > 0 && isCoarse(all[i - 1], row) ? [between(all[i - 1], row), row] : row,
    );
  }
  return rows;
}
