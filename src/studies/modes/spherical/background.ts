/**
 * The black hole along a complex contour. Continuing a series off the real axis magnifies its noise, and near a
 * singularity it diverges, so the field equations are solved again on the contour itself.
 */
import { complex, distance, scaled, subtract, type Complex } from "../../../../contract/complex.js";
import { addMultiple, complexMatrix, complexVector, entryOf } from "../complex/matrix.js";
import { setEntry, type ComplexVector } from "../complex/matrix.js";
import { ComplexQr } from "../complex/qr.js";
import { largest, plus } from "../../../core/linear/vectors.js";
import type { BackgroundPoint, LinearisedEquations } from "../linearised/equations.js";
import { placesOf, pointAt, resized, seriesThrough, sumOf } from "./contour.js";
import type { Contour, ContourPoint } from "./contour.js";

/** The Chebyshev series of the fields, one after another. */
export interface Background {
  series: ComplexVector;
  /** How far the fields on the horizon, which every contour shares, are from those of the real solution. */
  drift: number;
}

const JET_SIZE = 3;
/** The equations decide the values on the horizon. The real solution's only settle a tie, as at a bifurcation. */
const HORIZON_WEIGHT = 1e-3;
const MOST_STEPS = 12;
/** The step after one this small would be about its square, which is rounding. */
const LAST_STEP = 1e-8;
/** A field that varies by less is a constant with rounding on it, as in Schwarzschild's solution. */
const CONSTANT = 1e-14;
/** So often the turn away from the real axis is halved, if Newton's method fails. */
const MOST_HALVINGS = 3;

export function backgroundAt({ y, basis }: ContourPoint, series: ComplexVector): BackgroundPoint {
  const fields = series.length / basis[0].length;
  const jets = complexVector(JET_SIZE * fields);
  for (let field = 0; field < fields; field++)
    basis.forEach((weights, order) =>
      setEntry(jets, JET_SIZE * field + order, sumOf(weights, series, field)),
    );
  return { y, jets };
}

const isConstant = (series: ComplexVector, size: number): boolean =>
  series.every((part, i) => i % (2 * size) === 0 || Math.abs(part) < CONSTANT);

const realValue = (equations: LinearisedEquations, y: number, field: number): number =>
  equations.pointAt(y).jets[2 * JET_SIZE * field];

export class ContourSolver {
  private readonly fields: number[];
  /** Each field on the horizon, and at infinity. */
  private readonly ends: number[][];

  constructor(private readonly equations: LinearisedEquations) {
    this.fields = [...Array(equations.kernel.background.fields).keys()];
    this.ends = this.fields.map((field) => [0, 1].map((y) => realValue(equations, y, field)));
  }

  /** Undefined if there is none that continues the real solution. `guess` may have any size. */
  solve(contour: Contour, size: number, guess?: ComplexVector): Background | undefined {
    const start = guess && resized(guess, this.fields.length, size);
    const series =
      (start && !isConstant(start, size) && this.newton(contour, start)) || this.anew(contour, size);
    if (!series) return undefined;
    const [horizon] = pointAt(contour, 0, size).basis;
    const drifts = this.fields.map((f) => distance(sumOf(horizon, series, f), complex(this.ends[f][0])));
    return { series, drift: largest(drifts) };
  }

  private anew(contour: Contour, size: number): ComplexVector | undefined {
    const real = this.realSeries(contour, size);
    if (isConstant(real, size)) return real.map((part, i) => (i % (2 * size) === 0 ? part : 0));
    return this.turned(contour, 0, real, MOST_HALVINGS);
  }

  private realSeries({ stretch }: Contour, size: number): ComplexVector {
    const yAt = (t: number): number => (stretch * t) / (1 - t + stretch * t);
    return seriesThrough(
      this.fields.map((field) => (t) => realValue(this.equations, yAt(t), field)),
      size,
    );
  }

  private turned(
    to: Contour,
    from: number,
    series: ComplexVector,
    halvings: number,
  ): ComplexVector | undefined {
    const direct = this.newton(to, series);
    if (direct || halvings === 0) return direct;
    const angle = (from + to.angle) / 2;
    const half = this.turned({ ...to, angle }, from, series, halvings - 1);
    return half && this.turned(to, angle, half, halvings - 1);
  }

  private newton(contour: Contour, guess: ComplexVector): ComplexVector | undefined {
    const size = guess.length / (2 * this.fields.length);
    const points = placesOf(size).map((t) => pointAt(contour, t, size));
    const ends = [0, 1].map((t) => pointAt(contour, t, size));
    let series = guess;
    for (let count = 0, before = Infinity; count < MOST_STEPS; count++) {
      const correction = this.correction(points, ends, series);
      const step = largest(correction);
      if (!(step < before)) return undefined;
      series = plus(series, -1, correction);
      if (step < LAST_STEP) return series;
      // The first step from another contour may well be smaller than the second.
      before = count === 0 ? Infinity : step;
    }
    return undefined;
  }

  /** By least squares, from the equations at every point and the values at both ends. */
  private correction(points: ContourPoint[], ends: ContourPoint[], series: ComplexVector): ComplexVector {
    const { fields } = this;
    const size = points.length;
    const jacobian = complexMatrix(fields.length * (size + ends.length), fields.length * size);
    const residual = complexVector(jacobian.rows);
    let row = 0;
    const addRow = (value: Complex, slopes: ComplexVector, weight: number): void => {
      for (let column = 0; column < jacobian.columns; column++)
        setEntry(jacobian.data, row + column * jacobian.rows, scaled(entryOf(slopes, column), weight));
      setEntry(residual, row++, scaled(value, weight));
    };

    for (const point of points) {
      const results = this.equations.backgroundEquationsAt(backgroundAt(point, series));
      for (const equation of fields) {
        const first = fields.length * (1 + JET_SIZE * equation);
        const byJets = results.subarray(2 * first, 2 * (first + JET_SIZE * fields.length));
        const slopes = complexVector(jacobian.columns);
        for (const field of fields)
          point.basis.forEach((weights, order) =>
            addMultiple(slopes, entryOf(byJets, JET_SIZE * field + order), weights, field * size),
          );
        addRow(entryOf(results, equation), slopes, 1 / largest(byJets));
      }
    }
    ends.forEach(({ basis: [weights] }, end) => {
      for (const field of fields) {
        const slopes = addMultiple(complexVector(jacobian.columns), complex(1), weights, field * size);
        const value = subtract(sumOf(weights, series, field), complex(this.ends[field][end]));
        addRow(value, slopes, end === 0 ? HORIZON_WEIGHT : 1);
      }
    });
    return new ComplexQr(jacobian).solve(residual);
  }
}
