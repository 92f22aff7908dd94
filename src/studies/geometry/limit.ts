/** The limit of a function at an end where it can't be evaluated, from its values at distances that halve. */
import type { Geometry } from "./geometry.js";

export interface Estimate {
  value: number;
  error: number;
}

interface Candidate extends Estimate {
  /** The index of the last term that went into it. */
  last: number;
  /** The part of the error that was seen, and not foreseen from rounding. */
  seen: number;
}

/** More eliminations than this gain nothing in double precision. */
const MOST_ELIMINATIONS = 8;
/** A difference this far above the rounding has several true digits. */
const TRUSTED = 1e4;

/** Each takes one power of the distance out of the terms: the next whole one, or one that it reads off them. */
const richardson = (terms: number[], order: number): number[] =>
  terms.map((term, k) => term + (term - terms[k - 1]) / (2 ** order - 1));
const aitken = (terms: number[]): number[] =>
  terms.map((term, k) => {
    const [step, before] = [term - terms[k - 1], terms[k - 1] - terms[k - 2]];
    return Math.abs(step) < Math.abs(before)
      ? term + (step * step) / (before - step)
      : step === 0
        ? term
        : NaN;
  });

function candidatesOf(terms: Estimate[], eliminate: typeof richardson, gain: number): Candidate[] {
  const candidates: Candidate[] = [];
  let column = terms.map(({ value }) => value);
  for (let order = 0; order <= MOST_ELIMINATIONS; column = eliminate(column, ++order))
    column.forEach((value, last) => {
      const seen = Math.max(Math.abs(value - column[last - 1]), Math.abs(value - column[last + 1]));
      const error = 2 * seen + gain ** order * terms[last].error;
      if (Number.isFinite(error)) candidates.push({ value, error, last, seen });
    });
  return candidates;
}

/** Each term comes with its rounding error. The value is NaN if the terms don't settle. */
export function limitOf(given: Estimate[]): Estimate {
  const terms = given.filter(({ value }) => Number.isFinite(value));
  const stepAt = (k: number): number => Math.abs(terms[k].value - terms[k - 1].value);
  const lastTrusted = terms.findLastIndex(({ error }, k) => k > 1 && stepAt(k) > TRUSTED * error);
  const isLast = (k: number): boolean => k === terms.length - 1 || stepAt(k + 1) > stepAt(k) / 2;
  // Extrapolation would give a number to terms that grow, too.
  if (lastTrusted > 0 && stepAt(lastTrusted) > 0.99 * stepAt(lastTrusted - 1) && isLast(lastTrusted))
    return { value: NaN, error: Infinity };

  const candidates = [...candidatesOf(terms, richardson, 1.3), ...candidatesOf(terms, aitken, 10)];
  const agrees = (a: Estimate, b: Estimate): boolean => Math.abs(a.value - b.value) <= a.error + b.error;
  // Earlier terms may rest on a false plateau, so they count only where they agree with the later ones.
  let best: Estimate = { value: NaN, error: Infinity };
  for (const candidate of candidates.sort((a, b) => b.last - a.last || a.error - b.error))
    if (candidate.error < best.error && (best.error === Infinity || agrees(candidate, best)))
      best = candidate;
  // Rounding is often smaller than it might be, and then the steadiest of those that agree has the most digits.
  const [steadiest] = candidates
    .filter(({ value }) => Math.abs(value - best.value) <= best.error)
    .sort((a, b) => a.seen - b.seen);
  return steadiest
    ? { value: steadiest.value, error: best.error + Math.abs(steadiest.value - best.value) }
    : best;
}

/** At x = 0. The radius may hold only the first digits of x², which sets the rounding. */
export const limitAtInnerEnd = (f: (x: number) => number, { inner }: Pick<Geometry, "inner">): Estimate =>
  limitOf(
    Array.from({ length: inner === "singularity" ? 20 : 14 }, (_, k) => {
      const x = 2 ** -(k + 1);
      const value = f(x);
      return { value, error: (Number.EPSILON * Math.abs(value)) / (x * x) };
    }),
  );
