/** Tables of points and of profiles. No cell needs quoting, or can be a formula. */
import { InputError, unknownName } from "../../contract/input-error.js";
import { EQUATOR } from "../../contract/kernel.js";
import { evenlySpaced } from "../core/linear/vectors.js";
import { shownEnd } from "../studies/plain/far-field.js";
import { Profiles } from "../core/kernel/profiles.js";
import { rootBetween } from "../core/find-root.js";
import type { Solution } from "../core/solver/solution.js";
import type { Branch, Branches } from "../studies/continuation/result.js";
import type { CarryingPoint as Point } from "../studies/columns/columns.js";

export const DIAGNOSTICS = ["converged", "errorEstimate", "constraint", "residual", "iterations"] as const;

const cell = (value: number | boolean | null): string =>
  value === null || Number.isNaN(value) ? "" : String(value).replace("Infinity", "inf");
const line = (cells: (number | boolean | null)[]): string => `${cells.map(cell).join(",")}\n`;

interface Entry {
  kind: string;
  name: string;
  value: number | boolean | null;
}

/** Outputs that a theory has gained since the tables' first release. With several scalars, a field's name follows. */
const LATER_OUTPUT = /^(lightRingLyapunov|quadrupole|currentOctupole|(yukawaCharge|scalarFalloff)(_.+)?)$/;

/** Scripts read columns by their number, so later outputs follow the carried numbers and move none of them. */
function entriesOf({ parameters, outputs, columns = {} }: Point): Entry[] {
  const of = (kind: string, values: Record<string, Entry["value"]>): Entry[] =>
    Object.entries(values).map(([name, value]) => ({ kind, name, value }));
  const all = of("output", outputs);
  const isLater = ({ name }: Entry): boolean => LATER_OUTPUT.test(name);
  return [
    ...of("parameter", parameters),
    ...all.filter((entry) => !isLater(entry)),
    ...of("column", columns),
    ...all.filter(isLater),
  ];
}

/** A name that is taken already, such as an output called `residual`, gets its kind as a prefix. */
export function pointHeader(point: Point): string {
  const last = [...DIAGNOSTICS, "notes"];
  const taken = new Set(last);
  const unique = (kind: string, name: string): string =>
    taken.has(name) ? unique(kind, `${kind}_${name}`) : (taken.add(name), name);
  const names = entriesOf(point).map(({ kind, name }) =>
    unique(kind, name.replace(/[^\p{L}\p{M}\p{N}_]/gu, "_")),
  );
  return `${[...names, ...last].join(",")}\n`;
}

/** Without what would end a cell, start a comment in NumPy, or start a formula in a spreadsheet. */
const remark = (notes: string[]): string =>
  notes
    .join(". ")
    .replaceAll(",", ";")
    .replace(/["#\p{Cc}\u2028\u2029]/gu, " ")
    .replace(/^[\s=+@-]+/, "");

export function pointRow(point: Point): string {
  const values = entriesOf(point).map(({ value }) => value);
  const cells = [...values, ...DIAGNOSTICS.map((name) => point[name])].map(cell);
  return `${cells.join(",")},${remark(point.converged ? point.notes : [point.reason])}\n`;
}

export const pointTable = (points: Point[]): string =>
  (points.length > 0 ? pointHeader(points[0]) : "") + points.map(pointRow).join("");

/** The points of the lines if there are any, and otherwise of the branches, with a column that numbers them. */
export function branchTable(result: Branch | Branches): string {
  const numbered = (name: string, i: number, nodes: number | null, points: Point[]): Point[] =>
    points.map((point) => ({ ...point, columns: { [name]: i + 1, nodes, ...point.columns } }));
  const unsolved = { converged: true as const, iterations: NaN, residual: NaN, constraint: NaN };
  const lines = (result.lines ?? []).flatMap(({ kind, nodes, points }, i) =>
    numbered(
      "line",
      i,
      nodes,
      points.map((event) => ({ ...event, ...unsolved, notes: [kind] })),
    ),
  );
  if (lines.length > 0) return pointTable(lines);
  if (result.kind === "branch") return pointTable(result.points);
  return pointTable(result.branches.flatMap(({ nodes, points }, i) => numbered("branch", i, nodes, points)));
}

export interface ProfileOptions {
  /** The coordinate, or the profile of a radius: the rows are evenly spaced in it. */
  against?: string;
  samples?: number;
  angles?: number;
  /** The last value of that. */
  to?: number;
}

const MAX_ROWS = 1e6;
/** A radius is infinite at the far end, so unless told otherwise a profile runs out to so many horizons. */
export const RADIAL_REACH = 10;

function placesOf(profiles: Profiles, column: number, samples: number, to: number | undefined): number[] {
  const radiusAt = (x: number): number => profiles.at(x, EQUATOR)[column];
  const start = radiusAt(0);
  if (to !== undefined && !(to > start))
    throw new InputError(`--to must lie outside the horizon, which is at ${start}`);
  // In the reciprocal, infinity is an ordinary end of the bracket.
  return evenlySpaced(start, to ?? RADIAL_REACH * start, samples).map((radius, i) =>
    i === 0 ? 0 : rootBetween((x) => radius / radiusAt(x) - 1, [0, radius / start - 1], [1, -1], 1e-16),
  );
}

export function profileTable(
  { theory: { kernel }, approximation }: Solution,
  options: ProfileOptions = {},
): string {
  const [coordinate, angle] = kernel.coordinates;
  const { against = coordinate.name, samples = 101, angles = 19 } = options;
  const choices = [
    coordinate.name,
    ...[kernel.roles.isotropicRadius, kernel.roles.arealRadius].filter((name) => name !== undefined),
  ];
  if (!choices.includes(against)) throw unknownName("radial coordinate", against, choices);
  if (
    ![samples, angles].every((count) => Number.isInteger(count) && count >= 2) ||
    samples * (angle ? angles : 1) > MAX_ROWS
  )
    throw new InputError(`a table needs a whole number of samples, from 2 up to ${MAX_ROWS} rows in all`);
  const profiles = new Profiles(kernel, approximation);
  // A half line ends where the solution has settled.
  const end = shownEnd(kernel, approximation);
  const column = kernel.profiles.names.indexOf(against);
  const places =
    column < 0
      ? evenlySpaced(coordinate.from, options.to ?? end, samples)
      : placesOf(profiles, column, samples, options.to);
  if (!places.every((x) => x >= coordinate.from && x <= end))
    throw new InputError(`--to must lie between ${coordinate.from} and ${end}`);
  const names = [...kernel.coordinates.map(({ name }) => name), ...profiles.names];
  const first = column < 0 ? 0 : kernel.coordinates.length + column;
  const reordered = <T>(cells: T[]): T[] => [cells[first], ...cells.toSpliced(first, 1)];
  const rows = places.flatMap((x) =>
    angle
      ? evenlySpaced(0, EQUATOR, angles).map((theta) => [x, theta, ...profiles.at(x, theta)])
      : [[x, ...profiles.at(x, EQUATOR)]],
  );
  return `${reordered(names).join(",")}\n${rows.map((row) => line(reordered(row))).join("")}`;
}
