/** The points of sweeps, branches and tables, in the one form from which they are drawn. */
import { largest } from "../../core/linear/vectors.js";
import type {
  Branch,
  Branches,
  BranchEvent,
  Curve,
  ExistenceLine,
} from "../../studies/continuation/result.js";
import type { Cell } from "../../studies/columns/columns.js";
import type { Sweep } from "../../studies/sweeps/sweep.js";
import { titleOf } from "./labels.js";
import { errorOf } from "./noise.js";

export interface Row {
  converged?: boolean;
  /** Relative to the larger of a value and its natural size. */
  errorEstimate?: number | null;
  parameters: Record<string, number | null>;
  outputs: Record<string, number | null>;
  columns?: Record<string, Cell>;
}

export interface Track {
  label: string;
  rows: Row[];
  events: (BranchEvent & Row)[];
}

export interface Family {
  name: string;
  /** The parameters that were varied; the first is the usual x axis. */
  varied: string[];
  tracks: Track[];
  /** What goes up the page, if not the outputs. */
  usualY?: string[];
  /** Where the family is known everywhere, as a profile is: the row halfway between two. */
  between?(a: Row, b: Row): Row;
  /** The natural sizes at a point, by name, where they are known. */
  unitsAt?(row: Row): Record<string, number>;
}

export function valueIn({ parameters, outputs, columns = {} }: Row, name: string): number {
  const group = [outputs, parameters, columns].find((values) => Object.hasOwn(values, name));
  return Number(group?.[name] ?? NaN);
}

/** Of an output. What was set has none, and what was carried has a column of its own for it. */
export function errorIn(family: Family, row: Row, name: string): number {
  if (!Object.hasOwn(row.outputs, name) || !row.errorEstimate) return 0;
  return errorOf(valueIn(row, name), row.errorEstimate, family.unitsAt?.(row)[name]);
}

/** A column that says whether a solution is stable. */
export const isVerdict = (name: string): boolean => /^(column_)?stable($|[_:])/i.test(name);

/** False if any of its verdicts is, null if one is not known, and undefined if none was carried. */
export function stabilityOf({ columns = {} }: Row): boolean | null | undefined {
  const verdicts = Object.keys(columns)
    .filter(isVerdict)
    .map((name) => columns[name]);
  return [false, null, true].find((verdict) => verdicts.includes(verdict));
}

/** A quantity that varies by less than this share of itself does so by the solver's error. */
const CONSTANT = 1e-7;

export function varies(all: number[]): boolean {
  const values = all.filter(Number.isFinite);
  return values.some((value) => Math.abs(value - values[0]) > CONSTANT * largest([value, values[0]]));
}

/** One track for each combination of the other parameters' values. */
function tracksAlong(along: string, varied: string[], rows: Row[]): Track[] {
  const others = varied.filter((key) => key !== along);
  const tracks = new Map<string, Track>();
  for (const row of rows) {
    const values = others.map((key): [string, number] => [key, valueIn(row, key)]);
    const track = tracks.get(values.join()) ?? {
      label: titleOf("", Object.fromEntries(values)).slice(2),
      rows: [],
      events: [],
    };
    tracks.set(values.join(), track);
    track.rows.push(row);
  }
  return [...tracks.values()];
}

/** The curves run along `preferred` if that was varied, and otherwise along the parameter with the most values. */
export function familyOnGrid(name: string, names: string[], rows: Row[], preferred?: string): Family {
  const countOf = (key: string): number =>
    key === preferred ? Infinity : new Set(rows.map((row) => valueIn(row, key))).size;
  const varied = names.toReversed().sort((a, b) => countOf(b) - countOf(a));
  return { name, varied, tracks: tracksAlong(varied[0], names, rows) };
}

export const hairLabel = (nodes: number | null): string =>
  nodes === null ? "no hair" : `${nodes} node${nodes === 1 ? "" : "s"}`;

/** An end is no point of its curve, but the limit of them. It joins the curve on the side that is nearer. */
function trackOf(label: string, { points, events }: Curve, parameter: string): Track {
  const rows: Row[] = [...points];
  for (const end of events.filter(({ kind }) => kind === "end")) {
    const [first, last] = [points[0], points.at(-1)];
    const distance = (row?: Row): number =>
      Math.abs(end.parameters[parameter] - (row?.parameters[parameter] ?? NaN));
    if (distance(first) < distance(last)) rows.unshift({ ...end, columns: verdictOf(first) });
    else rows.push({ ...end, columns: verdictOf(last) });
  }
  // An event that is among the points has their columns.
  const pointAt = (event: BranchEvent): Row | undefined =>
    points.find(({ parameters }) =>
      Object.keys(parameters).every((name) => parameters[name] === event.parameters[name]),
    );
  return { label, rows, events: events.map((event) => ({ ...event, columns: pointAt(event)?.columns })) };
}

const verdictOf = (row?: Row): Row["columns"] =>
  Object.fromEntries(Object.entries(row?.columns ?? {}).filter(([name]) => isVerdict(name)));

const lineTrack = ({ kind, nodes, points }: ExistenceLine): Track => ({
  label: nodes === null ? kind : `${kind}, ${hairLabel(nodes)}`,
  rows: points,
  events: [],
});

export function familyOf(result: Sweep | Branch | Branches, preferredX?: string): Family {
  const { name } = result.theory;
  if (result.kind === "sweep")
    return familyOnGrid(
      name,
      result.vary.map((range) => range.name),
      result.points,
      preferredX,
    );
  const { parameter, secondParameter, lines = [] } = result;
  if (secondParameter !== undefined && lines.length > 0)
    return {
      name,
      varied: [parameter, secondParameter],
      usualY: [secondParameter],
      tracks: lines.map(lineTrack),
    };
  const tracks =
    result.kind === "branch"
      ? [trackOf("", result, parameter)]
      : result.branches.map((curve) => trackOf(hairLabel(curve.nodes), curve, parameter));
  return { name, varied: [parameter], tracks };
}
