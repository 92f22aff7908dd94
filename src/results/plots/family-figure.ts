/** Outputs, or formulas in them, along one family or several. */
import { InputError, printable } from "../../../contract/input-error.js";
import type { Scale } from "./axis-chart.js";
import { namedQuantity, type Quantity } from "./axis-formula.js";
import { errorIn, isVerdict, valueIn, varies, type Family, type Row } from "./family.js";
import { USUAL_PANELS, type Figure, type Panel } from "./figure.js";
import { columnsFor, eventLabel, mostTellingFirst, titleOf } from "./labels.js";
import { constantAmong, remarkOn, type Measured } from "./noise.js";
import { curvesOf, rangeAroundPoles, resolvedIn, thinned } from "./track-curves.js";

/** Of one grid. More can't be told apart, and the title says that some are left out. */
const MOST_CURVES = 12;

export interface View {
  logX?: boolean;
  logY?: boolean;
  xRange?: [number, number];
  yRange?: [number, number];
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
  { logX, logY, xRange, yRange }: View = {},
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
    // In any other quantity, what looks like a pole is likelier a coarse oscillation.
    let hasPoles = false;
    y.valueAt((name) => Number((hasPoles ||= name === "heatCapacity")));
    const placeIn =
      (family: Family) =>
      (row: Row): [number, number] => [across.at(family, row), up.at(family, row)];
    return {
      x: across.label,
      y: up.label,
      range:
        logY || !hasPoles
          ? undefined
          : rangeAroundPoles(tracks.map(({ rows, family }) => rows.map(placeIn(family)))),
      curves: tracks.flatMap(({ family, ...track }) => {
        const view: [Scale, Scale] = [
          { range: xRange, isLogarithmic: logX },
          { range: yRange, isLogarithmic: logY },
        ];
        const rows = resolvedIn(view, track.rows, family, placeIn(family));
        return curvesOf({ ...track, rows }, placeIn(family), { most: family.between && Infinity, hasPoles });
      }),
      marks: tracks.flatMap(({ events, family }) =>
        events.map((event) => ({
          label: eventLabel(event.kind),
          point: placeIn(family)(event),
        })),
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
