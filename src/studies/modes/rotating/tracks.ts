/** Follows the modes of the hole without spin to the rotating one, and says which are lost on the way. */
import { distance } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Findings } from "../finder.js";
import type { Mode, Sector } from "../result.js";
import { carried, overlap, unknownsIn } from "./basis.js";
import { followed, Vanished } from "./follow.js";
import { frequencyOf } from "./frequency.js";
import { uncertaintyOf, type Refined } from "./hole.js";
import type { Path } from "./path.js";
import { startFrom } from "./start.js";
import { UNKNOWNS } from "./thresholds.js";

export interface Track {
  /** The mode without spin. */
  seed: Mode;
  coarse: Refined;
  parameters: Record<string, number>;
}

export interface Seeds {
  path: Path;
  /** The least damped modes at the path's start. */
  search(count: number): Promise<Findings<unknown>>;
  /** The latest that were found, and how many were sought. */
  findings: Findings<unknown>;
  sought: number;
}

export interface Tracks {
  /** Those to list, the least damped first. */
  tracks: Track[];
  /** How many there should be. */
  count: number;
  losses: string[];
  remarks: string[];
}

export type Teller = (text: string) => void;

/** Spin may reorder modes whose damping is within this factor, so all of those are followed. Overtones differ by more. */
const OVERTAKING = 1.4;
/** Enough for a slow spin, and for the decay along l to be seen. */
const FIRST_REACH = 3;

export const nameOf = (seed: Mode): string => `the mode that is ${frequencyOf(seed)} without spin`;

export const lossOf = (seed: Mode, { message }: NoSolution): string => `${nameOf(seed)} is lost: ${message}`;

/** Their frequencies can't be told apart, and nor can their vectors. */
const coincide = (a: Refined, b: Refined): boolean =>
  distance(a.omega, b.omega) < uncertaintyOf(a) + uncertaintyOf(b) &&
  overlap(a.vector, carried(b.vector, b.basis, a.basis)) > 0.99;

function trackOf(seed: Mode, path: Path, others: Track[], tell: Teller): Track {
  tell(`following ${nameOf(seed)}`);
  const origin = path.holeAt(0);
  const start = origin.refine(startFrom(seed, origin, 0), { reach: FIRST_REACH });
  const coarse = followed(path, start, (place, { basis }) => {
    if (unknownsIn(basis) > UNKNOWNS.cheap / 3) tell(`  at ${place}`);
  });
  if (others.some((other) => coincide(other.coarse, coarse)))
    throw new NoSolution("unresolved", "it can't be told from one before it");
  return { seed, coarse, parameters: path.holeAt(path.steps).solution.parameters };
}

/**
 * `asked` modes, or else all up to the first that the metric leads, if this l has one. A loss ends the overtones of its
 * field, and no other mode takes its place.
 */
export async function tracksOf(
  seeds: Seeds,
  { l }: Sector,
  asked: number | undefined,
  tell: Teller,
): Promise<Tracks> {
  const { path } = seeds;
  const origin = path.holeAt(0);
  const tracks: Track[] = [];
  const losses = new Map<string, string>();
  const remarks: string[] = [];
  // The seeds that have a place in the list, and how many of those are lost.
  const placed: Mode[] = [];
  let lost = 0;
  const reachesMetric = asked === undefined && l >= 2;
  const isFull = (): boolean =>
    reachesMetric ? placed.at(-1)?.ledBy === "metric" : placed.length === (asked ?? 1);
  const listed = (): Track[] => {
    const upToMetric = reachesMetric ? tracks.findIndex(({ seed }) => seed.ledBy === "metric") + 1 : 0;
    return tracks.slice(0, Math.max(placed.length - lost, upToMetric));
  };
  const mayOvertake = (imaginary: number): boolean => {
    const withSpin = (listed().at(-1)?.coarse.omega.im ?? 0) / origin.equations.size;
    return imaginary > OVERTAKING * Math.min(withSpin, placed[placed.length - 1].imaginary, 0);
  };

  for (let place = 0; ; place++) {
    if (place === seeds.sought) {
      // The count tells down to where the list lacks nothing.
      if (isFull() && !mayOvertake(seeds.findings.counted?.region?.downTo ?? 0)) break;
      seeds.findings = await seeds.search((seeds.sought += origin.kernel.fields.length));
    }
    const seed = seeds.findings.found.at(place)?.mode;
    if (!seed || (isFull() && !mayOvertake(seed.imaginary))) break;
    const track = losses.has(seed.ledBy) ? undefined : attempt(() => trackOf(seed, path, tracks, tell));
    if (track instanceof Vanished) {
      remarks.push(`${nameOf(seed)} is no mode of this hole: ${track.message}`);
      continue;
    }
    if (track instanceof NoSolution) losses.set(seed.ledBy, lossOf(seed, track));
    else if (track) tracks.push(track);
    tracks.sort((a, b) => b.coarse.omega.im - a.coarse.omega.im);
    if (isFull()) continue;
    placed.push(seed);
    if (losses.has(seed.ledBy)) lost++;
  }
  const told = [...losses].map(([field, loss]) =>
    listed().every(({ seed }) => seed.ledBy === field)
      ? loss
      : `${loss}; it may be less damped than one that is listed`,
  );
  return { tracks: listed(), count: asked ?? placed.length + Number(!isFull()), losses: told, remarks };
}
