import type { ObjectEntries } from "valibot";
import { EVENT_KINDS, type Branch, type Branches, type Curve } from "../../../studies/continuation/result.js";
import type { Codec, Opening } from "../codec.js";

type Schemas = typeof import("../schemas.js");

function entriesOf(schemas: Schemas): Record<"study" | "curve", ObjectEntries> {
  const { v, finite, whole, report, results, approximation } = schemas;
  const outcome = { complete: v.boolean(), reason: v.nullable(v.string()) };
  const kind = v.picklist(EVENT_KINDS);
  const count = whole(0, 1e6);
  const events = v.array(
    v.object({
      kind,
      errorEstimate: finite,
      ...results,
      placeErrorEstimate: v.optional(finite),
      multiplicity: v.optional(count),
      nodes: v.optional(count),
    }),
  );
  const line = v.object({ ...outcome, kind, nodes: v.nullable(count), points: events });
  return {
    study: {
      ...outcome,
      parameter: v.string(),
      secondParameter: v.optional(v.string()),
      lines: v.optional(v.array(line)),
    },
    curve: {
      ...outcome,
      nodes: v.nullable(count),
      closed: v.optional(v.boolean()),
      points: v.array(v.object(report)),
      events,
      solutions: v.optional(v.array(v.object(approximation))),
    },
  };
}

function requireWhole({ points, solutions }: Curve, { damaged }: Opening): void {
  if (solutions && solutions.length !== points.length)
    throw damaged("it has not one solution for each point");
}

export const branch: Codec<Branch> = {
  entries: (schemas) => ({ ...entriesOf(schemas).study, ...entriesOf(schemas).curve }),
  decode: (data, opening) => (requireWhole(data, opening), { kind: "branch", ...data }),
  fromVersion1: (data: Omit<Branch, "kind" | "nodes">) => ({ ...data, nodes: null }),
};

export const branches: Codec<Branches> = {
  entries: (schemas) => {
    const { v } = schemas;
    const { study, curve } = entriesOf(schemas);
    return { ...study, branches: v.pipe(v.array(v.object(curve)), v.minLength(1)) };
  },
  decode: (data, opening) => {
    for (const curve of data.branches) requireWhole(curve, opening);
    return { kind: "branches", ...data };
  },
};
