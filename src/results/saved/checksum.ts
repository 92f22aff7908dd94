import { digestOf } from "../../core/digest.js";

/** Deeper than any kind nests, and far from the end of the stack. */
const MAX_DEPTH = 32;

/** The same for a value and for what comes back from its JSON, in any order of keys. */
function canonical(value: unknown, depth: number): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (depth > MAX_DEPTH) return "";
  if ("toJSON" in value && typeof value.toJSON === "function") return canonical(value.toJSON(), depth + 1);
  if (Array.isArray(value)) return digestOf(value.map((item) => canonical(item, depth + 1)).join());
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, item]) => `${key}:${canonical(item, depth + 1)}`).join()}}`;
}

/** It ignores layout, so that a file may be reformatted. */
export const checksumOf = (data: object): string => digestOf(canonical(data, 0));
