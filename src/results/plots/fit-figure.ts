import { EQUATOR } from "../../../contract/kernel.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Fit } from "../../studies/fits/fit.js";
import { placesAt, scaledParameters } from "../../studies/fits/model.js";
import { chebyshevSum, rowsOf, shapeOf } from "../../studies/fits/series.js";
import { roughly } from "../digits.js";
import { curveOf, POINTS, USUAL_PANELS, type Figure, type Panel } from "./figure.js";
import { chosen, columnsFor, labelOf, titleOf } from "./labels.js";
import type { Table } from "./page.js";

/** The model's fields, some of its outputs, and its error on the solutions that were not fitted. */
export function fitFigure(fit: Fit, asked?: string[]): Figure {
  const [first, second] = fit.vary;
  const settingOf = (values: number[], from = 0): string =>
    values
      .flatMap((value, i) => (i < from ? [] : `${labelOf(fit.vary[i].name)} = ${brief(value)}`))
      .join(", ");
  const corners = second
    ? [first.from, first.to].flatMap((value) => [second.from, second.to].map((other) => [value, other]))
    : evenlySpaced(first.from, first.to, 4).map((value) => [value]);
  const [fields, outputs] = [fit.fields.map(({ name }) => name), Object.keys(fit.outputs)];
  const changing = outputs.filter((name) => shapeOf(fit.outputs[name]).some((length) => length > 1));
  const panels = chosen(
    asked,
    fit.mode ? outputs.slice(0, 4) : [...fields, ...changing.slice(0, USUAL_PANELS / 2 - 1)],
    [...fields, ...outputs],
  ).map((name): Panel => {
    const field = fields.indexOf(name);
    if (field < 0) {
      const curves = (second ? [[second.from], [second.to]] : [[]]).map((rest) =>
        curveOf(settingOf([NaN, ...rest], 1), evenlySpaced(first.from, first.to, POINTS.smooth), (value) =>
          chebyshevSum(fit.outputs[name], scaledParameters(fit, [value, ...rest])),
        ),
      );
      return { x: labelOf(first.name), y: labelOf(name), curves };
    }
    const theta = fit.fields[field].parity === "even" ? EQUATOR : 0;
    const curves = corners.map((values) => {
      const placeAt = placesAt(fit, values);
      return curveOf(
        settingOf(values),
        evenlySpaced(0, 1, POINTS.smooth),
        (x) => placeAt(x, theta).field[field][0],
      );
    });
    const where = fit.ansatz.coordinates.length === 1 ? "" : theta === 0 ? " on the axis" : " on the equator";
    return { x: fit.ansatz.coordinates[0], y: labelOf(name) + where, curves };
  });
  const worst = fit.validation.map(({ value, errors }): [number, number] => [
    value,
    largest(
      (fit.mode ? outputs : fit.ansatz.functions.map(({ name }) => name)).map((name) => errors[name] ?? 0),
    ),
  ]);
  panels.push({
    x: labelOf(first.name),
    y: "largest error of the functions",
    isLogarithmic: true,
    curves: [{ label: "", style: "points", points: worst }],
  });
  return {
    title: titleOf(`fit of ${fit.theory.name}`, fit.held),
    columns: columnsFor(panels.length),
    panels,
  };
}

export function coefficientTables({ fields }: Fit): Table[] {
  return fields.map(({ name, coefficients, atInfinity }) => {
    const [shape, rows] = [shapeOf(coefficients), rowsOf(coefficients)];
    const letters = [..."ijkl"].slice(0, shape.length);
    const columns = [...Array<number>(shape[shape.length - 1]).keys()];
    return {
      caption: `${name}, whose series at infinity is ${rowsOf(atInfinity)
        .map(({ row }) => row.join(", "))
        .join("; ")}`,
      header: [letters.slice(0, -1).join(), ...columns.map((j) => `${letters.at(-1)} = ${j}`)],
      rows: rows.map(({ indices, row }) => [
        indices.join(),
        ...columns.map((j) => (row[j] ? row[j].toExponential() : "0")),
      ]),
    };
  });
}

export function fitTables(fit: Fit): Table[] {
  const rows = Object.entries(fit.errors).map(([name, error]) => [name, roughly(error)]);
  return [
    { caption: "Errors on solutions that were not fitted", header: ["name", "error"], rows },
    ...coefficientTables(fit),
  ];
}
