import { study } from "../description/library.js";

/** The work grows as the fourth power of the degree, grid included. Up to this, a static series takes seconds. */
export const MOST_DEGREE = 16;

export const series = study({
  name: "series",
  summary: "expand every output in a parameter, about zero",
  example: "cubic-gravity --in lambda --degree 2",
  of: "theory",
  options: {
    in: { kind: "parameter", isRequired: true, help: "the parameter, such as a coupling" },
    degree: {
      kind: "whole",
      noun: "the degree",
      isRequired: true,
      least: 0,
      most: MOST_DEGREE,
      help: "the highest power",
    },
  },
  refusal: ({ name, kernel }) =>
    kernel.given && `${name} gives its metric, and a series needs equations to solve. Use \`bhforge sweep\``,
  out: "save the series; to a .csv file, its coefficients",
  load: () => import("./run.js"),
});
