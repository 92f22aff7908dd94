/** A ray of light, followed back from the screen of an observer at infinity. */
import { InputError } from "../../../contract/input-error.js";
import type { InnerEnd } from "../geometry/geometry.js";
import { Extrapolator } from "./extrapolation.js";
import { K, longestStep, Motion, STATE_SIZE, Y, Y_DOT, Z, Z_DOT } from "./motion.js";
import { requireNumber } from "./options.js";
import type { Patchwork } from "./patchwork.js";
import { TYPICAL_K } from "./potential.js";

/** `inner` is the inner end, and `lost` a ray that has neither reached it nor left after many orbits. */
export type Fate = "inner" | "sky" | "equator" | "lost";

/** A ray that leaves and is this far out, in masses, has too little mass beyond it to be bent back. */
const FAR_RADIUS = 50;
/** The slowest of Kerr's rays at a spin of 0.9999 takes some two thousand. */
export const MOST_STEPS = 20_000;
/** From within this time of the equator, one Taylor step lands on it. */
const LANDING_TIME = 2e-3;

export function radiansOf(inclination: number): number {
  if (requireNumber("the inclination", inclination) >= 0 && inclination <= 180)
    return (inclination * Math.PI) / 180;
  throw new InputError(
    `the inclination must lie between 0 and 180 degrees, and is ${inclination}`,
    "It is the angle from the axis of spin: 0 is pole-on, and 90 is edge-on.",
  );
}

export class Ray {
  /** Mino's time since the screen. */
  time = 0.5;
  /** The largest drift of a conserved quantity, over all rays so far. */
  drift = 1e-300;
  /** Where the ray last crossed the equator. */
  crossing = 0.5;
  readonly motion: Motion;
  private readonly integrator: Extrapolator;
  private readonly slowest = new Float64Array(STATE_SIZE);
  private readonly scratch = new Float64Array(STATE_SIZE);
  private readonly cosine: number;
  private readonly sine: number;
  private farY = 0.5;
  private steps = 0;
  /** The side of the equator that the ray is on, or is about to enter. */
  private side = 1;

  constructor(
    { potential, inner }: { potential: Patchwork; inner: InnerEnd },
    inclination: number,
    tolerance: number,
  ) {
    this.motion = new Motion(potential, inner);
    this.integrator = new Extrapolator(this.motion, STATE_SIZE, tolerance);
    [this.cosine, this.sine] = [Math.cos(inclination), Math.sin(inclination)];
  }

  get isOutgoing(): boolean {
    return this.integrator.state[Y_DOT] > 0;
  }

  /** Starts at (a, b) on the screen, in masses: b is along the projected axis, and a is positive where the hole recedes. */
  aim(a: number, b: number): this {
    const { integrator, motion } = this;
    const { state } = integrator;
    motion.setConstants(1, -a * this.sine, 0);
    state[Y] = 1;
    state[Z] = this.cosine;
    state[Z_DOT] = b * this.sine;
    state[K] = a * a + b * b;
    integrator.restart();
    integrator.rates[Y] = state[Y_DOT] = -Math.sqrt(motion.radialPotential);
    // Far away λ = 1/r, so 1 − y is the speed over r.
    this.farY = 1 + state[Y_DOT] / FAR_RADIUS;
    integrator.step = 0.5 / Math.sqrt(Math.max(TYPICAL_K, state[K]));
    this.slowest[Y_DOT] = Infinity;
    this.side = this.cosine < 0 ? -1 : 1;
    this.time = this.steps = 0;
    return this;
  }

  /** Goes on to the ray's end, or to its next crossing of the equator; on its way out, to those below `outermost`. */
  follow(outermost?: number): Fate {
    const { integrator, slowest } = this;
    const { state, rates } = integrator;
    const farY = outermost === undefined ? this.farY : Math.max(this.farY, outermost);
    while (this.steps++ < MOST_STEPS) {
      if (state[Y_DOT] < 0 ? this.motion.isCaptured(state) : state[Y] > farY) return this.finish();
      rates[Y] = state[Y_DOT];
      integrator.step = Math.min(integrator.step, longestStep(state, rates));
      if (outermost !== undefined) integrator.step = Math.min(integrator.step, this.timeToEquator());
      if (!integrator.advance()) break;
      this.time += integrator.taken;
      if (Math.abs(state[Y_DOT]) < Math.abs(slowest[Y_DOT])) slowest.set(state);
      if (outermost !== undefined && this.hasReachedEquator()) return this.land();
    }
    return "lost";
  }

  /** The rate at which neighbours part from the ray, where it lingered most: the Lyapunov exponent of its orbit. */
  partingRate(): number {
    const { slowest, scratch, motion } = this;
    motion.ratesAt(slowest, scratch);
    const [acceleration, step] = [scratch[Y_DOT], Math.cbrt(Number.EPSILON)];
    slowest[Y] += step;
    motion.ratesAt(slowest, scratch);
    slowest[Y] -= step;
    return Math.sqrt((scratch[Y_DOT] - acceleration) / step);
  }

  private finish(): Fate {
    const { state } = this.integrator;
    const isFalling = state[Y_DOT] < 0;
    this.time += ((isFalling ? 0 : 1) - state[Y]) / state[Y_DOT];
    return this.noteDrift(isFalling ? "inner" : "sky");
  }

  private noteDrift(fate: Fate): Fate {
    const { state } = this.integrator;
    // The last step may have ended beyond the horizon or infinity, where there is no metric to compare with.
    if (state[Y] >= 0 && state[Y] <= 1) this.drift = Math.max(this.drift, this.motion.driftAt(state));
    return fate;
  }

  /** As if z were a harmonic oscillator, which it nearly is. */
  private timeToEquator(): number {
    const { state, rates } = this.integrator;
    const stiffness = -rates[Z_DOT] / state[Z];
    if (!(stiffness > 0) || state[Z] * this.side <= 0) return Infinity;
    const frequency = Math.sqrt(stiffness);
    const time = Math.atan2(frequency * state[Z] * this.side, -state[Z_DOT] * this.side) / frequency;
    return Math.max(time, LANDING_TIME / 2);
  }

  private hasReachedEquator(): boolean {
    const { state } = this.integrator;
    const descent = -state[Z_DOT] * this.side;
    return descent > 0 && state[Z] * this.side < LANDING_TIME * descent;
  }

  /** Newton's method on the time. */
  private land(): Fate {
    const { integrator } = this;
    const { state, rates, step } = integrator;
    let delay = -state[Z] / state[Z_DOT];
    for (let i = 0; i < Math.sqrt(MOST_STEPS) && Math.abs(delay) > LANDING_TIME; i++) {
      integrator.step = Math.max(delay, -Math.abs(integrator.taken));
      if (!integrator.advance()) return "lost";
      this.time += integrator.taken;
      delay = -state[Z] / state[Z_DOT];
    }
    integrator.step = step;
    this.crossing = state[Y] + delay * (state[Y_DOT] + (delay * rates[Y_DOT]) / 2);
    this.side = -this.side;
    return this.noteDrift("equator");
  }
}
