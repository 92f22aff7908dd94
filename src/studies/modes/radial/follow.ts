/** Finds a mode again on a neighbouring black hole. */
import { add, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { innerProduct, type ComplexVector } from "../complex/matrix.js";
import type { Counter, Refined } from "../counted/counter.js";
import type { Family } from "../counted/half-path.js";
import { haveSameNodes, shapeOf } from "../counted/shape.js";
import type { Found } from "../finder.js";
import type { Sector } from "../result.js";
import type { Channel, View } from "./channel.js";
import { NO_TURN } from "./path.js";
import { soundView } from "./views.js";

export interface Track {
  sector: Sector;
  omega: Complex;
  level: number;
  view: View;
  hints: unknown;
  masses: number;
  /** The value and slope at the light ring of each of the kernel's functions that takes part. A coupling may add others. */
  shape: Map<number, number[]>;
  /** The horizon's solutions at its frequency. */
  ingoing: Family[];
  ledBy: string;
}

/** A step takes at most this share of the distance between overtones, which their shapes hardly tell apart. */
const LONGEST_STEP = 0.16;
/** The cosine between a mode's shapes on two holes. Modes that other fields lead are at nearly right angles. */
const LEAST_OVERLAP = 0.95;
/** Below this angle under the real axis a mode is sought on a turned path. */
const WEAKLY_DAMPED = 0.1;
/** No mode is given whose estimate is a larger share than this of its frequency, or of the light ring's. */
const LARGEST_ERROR = 1e-4;

export const isConfirmed = ({ scales }: Channel, omega: Complex, error: number): boolean =>
  error <= LARGEST_ERROR * Math.max(modulus(omega), scales.spacing);

/** A mode's shape in these functions. */
export const vectorIn = ({ functions }: Pick<Channel, "functions">, { shape }: Track): ComplexVector =>
  Float64Array.from(
    [0, 2].flatMap((at) => functions.flatMap((own) => shape.get(own)?.slice(at, at + 2) ?? [0, 0])),
  );

export function foundOf(
  sector: Sector,
  { channel, view, counter }: { channel: Channel; view: View; counter: Counter },
  refined: Refined,
  ledBy: string,
  level = Math.max(0, refined.level - 2),
): Found<Track> {
  const { functions, scales } = channel;
  const omega = add(refined.omega, counter.jost.origin);
  const vector = shapeOf(refined.sample);
  const half = vector.length / 2;
  const shape = new Map(
    functions.map((own, i) => [
      own,
      [2 * i, 2 * i + 1, half + 2 * i, half + 2 * i + 1].map((at) => vector[at]),
    ]),
  );
  return {
    mode: channel.modeOf(sector, omega, refined.error, ledBy),
    track: {
      sector,
      omega,
      level,
      view,
      hints: channel.hintsOn(view.turn, level),
      masses: scales.masses.length,
      shape,
      ingoing: refined.sample.families[0],
      ledBy,
    },
  };
}

export function followed(channel: Channel, track: Track, tolerance: number): Found<Track> | "too far" {
  const { sector, omega, level, ledBy } = track;
  const { masses, spacing } = channel.scales;
  // A mass that sets in is light, and radiates.
  const open = track.masses === masses.length ? track.view.open : masses.length;
  const needsTurn = omega.im < (-WEAKLY_DAMPED * Math.abs(omega.re)) / (sector.l + 1);
  const view = needsTurn ? soundView(channel, open) : { turn: NO_TURN, open };
  const isComparable = view.turn.angle === track.view.turn.angle;
  const counter = channel.counter(view);

  const reach = LONGEST_STEP * Math.max(spacing, Math.min(omega.im, 2 * spacing));
  const earlier = vectorIn(channel, track);
  const isAlike = ({ sample }: Refined): boolean => {
    const shape = shapeOf(sample, earlier);
    // Growing modes lie in wells near the horizon, and look alike outside them.
    const isSameSystem = channel.functions.length === track.shape.size;
    const isOvertone = omega.im > 0 && isSameSystem && !haveSameNodes(track.ingoing, sample.families[0]);
    return !isComparable || (modulus(innerProduct(earlier, shape)) > LEAST_OVERLAP && !isOvertone);
  };
  // Another field's mode may be nearer, and is then divided out.
  const nearest = counter.nearestTo(omega, level, reach, []);
  const zero =
    nearest && !isAlike(nearest) ? counter.nearestTo(omega, level, reach, [nearest.omega]) : nearest;
  if (!zero || !isAlike(zero) || distance(zero.omega, omega) > reach) return "too far";

  const refined = counter.refine(zero, tolerance);
  if (!isConfirmed(channel, refined.omega, refined.error))
    throw new NoSolution("unresolved", "the mode doesn't converge here");
  const hasSurfaced = omega.im < 0 && refined.omega.im > 0 && refined.omega.re > refined.error;
  if (hasSurfaced && refined.omega.re < masses[open - 1])
    throw new NoSolution("unphysical", "the mode has left through the real axis, below the field's mass");
  if (refined.omega.re < -refined.error && refined.omega.im < 0)
    throw new NoSolution(
      "unphysical",
      "the mode has left through the branch cut, on the negative imaginary axis",
    );
  return foundOf(sector, { channel, view, counter }, refined, ledBy, level);
}
