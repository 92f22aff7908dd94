/** Runs a series kernel's programs on an expansion: at places, or on the whole through its readings. */
import { withResults } from "../../../contract/program.js";
import type { Leaf, SeriesProgram, Programs, Reading } from "../../../contract/series.js";
import { sphereRule } from "../../core/grids/angular.js";
import { radialRule } from "../../core/kernel/radial-rule.js";
import { outermostRoot } from "../../core/kernel/outermost-root.js";
import { dot } from "../../core/linear/vectors.js";
import { inTaylorSeries, type Rows } from "../../machine/series.js";
import { limitRule } from "./ends.js";
import { axisOf, constantSeries, derivativeSeries, type Expansion } from "./expansion.js";
import { product, type Taylor } from "../../../contract/taylor.js";

/** Every pair of an x and an angle, with the angle running fastest. */
export interface Places {
  xs: number[];
  thetas: number[];
  /** How every x moves with the parameter: a series with no constant term. */
  shift?: Taylor;
}

/** Weights for the angles of a reading. */
type Rule = { thetas: number[]; weights: number[] };

type Jet = Extract<Leaf, { 0: "jet" }>;

const isFiniteSeries = (series: Taylor): boolean => series.every(Number.isFinite);

/** No work is spent on the powers that are missing. */
function trimmed<Row extends Float64Array | number>(rows: Row[]): Row[] {
  const last = rows.findLastIndex((row) => (typeof row === "number" ? row !== 0 : row.some((c) => c !== 0)));
  return rows.slice(0, Math.max(0, last) + 1);
}

export class SeriesEvaluator {
  private readonly readings = new Map<number, Taylor>();

  /** Orders that the expansion lacks are taken as zero. */
  constructor(
    private readonly programs: Programs,
    private readonly expansion: Expansion,
    private readonly degree: number,
  ) {}

  /** result[quantity][power][place]; `alter` may change the jets. */
  at(
    program: SeriesProgram,
    places: Places,
    degree = this.degree,
    alter = (jet: Float64Array[]): Float64Array[] => jet,
  ): Float64Array[][] {
    return inTaylorSeries(program, degree, places.xs.length * places.thetas.length, (slot) => {
      const leaf = program.leaves[slot];
      return leaf[0] === "jet" ? alter(trimmed(this.jet(leaf, places, degree))) : this.leaf(leaf, places);
    });
  }

  /** The quantities of the whole solution, or those of the given rows alone. */
  read(program: SeriesProgram, rows = [...program.results.keys()]): Taylor[] {
    return this.at(withResults(program, rows), { xs: [NaN], thetas: [NaN] }).map((powers) =>
      powers.map(([value]) => value),
    );
  }

  /** The quantities at one place, which may be an end. */
  atPoint(program: SeriesProgram, x: number, theta: number): Taylor[] {
    return this.averaged(program, [x], { thetas: [theta], weights: [1] });
  }

  private leaf(leaf: Exclude<Leaf, Jet>, { xs, thetas, shift = [] }: Places): Rows {
    switch (leaf[0]) {
      case "expanded":
        return [null, 1];
      case "constant":
        return trimmed(constantSeries(this.expansion, leaf[1]));
      case "reading":
        return trimmed(this.reading(leaf[1]));
      case "coordinate":
        return leaf[1] === 0
          ? [xs.flatMap((x) => thetas.map(() => x)), ...shift.slice(1)]
          : [xs.flatMap(() => thetas)];
    }
  }

  /** At a place that moves by δ, u becomes Σ u⁽ᵐ⁾ δᵐ / m!. */
  private jet([, field, inX, inTheta]: Jet, { xs, thetas, shift }: Places, degree: number): Float64Array[] {
    const { grid, orders } = this.expansion;
    const needed = { grid, orders: orders.slice(0, degree + 1) };
    const derivative = (m: number): Float64Array[] =>
      derivativeSeries(needed, [field, inX + m, inTheta], xs, thetas);
    if (!shift) return derivative(0);
    const rows = shift.map(() => new Float64Array(xs.length * thetas.length));
    let factor: Taylor = shift.map((_, n) => Number(n === 0));
    for (let m = 0; factor.some((value) => value !== 0) && m < shift.length; m++) {
      derivative(m).forEach((row, n) => {
        for (let k = m; n + k < rows.length; k++)
          row.forEach((value, i) => (rows[n + k][i] += factor[k] * value));
      });
      factor = product(factor, shift).map((value) => value / (m + 1));
    }
    return rows;
  }

  private reading(index: number): Taylor {
    const known = this.readings.get(index) ?? this.take(this.programs.readings[index]);
    this.readings.set(index, known);
    return known;
  }

  private take({ kind, x, theta, quantity }: Reading): Taylor {
    if (kind === "number") return this.read(quantity)[0];
    if (kind === "root") return this.root(quantity, theta);
    const sphere = sphereRule(this.expansion.grid.modes);
    const rule =
      kind !== "point"
        ? { thetas: sphere.map(({ angle }) => angle.theta), weights: sphere.map(({ weight }) => weight) }
        : { thetas: [theta], weights: [1] };
    if (kind !== "integral") return this.averaged(quantity, this.read(x)[0], rule)[0];
    const { xs, weights } = radialRule(axisOf(this.expansion.grid));
    const all = weights.flatMap((radial) => rule.weights.map((angular) => radial * angular));
    return this.at(quantity, { xs, thetas: rule.thetas })[0].map((row) => dot(all, row));
  }

  private averaged(program: SeriesProgram, [x, ...motion]: Taylor, { thetas, weights }: Rule): Taylor[] {
    const axis = axisOf(this.expansion.grid);
    if (!(x >= axis.from && x <= axis.to)) return program.results.map(() => Array(this.degree + 1).fill(NaN));
    const shift = motion.some((value) => value !== 0) ? [0, ...motion] : undefined;
    const weighted = (xs: number[], radial: number[]): Taylor[] => {
      const all = radial.flatMap((weight) => weights.map((angular) => weight * angular));
      return this.at(program, { xs, thetas, shift }).map((powers) => powers.map((row) => dot(all, row)));
    };
    const direct = weighted([x], [1]);
    if (direct.every(isFiniteSeries) || (x !== axis.from && x !== axis.to)) return direct;
    const near = limitRule(axis, x);
    return weighted(near.xs, near.weights).map((limit, i) => (isFiniteSeries(direct[i]) ? direct[i] : limit));
  }

  /** The background's root, which each order then moves by what is left of the quantity over its slope. */
  private root(program: SeriesProgram, theta: number): Taylor {
    const thetas = [theta];
    const unperturbed = (x: number, row: number): number =>
      this.at(program, { xs: [x], thetas }, 0)[row][0][0];
    const { axis } = this.expansion.grid;
    const [[atPoints]] = this.at(program, { xs: axis.points, thetas }, 0);
    const x = outermostRoot(
      axis,
      (place, point) => (point === undefined ? unperturbed(place, 0) : atPoints[point]),
      NaN,
      program.results.length > 2 ? (place) => unperturbed(place, 2) : undefined,
    );
    const slope = unperturbed(x, 1);
    const shift = [0];
    for (let n = 1; n <= this.degree; n++) {
      const [quantity] = this.at(program, { xs: [x], thetas, shift: [...shift, 0] }, n);
      shift.push(-quantity[n][0] / slope);
    }
    return shift.with(0, x);
  }
}
