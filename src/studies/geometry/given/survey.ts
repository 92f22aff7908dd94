/** Finds what a given metric is at one value of its parameters, and makes a geometry of it. */
import type { Chart } from "../../../../contract/given.js";
import { InputError } from "../../../../contract/input-error.js";
import type { Kernel } from "../../../../contract/kernel.js";
import { COMPONENTS } from "../../../../contract/metric.js";

import { brief } from "../../../core/no-solution.js";
import type { Geometry } from "../geometry.js";
import { times } from "../radial-jet.js";
import { farEndOf, type FarEnd } from "./far-end.js";
import { horizonAt, innerEndOf, insideOf, type End } from "./inner-end.js";
import { isOutside, isReal, LineElement } from "./line-element.js";
import { RADII, walkIn, type Span, type Walk } from "./walk.js";

export interface Survey {
  element: LineElement;
  inner: End;
  innerHorizons: number[];
  cosmological?: End;
  far: FarEnd;
  chart: Chart;
  geometry: Geometry;
}

/** No angle is special, and the last is near the axis. */
export const ANGLES = [1.1, 0.6, 0.1];

/** Off the equator, the metric must be real, and the same above as below. */
function requireSymmetry(element: LineElement, { outside }: Walk): void {
  const stops = outside.filter(({ r }) => r > 0 && r < RADII.near * element.longest);
  for (const { r } of stops.filter((_, i) => i % 32 === 0))
    for (const theta of ANGLES) {
      const [above, below] = [element.at(r, theta), element.at(r, Math.PI - theta)];
      const place = `at r = ${brief(r)} and theta = ${theta}`;
      if (!isReal(element.shellAt(r, theta)) && isOutside(element.shellAt(r / 2)))
        throw new InputError(`the metric is complex ${place}, outside its horizon`);
      const sizes = [1, Math.sqrt(above.phiphi.value), 0, 0, 0];
      const uneven = COMPONENTS.some((name, i) => {
        const [a, b] = [above[name].value, below[name].value];
        return Math.abs(a - b) > Math.sqrt(Number.EPSILON) * (Math.abs(a) + sizes[i]);
      });
      if (uneven)
        throw new InputError(
          `the metric isn't symmetric about the equator, as ${place}`,
          "Such metrics, like Taub-NUT's and the C-metric, aren't supported.",
        );
    }
}

/**
 * With Δ = g_θθ / g_rr, this is x = tanh(½ ∫ dr / √Δ) to second order, and exactly if Δ is r² + br + c. So a hole of
 * Kerr and Newman has the x that it has when it is solved, whether its radius is typed as Boyer's or as isotropic.
 */
function chartOf(element: LineElement, inner: End, outerRadius: number, clock: number): Chart {
  const { area, radial } = element.shellAt(
    inner.r + Number.EPSILON ** 0.75 * (Math.abs(inner.r) || element.shortest),
  );
  const delta = times(area, radial);
  const common = { innerRadius: inner.r, inverseSpan: 1 / (outerRadius - inner.r), clock };
  const size = Math.max(Math.abs(inner.r), element.size);
  if (inner.kind === "centre") return { ...common, slope: 2 * size, bend: 0 };
  if (inner.kind === "singularity" || inner.orders.radial > 1) return { ...common, slope: 0, bend: size };
  const digits = (value: number): number => Number(value.toPrecision(11));
  if (inner.orders.radial === 0)
    return {
      ...common,
      slope: digits(2 * Math.sqrt(delta.value)),
      bend: Math.max(0, Number((delta.slope / size).toFixed(10)) * size),
    };
  // Δ′ is no measure of the size where it is nearly zero, nor in a space far smaller than the hole.
  const width = Math.min(Math.abs((2 * area.value) / area.slope), RADII.near * size);
  return {
    ...common,
    slope: 0,
    bend: digits(Math.max(Math.min(delta.slope, width), Math.min(width, size) / RADII.near)),
  };
}

/** The x between which the formula can be trusted, with a margin of ten in r: derivatives lose more than values do. */
function trustedRange(
  { least, most, isBlurred }: Span,
  { innerRadius, slope, bend }: Chart,
): [number, number] {
  const from = slope > 0 ? (10 * least) / slope : Math.sqrt((10 * least) / bend);
  return [isBlurred[0] && innerRadius === 0 ? from : 0, isBlurred[1] ? 1 - (5 * (slope + bend)) / most : 1];
}

export function survey(kernel: Kernel, parameters: number[]): Survey {
  const element = new LineElement(kernel, parameters);
  const walk = walkIn(element);
  const isSpherical = kernel.coordinates.length === 1;
  if (!isSpherical) requireSymmetry(element, walk);
  const cosmological = walk.outer && horizonAt(element, walk.outer, -1);
  if (walk.outer && !cosmological)
    throw new InputError(
      `the metric is singular or complex at r = ${brief(walk.outer.r)}, beyond which lies no outside`,
      "Going outwards, it must reach infinity or a cosmological horizon.",
    );
  const inner = innerEndOf(element, walk);
  const reach = inner.kind === "horizon" && inner.r > 0 ? inner.r : Math.max(Math.abs(inner.r), element.size);
  const far = farEndOf(element, 2 * reach, walk.span, Boolean(cosmological));
  const chart = chartOf(element, inner, cosmological?.r ?? Infinity, far.clock);

  const mass = far.mass?.value ?? NaN;
  const geometry: Geometry = {
    inner: inner.kind,
    outer: far.kind,
    isSpherical,
    mass,
    spin: (far.angularMomentum?.value ?? 0) / mass ** 2 || 0,
    unit:
      mass > 0
        ? mass
        : inner.kind === "throat"
          ? Math.sqrt(element.shellAt(inner.r).area.value)
          : element.size,
    errorEstimate: element.roundingAt(
      Math.min(inner.r + 2 * reach, ((cosmological?.r ?? Infinity) + inner.r) / 2),
      1e-9,
    ),
    at: element.inChart(chart),
    trusted: trustedRange(walk.span, chart),
    continued: element.continuedIn(chart),
    radiusAt(x) {
      const s = x * (chart.slope + chart.bend * x);
      return inner.r + s / ((1 - x) * (1 + x) + s * chart.inverseSpan);
    },
  };
  const inside = inner.kind === "horizon" ? insideOf(element, walk, inner) : undefined;
  if (inside) {
    const radiusAt = (depth: number): number => inside.end + (1 - depth) * (inner.r - inside.end);
    geometry.inside = { radiusAt, at: (depth, theta) => element.at(radiusAt(depth), theta) };
  }
  return { element, inner, innerHorizons: inside?.horizons ?? [], cosmological, far, chart, geometry };
}
