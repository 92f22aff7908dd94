/** The profiles of one solution: along the coordinate, or on the meridional plane. */
import { EQUATOR, type Kernel } from "../../../contract/kernel.js";
import { rootBetween } from "../../core/find-root.js";
import { angleAt } from "../../core/grids/angular.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { shownEnd } from "../../studies/plain/far-field.js";
import { Profiles } from "../../core/kernel/profiles.js";
import { lengthUnit, namedUnits, unitOf } from "../../core/kernel/units.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import type { Solution } from "../../core/solver/solution.js";
import { valueIn, type Family, type Row } from "./family.js";
import { POINTS, type Curve, type Figure } from "./figure.js";
import { chosen, columnsFor, labelOf, titleOf } from "./labels.js";
import { constantAmong, errorOf, remarkOn } from "./noise.js";

/** The metric's functions that a fit would export, or else its fields; then the matter, and the curvature. */
function usualProfiles(kernel: Kernel, { names }: Profiles): string[] {
  if (kernel.given) return kernel.given.usualProfiles;
  const exported = (kernel.ansatz?.functions ?? [])
    .map(({ name }) => name)
    .filter((name) => kernel.profiles.names.includes(name));
  const metric = kernel.coordinates.length === 1 ? exported : [];
  const fields = names
    .slice(kernel.profiles.names.length)
    .filter((_, i) => metric.length === 0 || kernel.fields[i].role !== "metric");
  return [...metric, ...fields, ...(kernel.roles.curvature ? [kernel.roles.curvature] : [])];
}

/** The natural size of each profile and output. The fields are taken to have no dimension. */
function unitsOf({ theory: { kernel }, parameters }: Solution, { names }: Profiles): Record<string, number> {
  const length = lengthUnit(
    kernel,
    kernel.parameters.map(({ name }) => parameters[name]),
  );
  const own = names.map((name, i) => [name, unitOf(length, kernel.dimensions.profiles[i])]);
  return { ...namedUnits(kernel, parameters), ...Object.fromEntries(own) };
}

/** A solution along its coordinate, in the equator, as a table whose rows also hold its parameters and outputs. */
export function profileFamily(solution: Solution): Family {
  const { theory, approximation, parameters, outputs, errorEstimate } = solution;
  const { kernel, name } = theory;
  const profiles = new Profiles(kernel, approximation);
  const [{ from }, to] = [approximation.grid.axis, shownEnd(kernel, approximation)];
  const points = approximation.grid.axis.points.filter((x) => x < to);
  // The grid's own points crowd where the solution has layers.
  const own = points.filter((_, i) => i % Math.ceil(points.length / (POINTS.most - POINTS.smooth)) === 0);
  const coordinate = kernel.coordinates[0].name;
  const rowAt = (x: number): Row => {
    const values = profiles.at(x, EQUATOR);
    const along = Object.fromEntries(profiles.names.map((profile, i) => [profile, values[i]]));
    return {
      errorEstimate,
      parameters: { ...parameters, [coordinate]: x },
      outputs: { ...outputs, ...along },
    };
  };
  const rows = [...evenlySpaced(from, to, POINTS.smooth), ...own].sort((a, b) => a - b).map(rowAt);
  const units = unitsOf(solution, profiles);
  return {
    name,
    unitsAt: () => units,
    between: (a, b) => rowAt((valueIn(a, coordinate) + valueIn(b, coordinate)) / 2),
    varied: [coordinate],
    usualY: usualProfiles(kernel, profiles),
    tracks: [{ label: "", rows, events: [] }],
  };
}

/** Where the first component of the metric, along time, changes sign; on the horizon if it nowhere does. */
function ergosurfaceOf({ theory: { kernel }, approximation }: Solution): (theta: number) => number {
  const evaluator = new KernelEvaluator(kernel, approximation.grid).load(approximation.values);
  const metric = new Float64Array(kernel.metric.names.length);
  const places = evenlySpaced(0.002, 0.998, 100);
  return (theta) => {
    const alongTime = (x: number): number => (
      kernel.metric.value(
        evaluator.at(approximation.grid.siteAt(x, angleAt(approximation.grid.modes, theta))),
        metric,
      ),
      metric[0]
    );
    const first = places.findIndex((x) => alongTime(x) < 0);
    if (first <= 0) return 0;
    const [inside, outside] = places.slice(first - 1);
    return rootBetween(alongTime, [inside, alongTime(inside)], [outside, alongTime(outside)], 1e-9);
  };
}

/** The radius in units of the horizon's, and its inverse, from a table: both are smooth in 1/radius. */
function radialMap(
  profiles: Profiles,
  radius: string,
): { radiusAt(x: number): number; placeAt(radius: number): number } {
  const column = profiles.names.indexOf(radius);
  const radiusAt = (x: number): number => profiles.at(x, EQUATOR)[column] / profiles.at(0, EQUATOR)[column];
  const places = evenlySpaced(0, 0.999, 1000);
  const reciprocals = places.map((x) => 1 / radiusAt(x));
  const placeAt = (wanted: number): number => {
    const i = Math.max(
      1,
      reciprocals.findIndex((reciprocal) => reciprocal <= 1 / wanted),
    );
    const share = (1 / wanted - reciprocals[i - 1]) / (reciprocals[i] - reciprocals[i - 1]);
    return places[i - 1] + share * (places[i] - places[i - 1]);
  };
  return { radiusAt, placeAt };
}

export function meridionalFigure(solution: Solution, radius: string, asked?: string[]): Figure {
  const { kernel, name } = solution.theory;
  const profiles = new Profiles(kernel, solution.approximation);
  const { radiusAt, placeAt } = radialMap(profiles, radius);
  const angles = evenlySpaced(1e-3, EQUATOR, 91);
  const outline = (label: string, radiusOf: (theta: number) => number): Curve => ({
    label,
    points: angles.map((theta) => [radiusOf(theta) * Math.sin(theta), radiusOf(theta) * Math.cos(theta)]),
  });
  const ergosurfaceAt = ergosurfaceOf(solution);
  const ergosurface = outline("ergosurface", (theta) => radiusAt(ergosurfaceAt(theta)));
  const extent = Math.max(4, Math.ceil(1.4 * ergosurface.points[angles.length - 1][0]));
  const cells = Math.floor(POINTS.smooth / 2);
  const centres = Array.from({ length: cells }, (_, i) => (extent * (i + 0.5)) / cells);
  const samples = centres.map((up) =>
    centres.map((across) =>
      Math.hypot(across, up) > 1 ? profiles.at(placeAt(Math.hypot(across, up)), Math.atan2(across, up)) : [],
    ),
  );
  const symbol = labelOf(radius);
  const units = unitsOf(solution, profiles);
  const panels = chosen(asked, usualProfiles(kernel, profiles), profiles.names).map((profile) => {
    const values = samples.map((row) => row.map((all) => all[profiles.names.indexOf(profile)] ?? NaN));
    const constant = constantAmong(
      values
        .flat()
        .map((value) => ({ value, error: errorOf(value, solution.errorEstimate, units[profile]) })),
    );
    return {
      title: labelOf(profile) + (constant ? ` (${remarkOn(constant)})` : ""),
      x: `${symbol} sin θ / horizon's ${symbol}`,
      y: `${symbol} cos θ / horizon's ${symbol}`,
      curves: [outline("horizon", () => 1), ergosurface],
      raster: {
        extent,
        values: constant ? values.map((row) => row.map((value) => 0 * value + constant.value)) : values,
      },
    };
  });
  return { title: titleOf(name, solution.parameters), columns: columnsFor(panels.length), panels };
}
