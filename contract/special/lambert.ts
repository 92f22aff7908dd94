import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  squareRoot,
  subtract,
  type Complex,
} from "../complex.js";
import { exp, log } from "../complex-functions.js";

const ONE = complex(1);
/** Halley's method triples the digits of a guess that has two. */
const HALLEY_STEPS = 3;
/** 1/e is this much smaller than the double nearest to it. */
const ROUNDING_OF_INVERSE_E = 1.2428753672788363e-17;

/** Winitzki's approximation, good to about 1% in the whole plane. */
function firstGuess(y: Complex): Complex {
  const logOfOnePlus = (factor: number, w: Complex): Complex => log(add(ONE, scaled(w, factor)));
  const leading = scaled(logOfOnePlus(0.8842, y), 2);
  const above = subtract(leading, add(logOfOnePlus(0.9294, logOfOnePlus(0.5106, y)), complex(1.213)));
  return divide(above, add(ONE, divide(ONE, add(leading, complex(4.688)))));
}

/** The principal branch of Lambert's W, for which W e^W = z. It is cut along z < −1/e. */
export function lambertW(z: Complex): Complex {
  const y = squareRoot(scaled(complex(z.re + 1 / Math.E - ROUNDING_OF_INVERSE_E, z.im), 2 * Math.E));
  // At the branch point the equation has a double root, and the series of Corless et al. (1996), (4.22), is better.
  if (modulus(y) < 0.01) {
    const coefficients = [-1, 1, -1 / 3, 11 / 72, -43 / 540, 769 / 17280, -221 / 8505, 680863 / 43545600];
    return coefficients.reduceRight((total, c) => add(multiply(total, y), complex(c)), complex(0));
  }
  let w = modulus(z) < 0.01 ? z : firstGuess(y);
  for (let step = 0; step < HALLEY_STEPS; step++) {
    const residual = subtract(w, multiply(z, exp(scaled(w, -1))));
    const slope = add(w, ONE);
    const bend = divide(multiply(add(slope, ONE), residual), scaled(slope, 2));
    w = subtract(w, divide(residual, subtract(slope, bend)));
  }
  return w;
}
