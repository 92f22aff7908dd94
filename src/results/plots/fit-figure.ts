import type { Fit } from "../../studies/fits/fit.js";
import { chebyshevSum, fieldAt, scaledParameter } from "../../studies/fits/model.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import { curveOf, type Figure, type Panel } from "./figure.js";
import { chosen, columnsFor, labelOf, titleOf } from "./labels.js";

const FIRST_OUTPUTS = ["mass", "iscoRadius"];

/** The model's fields, some of its outputs, and its error on the solutions that were not fitted. */
export function fitFigure(fit: Fit, asked?: string[]): Figure {
  const parameter = labelOf(fit.parameter);
  const fields = fit.fields.map(({ name }) => name);
  const usual = [...fields, ...FIRST_OUTPUTS.filter((name) => Object.hasOwn(fit.outputs, name))];
  const panels = chosen(asked, usual, [...fields, ...Object.keys(fit.outputs)]).map((name): Panel => {
    const field = fit.fields.find((candidate) => candidate.name === name);
    if (!field) {
      const curve = curveOf("", evenlySpaced(fit.from, fit.to, 101), (value) =>
        chebyshevSum(fit.outputs[name], scaledParameter(fit, value)),
      );
      return { x: parameter, y: labelOf(name), curves: [curve] };
    }
    const curves = evenlySpaced(fit.from, fit.to, 4).map((value) =>
      curveOf(
        `${parameter} = ${brief(value)}`,
        evenlySpaced(0, 1, 151),
        fieldAt(field, scaledParameter(fit, value)),
      ),
    );
    return { x: "x", y: labelOf(name), curves };
  });
  const worst = fit.validation.map(({ value, errors }): [number, number] => [
    value,
    Math.max(
      ...Object.entries(errors).flatMap(([name, error]) => (Object.hasOwn(fit.outputs, name) ? [] : error)),
    ),
  ]);
  panels.push({
    x: parameter,
    y: "largest error of the fields",
    isLogarithmic: true,
    curves: [{ label: "", style: "points", points: worst }],
  });
  return {
    title: titleOf(`fit of ${fit.theory.name}`, fit.parameters, [fit.parameter]),
    columns: columnsFor(panels.length),
    panels,
  };
}
