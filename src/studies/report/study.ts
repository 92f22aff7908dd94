import { study } from "../description/library.js";
import { CARRY, JOBS, PRINTING } from "../description/shared-options.js";

export const report = study({
  name: "report",
  summary: "run every study that applies, and write a paper's figures and tables, and a page of them",
  example: "edgb --vary alpha=0:0.02:21 --out paper",
  of: "theory",
  options: {
    vary: {
      kind: "grids",
      help: "a parameter and its values; without one, the report is of a single solution",
    },
    samples: {
      kind: "whole",
      noun: "the number of samples",
      least: 1,
      most: 7,
      default: 3,
      help: "how many solutions of the family get the studies of one solution",
    },
    carry: CARRY,
    skip: { kind: "names", placeholder: "study", help: "a study to leave out" },
    jobs: JOBS,
    width: PRINTING.width,
    fontSize: PRINTING.fontSize,
  },
  out: "the folder to write to",
  isOutFolder: true,
  load: () => import("./run.js"),
});
