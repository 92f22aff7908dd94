/** Follows the seeds of one sector to the rotating hole, and says which are lost on the way. */
import { distance } from "../../../core/linear/complex/complex.js";
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import type { Mode, Sector } from "../result.js";
import { carried, overlap, unknownsIn } from "./basis.js";
import { followed } from "./follow.js";
import { uncertaintyOf, type Refined } from "./hole.js";
import type { Path } from "./path.js";
import { planted, type Seeds } from "./seeds.js";

export interface Track {
  /** The mode without spin. */
  seed: Mode;
  coarse: Refined;
  parameters: Record<string, number>;
}

interface Tracks {
  /** Those to list, the least damped first. */
  tracks: Track[];
  losses: string[];
}

export type Teller = (text: string) => void;

/** Two modes whose frequencies can't be told apart are one, if their vectors overlap this much. */
const SAME_VECTOR = 0.99;
/** With more unknowns than this, a step along the path is slow enough to be told. */
const SLOW_STEP = 600;

export function frequencyOf({ real, imaginary, errorEstimate }: Omit<Mode, keyof Sector | "ledBy">): string {
  const re = Math.abs(real) < errorEstimate ? 0 : real;
  return `${brief(re)} ${imaginary < 0 ? "-" : "+"} ${brief(Math.abs(imaginary))}i`;
}

export const nameOf = (seed: Mode): string => `the mode that is ${frequencyOf(seed)} without spin`;

export const lossOf = (seed: Mode, { message }: NoSolution): string => `${nameOf(seed)} is lost: ${message}`;

const coincide = (a: Refined, b: Refined): boolean =>
  distance(a.omega, b.omega) < uncertaintyOf(a) + uncertaintyOf(b) &&
  overlap(a.vector, carried(b.vector, b.basis, a.basis)) > SAME_VECTOR;

function trackOf(seed: Mode, path: Path, others: Track[], tell: Teller): Track {
  tell(`following ${nameOf(seed)}`);
  const coarse = followed(path, planted(seed, path.holeAt(0)), (place, { basis }) => {
    if (unknownsIn(basis) > SLOW_STEP) tell(`  at ${place}`);
  });
  if (others.some((other) => coincide(other.coarse, coarse)))
    throw new NoSolution("unresolved", "it can't be told from one before it");
  return { seed, coarse, parameters: path.holeAt(1).solution.parameters };
}

/** A loss ends the overtones of its field, and no other mode takes its place. `known` keeps each seed's fate. */
function tracksAmong(seeds: Seeds, path: Path, tell: Teller, known: (Track | NoSolution)[]): Tracks {
  const tracks: Track[] = [];
  const losses = new Map<string, string>();
  let room = seeds.count;
  seeds.modes.forEach((seed, place) => {
    const track = losses.has(seed.ledBy)
      ? undefined
      : (known[place] ??= attempt(() => trackOf(seed, path, tracks, tell)));
    if (track instanceof NoSolution) losses.set(seed.ledBy, lossOf(seed, track));
    else if (track) tracks.push(track);
    if (losses.has(seed.ledBy) && place < seeds.count) room--;
  });
  tracks.sort((a, b) => b.coarse.omega.im - a.coarse.omega.im);
  const upToMetric = seeds.reachesMetric ? tracks.findIndex(({ seed }) => seed.ledBy === "metric") + 1 : 0;
  const listed = tracks.slice(0, Math.max(room, upToMetric));
  const told = [...losses].map(([field, loss]) =>
    listed.every(({ seed }) => seed.ledBy === field)
      ? loss
      : `${loss}; it may be less damped than one that is listed`,
  );
  return { tracks: listed, losses: told };
}

/** Spin may damp a listed mode so much that others overtake it, which lay far behind. Those are followed too. */
export async function tracksOf(first: Seeds, path: Path, tell: Teller): Promise<Tracks> {
  const known: (Track | NoSolution)[] = [];
  for (let seeds = first; ;) {
    const result = tracksAmong(seeds, path, tell, known);
    const damping = -(result.tracks.at(-1)?.coarse.omega.im ?? 0) / path.holeAt(0).equations.size;
    const wider = await seeds.widened(damping);
    if (!wider || wider.modes.length <= seeds.modes.length) return result;
    seeds = wider;
  }
}
