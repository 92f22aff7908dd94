/** Outputs, or formulas in them, along one family or several. */
import { InputError, printable } from "../../../contract/input-error.js";
import { namedQuantity, type Quantity } from "./axis-formula.js";
import {
  errorIn,
  isVerdict,
  stabilityOf,
  valueIn,
  varies,
  type Family,
  type Row,
  type Track,
} from "./family.js";
import { POINTS, USUAL_PANELS, type Curve, type Figure, type Panel } from "./figure.js";
import { columnsFor, mostTellingFirst, titleOf } from "./labels.js";
import { constantAmong, remarkOn, type Measured } from "./noise.js";

/** Of one grid. More can't be told apart, and the title says that some are left out. */
const MOST_CURVES = 12;

function thinned<T>(items: T[], most: number, isKept: (i: number) => boolean = () => false): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1 || isKept(i));
}

const rowsOf = ({ tracks }: Family): Row[] => tracks.flatMap(({ rows }) => rows);

export function namesIn(family: Family): string[] {
  const [{ parameters, outputs, columns = {} }] = rowsOf(family);
  return [parameters, outputs, columns].flatMap(Object.keys);
}

const changes = (rows: Row[], key: string): boolean => varies(rows.map((row) => valueIn(row, key)));

/** A formula's error is the sum of what each of its names' errors does to it. */
function measured(family: Family, row: Row, quantity: Quantity): Measured {
  const used = new Set<string>();
  const value = quantity.valueAt((name) => (used.add(name), valueIn(row, name)));
  const shifts = [...used].map((shifted) => {
    const error = errorIn(family, row, shifted);
    return Math.abs(quantity.valueAt((name) => valueIn(row, name) + (name === shifted ? error : 0)) - value);
  });
  return { value, error: shifts.filter(Number.isFinite).reduce((total, shift) => total + shift, 0) };
}

const constantIn = (families: Family[], quantity: Quantity): Measured | undefined =>
  constantAmong(families.flatMap((family) => rowsOf(family).map((row) => measured(family, row, quantity))));

/** What was carried along comes first, since it was asked for. Only what all the families have is drawn unasked. */
function usualQuantities(families: Family[], x: string | undefined): string[] {
  const [first] = families;
  if (first.usualY) return first.usualY;
  const rows = families.flatMap(rowsOf);
  const { outputs, columns = {} } = rows[0];
  const carried = Object.keys(columns).filter((key) => !isVerdict(key) && !/error(estimate)?$/i.test(key));
  const shared = [...carried, ...mostTellingFirst(Object.keys(outputs))].filter(
    (key) => key !== x && families.every((family) => namesIn(family).includes(key)),
  );
  const changing = shared.filter((key) => changes(rows, key) && !constantIn(families, namedQuantity(key)));
  return (changing.length > 0 ? changing : shared).slice(0, USUAL_PANELS);
}

/** The stretch between two points is stable only if both are, so that a curve never looks safer than it is known to be. */
function lookBetween(...rows: Row[]): Pick<Curve, "style" | "styleLabel"> {
  const verdicts = rows.map(stabilityOf);
  if (verdicts.includes(false)) return { style: "dashed", styleLabel: "unstable" };
  if (verdicts.includes(null)) return { style: "dotted", styleLabel: "stability unknown" };
  return { style: "solid", styleLabel: verdicts.includes(true) ? "stable" : undefined };
}

/** Whether the values grow from both sides towards a change of sign before point i, as a heat capacity does at Davies's point. */
function isPoleBefore(points: [number, number][], i: number): boolean {
  const [a, b, c, d] = [-2, -1, 0, 1].map((k) => points[i + k]?.[1]);
  return b * c < 0 && b / a > 1 && c / d > 1;
}

/** Beside a pole the values have no bound, so the axis is set by the middling ones. */
function rangeAroundPoles(tracks: [number, number][][]): Panel["range"] {
  if (!tracks.some((points) => points.some((_, i) => isPoleBefore(points, i)))) return undefined;
  const sizes = tracks
    .flat()
    .map(([, y]) => Math.abs(y))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const reach = 3 * sizes[Math.floor((2 * sizes.length) / 3)];
  return [-reach, reach];
}

function curvesOf({ label, rows }: Track, place: (row: Row) => [number, number]): Curve[] {
  const verdicts = rows.map(stabilityOf);
  const shown = thinned(
    rows,
    POINTS.most,
    (i) => verdicts[i - 1] !== verdicts[i] || verdicts[i] !== verdicts[i + 1],
  );
  const points = shown.map(place);
  const curves: Curve[] = [];
  for (let i = 1; i < shown.length; i++) {
    const look = lookBetween(shown[i - 1], shown[i]);
    if (curves.at(-1)?.style !== look.style) curves.push({ label, ...look, points: [points[i - 1]] });
    curves[curves.length - 1].points.push(
      ...(isPoleBefore(points, i) ? [[NaN, NaN] as [number, number]] : []),
      points[i],
    );
  }
  // A line would not show a point that has no neighbour.
  const isThere = (i: number): boolean => points[i]?.every(Number.isFinite) ?? false;
  const alone = points.filter((_, i) => isThere(i) && !isThere(i - 1) && !isThere(i + 1));
  return alone.length > 0 ? [...curves, { label, style: "points", points: alone }] : curves;
}

/** The names of the theories, and the parameters that all of them have, and that are the same throughout. */
function titleFor(families: Family[]): string {
  const rows = families.flatMap(rowsOf);
  const { parameters } = rows[0];
  const varying = Object.keys(parameters).filter(
    (key) =>
      families.some(({ varied }) => varied.includes(key)) ||
      changes(rows, key) ||
      rows.some((row) => !(key in row.parameters)),
  );
  return titleOf([...new Set(families.map(({ name }) => name))].join(", "), parameters, varying);
}

/** `labels` tell the families apart in the legend. */
export function familyFigure(
  families: Family[],
  labels: string[],
  askedX?: Quantity,
  askedY?: Quantity[],
  { logX, logY }: { logX?: boolean; logY?: boolean } = {},
): Figure {
  const x = askedX ?? namedQuantity(families[0].varied[0]);
  const ys = askedY ?? usualQuantities(families, x.name).map(namedQuantity);
  if (ys.length === 0)
    throw new InputError(
      `${printable(families[0].name)} has no output to draw`,
      "Add one to its file, like: output middle = u(0.5)",
    );
  const tracks = families.flatMap((family, i) =>
    (family.varied.length > 1 && !family.usualY ? thinned(family.tracks, MOST_CURVES) : family.tracks).map(
      (track) => ({
        ...track,
        family,
        label: [labels[i], track.label].filter(Boolean).join(", "),
      }),
    ),
  );
  const axisFor = (
    quantity: Quantity,
    isLogarithmic?: boolean,
  ): { label: string; at(family: Family, row: Row): number } => {
    const constant = constantIn(families, quantity);
    const values = families.flatMap((family) =>
      rowsOf(family).map((row) => measured(family, row, quantity).value),
    );
    const isNoise = constant && new Set(values.filter(Number.isFinite)).size > 1;
    return {
      label: isNoise ? `${quantity.label} (${remarkOn(constant)})` : quantity.label,
      at(family, row) {
        const { value, error } = measured(family, row, quantity);
        if (isNoise && Number.isFinite(value)) return constant.value;
        // A logarithmic axis would magnify what can't be told from zero.
        return isLogarithmic && Math.abs(value) <= error ? 0 : value;
      },
    };
  };
  const across = axisFor(x, logX);
  const panels = ys.map((y): Panel => {
    const up = axisFor(y, logY);
    const placeIn =
      (family: Family) =>
      (row: Row): [number, number] => [across.at(family, row), up.at(family, row)];
    return {
      x: across.label,
      y: up.label,
      range: logY ? undefined : rangeAroundPoles(tracks.map(({ rows, family }) => rows.map(placeIn(family)))),
      curves: tracks.flatMap((track) => curvesOf(track, placeIn(track.family))),
      marks: tracks.flatMap(({ events, family }) =>
        events.map((event) => ({ label: event.kind, point: placeIn(family)(event) })),
      ),
    };
  });
  const count = families.flatMap((family) => family.tracks).length;
  const failures = families.flatMap(rowsOf).filter(({ converged }) => converged === false).length;
  const omissions = [
    tracks.length < count ? ` (${tracks.length} of ${count} curves)` : "",
    failures > 0 ? ` (no solution at ${failures} point${failures > 1 ? "s" : ""})` : "",
  ];
  return { title: titleFor(families) + omissions.join(""), columns: columnsFor(panels.length), panels };
}
