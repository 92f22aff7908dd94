import type { Branch } from "../../../studies/branches/branch.js";
import type { Codec } from "../codec.js";

export const branch: Codec<Branch> = {
  entries: ({ v, finite, report, results }) => ({
    parameter: v.string(),
    complete: v.boolean(),
    reason: v.nullable(v.string()),
    points: v.array(v.object(report)),
    events: v.array(
      v.object({ kind: v.picklist(["fold", "bifurcation", "end"]), errorEstimate: finite, ...results }),
    ),
  }),
};
