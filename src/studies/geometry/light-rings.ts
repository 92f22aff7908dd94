/** Light in the equator. A ray of impact parameter b turns where a circle of light would have the frequency 1 / b. */
import { EQUATOR } from "../../../contract/kernel.js";
import type { RadialJet } from "../../../contract/metric.js";
import type { Sense } from "./circular-orbits.js";
import { noiseOf, type Geometry, type Metric } from "./geometry.js";
import { limitAtInnerEnd } from "./limit.js";
import { lapseAndDragging, over, plus, root } from "./radial-jet.js";
import { PLACES, placesIn, rootsAlong, type Root } from "./roots.js";

export interface Circle {
  metric: Metric;
  lapseSquared: RadialJet;
  /** The dragging ω, taken along the sense of the light. */
  dragging: number;
  /** |dφ/dt| of light that goes round the circle: ±ω + N / √g_φφ. */
  frequency: RadialJet;
}

export function circleAt(geometry: Geometry, x: number, sense: Sense): Circle {
  const metric = geometry.at(x, EQUATOR);
  const { lapseSquared, dragging } = lapseAndDragging(metric);
  const frequency = plus(root(over(lapseSquared, metric.phiphi)), sense, dragging);
  return { metric, lapseSquared, dragging: sense * dragging.value, frequency };
}

export interface LightRing {
  x: number;
  /** The circumference over 2π. */
  radius: number;
  /** One over the impact parameter. */
  frequency: number;
  isStable: boolean;
  /** The rate in t at which light leaves an unstable ring. */
  lyapunov: number;
  /** The second derivative of the frequency along x. */
  curvature: number;
  /** The relative error of these numbers; and of the frequency, which is stationary, and so indifferent to the place. */
  error: number;
  frequencyError: number;
}

function ringAt(geometry: Geometry, { x, error }: Pick<Root, "x" | "error">, sense: Sense): LightRing {
  const read = (of: (circle: Circle) => number): number => {
    if (x !== 0) return of(circleAt(geometry, x, sense));
    const limit = limitAtInnerEnd((near) => of(circleAt(geometry, near, sense)));
    // What happens nearer to the throat than rounding lets us follow has at least this sign.
    if (Number.isNaN(limit.value))
      return ((error = 1), of(circleAt(geometry, 10 * Math.sqrt(Number.EPSILON), sense)));
    error = Math.max(
      error,
      limit.error / Math.max(Math.abs(limit.value), Math.abs(of(circleAt(geometry, 0.5, sense)))),
    );
    return limit.value;
  };
  const curvature = read(({ frequency }) => frequency.curvature);
  const weight = read(
    ({ lapseSquared, metric }) => Math.sqrt(lapseSquared.value * metric.phiphi.value) / metric.radial.value,
  );
  return {
    x,
    radius: read(({ metric }) => Math.sqrt(metric.phiphi.value)),
    frequency: read(({ frequency }) => frequency.value),
    isStable: curvature > 0,
    lyapunov: Math.sqrt(-curvature * weight),
    curvature,
    error,
    frequencyError:
      x === 0
        ? error
        : (geometry.errorEstimate + 4 * Number.EPSILON) *
          (1 + 1 / read(({ lapseSquared }) => lapseSquared.value)),
  };
}

/** From the outside in. A wormhole's include one on its throat, or those on its other side if it isn't symmetric. */
export function lightRings(geometry: Geometry, sense: Sense = 1): LightRing[] {
  const noise = noiseOf(geometry);
  const slope = (x: number): number => {
    const { frequency, lapseSquared, metric } = circleAt(geometry, x, sense);
    const { value: lapse, slope: rise } = lapseSquared;
    const { value: area, slope: growth } = metric.phiphi;
    // Against the size of its terms, among which are those that cancel in the lapse.
    const terms = Math.sqrt(rise ** 2 + (1 + lapse) ** 2 * (1 + (growth / area) ** 2));
    return (frequency.slope * Math.sqrt(lapse * area)) / terms;
  };
  const [near] = PLACES.slice(-1);
  const isThroat = geometry.inner === "throat";
  // A chart in which x and −x are one radius shows the same slopes, reversed, as a true mirror image does.
  const isMirrored = isThroat && Math.abs(slope(near) + slope(-near)) <= noise;
  const places =
    isThroat && !isMirrored ? [...PLACES, ...PLACES.map((x) => -x).reverse()] : placesIn(geometry);
  const roots = [...rootsAlong(slope, noise, places), ...(isMirrored ? [{ x: 0, error: noise }] : [])];
  return roots.map((found) => ringAt(geometry, found, sense));
}

export interface Capture {
  /** Rays of a smaller impact parameter don't come back. Zero if all do. */
  impact: number;
  /** The ring on which the last of them ends, unless that is the inner end itself. */
  ring?: LightRing;
  /** Relative. */
  error: number;
}

/** The edge of the shadow: the least impact parameter at which a ray can turn. */
export function captureOf(geometry: Geometry, rings: LightRing[], sense: Sense = 1): Capture {
  const [ring] = rings.filter(({ isStable }) => !isStable).sort((a, b) => b.frequency - a.frequency);
  const highest = {
    impact: ring ? 1 / ring.frequency : 0,
    ring,
    error: ring?.frequencyError ?? 0,
  };
  if (geometry.inner === "centre") return { impact: 0, error: 0 };
  const frequencyAt = (x: number): number => circleAt(geometry, x, sense).frequency.value;
  const isRisingInwards = circleAt(geometry, PLACES[PLACES.length - 1], sense).frequency.slope < 0;
  if (ring && (geometry.inner !== "singularity" || !isRisingInwards)) return highest;
  // The frequency may grow all the way in, without bound or to a limit.
  const { value, error } = limitAtInnerEnd(frequencyAt);
  if (!(value > error)) return { impact: 0, error: 0 };
  return ring && ring.frequency >= value ? highest : { impact: 1 / value, error: error / value };
}
