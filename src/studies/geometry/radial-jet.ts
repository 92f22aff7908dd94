/** Arithmetic on functions of the radius that carry their first two derivatives. */
import type { RadialJet } from "../../../contract/metric.js";

/** a + factor · b */
export const plus = (a: RadialJet, factor: number, b: RadialJet): RadialJet => ({
  value: a.value + factor * b.value,
  slope: a.slope + factor * b.slope,
  curvature: a.curvature + factor * b.curvature,
});

export const scaled = (factor: number, { value, slope, curvature }: RadialJet): RadialJet => ({
  value: factor * value,
  slope: factor * slope,
  curvature: factor * curvature,
});

export const times = (a: RadialJet, b: RadialJet): RadialJet => ({
  value: a.value * b.value,
  slope: a.slope * b.value + a.value * b.slope,
  curvature: a.curvature * b.value + 2 * a.slope * b.slope + a.value * b.curvature,
});

export function over(a: RadialJet, b: RadialJet): RadialJet {
  const value = a.value / b.value;
  const slope = (a.slope - value * b.slope) / b.value;
  return { value, slope, curvature: (a.curvature - 2 * slope * b.slope - value * b.curvature) / b.value };
}

export const inverse = (a: RadialJet): RadialJet => over({ value: 1, slope: 0, curvature: 0 }, a);

export function root(a: RadialJet): RadialJet {
  const value = Math.sqrt(a.value);
  const slope = a.slope / (2 * value);
  return { value, slope, curvature: (a.curvature / 2 - slope * slope) / value };
}

/** The metric as −N² dt² + g_φφ (dφ − ω dt)² + …: the lapse's square N², and the dragging ω. */
export function lapseAndDragging(metric: Record<"tt" | "tphi" | "phiphi", RadialJet>): {
  lapseSquared: RadialJet;
  dragging: RadialJet;
} {
  const dragging = scaled(-1, over(metric.tphi, metric.phiphi));
  return { dragging, lapseSquared: scaled(-1, plus(metric.tt, 1, times(dragging, metric.tphi))) };
}
