import { study } from "../description/library.js";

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
      most: 16,
      help: "the highest power",
    },
  },
  out: "save the series; to a .csv file, its coefficients",
  load: () => import("./run.js"),
});
