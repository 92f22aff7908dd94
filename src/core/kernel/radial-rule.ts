import type { Axis } from "../grids/axis.js";
import { gaussLegendre } from "../grids/polynomials.js";

/** Of eighth order, on gaps that already resolve the fields. Its error falls with theirs, so two grids show it. */
const NODES_A_GAP = 4;

/** A rule for an integral along the whole axis, which never touches an end. */
export function radialRule({ from, to, points }: Axis): { xs: number[]; weights: number[] } {
  const { points: nodes, weights } = gaussLegendre(NODES_A_GAP);
  const gaps = [...points, to].map((end, i) => [points[i - 1] ?? from, end]);
  return {
    xs: gaps.flatMap(([a, b]) => nodes.map((t) => a + ((b - a) * (t + 1)) / 2)),
    weights: gaps.flatMap(([a, b]) => weights.map((weight) => ((b - a) * weight) / 2)),
  };
}
