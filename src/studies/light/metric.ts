/** The metric and its derivatives at any place, quickly, and with nothing allocated. */
import { angularSeries, PHI_PHI, T_PHI, tableTolerance, type Geometry } from "./geometry.js";
import { PatchReader, slopeOf, tabulate, type Patchwork } from "./patchwork.js";

export const COMPONENTS = 5;
/** Each component is a smooth function over this power of 1 − y, and times sin² θ if it has an index φ. */
const POLES = [0, 0, 4, 2, 2];
const hasSine = (component: number): boolean => component === T_PHI || component === PHI_PHI;
/** The power of length in each. */
export const DIMENSIONS = [0, 1, 2, 2, 2];

export interface Metric {
  /**
   * Writes 15 numbers: the components tt, tφ, xx, θθ and φφ, then their derivatives along x, and then those along θ.
   * They are NaN unless 0 ≤ x < 1. Without `out`, they go into a new array.
   */
  at(x: number, theta: number, out?: Float64Array): Float64Array;
}

export function tabulateMetric(geometry: Geometry): Patchwork {
  const tolerance = tableTolerance(geometry) / 10;
  const smooth = (y: number, theta: number): number[] =>
    geometry
      .componentsAt(Math.sqrt(y), theta)
      .map((g, i) => (g * (1 - y) ** POLES[i]) / (hasSine(i) ? Math.sin(theta) ** 2 : 1));
  return tabulate({
    seriesAt: angularSeries(smooth, 10 * tolerance),
    scalesAt: (_, sizes) => sizes.map((size, i) => (POLES[i] > 0 ? size : 1)),
    tolerance,
  });
}

/** `unit` is the mass, in the units in which the components are wanted. */
export function metricEvaluator(table: Patchwork, unit: number): Metric {
  const reader = new PatchReader(table);
  const units = Float64Array.from(DIMENSIONS, (dimension) => unit ** dimension);
  return {
    at(x, theta, out = new Float64Array(3 * COMPONENTS)) {
      const sine = Math.sin(theta);
      const sine2 = 2 * sine * Math.cos(theta);
      const inverse = x >= 0 && x < 1 ? 1 / (1 - x * x) : NaN;
      reader.y = x * x;
      reader.s = 1 - 2 * sine * sine;
      for (let i = 0; i < COMPONENTS; i++) {
        reader.read(table.functions[i]);
        let radial = units[i] + 0 * inverse;
        for (let k = 0; k < POLES[i]; k++) radial *= inverse;
        const factor = hasSine(i) ? radial * sine * sine : radial;
        out[i] = factor * reader.value;
        out[COMPONENTS + i] = 2 * x * factor * (reader.byY + POLES[i] * inverse * reader.value);
        out[2 * COMPONENTS + i] =
          sine2 * ((hasSine(i) ? radial * reader.value : 0) - 2 * factor * reader.byS);
      }
      return out;
    },
  };
}

/** A component on the equator, with the derivatives that orbits need. */
export interface EquatorialJet {
  value: number;
  byY: number;
  byYY: number;
  byThetaTheta: number;
}

export function equatorialJets(table: Patchwork): (y: number) => EquatorialJet[] {
  const reader = new PatchReader(table);
  const slopes = table.functions.map((coefficients) => slopeOf(table, coefficients));
  return (y) =>
    table.functions.map((coefficients, i) => {
      [reader.y, reader.s] = [y, -1];
      reader.read(slopes[i]);
      const curvature = reader.byY;
      reader.read(coefficients);
      const { value, byY, byS } = reader;
      const [factor, growth] = [(1 - y) ** -POLES[i], POLES[i] / (1 - y)];
      return {
        value: factor * value,
        byY: factor * (byY + growth * value),
        byYY: factor * (curvature + 2 * growth * byY + (growth * (POLES[i] + 1) * value) / (1 - y)),
        byThetaTheta: factor * (4 * byS - (hasSine(i) ? 2 * value : 0)),
      };
    });
}
