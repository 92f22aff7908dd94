/** The outcome of one check. */
import { attempt, NoSolution } from "../../core/no-solution.js";

export interface Check {
  name: string;
  status: "passed" | "failed" | "skipped";
  /** What was measured and what is allowed; null if nothing could be. */
  value: number | null;
  limit: number | null;
  note: string | null;
}

export const skipped = (name: string, note: string): Check => ({
  name,
  status: "skipped",
  value: null,
  limit: null,
  note,
});

/** `meaning` says what it means if the limit is passed. */
export function measured(name: string, limit: number, measure: () => number, meaning: string): Check {
  const value = attempt(measure);
  if (value instanceof NoSolution) return { name, status: "failed", value: null, limit, note: value.message };
  if (Number.isNaN(value))
    return { name, status: "failed", value: null, limit, note: "it is not finite anywhere that was tried" };
  return value <= limit
    ? { name, status: "passed", value, limit, note: null }
    : { name, status: "failed", value, limit, note: meaning };
}
