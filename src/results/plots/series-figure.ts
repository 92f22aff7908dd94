/** A series: the partial sums of its outputs against the parameter, and each order of its fields against x. */
import { profileNames } from "../../core/kernel/profiles.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Series } from "../../studies/series/result.js";
import { termSizes } from "../../studies/series/sum.js";
import { valueAt } from "../../../contract/taylor.js";
import { powerLabel } from "../series-table.js";
import { curveOf, POINTS, USUAL_PANELS, type Figure, type Panel } from "./figure.js";
import { chosen, columnsFor, labelOf, titleOf } from "./labels.js";

/** The sums are drawn until a term is this share of the first: far enough to see them part. */
const LARGEST_TERM = 0.2;

function reachOf(result: Series): number {
  const reaches = termSizes(result, result.workings, 1).map((size, k) => (LARGEST_TERM / size) ** (1 / k));
  const reach = Math.min(...reaches.slice(1));
  return Number.isFinite(reach) ? reach : 1;
}

function sumsPanel(result: Series, name: string, coefficients: number[]): Panel {
  const values = evenlySpaced(0, reachOf(result), POINTS.smooth);
  const orders = [...coefficients.keys()].filter(
    (k) => k === 0 || Math.abs(coefficients[k]) > (result.errors[name]?.[k] ?? 0),
  );
  return {
    x: labelOf(result.parameter),
    y: labelOf(name),
    curves: orders.map((k) =>
      curveOf(`order ${k}`, values, (t) => valueAt(coefficients.slice(0, k + 1), t), { rank: k }),
    ),
  };
}

/** Orders differ by powers of ten, so each is drawn over its own largest value, which the title gives. */
function ordersPanel(result: Series, name: string): Panel {
  const [{ name: coordinate, from, to }] = result.theory.kernel.coordinates;
  const xs = evenlySpaced(from, to, POINTS.smooth);
  // Between the pole and the equator, where neither an even field nor an odd one vanishes.
  const samples = xs.map((x) => result.coefficients(name, x, { theta: Math.PI / 4 }));
  const sizes = result.errorEstimates.map((_, k) =>
    largest(samples.map((c) => c[k]).filter(Number.isFinite)),
  );
  const noise = termSizes(result, result.workings, 1).map((size, k) => size * result.errorEstimates[k]);
  const orders = [...sizes.keys()].filter((k) => k > 0 && sizes[k] > noise[k]);
  const angle = result.theory.kernel.coordinates.length > 1 ? ", at θ = π/4" : "";
  return {
    title: orders.map((k) => `${brief(sizes[k], 2)}\u00a0${powerLabel(result.parameter, k)}`).join(", "),
    x: labelOf(coordinate) + angle,
    y: `${labelOf(name)}, each order over its largest`,
    curves: orders.map((k) => ({
      label: `order ${k}`,
      rank: k,
      points: xs.map((x, i) => [x, samples[i][k] / sizes[k]]),
    })),
  };
}

export function seriesFigure(result: Series, asked?: string[]): Figure {
  const { theory, parameter, parameters, workings } = result;
  const { background } = workings.kernel;
  const outputs = new Map(
    Object.entries({ ...result.freed, ...result.series }).flatMap(([name, c]) =>
      c ? [[name, c] as const] : [],
    ),
  );
  const functions = profileNames(background);
  const usual = [
    ...[...new Set([...background.favourites, ...outputs.keys()])]
      .filter((name) => outputs.get(name)?.some((c, k) => k > 0 && c !== 0))
      .slice(0, USUAL_PANELS / 2),
    ...functions.slice(background.profiles.names.length),
  ];
  const panels = chosen(asked, usual, [...outputs.keys(), ...functions]).map((name) => {
    const coefficients = outputs.get(name);
    return coefficients ? sumsPanel(result, name, coefficients) : ordersPanel(result, name);
  });
  const title = `${titleOf(theory.name, { ...parameters, ...result.fixed }, [parameter, ...Object.keys(result.freed)])}, in powers of ${labelOf(parameter)}`;
  return { title, columns: columnsFor(panels.length), panels };
}
