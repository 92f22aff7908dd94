/** The one loop that refines: it goes to finer levels until one is good enough, they stop gaining, or there are no more. */

/** An error has made progress if it falls to this share of its least value so far. */
export const PROGRESS = 0.7;
/** Enough to halve a spacing down to the last bit of its place. */
const MOST_ROUNDS = 60;

/** A level is whatever one resolution gives: a solution, a series or a mode, with its error. */
export interface Refinement<Level> {
  /** The ratio of the level's error to what is allowed. At 1 or less it is accepted; NaN counts as infinite. */
  missOf(level: Level): number;
  /** The next level, or undefined if none is to be had or worth having. */
  finer(last: Level, history: History<Level>): Level | undefined;
  /** Whether a level has gained on the best before it. If not given, its miss must fall to `PROGRESS` of that one's. */
  isProgress?(level: Level, history: History<Level>): boolean;
  /** So many levels in a row may fail to gain, and still be followed by another. Any number if not given. */
  mostIdle?: number;
  /** The most calls of `finer`. */
  mostRounds?: number;
}

export interface History<Level> {
  last: Level;
  /** The one with the least miss, and of equals the finest. */
  best: Level;
  /** The levels after the first, and how many of the latest have not gained. */
  rounds: number;
  idle: number;
  /** Whether the last level is accepted. It is then also the best. */
  isConverged: boolean;
}

export function refineUntil<Level>(first: Level, refinement: Refinement<Level>): History<Level> {
  const { mostIdle = Infinity, mostRounds = MOST_ROUNDS } = refinement;
  const missOf = (level: Level): number => {
    const miss = refinement.missOf(level);
    return Number.isNaN(miss) ? Infinity : miss;
  };
  let least = missOf(first);
  let history = { last: first, best: first, rounds: 0, idle: 0, isConverged: least <= 1 };
  while (!history.isConverged && history.idle <= mostIdle && history.rounds < mostRounds) {
    const last = refinement.finer(history.last, history);
    if (last === undefined) break;
    const miss = missOf(last);
    const hasGained = refinement.isProgress?.(last, history) ?? miss < PROGRESS * least;
    history = {
      last,
      best: miss <= least ? last : history.best,
      rounds: history.rounds + 1,
      idle: hasGained ? 0 : history.idle + 1,
      isConverged: miss <= 1,
    };
    least = Math.min(least, miss);
  }
  return history;
}
