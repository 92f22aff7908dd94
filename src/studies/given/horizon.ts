/** What a horizon or a throat of a given metric has: its area, its temperature and its turning. */
import { EQUATOR } from "../../../contract/kernel.js";
import type { End } from "../geometry/given/inner-end.js";
import type { LineElement } from "../geometry/given/line-element.js";
import { ANGLES } from "../geometry/given/survey.js";
import type { Estimate } from "../geometry/limit.js";
import { integral } from "../geometry/quadrature.js";
import { lapseAndDragging } from "../geometry/radial-jet.js";

export interface Horizon {
  area: number;
  /** The length of a meridian, all the way round, over the equator's. */
  polarToEquatorial: number;
  temperature: number;
  angularVelocity: number;
  /** How far rounding may have moved it in r, and what that does to the temperature. */
  shift: number;
  temperatureError: number;
  areaError: number;
}

/** A radius just outside, where g_rr is finite. `side` is +1 if the outside lies at larger r. */
const beside = (element: LineElement, { r }: End, side: number): number =>
  r + side * 2 * Number.EPSILON * (Math.abs(r) || element.shortest);

function overMeridian(element: LineElement, r: number, of: (b: number, c: number) => number): Estimate {
  const integrand = (theta: number): number => {
    const { thetatheta, phiphi } = element.at(r, theta);
    return of(Math.sqrt(thetatheta.value), Math.sqrt(phiphi.value));
  };
  return integral(integrand, 0, EQUATOR, 8 * Number.EPSILON * integrand(EQUATOR));
}

export function areaOf(element: LineElement, end: End, side = 1): Estimate {
  const r = end.r === 0 ? beside(element, end, side) : end.r;
  if (element.kernel.coordinates.length === 1)
    return { value: 4 * Math.PI * element.at(r, EQUATOR).thetatheta.value, error: 0 };
  return overMeridian(element, r, (b, c) => 4 * Math.PI * b * c);
}

/** By the file's t. Each of κ and Ω is NaN unless it is the same all over the horizon. */
export function horizonOf(element: LineElement, end: End, side = 1): Horizon | undefined {
  const { lapse, radial } = end.orders;
  const scale = Math.abs(end.r) || element.shortest;
  // On the very root, g_rr and with it every derivative may be infinite.
  const r =
    [end.r, beside(element, end, side), end.r + side * 64 * Number.EPSILON * scale].find((near) =>
      Number.isFinite(element.shellAt(near).radial.slope),
    ) ?? beside(element, end, side);
  const angles = element.kernel.coordinates.length === 1 ? [EQUATOR] : [EQUATOR, ...ANGLES];
  const shells = angles.map((theta) => element.shellAt(r, theta));
  const rough = Math.sqrt(Number.EPSILON);
  const hasMoved = shells.some(
    ({ lapseSquared: n, radial: h }) =>
      Math.abs(n.value) > rough || (radial > 0 && Math.abs(h.value) > rough),
  );
  if (hasMoved && angles.length > 1) return undefined;

  const gravities = shells.map(({ lapseSquared: n, radial: h }) =>
    radial === 0
      ? Math.sqrt((n.curvature * h.value) / 2)
      : lapse === 1
        ? Math.sqrt(n.slope * h.slope) / 2
        : 0,
  );
  const turnings = angles.map((theta) => lapseAndDragging(element.at(r, theta)).dragging.value);
  const uniform = (values: number[]): number =>
    values.every((value) => Math.abs(value - values[0]) <= rough / scale) ? values[0] : NaN;

  // The terms of N² are of the size of its derivatives, and their rounding moves a simple root by that over the slope.
  const { slope, curvature } = shells[0].lapseSquared;
  const terms = Math.abs(slope) * scale + Math.abs(curvature) * scale ** 2;
  const shift =
    Number.EPSILON * (lapse === 1 ? terms / Math.abs(slope) : lapse === 2 ? scale : scale / rough ** 1.4);
  const area = areaOf(element, end, side);
  const equator = Math.sqrt(shells[0].phiphi.value);
  return {
    area: area.value,
    areaError: area.error,
    polarToEquatorial:
      angles.length === 1 ? 1 : overMeridian(element, r, (b) => b).value / (EQUATOR * equator),
    temperature: uniform(gravities) / (2 * Math.PI),
    temperatureError: (Math.abs(curvature) * shift) / (4 * Math.PI),
    angularVelocity: uniform(turnings) + 0,
    shift,
  };
}
