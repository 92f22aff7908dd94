/**
 * The Hamiltonian of geodesics, in Mino's time dλ = dτ / g_θθ. With K = p_θ² + L² / sin² θ it is half of
 *
 *     D(y) p_y² + K + U(y, s) = 0,    U = E² U₀ + E L U₁ + L² U₂ + μ² U₃,    U = P(y) / D(y) + Q(y, s).
 *
 * D, P and Q are finite on the horizon, on the axis and at infinity, so a ray can start at infinity itself. On Kerr, Q
 * doesn't depend on y, and K + Q is Carter's constant. Nothing here assumes that.
 */
import { InputError } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import type { Geometry } from "../geometry/geometry.js";
import { angularSeries, componentsAt, tableTolerance } from "./angular-series.js";
import { tabulate, type Patchwork } from "./patchwork.js";

/** The patchwork's functions are D, the four terms of P, and the four terms of Q. */
export const TERMS_OF_U = 4;

/** About K for rays that graze the hole, against which Q counts. */
export const TYPICAL_K = 25;

export function tabulatePotential(geometry: Geometry, tolerance = tableTolerance(geometry)): Patchwork {
  const roundness = ([, , , thetatheta, phiphi]: number[], theta: number): number =>
    (Math.sin(theta) ** 2 * thetatheta) / phiphi;
  // It is 1 on a regular axis. A solution's error there would be a cone, at which U₂ is infinite.
  let axis = { y: NaN, roundness: 1 };
  const onAxis = Math.sqrt(Number.EPSILON) / 10;
  const terms = (y: number, theta: number): number[] => {
    if (axis.y !== y) axis = { y, roundness: roundness(componentsAt(geometry, y, onAxis), onAxis) };
    const g = componentsAt(geometry, y, theta);
    const [tt, tphi, xx, thetatheta, phiphi] = g;
    const dragging = -tphi / phiphi;
    const delay = thetatheta / (-tt - dragging * tphi);
    return [
      (4 * y * thetatheta) / xx,
      -delay,
      2 * delay * dragging,
      (roundness(g, theta) - axis.roundness) / Math.sin(theta) ** 2 - delay * dragging ** 2,
      thetatheta,
    ];
  };
  const seriesOfTerms = angularSeries(terms, 10 * tolerance);
  const seriesAt = (y: number): Float64Array[] => {
    const [D, ...U] = seriesOfTerms(y);
    if (largest(D, 1) > Math.sqrt(Number.EPSILON) * D[0])
      throw new InputError(
        "rays are traced only in a chart in which the ratio of dθ to dx doesn't depend on θ",
      );
    return [D.slice(0, 1), ...U.map((u) => Float64Array.of(D[0] * u[0])), ...U.map((u) => u.with(0, 0))];
  };
  // Rays cross the ends quickly, and that is where Q is the small difference of large numbers.
  const scalesAt = (y: number, [D, P]: number[]): number[] => [
    D,
    ...Array<number>(TERMS_OF_U).fill(P),
    ...Array<number>(TERMS_OF_U).fill(TYPICAL_K / (4 * y * (1 - y))),
  ];
  return tabulate({ seriesAt, scalesAt, tolerance });
}
