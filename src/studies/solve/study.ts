import { study } from "../description/library.js";

export const solve = study({
  name: "solve",
  summary: "find one solution",
  example: "edgb --set alpha=0.02 --out edgb.json",
  of: "theory",
  options: {},
  out: "save the solution; to a .csv file, its profiles",
  load: () => import("./run.js"),
});
