/** The points of sweeps, branches and tables, in the one form from which they are drawn. */
import { largest } from "../../core/linear/vectors.js";
import type { Branch, Branches, BranchEvent, Curve, ExistenceLine } from "../../studies/branches/result.js";
import type { Cell } from "../../studies/columns/columns.js";
import type { Sweep } from "../../studies/sweeps/sweep.js";
import { titleOf } from "./labels.js";

export interface Row {
  converged?: boolean;
  parameters: Record<string, number | null>;
  outputs: Record<string, number | null>;
  columns?: Record<string, Cell>;
}

export interface Track {
  label: string;
  rows: Row[];
  events: BranchEvent[];
}

export interface Family {
  name: string;
  /** The parameters that were varied; the first is the usual x axis. */
  varied: string[];
  tracks: Track[];
  /** What goes up the page, if not the outputs. */
  usualY?: string[];
}

export function valueIn({ parameters, outputs, columns = {} }: Row, name: string): number {
  const group = [outputs, parameters, columns].find((values) => Object.hasOwn(values, name));
  return Number(group?.[name] ?? NaN);
}

/** A quantity that varies by less than this share of itself does so by the solver's error. */
const CONSTANT = 1e-7;

export function varies(all: number[]): boolean {
  const values = all.filter(Number.isFinite);
  return values.some((value) => Math.abs(value - values[0]) > CONSTANT * largest([value, values[0]]));
}

/** One track for each combination of the other parameters' values. */
export function tracksAlong(along: string, varied: string[], rows: Row[]): Track[] {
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
  return { label, rows, events };
}

const verdictOf = (row?: Row): Row["columns"] =>
  row?.columns && "stable" in row.columns ? { stable: row.columns.stable } : undefined;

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
