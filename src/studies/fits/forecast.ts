/** The interpolant that a fit is building also foretells its next solution, and ever better. */
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { fieldDistance, transfer } from "../../core/grids/transfer.js";
import { SKETCH } from "../../core/precision.js";
import type { Solution } from "../../core/solver/solution.js";
import { nearestTo, type Member } from "./family.js";
import { NewtonForm } from "./interpolate.js";

export class Forecaster {
  private readonly form = new NewtonForm();
  private readonly grid: Grid;

  /** The `truths` were each reached from a neighbour, and so lie on the right branch. */
  constructor(private readonly truths: Member[]) {
    this.grid = truths.map(({ solution }) => solution.seedGrid).reduce((a, b) => (b.size > a.size ? b : a));
  }

  learn(point: number[], { approximation }: Solution): void {
    this.form.add(point, transfer(approximation, this.grid).values);
  }

  /** Undefined until it foretells the nearest of the truths, since a poor forecast might lead to another branch. */
  at(point: number[]): Approximation | undefined {
    const { grid, form } = this;
    const truth = nearestTo(point, this.truths);
    if (!truth || form.terms.length === 0) return undefined;
    const miss = fieldDistance(transfer(truth.solution.approximation, grid), form.at(truth.point));
    return miss < SKETCH ? { grid, values: form.at(point) } : undefined;
  }
}
