/** The argument principle: how many zeros of D a polygon holds, and where they lie on average. */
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
} from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { Reading } from "./jost.js";

export interface Winding {
  count: number;
  /** The sum of the zeros. */
  sum: Complex;
  /** Those that it was read from, in order. */
  readings: Reading[];
}

/** The change of the slope of log D over a step, times the step. A zero within 0.65 steps of its middle exceeds it. */
const MOST_BEND = 1.5;
/** By how much the change of log D may differ from what its slopes predict. A turn that was missed adds π or more. */
const MOST_SURPRISE = 0.4;
/** As a share of |ω|. A step that must be shorter has a zero on it, or D is noise there. */
const SHORTEST_STEP = 1e-7;
/** Gauss's three points on [0, 1], with their weights. */
const GAUSS = [-1, 0, 1].map((k) => [0.5 + k * Math.sqrt(0.15), k === 0 ? 4 / 9 : 5 / 18]);

export const midway = (a: Complex, b: Complex): Complex => scaled(add(a, b), 0.5);

/**
 * The change of log D over a step, with the turns that its slopes predict, and ∫ ω d log D. Undefined if they don't predict
 * it. Near ω = 0 D goes as a power and far away as an exponential, so a step is read in log ω or in ω, whichever is straighter.
 */
function stepOf(from: Reading, to: Reading): { change: Complex; moment: Complex } | undefined {
  const ratio = divide(to.omega, from.omega);
  const turn = complex(Math.log(modulus(ratio)), Math.atan2(ratio.im, ratio.re));
  const span = subtract(to.omega, from.omega);
  const exp = (u: number): Complex =>
    scaled(complex(Math.cos(u * turn.im), Math.sin(u * turn.im)), Math.exp(u * turn.re));
  const [{ slopes, omegaAt }] = [
    {
      slopes: [from, to].map(({ slope }) => multiply(slope, span)),
      omegaAt: (u: number) => add(from.omega, scaled(span, u)),
    },
    {
      slopes: [from, to].map(({ slope, omega }) => multiply(multiply(slope, omega), turn)),
      omegaAt: (u: number) => multiply(from.omega, exp(u)),
    },
  ].sort((a, b) => distance(a.slopes[0], a.slopes[1]) - distance(b.slopes[0], b.slopes[1]));
  const predicted = midway(slopes[0], slopes[1]);
  const { re, im } = subtract(subtract(to.value, from.value), predicted);
  const surprise = complex(re, im - 2 * Math.PI * Math.round(im / (2 * Math.PI)));
  const bend = distance(slopes[0], slopes[1]);
  const isShort = modulus(span) < SHORTEST_STEP * modulus(from.omega);
  if (!(bend < MOST_BEND && modulus(surprise) < MOST_SURPRISE)) {
    // No zero makes D jump between two places at which it has the same slope.
    if (isShort || bend < MOST_BEND / 100)
      throw new NoSolution("imprecise", "the Jost determinant is lost in rounding");
    return undefined;
  }

  const slopeAt = (u: number): Complex =>
    add(add(scaled(slopes[0], 1 - u), scaled(slopes[1], u)), scaled(surprise, 6 * u * (1 - u)));
  // Taken about the start, since the rule is exact only for the change itself.
  const change = add(predicted, surprise);
  const parts = GAUSS.map(([u, weight]) =>
    scaled(multiply(subtract(omegaAt(u), from.omega), slopeAt(u)), weight),
  );
  return { change, moment: parts.reduce(add, multiply(from.omega, change)) };
}

/** The corners run anticlockwise. `read` gives undefined where D may have a pole nearby, and then so does this. */
export function windingOf(
  corners: Complex[],
  read: (omega: Complex) => Reading | undefined,
): Winding | undefined {
  const readings = corners.flatMap((corner) => read(corner) ?? []);
  if (readings.length < corners.length) return undefined;
  let [change, moment] = [complex(0), complex(0)];
  for (let i = 0; i < readings.length;) {
    const [from, to] = [readings[i], readings[(i + 1) % readings.length]];
    const step = stepOf(from, to);
    if (step) {
      [change, moment] = [add(change, step.change), add(moment, step.moment)];
      i++;
      continue;
    }
    const between = read(midway(from.omega, to.omega));
    if (!between) return undefined;
    readings.splice(i + 1, 0, between);
  }
  return {
    count: Math.round(change.im / (2 * Math.PI)),
    sum: divide(moment, complex(0, 2 * Math.PI)),
    readings,
  };
}
