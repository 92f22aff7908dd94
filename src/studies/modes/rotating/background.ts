/** A hole's fields as Chebyshev series in y times cosines, which reach some way off the real radii. */
import { add, complex, divide, modulus, multiply, scaled } from "../../../../contract/complex.js";
import { squareRoot, subtract, type Complex } from "../../../../contract/complex.js";
import { angularSeries, collocationAngles, type Parity } from "../../../core/grids/angular.js";
import { cosineSeries } from "../../../core/grids/polynomials.js";
import { NoSolution } from "../../../core/no-solution.js";
import { addMultiple, complexVector, type ComplexVector } from "../complex/matrix.js";
import { placesOf } from "./contour.js";
import { chainRule, chebyshevDerivatives, quotient } from "./derivatives.js";
import { STRETCH_STEP } from "./thresholds.js";

/** Functions of real y and θ. */
export interface Fields {
  /** Of each, about the equator. */
  parities: Parity[];
  /** So many cosines hold them. */
  modes: number;
  /** For each angle, the value of each field. */
  valuesAt(y: number, thetas: number[]): ArrayLike<number>[];
}

/** The derivative ∂y^i ∂θ^j of one field. */
export type Derivative = readonly [field: number, inY: number, inTheta: number];

/** The derivatives that were asked for, at one radius and any angle. */
export type Jets = (y: Complex) => (theta: number) => ComplexVector;

/** Series in s, where y / (1 − y) = stretch · (1 + s) / (1 − s). */
interface Expansion {
  stretch: number;
  /** For each field and each cosine. */
  series: Float64Array[][];
  /** The largest term from each on, as a share of the largest of all. */
  tails: Float64Array;
}

/** Enough to reach the solution's own noise at χ = 0.9998. The last terms that the samples give are aliased. */
const [MOST_TERMS, SAMPLES] = [52, 60];
/** Series that are no better than this on the contour don't converge there. */
const USELESS = 1e-3;

/** The s of a radius. */
const placeOf = (y: Complex, stretch: number): Complex =>
  subtract(scaled(divide(y, add(complex(stretch), scaled(y, 1 - stretch))), 2), complex(1));

/** T_j(s) grows as this to the power j. */
function growthAt(s: Complex): number {
  const growth = modulus(add(s, squareRoot(subtract(multiply(s, s), complex(1)))));
  return Math.max(growth, 1 / growth);
}

export class ContinuedFields {
  private readonly expansions = new Map<number, Expansion>();

  constructor(private readonly fields: Fields) {}

  /** From the series that are most accurate at these radii, or else from rougher ones. Throws NoSolution. */
  jetsAlong(radii: Complex[], wanted: Derivative[], isRough = false): Jets {
    const { expansion, terms, valueError } = this.bestFor(radii);
    const { stretch, series, tails } = expansion;
    if (!(valueError < USELESS))
      throw new NoSolution(
        "unresolved",
        "the black hole can't be continued to the complex radii that the mode needs",
      );
    const { parities, modes } = this.fields;
    const order = Math.max(...wanted.map(([, inY]) => inY));
    // The last terms are larger than all that follow, and hold most noise. A polynomial has none to spare.
    const isNoise = (term: number): boolean =>
      term > 0 && tails[term] < 1e3 * Math.max(Number.EPSILON, tails[terms]);
    const kept = (isRough ? [terms - 3, terms - 2, terms - 1].find(isNoise) : undefined) ?? terms;
    return (y) => {
      const polynomials = polynomialsAt(y, stretch, kept, order);
      const alongRadius = series.map((cosines) => polynomials.map((values) => sums(cosines, values, kept)));
      return (theta) => {
        const jets = complexVector(wanted.length);
        wanted.forEach(([field, inY, inTheta], i) => {
          const radial = alongRadius[field][inY];
          for (let mode = 0, k = Number(parities[field] === "odd"); mode < modes; mode++, k += 2) {
            const weight = k ** inTheta * Math.cos(k * theta + (inTheta * Math.PI) / 2);
            jets[2 * i] += weight * radial[2 * mode];
            jets[2 * i + 1] += weight * radial[2 * mode + 1];
          }
        });
        return jets;
      };
    };
  }

  /** The relative error of the fields' values at these radii. */
  errorAlong(radii: Complex[]): number {
    return this.bestFor(radii).valueError;
  }

  /** It steps from the stretch 1 in the direction in which the error falls. */
  private bestFor(radii: Complex[]): Cut {
    const cutAt = (step: number): Cut => bestCut(this.expansionAt(step), radii);
    let best = cutAt(0);
    for (const direction of [1, -1])
      for (
        let step = direction, next = cutAt(step);
        next.error < best.error;
        next = cutAt((step += direction))
      )
        best = next;
    return best;
  }

  private expansionAt(step: number): Expansion {
    const known = this.expansions.get(step) ?? expanded(this.fields, STRETCH_STEP ** step);
    this.expansions.set(step, known);
    return known;
  }
}

function expanded({ parities, modes, valuesAt }: Fields, stretch: number): Expansion {
  const thetas = collocationAngles(modes).map(({ theta }) => theta);
  const samples = placesOf(SAMPLES).map((t) => valuesAt((stretch * t) / (1 - t + stretch * t), thetas));
  const series = parities.map((parity, field) => {
    const cosines = samples.map((ring) =>
      angularSeries(
        Float64Array.from(ring, (values) => values[field]),
        parity,
      ),
    );
    return thetas.map((_, mode) => cosineSeries(Float64Array.from(cosines, (ring) => ring[mode])));
  });
  const tails = new Float64Array(SAMPLES + 1);
  for (let j = SAMPLES - 1; j >= 0; j--)
    tails[j] = series.flat().reduce((most, terms) => Math.max(most, Math.abs(terms[j])), tails[j + 1]);
  return { stretch, series, tails: tails.map((tail) => tail / tails[0] || 0) };
}

interface Cut {
  expansion: Expansion;
  terms: number;
  /** What the terms that are left out make of the values on the contour, and of the second derivatives. */
  valueError: number;
  error: number;
}

function bestCut(expansion: Expansion, radii: Complex[]): Cut {
  const { stretch, tails } = expansion;
  const growth = Math.max(...radii.map((y) => growthAt(placeOf(y, stretch))));
  // At one end the second derivative of T_j is about j⁴ · crowding. A short series that is useless mustn't gain by that.
  const crowding = Math.max(stretch, 1 / stretch) ** 2;
  const cuts = Array.from({ length: MOST_TERMS }, (_, i) => i + 1).map((terms) => {
    const valueError = Math.max(Number.EPSILON, tails[terms]) * growth ** terms;
    const magnification = (valueError < USELESS ? terms : 10 * MOST_TERMS) ** 4 * crowding;
    return { expansion, terms, valueError, error: valueError * magnification };
  });
  return cuts.reduce((best, cut) => (cut.error < best.error ? cut : best));
}

/** The derivatives along y of each T_j(s). */
function polynomialsAt(y: Complex, stretch: number, terms: number, order: number): ComplexVector[] {
  const s = placeOf(y, stretch);
  const distance = [scaled(add(s, complex(1)), stretch), complex(stretch)];
  const radius = quotient(
    Array.from({ length: order + 1 }, (_, k) => distance[k] ?? complex(0)),
    [add(distance[0], subtract(complex(1), s)), complex(stretch - 1)],
  );
  const alongS = chebyshevDerivatives(terms, s, order);
  return chainRule(radius).map((factors) =>
    factors.reduce<ComplexVector>(
      (sum, factor, k) => addMultiple(sum, factor, alongS[k]),
      alongS[0].map(() => 0),
    ),
  );
}

/** Each real series, summed over its first terms. */
function sums(all: Float64Array[], polynomials: ComplexVector, terms: number): ComplexVector {
  const result = complexVector(all.length);
  all.forEach((series, i) => {
    for (let j = 0; j < terms; j++) {
      result[2 * i] += series[j] * polynomials[2 * j];
      result[2 * i + 1] += series[j] * polynomials[2 * j + 1];
    }
  });
  return result;
}
