/** Outputs along a sweep or a branch. */
import { InputError, printable } from "../../../contract/input-error.js";
import type { BranchEvent } from "../../studies/branches/branch.js";
import { relativeError } from "../../core/linear/vectors.js";
import type { Curve, Figure } from "./figure.js";
import { chosen, columnsFor, labelOf, titleOf } from "./labels.js";

type Row = { parameters: Record<string, number>; outputs: Record<string, number | null> };

export interface Family {
  name: string;
  /** The parameters that were varied. */
  varied: string[];
  points: Row[];
  events: BranchEvent[];
}

const MOST_PANELS = 6;
const MOST_CURVES = 12;
const MOST_POINTS = 2000;
const FIRST_CHOICES = ["mass", "scalarCharge", "temperature", "entropy", "shadowRadius", "iscoFrequency"];

const valueIn = ({ parameters, outputs }: Row, name: string): number =>
  (Object.hasOwn(outputs, name) ? outputs[name] : parameters[name]) ?? NaN;

function thinned<T>(items: T[], most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1);
}

export function familyFigure(
  { name, varied, points, events }: Family,
  askedX?: string,
  askedY?: string[],
): Figure {
  if (points.length === 0) throw new InputError("there are no points to draw");
  const [{ parameters, outputs }] = points;
  const available = [...Object.keys(parameters), ...Object.keys(outputs)];
  const valuesOf = (key: string): number[] =>
    points.map((point) => valueIn(point, key)).filter(Number.isFinite);
  const changes = (key: string): boolean =>
    valuesOf(key).some((value, _, all) => relativeError(value, all[0]) > 1e-7);
  const longest = varied.toSorted((a, b) => new Set(valuesOf(b)).size - new Set(valuesOf(a)).size);
  const [x] = chosen(askedX === undefined ? undefined : [askedX], longest, available);
  const ranked = [
    ...new Set([...FIRST_CHOICES.filter((key) => Object.hasOwn(outputs, key)), ...Object.keys(outputs)]),
  ].filter((key) => key !== x);
  const names = chosen(
    askedY,
    (ranked.some(changes) ? ranked.filter(changes) : ranked).slice(0, MOST_PANELS),
    available,
  );
  if (names.length === 0)
    throw new InputError(
      `${printable(name)} has no output to draw`,
      "Add one to its file, like: output middle = u(0.5)",
    );

  const others = varied.filter((key) => key !== (varied.includes(x) ? x : longest[0]));
  const lines = new Map<string, Row[]>();
  for (const point of points) {
    const label = titleOf("", Object.fromEntries(others.map((key) => [key, valueIn(point, key)]))).slice(2);
    if (!lines.has(label)) lines.set(label, []);
    lines.get(label)?.push(point);
  }
  const panels = names.map((y) => {
    const curve = (label: string, rows: Row[], isDots: boolean): Curve => ({
      label,
      style: isDots ? "points" : "solid",
      points: thinned(rows, MOST_POINTS).map((row) => [valueIn(row, x), valueIn(row, y)]),
    });
    const drawn = thinned([...lines], MOST_CURVES).map(([label, rows]) =>
      curve(label, rows, rows.length === 1),
    );
    return {
      x: labelOf(x),
      y: labelOf(y),
      curves: [...drawn, ...events.map((event) => curve(event.kind, [event], true))],
    };
  });
  return {
    title: titleOf(
      name,
      parameters,
      Object.keys(parameters).filter((key) => varied.includes(key) || changes(key)),
    ),
    columns: columnsFor(panels.length),
    panels,
  };
}
