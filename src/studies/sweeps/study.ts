import { study } from "../description/library.js";
import { CALLBACK, CARRY, JOBS } from "../description/shared-options.js";

export const sweep = study({
  name: "sweep",
  summary: "solve on a grid of parameters",
  example: "edgb --vary alpha=0:0.04:41 --out edgb.csv",
  of: "theory",
  options: {
    vary: {
      kind: "grids",
      isRequired: true,
      help: "a parameter and its values; of several, the last runs fastest",
    },
    carry: CARRY,
    jobs: JOBS,
    shard: { kind: "object", only: "library", help: "{ index, count }: one share of the points" },
    known: { kind: "object", only: "library", help: "the points that an earlier run has solved" },
    onPoint: CALLBACK,
  },
  refusal: ({ name, kernel }) =>
    kernel.parameters.length === 0 ? `${name} has no parameter to vary` : undefined,
  out: "write a .json file or else CSV; an interrupted run resumes",
  load: () => import("./run.js"),
});
