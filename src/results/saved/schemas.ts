/** What a saved file of each kind must hold. docs/formats.md describes the same. */
import * as v from "valibot";

const finite = v.pipe(v.number(), v.finite());
const whole = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const numbers = v.pipe(v.array(finite), v.minLength(1));
const rising = v.pipe(
  numbers,
  v.minLength(2),
  v.check((xs) => xs.every((x, i) => i === 0 || x > xs[i - 1]), "the places must rise"),
);

/** valibot's own record skips keys such as "constructor", which are good names here. */
const named = (value: v.GenericSchema): v.GenericSchema =>
  v.custom(
    (input) =>
      typeof input === "object" &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((x) => v.is(value, x)),
    "a value is missing or is no number",
  );

const theory = v.object({
  name: v.string(),
  spacetime: v.nullable(v.string()),
  source: v.string(),
  uses: v.array(v.object({ use: v.string(), from: whole(0, 1000), source: v.string() })),
});

const results = { parameters: named(finite), outputs: named(v.nullable(finite)) };
const report = {
  converged: v.literal(true),
  iterations: finite,
  residual: finite,
  errorEstimate: finite,
  constraint: finite,
  ...results,
};
const point = v.variant("converged", [
  v.object(report),
  v.object({ converged: v.literal(false), reason: v.string(), ...results }),
]);

const grid = v.variant("method", [
  v.object({
    method: v.literal("spectral"),
    modes: whole(1, 200),
    breaks: rising,
    points: v.pipe(v.array(whole(2, 2000)), v.minLength(1)),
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

export const SCHEMAS = {
  solution: v.object({
    theory,
    ...report,
    unknowns: named(finite),
    grid,
    seedGrid: grid,
    fields: v.array(v.object({ name: v.string(), values: numbers })),
  }),
  sweep: v.object({
    theory,
    id: v.string(),
    vary: v.pipe(v.array(v.object({ name: v.string(), count: whole(1, 1e7) })), v.minLength(1)),
    shard: v.nullable(
      v.pipe(
        v.object({ index: whole(1, 1e5), count: whole(1, 1e5) }),
        v.check(({ index, count }) => index <= count, "there is no such shard"),
      ),
    ),
    points: v.array(point),
  }),
  branch: v.object({
    theory,
    parameter: v.string(),
    complete: v.boolean(),
    reason: v.nullable(v.string()),
    points: v.array(v.object(report)),
    events: v.array(
      v.object({ kind: v.picklist(["fold", "bifurcation", "end"]), errorEstimate: finite, ...results }),
    ),
  }),
  fit: v.object({
    theory,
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

/** The first thing that is wrong, if any is. */
export function faultIn(kind: keyof typeof SCHEMAS, document: unknown): string | undefined {
  const [issue] = v.safeParse(SCHEMAS[kind], document, { abortEarly: true }).issues ?? [];
  return issue && `${v.getDotPath(issue) ?? "its content"}: ${issue.message.slice(0, 200)}`;
}
