/** Format version 1, which is only read: what each of its kinds holds, and what all of them lack today. */
import * as today from "./schemas.js";

const { v, finite, whole, numbers, named, results, approximation, grid } = today;

const theory = v.omit(today.theory, ["library"]);
const report = v.omit(v.object(today.report), ["notes"]).entries;
const point = v.variant("converged", [v.object(report), v.object(today.failure)]);

export const ENTRIES: Record<string, today.v.ObjectEntries> = {
  solution: {
    theory,
    ...report,
    ...approximation,
    seedGrid: grid,
  },
  sweep: {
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
  },
  branch: {
    theory,
    parameter: v.string(),
    complete: v.boolean(),
    reason: v.nullable(v.string()),
    points: v.array(v.object(report)),
    events: v.array(
      v.object({ kind: v.picklist(["fold", "bifurcation", "end"]), errorEstimate: finite, ...results }),
    ),
  },
  fit: {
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
  },
};

type Data = Record<string, unknown>;

const withNotes = (point: Data): Data => (point.converged ? { ...point, notes: [] } : point);

/**
 * Version 1 didn't hold the spacetime's files, so today's are read. They may gain declarations and outputs, but the
 * meaning of their fields must stay, which the samples of version 1 test.
 */
export const upgraded = (data: Data): Data => ({
  ...withNotes(data),
  theory: { ...(data.theory as Data), library: [] },
  ...(Array.isArray(data.points) && { points: data.points.map(withNotes) }),
});
