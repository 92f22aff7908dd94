import { add, complex, modulus, type Complex } from "../complex.js";

/** A series that needs more has overflowed. */
export const MOST_TERMS = 5000;

/** Adds terms until two in a row no longer count. They may grow as far as the index `peak`. NaN if that never happens. */
export function sumOfSeries(term: (n: number) => Complex, peak = 0): Complex {
  let [total, before] = [complex(0), Infinity];
  for (let n = 0; n < MOST_TERMS; n++) {
    const next = term(n);
    total = add(total, next);
    const size = modulus(next);
    if (!Number.isFinite(size)) break;
    if (n >= peak && size + before <= (Number.EPSILON / 4) * modulus(total)) return total;
    before = size;
  }
  return complex(NaN, NaN);
}
