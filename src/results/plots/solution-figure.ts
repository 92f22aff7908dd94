import { EQUATOR } from "../../core/grids/angular.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { Profiles } from "../../core/kernel/profiles.js";
import { rootBetween } from "../../core/find-root.js";
import type { Solution } from "../../core/solver/solution.js";
import { curveOf, type Curve, type Figure, type Panel } from "./figure.js";
import { chosen, columnsFor, labelOf, titleOf } from "./labels.js";

const RASTER_SIZE = 150;
const MOST_POINTS = 3000;

function linePanels(
  { theory: { kernel }, approximation: { grid } }: Solution,
  profiles: Profiles,
  names: string[],
): Panel[] {
  const [{ name: coordinate, from, to }] = kernel.coordinates;
  // The grid's own points crowd where the solution has layers.
  const own = grid.axis.points.filter((_, i, all) => i % Math.ceil(all.length / MOST_POINTS) === 0);
  const xs = [...evenlySpaced(from, to, 301), ...own].sort((a, b) => a - b);
  const x = kernel.spacetime ? "x (horizon at 0, infinity at 1)" : labelOf(coordinate);
  return names.map((name) => ({
    x,
    y: labelOf(name),
    curves: [curveOf("", xs, (place) => profiles.at(place, EQUATOR)[profiles.names.indexOf(name)])],
  }));
}

/** In units of the horizon's quasi-isotropic radius. */
const radiusAt = (x: number): number => (1 + x) / (1 - x);

function ergosurfaceAt(profiles: Profiles, column: number, theta: number): number {
  const gtt = (x: number): number => profiles.at(x, theta)[column];
  const outside = evenlySpaced(0.02, 0.98, 49).find((x) => gtt(x) < 0) ?? NaN;
  const inside = Math.max(0, outside - 0.02);
  return gtt(inside) > 1e-14 ? rootBetween(gtt, [inside, gtt(inside)], [outside, gtt(outside)], 1e-9) : 0;
}

function meridionalPanels({ theory: { kernel } }: Solution, profiles: Profiles, names: string[]): Panel[] {
  const angles = evenlySpaced(1e-3, EQUATOR, 91);
  const outline = (label: string, radius: (theta: number) => number): Curve => ({
    label,
    points: angles.map((theta) => [radius(theta) * Math.sin(theta), radius(theta) * Math.cos(theta)]),
  });
  const ergosurface = outline("ergosurface", (theta) =>
    radiusAt(ergosurfaceAt(profiles, kernel.profiles.names.indexOf("g_tt"), theta)),
  );
  const extent = Math.max(4, Math.ceil(1.4 * ergosurface.points[angles.length - 1][0]));
  const centres = Array.from({ length: RASTER_SIZE }, (_, i) => (extent * (i + 0.5)) / RASTER_SIZE);
  const samples = centres.map((up) =>
    centres.map((across) => {
      const radius = Math.hypot(across, up);
      return radius > 1 ? profiles.at((radius - 1) / (radius + 1), Math.atan2(across, up)) : [];
    }),
  );
  return names.map((name) => ({
    title: labelOf(name),
    x: "ρ sin θ / horizon's ρ",
    y: "ρ cos θ / horizon's ρ",
    curves: [outline("horizon", () => 1), ergosurface],
    raster: {
      extent,
      values: samples.map((row) => row.map((values) => values[profiles.names.indexOf(name)] ?? NaN)),
    },
  }));
}

export function solutionFigure(solution: Solution, asked?: string[]): Figure {
  const { kernel, name } = solution.theory;
  const profiles = new Profiles(kernel, solution.approximation);
  const isSurface = kernel.coordinates.length > 1;
  const fields = profiles.names
    .slice(kernel.profiles.names.length)
    .filter((_, i) => isSurface || kernel.fields[i].role !== "metric");
  const among = (...wanted: string[]): string[] =>
    wanted.filter((profile) => kernel.profiles.names.includes(profile));
  const names = chosen(asked, [...among("f", "m"), ...fields, ...among("gaussBonnet")], profiles.names);
  const panels = (isSurface ? meridionalPanels : linePanels)(solution, profiles, names);
  return { title: titleOf(name, solution.parameters), columns: columnsFor(panels.length), panels };
}
