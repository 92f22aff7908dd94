/** Saved results: versioned JSON with the theory's source in it, and a checksum. */
import { InputError, printable } from "../../../contract/input-error.js";
import { solutionFrom } from "../../core/solution-data.js";
import type { Host, Theory, TheoryText } from "../../core/theory.js";
import { checksumOf } from "./checksum.js";
import type { Codec, Opening } from "./codec.js";
import { CODECS, type Result } from "./table.js";

export type { Result };

type Data = { theory: TheoryText } & Record<string, unknown>;

const FORMAT = "bhforge";
const VERSION = 2;

const codecOf = (kind: unknown): Codec<Result, Data> | undefined =>
  typeof kind === "string" && Object.hasOwn(CODECS, kind) ? (CODECS[kind] as Codec<Result, Data>) : undefined;

/** One line for each entry and for each point, in ASCII, so that no editor's choice of encoding can change it. */
export function serialised(result: Result): string {
  const codec = codecOf(result?.kind);
  if (!codec) throw new InputError(`only these results can be saved: ${Object.keys(CODECS).join(", ")}`);
  const data = { ...(codec.encode?.(result) ?? result), kind: undefined };
  const entries = [
    ...Object.entries({ format: FORMAT, version: VERSION, kind: result.kind }),
    ...Object.entries({ ...data, checksum: checksumOf(data) }).filter(([, value]) => value !== undefined),
  ];
  const lines = entries.map(([key, value]: [string, unknown]) => {
    if (!Array.isArray(value) || typeof value[0] !== "object") return `  "${key}": ${JSON.stringify(value)}`;
    return `  "${key}": [\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`;
  });
  return `{\n${lines.join(",\n")}\n}\n`.replace(
    /[\x7f-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const damaged = (path: string, fault: string): InputError =>
  new InputError(
    `${printable(path)} is damaged: ${printable(fault)}`,
    "Compute it again, or restore it from a copy.",
  );

function documentIn(path: string, text: string): Record<string, unknown> {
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
  const { format, version } = document;
  if (format !== FORMAT) throw notOurs;
  if (typeof version === "number" && version > VERSION)
    throw new InputError(
      `${printable(path)} has format version ${version}, and this bhforge reads up to ${VERSION}`,
      "Upgrade bhforge.",
    );
  return document;
}

/** The entries of its kind in its version; others, such as a user's remarks, are ignored. */
async function checkedData(path: string, document: Record<string, unknown>): Promise<Data> {
  const { version, kind, checksum } = document;
  const schemas = await import("./schemas.js");
  const first = version === 1 ? await import("./version-1.js") : undefined;
  const codec = codecOf(kind);
  const today =
    codec && version === VERSION ? { theory: schemas.theory, ...codec.entries(schemas) } : undefined;
  const entries = first && codec ? first.ENTRIES[kind as string] : today;
  if (!entries) throw damaged(path, "its version or kind is unknown");
  const fault = schemas.faultIn(entries, document);
  if (fault) throw damaged(path, fault);
  const data = Object.fromEntries(Object.entries(document).filter(([key]) => Object.hasOwn(entries, key)));
  if (checksum !== checksumOf(data)) throw damaged(path, "its content has changed since it was saved");
  return (first?.upgraded(data) ?? data) as Data;
}

function openingOf(host: Host, path: string, text: TheoryText): Opening {
  let restored: Promise<Theory> | undefined;
  const theory = (): Promise<Theory> =>
    (restored ??= host.restore(text).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`the theory saved in ${printable(path)} can't be used: ${error.message}`);
    }));
  const solution: Opening["solution"] = async (data) => {
    const result = solutionFrom(await theory(), data);
    if (!result) throw damaged(path, "its fields don't fit its grid or its theory");
    return result;
  };
  return { host, theory, solution, damaged: (fault) => damaged(path, fault) };
}

/** `path` names the text in messages. */
export async function parseSaved(host: Host, path: string, text: string): Promise<Result> {
  const document = documentIn(path, text);
  let data = await checkedData(path, document);
  const { fromVersion1, decode } = codecOf(document.kind) as Codec<Result, Data>;
  const opening = openingOf(host, path, data.theory);
  if (document.version === 1 && fromVersion1) data = await fromVersion1(data as never, opening);
  return decode ? decode(data, opening) : ({ kind: document.kind, ...data } as unknown as Result);
}

const spoken = (kind: Result["kind"]): string =>
  ["branches", "modes", "orbits"].includes(kind) ? kind : `a ${kind}`;

/** The result, if it is of one of these kinds, or if none is named. */
export function ofKind<Kind extends Result["kind"]>(
  place: string,
  result: Result,
  kinds: Kind[],
): Result & { kind: Kind } {
  if (kinds.length === 0 || kinds.includes(result.kind as Kind)) return result as Result & { kind: Kind };
  const needed = kinds.map(spoken).filter((words) => words.startsWith("a "));
  throw new InputError(`${place} holds ${spoken(result.kind)}, and ${needed.join(" or ")} is needed here`);
}
