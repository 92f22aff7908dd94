/** A rotating hole's fields along one ray, as Chebyshev series in y that reach a little way off the real axis. */
import { JET_ORDERS } from "../../../../contract/kernel.js";
import { cosineSeries } from "../../../core/grids/polynomials.js";
import {
  add,
  complex,
  divide,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../core/linear/complex/complex.js";
import { complexVector, setEntry, type ComplexVector } from "../../../core/linear/complex/matrix.js";
import { largest } from "../../../core/linear/vectors.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { BackgroundPoint, LinearisedEquations } from "../linearised/equations.js";
import { placesOf, sumOf } from "../spherical/contour.js";

/** The series are in s, where y / (1 − y) = stretch · s / (1 − s). */
export interface Continuation {
  stretch: number;
  terms: number;
}

interface Cut extends Continuation {
  /** The largest term that is left out. */
  dropped: number;
  /** What that makes of the second derivatives on the contour. */
  error: number;
}

/** Enough to reach the rounding noise at χ = 0.999. The last terms that the samples give are aliased. */
const [MOST_TERMS, SAMPLES] = [52, 60];
/** The fields vary farther out as the hole nears extremality, and farther in at strong coupling. */
const STRETCHES = [1, 0.6, 0.35, 0.2, 2, 3.5, 6, 10];
/** The series converge most slowly at the pole or at the equator. */
const TRIAL_ANGLES = [0.2, 1.4];
/** Series that are best cut off above this don't converge on the contour. */
const MOST_DROPPED = 1e-4;

/** T_j(2s − 1) and its first two derivatives along y. */
function basisAt(y: Complex, { stretch, terms }: Continuation): ComplexVector[] {
  const denominator = add(complex(stretch), scaled(y, 1 - stretch));
  const t = subtract(scaled(divide(y, denominator), 2), complex(1));
  const slope = divide(complex(2 * stretch), multiply(denominator, denominator));
  const bend = scaled(divide(slope, denominator), 2 * (stretch - 1));

  const basis = [0, 1, 2].map(() => complexVector(terms));
  let [before, jet] = [
    [t, slope, bend],
    [complex(1), complex(0), complex(0)],
  ];
  for (let j = 0; j < terms; j++) {
    jet.forEach((value, order) => setEntry(basis[order], j, value));
    const timesT = [
      multiply(t, jet[0]),
      add(multiply(t, jet[1]), multiply(slope, jet[0])),
      add(add(multiply(t, jet[2]), scaled(multiply(slope, jet[1]), 2)), multiply(bend, jet[0])),
    ];
    [before, jet] = [jet, timesT.map((value, order) => subtract(scaled(value, 2), before[order]))];
  }
  return basis;
}

/** For each field and each derivative in θ, the series along y. */
function seriesAlongRay(equations: LinearisedEquations, theta: number, stretch: number): Float64Array[][] {
  const { fields, jetSize } = equations.kernel.background;
  const samples = placesOf(SAMPLES).map(
    (s) => equations.pointAt((stretch * s) / (1 - s + stretch * s), theta).jets,
  );
  const undifferentiated = [...JET_ORDERS.keys()].filter((entry) => JET_ORDERS[entry][0] === 0);
  return Array.from({ length: fields }, (_, field) =>
    undifferentiated.map((entry) =>
      cosineSeries(Float64Array.from(samples, (jets) => jets[2 * (field * jetSize + entry)])),
    ),
  );
}

const leastInError = (cuts: Cut[]): Cut => cuts.reduce((best, cut) => (cut.error < best.error ? cut : best));

function bestCut(equations: LinearisedEquations, stretch: number, contourAngle: number): Cut {
  const series = TRIAL_ANGLES.flatMap((theta) => seriesAlongRay(equations, theta, stretch).flat());
  // On the contour T_j grows as growth^j, and at one end its second derivative is about j⁴ · crowding.
  const growth = Math.tan(contourAngle / 2) + 1 / Math.cos(contourAngle / 2);
  const crowding = Math.max(stretch, 1 / stretch) ** 2;
  const cuts = Array.from({ length: MOST_TERMS }, (_, i) => i + 1).map((terms) => {
    const dropped = Math.max(...series.map((coefficients) => largest(coefficients, terms, SAMPLES)));
    return {
      stretch,
      terms,
      dropped,
      error: Math.max(Number.EPSILON, dropped) * growth ** terms * terms ** 4 * crowding,
    };
  });
  return leastInError(cuts);
}

/** The series that are most accurate along a contour that leaves the real axis at this angle. Throws NoSolution. */
export function continuationFor(equations: LinearisedEquations, contourAngle: number): Continuation {
  const best = leastInError(STRETCHES.map((stretch) => bestCut(equations, stretch, contourAngle)));
  if (best.dropped < MOST_DROPPED) return best;
  throw new NoSolution(
    "unresolved",
    "the black hole can't be continued to complex radii, as happens where a light massive field has hair",
  );
}

export function backgroundAlongRay(
  equations: LinearisedEquations,
  theta: number,
  continuation: Continuation,
): (y: Complex) => BackgroundPoint {
  const series = seriesAlongRay(equations, theta, continuation.stretch).map((ofField) =>
    ofField.map((real) => complexVector(continuation.terms).map((_, i) => (i % 2 === 0 ? real[i / 2] : 0))),
  );
  return (y) => {
    const basis = basisAt(y, continuation);
    const jets = complexVector(series.length * JET_ORDERS.length);
    series.forEach((ofField, field) =>
      JET_ORDERS.forEach(([inY, inTheta], entry) =>
        setEntry(jets, field * JET_ORDERS.length + entry, sumOf(basis[inY], ofField[inTheta], 0)),
      ),
    );
    return { y, theta, jets };
  };
}
