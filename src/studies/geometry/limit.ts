/** The limit of a function at an end where it can't be evaluated, from its values at distances that halve. */

export interface Estimate {
  value: number;
  error: number;
}

/** More eliminations than this gain nothing in double precision. */
const MOST_ELIMINATIONS = 8;
/** A difference this far above the rounding has several true digits. */
const TRUSTED = 1e4;

/** Each takes one power of the distance out of the terms: the next whole one, or one that it reads off them. */
const richardson = (terms: number[], order: number): number[] =>
  terms.map((term, k) => (k > 0 ? term + (term - terms[k - 1]) / ((1 << order) - 1) : NaN));
const aitken = (terms: number[]): number[] =>
  terms.map((term, k) => {
    if (k < 2) return NaN;
    const step = term - terms[k - 1];
    const before = terms[k - 1] - terms[k - 2];
    return Math.abs(step) < Math.abs(before)
      ? term + (step * step) / (before - step)
      : step === 0
        ? term
        : NaN;
  });

/** The terms, and what is left after each further elimination, with how much that has magnified their rounding. */
function tableOf(terms: number[]): [column: number[], gain: number][] {
  const table: [number[], number][] = [[terms, 1]];
  for (let [order, whole, free] = [1, terms, terms]; order <= MOST_ELIMINATIONS; order++)
    table.push([(whole = richardson(whole, order)), 1.3 ** order], [(free = aitken(free)), 10 ** order]);
  return table;
}

/** Each term comes with its rounding error. The value is NaN if the terms don't settle. */
export function limitOf(given: Estimate[]): Estimate {
  const terms = given.filter(({ value }) => Number.isFinite(value));
  const stepAt = (k: number): number => Math.abs(terms[k].value - terms[k - 1].value);
  const lastTrusted = terms.findLastIndex(({ error }, k) => k > 1 && stepAt(k) > TRUSTED * error);
  const earlier = [1, 2, 3, 4].filter((back) => back < lastTrusted).map((back) => stepAt(lastTrusted - back));
  const goesOn =
    lastTrusted === terms.length - 1 ||
    (lastTrusted > 0 && stepAt(lastTrusted + 1) > stepAt(lastTrusted) / 2);
  // Extrapolation would give a number to terms that grow, too.
  if (lastTrusted > 0 && goesOn && stepAt(lastTrusted) > 0.99 * Math.max(...earlier))
    return { value: NaN, error: Infinity };

  const table = tableOf(terms.map(({ value }) => value));
  const unsteadiness = (column: number[], k: number): number =>
    Math.max(Math.abs(column[k] - column[k - 1]), Math.abs(column[k] - column[k + 1]));
  // Earlier terms may rest on a false plateau, so they count only where they agree with the later ones.
  let best: Estimate = { value: NaN, error: Infinity };
  for (let k = terms.length - 2; k > 0; k--)
    for (const [column, gain] of table) {
      const error = 2 * unsteadiness(column, k) + gain * terms[k].error;
      if (error < best.error && !(Math.abs(column[k] - best.value) > error + best.error))
        best = { value: column[k], error };
    }
  // Rounding is often smaller than it might be, and then the steadiest of those that agree has the most digits.
  let [value, least] = [best.value, Infinity];
  for (let k = terms.length - 2; k > 0; k--)
    for (const [column] of table)
      if (Math.abs(column[k] - best.value) <= best.error && unsteadiness(column, k) < least)
        [value, least] = [column[k], unsteadiness(column, k)];
  return { value, error: best.error + (Math.abs(value - best.value) || 0) };
}

/** At x = 0. The radius may hold only the first digits of x², which sets the rounding. */
export const limitAtInnerEnd = (f: (x: number) => number): Estimate =>
  limitOf(
    Array.from({ length: 22 }, (_, k) => {
      const x = 2 ** -(k + 1);
      const value = f(x);
      return { value, error: (Number.EPSILON * Math.abs(value)) / (x * x) };
    }),
  );
