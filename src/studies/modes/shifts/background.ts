/** The series of a black hole, as the sources of its modes read it. */
import type { Complex } from "../../../../contract/complex.js";
import { EQUATOR } from "../../../../contract/kernel.js";
import type { PerturbationKernel } from "../../../../contract/perturbation.js";
import { constantSeries, derivativeSeries } from "../../series/expansion.js";
import type { Series } from "../../series/result.js";
import { ContinuedFields, type Derivative, type Jets } from "../rotating/background.js";

export class SeriesBackground {
  /** For each power of the parameter. */
  private readonly fields: ContinuedFields[];

  /** `coordinateAt` gives the series' own x at a real y. */
  constructor(
    readonly series: Series,
    coordinateAt: (y: number) => number,
  ) {
    const { workings } = series;
    const { parities, modes } = workings.grid;
    this.fields = workings.orders.map((values) => {
      const order = { grid: workings.grid, orders: [values] };
      const valuesAt = (y: number, thetas: number[]): number[][] => {
        const x = [coordinateAt(y)];
        const byField = parities.map((_, field) => derivativeSeries(order, [field, 0, 0], x, thetas)[0]);
        return thetas.map((_, angle) => byField.map((row) => row[angle]));
      };
      return new ContinuedFields({ parities: [...parities], modes, valuesAt });
    });
  }

  /** Those of each power, up to a degree. Throws NoSolution. */
  jetsAlong(radii: Complex[], wanted: Derivative[], degree: number, isRough: boolean): Jets[] {
    return this.fields.slice(0, degree + 1).map((order) => order.jetsAlong(radii, wanted, isRough));
  }

  /** The coefficients of a constant that isn't a setting. The parameter itself starts with a zero that is exact. */
  constant({ kind, name }: PerturbationKernel["constants"][0]): (number | null)[] {
    const { workings, series, parameter } = this.series;
    const { unknowns, parameters, coordinates } = workings.kernel.background;
    if (kind === "output") return series[name] ?? [NaN];
    if (kind === "unknown") return constantSeries(workings, unknowns.indexOf(name));
    if (kind === "slope")
      return derivativeSeries(workings, [Number(name), 1, 0], [coordinates[0].to], [EQUATOR]).map(
        ([slope]) => slope,
      );
    if (name === parameter) return [null, 1];
    return constantSeries(workings, unknowns.length + parameters.findIndex((own) => own.name === name));
  }
}
