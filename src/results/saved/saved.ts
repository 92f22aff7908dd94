/** Saved results: versioned JSON with the theory's source in it, and a checksum that ignores layout. */
import { InputError, printable } from "../../../contract/input-error.js";
import type { Branch } from "../../studies/branches/branch.js";
import type { Sweep } from "../../studies/sweeps/sweep.js";
import type { Fit } from "../../studies/fits/fit.js";
import type { Solution } from "../../core/solver/solution.js";
import { restoreTheory } from "../../hosts/theories/theory.js";
import { digestOf } from "../../core/digest.js";
import { readText } from "../../hosts/node/read-text.js";
import { restoredSolution, savedSolution, type SavedSolution } from "./solution.js";
import { writeAtomically } from "../../hosts/node/write.js";

export type Result = Solution | Sweep | Branch | Fit;
type Data = SavedSolution | Sweep | Branch | Fit;

const FORMAT = "bhforge";
const VERSION = 1;
export const MAX_SAVED_BYTES = 400 * 2 ** 20;
const MAX_DEPTH = 8;

function canonical(value: unknown, depth = 0): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (depth > MAX_DEPTH) return "";
  if (Array.isArray(value)) return digestOf(value.map((item) => canonical(item, depth + 1)).join());
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, item]) => `${key}:${canonical(item, depth + 1)}`).join()}}`;
}

/** One line for each entry and for each point, in ASCII, so that no editor's choice of encoding can change it. */
export function serialised(result: Result): string {
  const { kind, ...data } = result.kind === "solution" ? savedSolution(result) : result;
  const document = { format: FORMAT, version: VERSION, kind, ...data, checksum: digestOf(canonical(data)) };
  const lines = Object.entries(document).map(([key, value]: [string, unknown]) => {
    const isList = Array.isArray(value) && typeof value[0] === "object";
    return `  "${key}": ${isList ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${lines.join(",\n")}\n}\n`.replace(
    /[\x7f-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export const save = (path: string, result: Result): void => writeAtomically(path, serialised(result));

const damaged = (path: string, fault: string): InputError =>
  new InputError(
    `${printable(path)} is damaged: ${printable(fault)}`,
    "Compute it again, or restore it from a copy.",
  );

async function validated(path: string, text: string): Promise<Data> {
  const notOurs = new InputError(
    `${printable(path)} is not a result that bhforge saved`,
    "Save one with --out FILE.json.",
  );
  if (!/^\s*\{/.test(text)) throw text.trim() ? notOurs : damaged(path, "it is empty");
  let document: Record<string, unknown>;
  try {
    document = JSON.parse(text) as Record<string, unknown>;
  } catch (error) {
    throw damaged(path, `it is not whole JSON (${(error as Error).message.slice(0, 120)})`);
  }
  const { format, version, kind, checksum } = document;
  if (format !== FORMAT) throw notOurs;
  if (typeof version === "number" && version > VERSION)
    throw new InputError(
      `${printable(path)} has format version ${version}, and this bhforge reads up to ${VERSION}`,
      "Upgrade bhforge.",
    );
  const { SCHEMAS, faultIn } = await import("./schemas.js");
  if (version !== VERSION || typeof kind !== "string" || !Object.hasOwn(SCHEMAS, kind))
    throw damaged(path, "its version or kind is unknown");
  const fault = faultIn(kind as Data["kind"], document);
  if (fault) throw damaged(path, fault);
  const data = Object.fromEntries(
    Object.keys(SCHEMAS[kind as Data["kind"]].entries).map((key) => [key, document[key]]),
  );
  if (checksum !== digestOf(canonical(data)))
    throw damaged(path, "its content has changed since it was saved");
  return { kind, ...data } as Data;
}

export async function parseSaved(path: string, text: string): Promise<Result> {
  const data = await validated(path, text);
  if (data.kind !== "solution") return data;
  const theory = await restoreTheory({ ...data.theory, library: data.theory.library ?? [] }).catch(
    (error: unknown) => {
      throw error instanceof InputError
        ? new InputError(`the theory saved in ${printable(path)} can't be used: ${error.message}`)
        : error;
    },
  );
  const solution = restoredSolution(theory, data);
  if (!solution) throw damaged(path, "its fields don't fit its grid or its theory");
  return solution;
}

export const load = async (path: string): Promise<Result> =>
  parseSaved(path, readText(path, MAX_SAVED_BYTES));

export async function loadKind<Kind extends Result["kind"]>(
  path: string,
  ...kinds: Kind[]
): Promise<Result & { kind: Kind }> {
  const result = await load(path);
  if (kinds.includes(result.kind as Kind)) return result as Result & { kind: Kind };
  throw new InputError(
    `${printable(path)} holds a ${result.kind}, and a ${kinds.join(" or a ")} is needed here`,
  );
}
