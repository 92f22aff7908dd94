/**
 * The black hole along a complex path. Continuing a series off the real axis magnifies its noise, and near a
 * singularity it diverges, so the field equations are solved again on the path itself.
 */
import {
  add,
  complex,
  distance,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import { chebyshevWeights, cosineAngles, cosineSeries } from "../../../core/grids/polynomials.js";
import { largest, plus } from "../../../core/linear/vectors.js";
import { NoSolution } from "../../../core/no-solution.js";
import { refineUntil } from "../../../core/refinement.js";
import {
  addMultiple,
  complexMatrix,
  complexVector,
  entryOf,
  setEntry,
  type ComplexVector,
} from "../complex/matrix.js";
import { ComplexQr } from "../complex/qr.js";
import type { BackgroundPoint, LinearisedEquations } from "../linearised/equations.js";
import { placeOn, sigmaOf, type Path, type Place } from "../radial/path.js";

/** The Chebyshev series of each field in the path's t. */
export type Series = ComplexVector[];

const JET_SIZE = 3;
/** The equations decide the values on the horizon. The real solution's only settle a tie, as at a bifurcation. */
const HORIZON_WEIGHT = 1e-3;
const MOST_STEPS = 12;
/** The step after one this small would be about its square, which is rounding. */
const LAST_STEP = 1e-8;
/** A coefficient below this is rounding, as are all but the first of Schwarzschild's solution. */
const ROUNDING = 1e-14;
/** So often the turn away from the real axis is halved, if Newton's method fails. */
const MOST_HALVINGS = 3;
const [FIRST_SIZE, GROWTH] = [16, 1.35];
/** The most coefficients that are solved for at once, which takes a second. */
const MOST_UNKNOWNS = 640;
/** A solution on a path whose horizon differs by more than this from the real one has passed a singularity. */
const MOST_DRIFT = 1e-5;

const sizeOf = ([first]: Series): number => first.length / 2;
export const tailOf = (series: Series): number =>
  Math.max(...series.map((own) => largest(own, own.length - 6)));
const resized = (series: Series, size: number): Series =>
  series.map((own) => Float64Array.from({ length: 2 * size }, (_, i) => own[i] ?? 0));

/** Σ weights_j · series_j, for as many real weights as the series has terms. */
function sumOf(weights: Float64Array, from: number, series: ComplexVector): Complex {
  let [re, im] = [0, 0];
  for (let i = 0, j = from; i < series.length; i += 2, j++) {
    re += weights[j] * series[i];
    im += weights[j] * series[i + 1];
  }
  return complex(re, im);
}

const weightsAt = (t: number, size: number): Float64Array =>
  chebyshevWeights(size, 2 * t - 1, new Float64Array(3 * size));

/** The value and the two derivatives along y, from those along 2t − 1. */
function alongY({ ofT: { slope, bend } }: Place, [value, first, second]: Complex[]): Complex[] {
  const curvature = add(
    multiply(multiply(slope, slope), scaled(second, 4)),
    multiply(bend, scaled(first, 2)),
  );
  return [value, multiply(slope, scaled(first, 2)), curvature];
}

export function backgroundAt(place: Place, series: Series): BackgroundPoint {
  const size = sizeOf(series);
  const weights = weightsAt(place.t, size);
  const jets = complexVector(JET_SIZE * series.length);
  series.forEach((own, field) =>
    alongY(
      place,
      [0, 1, 2].map((order) => sumOf(weights, order * size, own)),
    ).forEach((part, order) => setEntry(jets, JET_SIZE * field + order, part)),
  );
  return { y: place.y, jets };
}

export class Continuation {
  private last: Series | undefined;
  /** Each field on the horizon, and at infinity. */
  private readonly ends: number[][];

  /** `guess` is the series of a neighbouring hole. */
  constructor(
    private readonly equations: LinearisedEquations,
    private readonly path: Path,
    private readonly guess?: Series,
  ) {
    const [inner, outer] = [0, 1].map((y) => this.realValuesAt(y));
    this.ends = inner.map((value, field) => [value, outer[field]]);
  }

  /** With last coefficients below `tail` if that can be had. Throws NoSolution if none continues the real solution. */
  within(tail: number): Series {
    const most = MOST_UNKNOWNS / this.ends.length;
    const first = this.last ?? (this.guess && this.newton(this.path, this.guess)) ?? this.anew(tail, most);
    const { best: finest } = refineUntil(first, {
      missOf: (series) => tailOf(series) / Math.max(tail, ROUNDING),
      finer: (series) => {
        const size = Math.ceil(GROWTH * sizeOf(series));
        return size > most ? undefined : this.newton(this.path, resized(series, size));
      },
      mostIdle: 0,
    });
    // A series that can't be bettered is solved anew at another size, so that its error shows between two levels.
    const isStuck = finest === this.last && tailOf(finest) > Math.max(tail, 100 * ROUNDING);
    const best = (isStuck && this.newton(this.path, resized(finest, sizeOf(finest) - 3))) || finest;
    const horizon = weightsAt(0, sizeOf(best));
    const drift = largest(
      best.map((own, field) => distance(sumOf(horizon, 0, own), complex(this.ends[field][0]))),
    );
    if (!(Math.max(drift, tailOf(best)) < Math.max(MOST_DRIFT, tail))) throw this.failure();
    return (this.last = best);
  }

  private failure(): NoSolution {
    const isReal = this.path.angle === 0;
    return new NoSolution(
      "singular",
      `the black hole ${isReal ? "has features too sharp to resolve" : "can't be continued to complex radii"}`,
    );
  }

  private realValuesAt(y: number): number[] {
    return [...this.equations.pointAt(y).jets].filter((_, i) => i % (2 * JET_SIZE) === 0);
  }

  private realSeries(size: number): Series {
    const real: Path = { ...this.path, angle: 0 };
    const values = cosineAngles(size).map((angle) =>
      this.realValuesAt(placeOn(real, sigmaOf(real, Math.cos(angle / 2) ** 2)).y.re),
    );
    return this.ends.map((_, field) => {
      const own = cosineSeries(Float64Array.from(values, (all) => all[field]));
      return Float64Array.from({ length: 2 * size }, (_, i) => (i % 2 === 0 ? own[i / 2] : 0));
    });
  }

  private anew(tail: number, most: number): Series {
    const { best: real } = refineUntil(this.realSeries(FIRST_SIZE), {
      missOf: (series) => tailOf(series) / Math.max(tail, MOST_DRIFT / 100),
      finer: (series) =>
        GROWTH * sizeOf(series) > most ? undefined : this.realSeries(Math.ceil(GROWTH * sizeOf(series))),
    });
    if (real.every((own) => largest(own, 2) < ROUNDING)) return resized(resized(real, 1), 4);
    const turned = (from: number, to: number, series: Series, halvings: number): Series | undefined => {
      const direct = this.newton({ ...this.path, angle: to }, series);
      if (direct || halvings === 0 || to === 0) return direct;
      const half = turned(from, (from + to) / 2, series, halvings - 1);
      return half && turned((from + to) / 2, to, half, halvings - 1);
    };
    const series = turned(0, this.path.angle, real, MOST_HALVINGS);
    if (series) return series;
    throw this.failure();
  }

  private newton(path: Path, guess: Series): Series | undefined {
    const size = sizeOf(guess);
    const places = cosineAngles(size).map((angle) => placeOn(path, sigmaOf(path, Math.cos(angle / 2) ** 2)));
    let series = guess;
    for (let count = 0, before = Infinity; count < MOST_STEPS; count++) {
      const correction = this.correction(places, series);
      const step = largest(correction);
      if (!(step < before)) return undefined;
      series = series.map((own, field) =>
        plus(own, -1, correction.subarray(2 * field * size, 2 * (field + 1) * size)),
      );
      if (step < LAST_STEP) return series;
      // The first step from another path may well be smaller than the second.
      before = count === 0 ? Infinity : step;
    }
    return undefined;
  }

  /** By least squares, from the equations at every place and the values at both ends. */
  private correction(places: Place[], series: Series): ComplexVector {
    const [fields, size] = [series.length, places.length];
    const jacobian = complexMatrix(fields * (size + 2), fields * size);
    const residual = complexVector(jacobian.rows);
    let row = 0;
    /** The factors of each field's value and derivatives along 2t − 1. */
    const addRow = (value: Complex, weights: Float64Array, factors: ComplexVector, scale: number): void => {
      for (let field = 0, to = 2 * row; field < fields; field++)
        for (let j = 0; j < size; j++, to += 2 * jacobian.rows)
          for (let order = 0, at = 2 * JET_SIZE * field; order < JET_SIZE; order++, at += 2) {
            jacobian.data[to] += scale * factors[at] * weights[order * size + j];
            jacobian.data[to + 1] += scale * factors[at + 1] * weights[order * size + j];
          }
      setEntry(residual, row++, scaled(value, scale));
    };

    for (const place of places) {
      const weights = weightsAt(place.t, size);
      const results = this.equations.backgroundEquationsAt(backgroundAt(place, series));
      const chain = [0, 1, 2].map((k) =>
        alongY(
          place,
          [0, 1, 2].map((order) => complex(order === k ? 1 : 0)),
        ),
      );
      for (let equation = 0; equation < fields; equation++) {
        const first = fields * (1 + JET_SIZE * equation);
        const factors = complexVector(JET_SIZE * fields);
        for (let jet = 0; jet < JET_SIZE * fields; jet += JET_SIZE)
          chain.forEach((links, k) =>
            links.forEach((link, order) =>
              addMultiple(factors, link, results, jet + k, first + jet + order, 1),
            ),
          );
        addRow(entryOf(results, equation), weights, factors, 1 / largest(factors));
      }
    }
    for (const end of [0, 1])
      series.forEach((own, field) => {
        const weights = weightsAt(end, size);
        const factors = complexVector(JET_SIZE * fields);
        factors[2 * JET_SIZE * field] = 1;
        addRow(
          subtract(sumOf(weights, 0, own), complex(this.ends[field][end])),
          weights,
          factors,
          end === 0 ? HORIZON_WEIGHT : 1,
        );
      });
    return new ComplexQr(jacobian).solve(residual);
  }
}
