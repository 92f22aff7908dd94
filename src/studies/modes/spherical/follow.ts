/** Finds a mode again on a neighbouring black hole. */
import { add, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { length } from "../../../core/linear/vectors.js";
import { NoSolution } from "../../../core/no-solution.js";
import { innerProduct, type ComplexVector } from "../complex/matrix.js";
import type { Counter, Refined } from "../counted/counter.js";
import { shapeOf } from "../counted/shape.js";
import type { Meter } from "../counted/march.js";
import type { Found } from "../finder.js";
import type { Sector } from "../result.js";
import type { Series } from "./background.js";
import { Channel, type View } from "./channel.js";
import type { Hole } from "./hole.js";
import { NO_TURN } from "./path.js";
import { soundView } from "./views.js";
import { systemsOf, type RadialSystem } from "./systems.js";

export interface Track {
  sector: Sector;
  omega: Complex;
  level: number;
  view: View;
  background: Series;
  masses: number;
  solutionCounts: number[];
  /** The value and slope at the light ring of each of the kernel's functions that takes part. A coupling may add others. */
  shape: Map<number, number[]>;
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

export const isConfirmed = ({ lightRing }: Hole, omega: Complex, error: number): boolean =>
  error <= LARGEST_ERROR * Math.max(modulus(omega), lightRing);

const vectorIn = ({ functions }: RadialSystem, { shape }: Track): ComplexVector =>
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
  const { hole, system, masses, solutionCounts } = channel;
  const omega = add(refined.omega, counter.jost.origin);
  const vector = shapeOf(refined.sample);
  const half = vector.length / 2;
  const shape = new Map(
    system.functions.map((own, i) => [
      own,
      [2 * i, 2 * i + 1, half + 2 * i, half + 2 * i + 1].map((at) => vector[at]),
    ]),
  );
  const background = hole.along(view.turn).backgroundAt(level);
  return {
    mode: hole.modeOf(sector, omega, refined.error, ledBy),
    track: { sector, omega, level, view, background, masses: masses.length, solutionCounts, shape, ledBy },
  };
}

export function followed(
  hole: Hole,
  track: Track,
  tolerance: number,
  meter: Meter,
): Found<Track> | "too far" {
  const { sector, omega, level, ledBy } = track;
  const [system] = systemsOf(hole.equations, sector).sort(
    (a, b) => length(vectorIn(b, track)) - length(vectorIn(a, track)),
  );
  if (!system) return "too far";
  const isSameSystem = system.functions.length === track.shape.size;
  const channel = new Channel(hole, system, meter, isSameSystem ? track.solutionCounts : undefined);
  if (channel.massive.some(({ squaredMass }) => squaredMass < 0))
    throw new NoSolution("unphysical", "a field has a negative squared mass");

  // A mass that sets in is light, and radiates.
  const open = track.masses === channel.masses.length ? track.view.open : channel.masses.length;
  const needsTurn = omega.im < (-WEAKLY_DAMPED * Math.abs(omega.re)) / (sector.l + 1);
  hole.along(track.view.turn, track.background);
  const view = needsTurn ? soundView(channel, open) : { turn: NO_TURN, open };
  const isComparable = view.turn === track.view.turn;
  const counter = channel.counter(view);

  const reach = LONGEST_STEP * Math.max(hole.lightRing, omega.im);
  const earlier = vectorIn(system, track);
  const isAlike = ({ sample }: Refined): boolean => {
    const shape = shapeOf(sample, earlier);
    return !isComparable || modulus(innerProduct(earlier, shape)) > LEAST_OVERLAP;
  };
  // Another field's mode may be nearer, and is then divided out.
  const nearest = counter.nearestTo(omega, level, reach, []);
  const zero =
    nearest && !isAlike(nearest) ? counter.nearestTo(omega, level, reach, [nearest.omega]) : nearest;
  if (!zero || !isAlike(zero) || distance(zero.omega, omega) > reach) return "too far";

  const refined = counter.refine(zero, tolerance);
  if (!isConfirmed(hole, refined.omega, refined.error))
    throw new NoSolution("unresolved", "the mode doesn't converge here");
  if (
    refined.omega.im > 0 &&
    omega.im < 0 &&
    channel.masses.slice(0, open).some((mass) => refined.omega.re < mass && omega.re > hole.lightRing / 100)
  )
    throw new NoSolution("unphysical", "the mode has left through the real axis, below the field's mass");
  if (refined.omega.re < -refined.error && refined.omega.im < 0)
    throw new NoSolution(
      "unphysical",
      "the mode has left through the branch cut, on the negative imaginary axis",
    );
  return foundOf(sector, { channel, view, counter }, refined, ledBy, level);
}
