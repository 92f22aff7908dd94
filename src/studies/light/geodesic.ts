/** The path of one photon or particle, forwards in the time at infinity. */
import { InputError } from "../../../contract/input-error.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { Extrapolator } from "./extrapolation.js";
import { K, longestStep, Motion, STATE_SIZE, Y, Y_DOT, Z } from "./motion.js";
import { geometryOf } from "../geometry/of-solution.js";
import { requireWithin } from "./options.js";
import { tabulatePotential } from "./potential.js";
import { CAPTURED_Y } from "./ray.js";

/** In the solution's units, and for a particle per unit of its rest mass. */
export interface GeodesicOptions {
  x: number;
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
  /** `affine` is a particle's proper time. The path starts at φ = 0, and φ counts whole turns. */
  path: { t: number; x: number; theta: number; phi: number; affine: number }[];
  fate: "horizon" | "infinity" | "duration";
  /** The largest relative drift of the mass shell and of the momentum on the sphere. E and L are exact. */
  drift: number;
}

/** sin θ cos φ and sin θ sin φ pass the poles smoothly. Their φ leaves out the angle of frame dragging. */
const [COSINE, COSINE_DOT, SINE, SINE_DOT, DRAGGED, TIME, AFFINE] = [0, 1, 2, 3, 4, 5, 6].map(
  (i) => STATE_SIZE + i,
);
const TOLERANCE = 1e-12;
/** Some ten thousand masses away. */
const ESCAPED_Y = 1 - 1e-4;
/** At a turning point ẏ² may come out negative by about the tables' error. */
const TURNING_SLACK = 1e-8;
const [MOST_SAMPLES, MOST_STEPS] = [1e6, 5e6];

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

function launched(motion: FullMotion, mass: number, options: GeodesicOptions): Extrapolator {
  const {
    x,
    theta = Math.PI / 2,
    energy,
    angularMomentum,
    polarMomentum = 0,
    isMassive,
    isOutgoing,
  } = options;
  requireWithin("x", x, Math.sqrt(CAPTURED_Y), Math.sqrt(ESCAPED_Y));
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
  if (!(motion.radialPotential > -TURNING_SLACK * energy ** 2 && rates[TIME] > 0))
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
  const duration = requireWithin("the duration", options.duration, 0, Number.MAX_VALUE) / mass;
  const samples = Math.round(requireWithin("the number of samples", options.samples ?? 101, 2, MOST_SAMPLES));
  const motion = new FullMotion(tabulatePotential(geometry));
  const integrator = launched(motion, mass, options);
  const { state, rates } = integrator;
  const result: Geodesic = { path: [], fate: "duration", drift: 0 };
  let [swept, steps] = [0, 0];

  const stepTowards = (time: number): void => {
    const { step } = integrator;
    // Time is infinite at both ends, so a step goes only half the way to one.
    const wanted = Math.min(step, longestStep(state, rates) / 2, (time - state[TIME]) / rates[TIME]);
    integrator.step = wanted;
    if (++steps > MOST_STEPS || !integrator.advance())
      throw new NoSolution(
        "unresolved",
        `the geodesic could be followed only until t = ${mass * state[TIME]}`,
      );
    if (wanted < step && integrator.taken === wanted) integrator.step = step;
    const turn = Math.atan2(state[SINE], state[COSINE]) - swept;
    swept += turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
    result.drift = Math.max(result.drift, motion.driftAt(state));
    if (state[Y_DOT] < 0 && state[Y] < CAPTURED_Y) result.fate = "horizon";
    if (state[Y_DOT] > 0 && state[Y] > ESCAPED_Y) result.fate = "infinity";
  };
  for (const time of evenlySpaced(0, duration, samples)) {
    while (result.fate === "duration" && Math.abs(time - state[TIME]) > TOLERANCE * time) stepTowards(time);
    result.path.push({
      t: mass * state[TIME],
      x: Math.sqrt(state[Y]),
      theta: Math.atan2(Math.hypot(state[COSINE], state[SINE]), state[Z]),
      phi: swept + state[DRAGGED],
      affine: mass * state[AFFINE],
    });
    if (result.fate !== "duration") break;
  }
  return result;
}
