/** Light in the equator. A ray of impact parameter b turns where a circle of light would have the frequency 1 / b. */
import { EQUATOR } from "../../../contract/kernel.js";
import type { RadialJet } from "../../../contract/metric.js";
import type { Sense } from "./circular-orbits.js";
import { noiseOf, type Geometry, type Metric } from "./geometry.js";
import { limitAtInnerEnd } from "./limit.js";
import { lapseAndDragging, over, plus, root } from "./radial-jet.js";
import { PLACES, rootsAlong } from "./roots.js";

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
}

function ringAt(geometry: Geometry, x: number, sense: Sense): LightRing {
  const read = (of: (circle: Circle) => number): number =>
    x === 0
      ? limitAtInnerEnd((near) => of(circleAt(geometry, near, sense)), geometry).value
      : of(circleAt(geometry, x, sense));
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
  };
}

/** From the outside in. A wormhole's include one on its throat, or those on its other side if it isn't symmetric. */
export function lightRings(geometry: Geometry, sense: Sense = 1): LightRing[] {
  const noise = noiseOf(geometry);
  const slope = (x: number): number => {
    const { frequency, lapseSquared, metric } = circleAt(geometry, x, sense);
    // Beside a horizon, a lapse that is the difference of larger terms has no digits left.
    if (!(lapseSquared.value > Math.min(noise, Number.EPSILON / noise))) return NaN;
    const terms =
      Math.abs(lapseSquared.slope / lapseSquared.value) + Math.abs(metric.phiphi.slope / metric.phiphi.value);
    return frequency.slope / (Math.sqrt(lapseSquared.value / metric.phiphi.value) * (terms + 1));
  };
  const [near] = PLACES.slice(-1);
  const isThroat = geometry.inner === "throat";
  // A chart in which x and −x are one radius shows the same slopes, reversed, as a true mirror image does.
  const isMirrored = isThroat && Math.abs(slope(near) + slope(-near)) <= noise;
  const places = isThroat && !isMirrored ? [...PLACES, ...PLACES.map((x) => -x).reverse()] : PLACES;
  const found = rootsAlong(slope, noise, places).map(({ x }) => x);
  return [...found, ...(isMirrored ? [0] : [])].map((x) => ringAt(geometry, x, sense));
}

export interface Capture {
  /** Rays of a smaller impact parameter don't come back. Zero if all do. */
  impact: number;
  /** The ring on which the last of them ends, unless that is the inner end itself. */
  ring?: LightRing;
}

/** The edge of the shadow: the least impact parameter at which a ray can turn. */
export function captureOf(geometry: Geometry, rings: LightRing[], sense: Sense = 1): Capture {
  const [ring] = rings.filter(({ isStable }) => !isStable).sort((a, b) => b.frequency - a.frequency);
  const highest = { impact: ring ? 1 / ring.frequency : 0, ring };
  if (geometry.inner === "centre") return { impact: 0 };
  const frequencyAt = (x: number): number => circleAt(geometry, x, sense).frequency.value;
  const isRisingInwards = circleAt(geometry, PLACES[PLACES.length - 1], sense).frequency.slope < 0;
  if (ring && (geometry.inner !== "singularity" || !isRisingInwards)) return highest;
  // The frequency may grow all the way in, without bound or to a limit.
  const { value } = limitAtInnerEnd(frequencyAt, geometry);
  if (!(value > 0)) return { impact: 0 };
  return ring && ring.frequency >= value ? highest : { impact: 1 / value };
}
