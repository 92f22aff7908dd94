/** The path of one photon or particle, forwards in the time at infinity. */
import { InputError } from "../../../contract/input-error.js";
import { warnOfUnknown } from "../../../contract/warnings.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { Extrapolator } from "./extrapolation.js";
import { CAPTURED_Y, K, longestStep, Motion, STATE_SIZE, Y, Y_DOT, Z } from "./motion.js";
import { placeOfRadius } from "../geometry/circular-orbits.js";
import type { Geometry, InnerEnd } from "../geometry/geometry.js";
import { geometryOf } from "../geometry/of-solution.js";
import { requireNumber, requireWithin } from "./options.js";
import { tabulatePotential } from "./potential.js";
import { MOST_STEPS } from "./ray.js";

/** In the solution's units, and for a particle per unit of its rest mass. */
export interface GeodesicOptions {
  /** Where it starts: x, or the circumference over 2π that the equator has there. */
  x?: number;
  radius?: number;
  /** The equator if not given. */
  theta?: number;
  energy: number;
  angularMomentum: number;
  /** p_θ; zero if not given. The mass shell gives the radial momentum, inwards unless `isOutgoing`. */
  polarMomentum?: number;
  isOutgoing?: boolean;
  /** True for a particle, and false for light. */
  isMassive?: boolean;
  /** The time at infinity for which to follow it, and the number of evenly spaced points to give, 101 by default. */
  duration: number;
  samples?: number;
}

export interface Geodesic {
  /** `r` is a given metric's own, and `affine` a particle's proper time. The path starts at φ = 0, and φ counts whole turns. */
  path: { t: number; x: number; r?: number; theta: number; phi: number; affine: number }[];
  /** The kind of the inner end, if that is where it went. */
  fate: InnerEnd | "infinity" | "duration";
  /** The largest relative drift of the mass shell and of the momentum on the sphere. E and L are exact. */
  drift: number;
}

/** sin θ cos φ and sin θ sin φ pass the poles smoothly. Their φ leaves out the angle of frame dragging. */
const [COSINE, COSINE_DOT, SINE, SINE_DOT, DRAGGED, TIME, AFFINE] = [0, 1, 2, 3, 4, 5, 6].map(
  (i) => STATE_SIZE + i,
);
const TOLERANCE = 1e-12;
/** In 1 − y: what is unbound has escaped at some 10⁴ masses, and what is bound is followed to some 10⁶. */
const FAR = { escaped: 1e-4, followed: 1e-6 };
/** In masses. A million orbits near the hole take about a minute. */
const LONGEST_DURATION = 1e8;

class FullMotion extends Motion {
  private readonly terms = new Float64Array(this.termsOfP.length);

  override ratesAt(state: Float64Array, rates: Float64Array): void {
    super.ratesAt(state, rates);
    const { reader, terms, energy, angularMomentum } = this;
    reader.read(this.D);
    const D = reader.value;
    for (let i = 0; i < terms.length; i++) {
      reader.read(this.termsOfP[i]);
      terms[i] = reader.value / D;
      reader.read(this.termsOfQ[i]);
      terms[i] += reader.value;
    }
    const stiffness = state[K] - (state[Z] * this.torque) / 2;
    rates[COSINE] = state[COSINE_DOT];
    rates[COSINE_DOT] = -stiffness * state[COSINE];
    rates[SINE] = state[SINE_DOT];
    rates[SINE_DOT] = -stiffness * state[SINE];
    rates[DRAGGED] = (energy * terms[1]) / 2 + angularMomentum * terms[2];
    rates[TIME] = -energy * terms[0] - (angularMomentum * terms[1]) / 2;
    rates[AFFINE] = terms[3];
  }
}

function startOf(geometry: Geometry, { x, radius }: GeodesicOptions): number {
  if (radius === undefined) return x as number;
  if (x !== undefined) throw new InputError("a geodesic starts at an x or at a radius, and was given both");
  const found = placeOfRadius(geometry, requireNumber("the radius", radius));
  if (found === undefined)
    throw new InputError(`no circle outside the ${geometry.inner} has the radius ${radius}`);
  return found;
}

function launched(motion: FullMotion, mass: number, x: number, options: GeodesicOptions): Extrapolator {
  const { theta = Math.PI / 2, energy, angularMomentum, polarMomentum = 0, isMassive, isOutgoing } = options;
  requireWithin("x", x, Math.sqrt(CAPTURED_Y), Math.sqrt(1 - FAR.followed));
  const [sine, cosine] = [Math.sin(requireWithin("theta", theta, 0, Math.PI)), Math.cos(theta)];
  if (![energy, angularMomentum, polarMomentum].every(Number.isFinite))
    throw new InputError("a geodesic's energy, angularMomentum and polarMomentum must be finite numbers");
  const [polar, azimuthal] = [polarMomentum / mass, angularMomentum && angularMomentum / (mass * sine)];
  motion.setConstants(energy, angularMomentum / mass, Number(Boolean(isMassive)));
  const integrator = new Extrapolator(motion, AFFINE + 1, TOLERANCE);
  const { state, rates } = integrator;
  state.set([
    x * x,
    0,
    cosine,
    -sine * polar,
    polar ** 2 + azimuthal ** 2,
    sine,
    cosine * polar,
    0,
    azimuthal,
  ]);
  integrator.restart();
  // At a turning point ẏ² may come out negative by about the tables' error.
  if (!(motion.radialPotential > -Math.sqrt(Number.EPSILON) * energy ** 2 && rates[TIME] > 0))
    throw new InputError(`no geodesic with this energy and these momenta passes x = ${x} towards the future`);
  // The root of a rounding error would be a visible push.
  state[Y_DOT] =
    (isOutgoing ? 1 : -1) * (motion.radialPotential > TOLERANCE ? Math.sqrt(motion.radialPotential) : 0);
  integrator.restart();
  return integrator;
}

export function geodesic(solution: Solution, options: GeodesicOptions): Geodesic {
  const geometry = geometryOf(solution, "a geodesic", "flat");
  const { unit: mass } = geometry;
  const known = [
    "x",
    "radius",
    "theta",
    "energy",
    "angularMomentum",
    "polarMomentum",
    "isOutgoing",
    "isMassive",
    "duration",
    "samples",
  ];
  warnOfUnknown("geodesic", known, options);
  const duration = requireWithin("the duration", options.duration, 0, Number.MAX_VALUE) / mass;
  const samples = Math.round(requireWithin("the number of samples", options.samples ?? 101, 2, 1e6));
  const motion = new FullMotion(tabulatePotential(geometry), geometry.inner);
  const integrator = launched(motion, mass, startOf(geometry, options), options);
  const { state, rates } = integrator;
  const result: Geodesic = { path: [], fate: "duration", drift: 0 };
  let [swept, steps] = [0, 0];
  const isBound = Boolean(options.isMassive) && options.energy < 1;

  const stepTowards = (time: number): void => {
    const { step } = integrator;
    // Time is infinite at both ends, so a step goes only half the way to one.
    const wanted = Math.min(step, longestStep(state, rates) / 2, (time - state[TIME]) / rates[TIME]);
    integrator.step = wanted;
    // A path that soon ends may be given any duration.
    if (++steps > MOST_STEPS + samples && duration > LONGEST_DURATION)
      throw new InputError(
        `the duration is ${brief(duration)} masses, and the limit for a path that stays near the hole is ${brief(LONGEST_DURATION)}`,
      );
    if (steps > LONGEST_DURATION / 5 || (isBound && 1 - state[Y] < FAR.followed) || !integrator.advance())
      throw new NoSolution(
        "unresolved",
        `the geodesic could be followed only until t = ${mass * state[TIME]}`,
      );
    if (wanted < step && integrator.taken === wanted) integrator.step = step;
    const turn = Math.atan2(state[SINE], state[COSINE]) - swept;
    swept += turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
    result.drift = Math.max(result.drift, motion.driftAt(state));
    if (state[Y_DOT] < 0 && motion.isCaptured(state)) result.fate = geometry.inner;
    rates[Y] = state[Y_DOT];
    if (!isBound && state[Y_DOT] > 0 && 1 - state[Y] < FAR.escaped) result.fate = "infinity";
  };
  for (const time of evenlySpaced(0, duration, samples)) {
    while (result.fate === "duration" && Math.abs(time - state[TIME]) > TOLERANCE * time) stepTowards(time);
    const x = Math.sqrt(Math.max(0, state[Y]));
    result.path.push({
      t: mass * state[TIME],
      x,
      ...(geometry.radiusAt && { r: geometry.radiusAt(x) }),
      theta: Math.atan2(Math.hypot(state[COSINE], state[SINE]), state[Z]),
      phi: swept + state[DRAGGED],
      affine: mass * state[AFFINE],
    });
    if (result.fate !== "duration") break;
  }
  return result;
}
