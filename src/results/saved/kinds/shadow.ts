import type { Shadow } from "../../../studies/light/shadow.js";
import type { Codec } from "../codec.js";

export const shadow: Codec<Shadow> = {
  entries: ({ v, finite, report, notes }) => ({
    solution: v.object(report),
    inclination: finite,
    mass: v.pipe(finite, v.gtValue(0)),
    spin: finite,
    microarcsecondsPerMass: v.optional(finite),
    areaRadius: finite,
    width: finite,
    height: finite,
    offset: finite,
    errorEstimate: finite,
    drift: finite,
    smooth: v.boolean(),
    notes,
    curve: v.pipe(v.array(v.strictTuple([finite, finite])), v.minLength(3)),
  }),
};
