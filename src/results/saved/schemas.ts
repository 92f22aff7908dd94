/** The pieces from which each kind builds its schema. docs/formats.md describes the same. */
import * as v from "valibot";

export { v };

export const finite = v.pipe(v.number(), v.finite());
export const whole = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
export const numbers = v.pipe(v.array(finite), v.minLength(1));
const rising = v.pipe(
  numbers,
  v.minLength(2),
  v.check((xs) => xs.every((x, i) => i === 0 || x > xs[i - 1]), "the places must rise"),
);

/** valibot's own record skips keys such as "constructor", which are good names here. */
export const named = <Value>(
  value: v.GenericSchema<Value>,
  message = "a value is missing or is no number",
): v.GenericSchema<Record<string, Value>> =>
  v.custom<Record<string, Value>>(
    (input) =>
      typeof input === "object" &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((x) => v.is(value, x)),
    message,
  );

export const notes = v.array(v.string());

export const theory = v.object({
  name: v.string(),
  spacetime: v.nullable(v.string()),
  source: v.string(),
  uses: v.array(v.object({ use: v.string(), from: whole(0, 1000), source: v.string() })),
  library: v.array(v.object({ name: v.string(), source: v.string() })),
});

export const results = { parameters: named(finite), outputs: named(v.nullable(finite)) };
const columns = v.optional(named(v.nullable(v.union([finite, v.boolean()]))));

/** The entries of a converged point. */
export const report = {
  converged: v.literal(true),
  iterations: finite,
  residual: finite,
  errorEstimate: finite,
  constraint: finite,
  ...results,
  notes,
  columns,
};
export const failure = {
  converged: v.literal(false),
  reason: v.string(),
  ...results,
  parameters: named(v.nullable(finite)),
  columns,
};

export const grid = v.variant("method", [
  v.object({
    method: v.literal("spectral"),
    modes: whole(1, 200),
    breaks: rising,
    points: v.pipe(v.array(whole(2, 2000)), v.minLength(1)),
    stretch: v.optional(v.pipe(finite, v.gtValue(0))),
  }),
  v.object({
    method: v.literal("fd"),
    modes: v.literal(1),
    nodes: rising,
    order: v.pipe(
      whole(2, 24),
      v.check((r) => r % 2 === 0, "the order must be even"),
    ),
  }),
]);

/** The entries of a StoredApproximation. */
export const approximation = {
  unknowns: named(finite),
  grid,
  fields: v.array(v.object({ name: v.string(), values: numbers })),
};

/** A SolutionData. */
export const solution = v.object({ ...report, ...approximation, seedGrid: grid });

/** The first thing that is wrong, if any is. */
export function faultIn(entries: v.ObjectEntries, document: unknown): string | undefined {
  const [issue] = v.safeParse(v.object(entries), document, { abortEarly: true }).issues ?? [];
  return issue && `${v.getDotPath(issue) ?? "its content"}: ${issue.message.slice(0, 200)}`;
}
