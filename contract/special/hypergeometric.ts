/**
 * Gauss's ₂F₁(a, b; c; z), continued from its series along its differential equation. The usual transformations of z
 * fail where a − b or c − a − b is a whole number, as they often are in a metric.
 */
import {
  add,
  complex,
  distance,
  divide,
  modulus,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../complex.js";
import { exp, log } from "../complex-functions.js";
import { gamma, isPoleOfGamma } from "./gamma.js";
import { sumOfSeries } from "./sum.js";

const ONE = complex(1);

function bySeries(z: Complex, a: number, b: number, c: number): Complex {
  let term = ONE;
  const next = (n: number): Complex => {
    const above = (a + n) * (b + n);
    return modulus(term) * above === 0 ? complex(0) : multiply(term, scaled(z, above / ((c + n) * (n + 1))));
  };
  return sumOfSeries((n) => (n === 0 ? term : (term = next(n - 1))), -c);
}

type State = [value: Complex, slope: Complex];

/** One step of z (1 − z) F″ + (c − (a + b + 1) z) F′ = a b F, by its Taylor series. */
function advance([value, slope]: State, z: Complex, step: Complex, a: number, b: number, c: number): State {
  const [overZ, overRest] = [divide(step, z), divide(step, subtract(ONE, z))];
  const terms = [value, multiply(slope, step)];
  const termAt = (k: number): Complex => {
    const n = k - 2;
    if (k < terms.length) return terms[k];
    const first = subtract(scaled(overRest, n + a + b + 1 - c), scaled(overZ, n + c));
    const second = scaled(multiply(overZ, overRest), ((n + a) * (n + b)) / (n + 1));
    return (terms[k] = scaled(add(multiply(first, terms[k - 1]), multiply(second, terms[n])), 1 / k));
  };
  return [
    sumOfSeries(termAt),
    divide(
      sumOfSeries((k) => scaled(termAt(k + 1), k + 1)),
      step,
    ),
  ];
}

export function hypergeometric(z: Complex, a: number, b: number, c: number): Complex {
  // A step is this share of the way to the nearest singular point. Large indices make the terms cancel in a long one.
  const share = Math.min(0.5, 3 / (Math.abs(a) + Math.abs(b) + Math.abs(c)));
  if (!Number.isFinite(modulus(z) + a + b + c)) return complex(NaN, NaN);
  if (modulus(z) <= share || [a, b, c].some(isPoleOfGamma)) return bySeries(z, a, b, c);
  if (distance(z, ONE) === 0)
    return complex(c > a + b ? (gamma(c) * gamma(c - a - b)) / (gamma(c - a) * gamma(c - b)) : Infinity);
  // Here the part that usually leads far away is missing, and rounding would bring it back. Euler's form is a polynomial.
  if (isPoleOfGamma(c - a) || isPoleOfGamma(c - b))
    return multiply(exp(scaled(log(subtract(ONE, z)), c - a - b)), bySeries(z, c - a, c - b, c));

  // The way to the right of z = 1 keeps well clear of it.
  const path = z.re > 1 ? [complex(0, z.im < 0 ? -modulus(z) : modulus(z)), z] : [z];
  let here = scaled(path[0], share / modulus(path[0]));
  let state: State = [bySeries(here, a, b, c), scaled(bySeries(here, a + 1, b + 1, c + 1), (a * b) / c)];
  for (const goal of path) {
    while (here !== goal) {
      const reach = (share * Math.min(modulus(here), distance(here, ONE))) / distance(goal, here);
      const ahead = reach >= 1 ? goal : add(here, scaled(subtract(goal, here), reach));
      // Within a rounding of z = 1, a short step would go nowhere.
      const next = distance(ahead, here) > 0 ? ahead : goal;
      if (distance(next, here) > 0) state = advance(state, here, subtract(next, here), a, b, c);
      here = next;
    }
  }
  return state[0];
}
