/**
 * The bending of light in the equator. With U the frequency of a circle of light, a ray of impact parameter b turns
 * through dφ = F dx / √(1/b − U), and comes back where U = 1/b.
 */
import { rootBetween } from "../../core/find-root.js";
import type { Sense } from "../geometry/circular-orbits.js";
import type { Geometry } from "../geometry/geometry.js";
import {
  captureOf,
  circleAt,
  lightRings,
  type Capture,
  type Circle,
  type LightRing,
} from "../geometry/light-rings.js";
import { limitAtInnerEnd, type Estimate } from "../geometry/limit.js";
import { gaussRule, integral } from "../geometry/quadrature.js";
import { placesIn } from "../geometry/roots.js";

/** Bozza's coefficients (gr-qc/0208075): the angle tends to −a log(b / impact − 1) + b. */
export interface StrongField {
  a: number;
  b: number;
  impact: number;
  errorEstimate: number;
}

/** Within this share of the way from where a ray turns, U's fall comes from its derivatives, and not as a difference. */
const BESIDE_TURN = 1e-3;

/** F, for the ray whose impact parameter is one over `frequency`. */
function swing({ metric, lapseSquared, dragging, frequency: own }: Circle, frequency: number): number {
  const turning = 1 / metric.phiphi.value + (dragging * (frequency - dragging)) / lapseSquared.value;
  return (
    turning * Math.sqrt((lapseSquared.value * metric.radial.value) / (frequency + own.value - 2 * dragging))
  );
}

export class Lens {
  readonly capture: Capture;
  readonly rings: LightRing[];
  /** U from the outside in. The rings are among the places, so that no maximum lies between two. */
  private readonly samples: [x: number, frequency: number][];
  private readonly noise: number;

  constructor(
    private readonly geometry: Geometry,
    private readonly sense: Sense,
  ) {
    this.rings = lightRings(geometry, sense);
    this.capture = captureOf(geometry, this.rings, sense);
    this.noise = Math.max(geometry.errorEstimate, 4 * Number.EPSILON);
    const ends = [1 - Number.EPSILON, 1e-4, 1e-5, 1e-6, 1e-7];
    this.samples = [
      ...[...placesIn(geometry), ...(geometry.inner === "horizon" ? ends.slice(0, 1) : ends)].map(
        (x): [number, number] => [x, this.at(x).frequency.value],
      ),
      ...this.rings.map(({ x, frequency }): [number, number] => [x, frequency]),
    ].sort(([a], [b]) => b - a);
    // There is no light to speak of at infinity, and rounding may say otherwise.
    this.samples[0][1] = 0;
  }

  private at(x: number): Circle {
    return circleAt(this.geometry, x, this.sense);
  }

  /** In radians, for a positive impact parameter. Undefined for a ray that doesn't come back. */
  angle(impact: number): Estimate | undefined {
    const frequency = 1 / impact;
    const first = this.samples.findIndex(([, own]) => own > frequency);
    if (first < 1) return undefined;
    const excess = (x: number): number => this.at(x).frequency.value - frequency;
    const [outer, inner] = [first - 1, first].map((i): [number, number] => [
      this.samples[i][0],
      this.samples[i][1] - frequency,
    ]);
    const turn = rootBetween(excess, inner, outer, Number.EPSILON * Math.abs(outer[0]));
    const [start, room] = [this.at(turn).frequency, 1 - turn];

    // x = turn + room · s² takes the root out of the integrand.
    const integrand = (s: number): number => {
      const x = turn + room * s * s;
      const [circle, step] = [this.at(x), x - turn];
      const { value, slope, curvature } = circle.frequency;
      const fall =
        step < BESIDE_TURN * Math.min(room, Math.abs(turn))
          ? -(start.slope + slope) / 2 - (step * (start.curvature - curvature)) / 12
          : (start.value - value) / step;
      return 4 * swing(circle, start.value) * Math.sqrt(room / fall);
    };
    // Near a ring's impact parameter, the angle goes as the logarithm of the miss.
    const sensitivity = this.rings
      .filter(({ isStable }) => !isStable)
      .reduce((sum, ring) => sum + this.slopeAt(ring) / Math.abs(frequency / ring.frequency - 1), Math.PI);
    const inherited = this.noise * sensitivity + (4 * Number.EPSILON) / room;
    const { value, error } = integral(integrand, 0, 1, inherited + 1e3 * Number.EPSILON * sensitivity);
    return { value: value - Math.PI, error: error + inherited + 1e3 * Number.EPSILON * sensitivity };
  }

  /** Bozza's a for any unstable ring. */
  private slopeAt({ x, frequency, curvature }: LightRing): number {
    const swingAt = (near: number): number => swing(this.at(near), frequency);
    return (x === 0 ? limitAtInnerEnd(swingAt).value : swingAt(x)) * Math.sqrt(-2 / curvature);
  }

  /** At the ring that casts the shadow, or else at the outermost. Undefined if there is none. */
  strongField(): StrongField | undefined {
    const ring = this.capture.ring ?? this.rings.find(({ isStable }) => !isStable);
    if (!ring) return undefined;
    const { x: from, frequency, curvature } = ring;
    const [a, room] = [this.slopeAt(ring), 1 - from];
    const regular = (x: number): number => {
      const circle = this.at(x);
      // Beside the ring, U's fall is the difference of numbers that agree in twice as many digits as the places do.
      const isNear = x - from < room / 16;
      const fall = isNear
        ? -gaussRule((at) => this.at(at).frequency.slope, from, x)
        : frequency - circle.frequency.value;
      return 2 * (swing(circle, frequency) / Math.sqrt(fall) - a / (x - from));
    };

    const rounding = 1e5 * Number.EPSILON * a * (1 + frequency / (-curvature * room ** 2));
    const { value, error } = integral(regular, from, 1, rounding);
    const b = a * Math.log((-2 * room ** 2 * curvature) / frequency) + value - Math.PI;
    return {
      a,
      b,
      impact: 1 / frequency,
      errorEstimate: error + rounding + 2 * ring.error * (a + Math.abs(b)),
    };
  }
}
