/** The metric and its derivatives at any place, quickly, for a user's own tracer. */
import { COMPONENTS } from "../../../contract/metric.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Geometry } from "../geometry/geometry.js";
import { geometryOf } from "../geometry/of-solution.js";
import { angularSeries, componentsAt, DIMENSIONS, tableTolerance } from "./angular-series.js";
import { PatchReader, tabulate, type Patchwork } from "./patchwork.js";

const COUNT = COMPONENTS.length;
/** Each component is a smooth function over this power of 1 − y, and times sin² θ if it has an index φ. */
const POLES = [0, 0, 4, 2, 2];
const HAS_SINE = COMPONENTS.map((name) => name.endsWith("phi"));

export interface Metric {
  /**
   * Writes 15 numbers: the components tt, tφ, xx, θθ and φφ, then their derivatives along x, and then those along θ.
   * They are NaN unless 0 ≤ x < 1. Without `out`, they go into a new array.
   */
  at(x: number, theta: number, out?: Float64Array): Float64Array;
}

function tabulateMetric(geometry: Geometry): Patchwork {
  const tolerance = tableTolerance(geometry) / 10;
  const smooth = (y: number, theta: number): number[] =>
    componentsAt(geometry, y, theta).map(
      (g, i) => (g * (1 - y) ** POLES[i]) / (HAS_SINE[i] ? Math.sin(theta) ** 2 : 1),
    );
  return tabulate({
    seriesAt: angularSeries(smooth, 10 * tolerance),
    scalesAt: (_, sizes) => sizes.map((size, i) => (POLES[i] > 0 ? size : 1)),
    tolerance,
  });
}

/** It allocates nothing. */
function fromTable(geometry: Geometry): Metric {
  const table = tabulateMetric(geometry);
  const reader = new PatchReader(table);
  const units = Float64Array.from(DIMENSIONS, (dimension) => geometry.unit ** dimension);
  return {
    at(x, theta, out = new Float64Array(3 * COUNT)) {
      const sine = Math.sin(theta);
      const sine2 = 2 * sine * Math.cos(theta);
      const inverse = x >= 0 && x < 1 ? 1 / (1 - x * x) : NaN;
      reader.y = x * x;
      reader.s = 1 - 2 * sine * sine;
      for (let i = 0; i < COUNT; i++) {
        reader.read(table.functions[i]);
        let radial = units[i] + 0 * inverse;
        for (let k = 0; k < POLES[i]; k++) radial *= inverse;
        const factor = HAS_SINE[i] ? radial * sine * sine : radial;
        out[i] = factor * reader.value;
        out[COUNT + i] = 2 * x * factor * (reader.byY + POLES[i] * inverse * reader.value);
        out[2 * COUNT + i] = sine2 * ((HAS_SINE[i] ? radial * reader.value : 0) - 2 * factor * reader.byS);
      }
      return out;
    },
  };
}

const direct = (geometry: Geometry): Metric => ({
  at(x, theta, out = new Float64Array(3 * COUNT)) {
    if (!(x >= 0 && x < 1)) return out.fill(NaN, 0, 3 * COUNT);
    const metric = geometry.at(x, theta);
    COMPONENTS.forEach((name, i) => {
      const { value, slope, byTheta } = metric[name];
      [out[i], out[COUNT + i], out[2 * COUNT + i]] = [value, slope, byTheta];
    });
    return out;
  },
});

/** A fast evaluator of the metric and its first derivatives. Tables hold a black hole in flat space. */
export function metricOf(solution: Solution): Metric {
  const geometry = geometryOf(solution, "the fast metric");
  return geometry.inner === "horizon" && geometry.outer === "flat" ? fromTable(geometry) : direct(geometry);
}
