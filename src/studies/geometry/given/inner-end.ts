/** Tells a horizon, a throat, a centre and a singularity apart, by the powers with which the metric meets its edge. */

import { InputError } from "../../../../contract/input-error.js";
import { EQUATOR } from "../../../../contract/kernel.js";
import { brief } from "../../../core/no-solution.js";
import { curvatureAt } from "../curvature.js";
import type { InnerEnd } from "../geometry.js";
import { lastWith } from "../roots.js";
import { isReal, type LineElement, type Shell } from "./line-element.js";
import { RADII, type Edge, type Walk } from "./walk.js";

export interface End {
  kind: InnerEnd;
  r: number;
  /** The powers of the distance in r with which N² and g^rr vanish: 1 and 1 on Schwarzschild's horizon. */
  orders: { lapse: number; radial: number };
}

/** Powers are read this near to an edge, against its size: a double root has five digits left there. */
const NEARNESS = 1e-5;

const isAbout = (power: number, expected: number): boolean => Math.abs(power - expected) < 0.02;

function powersAt(
  element: LineElement,
  { r, isTouching, room = Infinity, least = element.shortest / RADII.far }: Edge,
  side: number,
): Record<"lapse" | "radial" | "area", number> {
  // In a wormhole's own coordinate, r says nothing of the size.
  const size = Math.max(
    Math.abs(r),
    Math.min(Math.sqrt(element.shellAt(r).area.value) || 0, element.shortest),
  );
  const distance =
    side * (r === 0 && !isTouching ? least : Math.min(room / 8, NEARNESS * (size || element.shortest)));
  const shell = element.shellAt(r + distance);
  const [lapse, radial, area] = [shell.lapseSquared, shell.radial, shell.area].map(
    ({ value, slope }) => (distance * slope) / value,
  );
  return { lapse, radial, area };
}

/** Whether the lapse and g^rr have their roots, or poles, at one radius: a throat may lie just outside a would-be horizon. */
function vanishTogether(element: LineElement, { r, isTouching }: Edge): boolean {
  if (isTouching || r === 0) return true;
  const blur = 64 * element.roundingAt(2 * r, 1e-9);
  const { lapseSquared, radial } = element.shellAt(r);
  return [lapseSquared, radial].every(
    ({ value, slope, curvature }) =>
      !(Math.abs(value) > blur * (1 + Math.abs(slope * r) + Math.abs(curvature * r * r))),
  );
}

/** `side` is +1 if the outside lies at larger r. */
export function horizonAt(element: LineElement, edge: Edge, side: number): End | undefined {
  const { r, isTouching } = edge;
  const { lapse, radial, area } = powersAt(element, edge, side);
  const isIsotropic = isAbout(lapse, 2) && isAbout(radial, 0);
  // Beside a second root the powers are not whole. A true fraction leaves no real metric beyond.
  const isWhole =
    isAbout(lapse, Math.round(lapse)) ||
    isReal(element.shellAt(r - side * NEARNESS * Math.max(Math.abs(r), element.shortest)));
  if (!(
    isAbout(area, 0) &&
    (isIsotropic || (lapse > 0.5 && isAbout(lapse / radial, 1) && isWhole && vanishTogether(element, edge)))
  ))
    return undefined;
  const order = isTouching || r === 0 || lapse > 2.5 ? Math.round(lapse) : 1;
  return {
    kind: "horizon",
    r,
    orders: isIsotropic ? { lapse: 2, radial: 0 } : { lapse: order, radial: order },
  };
}

/** Whether the curvature stays bounded, over a factor of ten in the distance. Nearer in, rounding would hide it. */
function isRegular(element: LineElement, r: number): boolean {
  const distance = element.shortest / RADII.near;
  const { tt, phiphi } = element.at(r + distance, EQUATOR);
  // Where the spheres shrink to a ring of spin, rounding hides the curvature: g_tt must change as r² or more slowly.
  if (distance * phiphi.slope < phiphi.value)
    return (
      Math.abs(distance * tt.slope) < Math.sqrt(Number.EPSILON) || (distance * tt.curvature) / tt.slope > 0.8
    );
  const [far, near] = [distance, distance / 10].map((d) =>
    Math.abs(curvatureAt(element.at(r + d, EQUATOR)).kretschmann),
  );
  return (
    near <=
    1.5 * far +
      Math.sqrt(Number.EPSILON) / element.longest ** 4 +
      ((1e3 * Number.EPSILON) / (distance / 10) ** 2) ** 2
  );
}

export function innerEndOf(element: LineElement, { inner, outside, span: { least } }: Walk): End {
  const edge = inner ?? { r: 0, isTouching: false, least };
  const last = outside[outside.length - 1];
  const isEndless = !inner && last.r < 0;
  const horizon = isEndless ? undefined : horizonAt(element, edge, 1);
  const neck = outside.find(({ isNeck }) => isNeck);
  // A horizon behind which the area still grows is the cosmological one of a wormhole's other side.
  if (horizon && !(neck && horizon.orders.radial > 0 && last.area.slope < 0)) return horizon;
  if (neck) return { kind: "throat", r: neck.r, orders: { lapse: 0, radial: 0 } };

  const { lapse, radial, area } = powersAt(element, edge, 1);
  const orders = { lapse, radial };
  if (isEndless)
    throw new InputError("the metric has no inner end: its spheres go on shrinking as r falls without bound");
  const hasLapse =
    isAbout(lapse, 0) ||
    (!vanishTogether(element, edge) &&
      element.shellAt(edge.r).radial.value < element.shellAt(edge.r).lapseSquared.value);
  if (isAbout(area, 0) && hasLapse && isAbout(radial, 1))
    return { kind: "throat", r: edge.r, orders: { lapse: 0, radial: 1 } };
  if (area > 0.1 && Math.abs(lapse) < 0.1 && isRegular(element, edge.r))
    return { kind: "centre", r: edge.r, orders };
  const beyond = element.shellAt(edge.r - NEARNESS * Math.abs(edge.r));
  if (inner && [lapse, radial, area].every((power) => isAbout(power, 0)) && !isReal(beyond))
    throw new InputError(
      `the metric is complex below r = ${brief(edge.r)}, which lies outside any horizon`,
      "Look for the root or the logarithm of a negative number.",
    );
  return { kind: "singularity", r: edge.r, orders };
}

export interface Inside {
  /** The roots of g^rr, from the outside in. */
  horizons: number[];
  /** The radius down to which the metric is real and has spheres that shrink. */
  end: number;
}

export function insideOf(element: LineElement, { inside }: Walk, horizon: End): Inside | undefined {
  if (horizon.orders.radial === 0 || inside.length === 0) return undefined;
  const hasSpheres = (shell: Shell): boolean => isReal(shell) && shell.area.value > 0 && shell.area.slope > 0;
  const last = inside.findIndex(
    (stop, i) => !hasSpheres(stop) || (i > 0 && stop.isTouching && !(stop.radial.value < 1)),
  );
  const stops = inside.slice(0, last < 0 ? undefined : last);
  const end =
    last < 0
      ? 0
      : lastWith((r) => hasSpheres(element.shellAt(r)), stops.at(-1)?.r ?? horizon.r, inside[last].r);
  const changesSign = (a: Shell, b: Shell): boolean =>
    a.radial.value * b.radial.value < 0 && a.lapseSquared.value * b.lapseSquared.value < 0;
  const roots = stops.slice(1).flatMap((inner, i) => {
    const outer = stops[i];
    if (outer.isTouching || inner.isTouching || !changesSign(outer, inner)) return [];
    const r = lastWith((at) => element.shellAt(at).radial.value * outer.radial.value > 0, outer.r, inner.r);
    return Math.abs(element.shellAt(r).radial.value) <= Math.abs(outer.radial.value) ? r : [];
  });
  return {
    horizons: horizon.orders.radial > 1 ? [horizon.r, ...roots] : roots,
    // Beside a ring at r = 0, rounding ends the spheres a little early.
    end: Math.abs(end) < NEARNESS * Math.abs(horizon.r) ? 0 : end,
  };
}
