/** The ways to find modes differ with the hole's symmetry. This is what they have in common. */
import type { Solution } from "../../core/solver/solution.js";
import type { Counts, Mode, Sector, Verdict } from "./result.js";

export interface Request {
  /** The most modes to list; the finder's own choice if not given. With 0, only the verdict is wanted. */
  count?: number;
  /** The error of ω to aim for, in units of 1 / size. A mode that misses it says so in its estimate. */
  tolerance: number;
  /** The bound states of massive fields, the most tightly bound first, in the place of the ringing modes. */
  bound?: boolean;
  /** If only the tracks are wanted, a finder may leave the modes rough. */
  isOnTheWay?: boolean;
  /** Hears what long work is doing, a line at a time. */
  onProgress?(text: string): void;
}

/** A mode, with what it takes to know it again on a neighbouring hole. */
export interface Found<Track> {
  mode: Mode;
  track: Track;
}

export interface Findings<Track> extends Verdict {
  /** The least damped first. */
  found: Found<Track>[];
  /** Why there are fewer than were asked for. */
  shortfall: string | null;
  notes: string[];
  /** Only a static hole's modes are counted. */
  counted?: Counts;
}

export interface ShortWaves extends Verdict {
  /** Only an action gives the sign of a field's energy. */
  seesGhosts: boolean;
}

/** The modes of one black hole. */
export interface ModeFinder<Track = unknown> {
  search(sector: Sector, request: Request): Findings<Track> | Promise<Findings<Track>>;
  /** The verdict on waves too short for any list, where that is known. */
  shortWaves?(tolerance: number): ShortWaves;
  /** "too far" if it can't be sure that the mode is the same. Throws NoSolution if it can't be confirmed. */
  follow(earlier: Track, request: Request): Found<Track> | "too far" | Promise<Found<Track> | "too far">;
}

/** Made once for a theory, since that loads its linearised equations. */
export type ModeFinders<Track = unknown> = (solution: Solution) => ModeFinder<Track>;
