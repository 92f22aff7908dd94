/** Hamilton's equations for the potential of potential.ts, with z = cos θ, and a dot for Mino's time. */
import type { InnerEnd } from "../geometry/geometry.js";
import type { Flow } from "./extrapolation.js";
import { combine, PatchReader, type Patchwork } from "./patchwork.js";
import { TERMS_OF_U } from "./potential.js";

/** The places in a state. E and L are not among them, so they are conserved exactly. */
export const [Y, Y_DOT, Z, Z_DOT, K] = [0, 1, 2, 3, 4];
export const STATE_SIZE = 5;

/** No ray turns back this near the horizon: even at extremality, Kerr's innermost orbit is at y = 0.07. */
export const CAPTURED_Y = 1e-3;

export class Motion implements Flow {
  energy = 0.5;
  angularMomentum = 0.5;
  /** ∂Q/∂z and −D (K + U), which is ẏ² on the mass shell, at the last state. */
  torque = 0.5;
  radialPotential = 0.5;
  protected readonly reader: PatchReader;
  protected readonly D: Float64Array;
  protected readonly termsOfP: Float64Array[];
  protected readonly termsOfQ: Float64Array[];
  private readonly P: Float64Array;
  private readonly Q: Float64Array;
  private readonly weights = new Float64Array(TERMS_OF_U);

  private readonly atThroat = new Float64Array(2 * STATE_SIZE);

  constructor(
    private readonly potential: Patchwork,
    private readonly inner: InnerEnd,
  ) {
    const [D, ...terms] = potential.functions;
    this.reader = new PatchReader(potential);
    this.D = D;
    this.termsOfP = terms.slice(0, TERMS_OF_U);
    this.termsOfQ = terms.slice(TERMS_OF_U);
    this.P = new Float64Array(D.length);
    this.Q = new Float64Array(Math.max(...this.termsOfQ.map(({ length }) => length)));
  }

  /** The rest mass is 0 or 1. */
  setConstants(energy: number, angularMomentum: number, restMass: number): void {
    const { weights, potential } = this;
    this.energy = energy;
    this.angularMomentum = angularMomentum;
    weights[0] = energy * energy;
    weights[1] = energy * angularMomentum;
    weights[2] = angularMomentum * angularMomentum;
    weights[3] = restMass;
    combine(potential, this.termsOfP, weights, this.P);
    combine(potential, this.termsOfQ, weights, this.Q);
  }

  ratesAt(state: Float64Array, rates: Float64Array): void {
    const { reader } = this;
    const z = state[Z];
    reader.y = state[Y];
    reader.s = 2 * z * z - 1;
    reader.read(this.D);
    const D = reader.value;
    const slopeOfD = reader.byY;
    reader.read(this.P);
    const P = reader.value;
    const slopeOfP = reader.byY;
    reader.read(this.Q);
    const angular = state[K] + reader.value;
    const torque = 4 * z * reader.byS;
    rates[Y] = state[Y_DOT];
    rates[Y_DOT] = -(slopeOfD * angular + D * reader.byY + slopeOfP) / 2;
    rates[Z] = state[Z_DOT];
    rates[Z_DOT] = -state[K] * z - ((1 - z * z) * torque) / 2;
    rates[K] = -torque * state[Z_DOT];
    this.torque = torque;
    this.radialPotential = -(D * angular + P);
  }

  /** Whether a path on its way in will reach the inner end. One that won't pass a throat is turned back at it. */
  isCaptured(state: Float64Array): boolean {
    if (!(state[Y] < CAPTURED_Y)) return false;
    if (this.inner !== "throat") return true;
    const { atThroat, radialPotential } = this;
    atThroat.set(state.subarray(0, STATE_SIZE));
    atThroat[Y] = 0;
    Motion.prototype.ratesAt.call(this, atThroat, atThroat.subarray(STATE_SIZE));
    this.radialPotential = radialPotential;
    // There ÿ is 2ẋ², which is positive only for a path that gets through.
    const getsThrough = atThroat[STATE_SIZE + Y_DOT] > 0;
    // Only the steps' errors can have brought any other this far.
    if (!getsThrough && state[Y] < CAPTURED_Y ** 2) state[Y_DOT] = -state[Y_DOT];
    return getsThrough;
  }

  /** How far the last state is from the mass shell, ẏ² = −D (K + U), or from the meaning of K, ż² = (1 − z²) K − L². */
  driftAt(state: Float64Array): number {
    const speed = state[Y_DOT] * state[Y_DOT];
    const polar = state[Z_DOT] ** 2 - (1 - state[Z] ** 2) * state[K] + this.angularMomentum ** 2;
    return Math.max(
      Math.abs(speed - this.radialPotential) / Math.max(1, speed),
      Math.abs(polar) / Math.max(1, state[K]),
    );
  }
}

/** The longest step that neither skips a swing nor goes much past the horizon or infinity. */
export function longestStep(state: Float64Array, rates: Float64Array): number {
  const isOutgoing = state[Y_DOT] > 0;
  const room = isOutgoing ? 1 - state[Y] : state[Y];
  const speed = Math.abs(state[Y_DOT]);
  const push = Math.max(0, isOutgoing ? rates[Y_DOT] : -rates[Y_DOT]);
  const toEnd = (2 * room) / (speed + Math.sqrt(speed * speed + 2 * push * room));
  // A quarter of a swing in θ takes π / (2 √K). No step is as long, so none crosses the equator twice.
  return Math.min(toEnd, 1.5 / Math.sqrt(Math.max(1, state[K])));
}
