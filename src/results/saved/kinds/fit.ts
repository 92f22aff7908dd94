import type { Fit } from "../../../studies/fits/fit.js";
import type { Codec } from "../codec.js";

export const fit: Codec<Fit> = {
  entries: ({ v, finite, named, numbers }) => ({
    parameters: named(finite),
    error: finite,
    errors: named(finite),
    parameter: v.string(),
    from: finite,
    to: finite,
    fields: v.array(
      v.object({
        name: v.string(),
        role: v.picklist(["metric", "scalar", "vector"]),
        atInfinity: numbers,
        coefficients: v.pipe(v.array(numbers), v.minLength(1)),
      }),
    ),
    constants: v.pipe(v.array(numbers), v.minLength(1)),
    outputs: named(numbers),
    validation: v.pipe(v.array(v.object({ value: finite, errors: named(finite) })), v.minLength(1)),
  }),
};
