/** Saved results on disk. */
import { printable } from "../../../contract/input-error.js";
import { warn } from "../../../contract/warnings.js";
import { ofKind, parseSaved, serialised, type Result } from "../../results/saved/document.js";
import { host } from "./host.js";
import { MAX_SAVED_BYTES, readText } from "./read-text.js";
import { writeAtomically } from "./write.js";

export function save(path: string, result: Result): void {
  writeAtomically(path, serialised(result));
  if (/\.(csv|svg|png|pdf|html)$/i.test(path))
    warn(`${path} holds JSON, whatever its name. \`plot\` makes a figure, and \`bhforge export\` a table`);
}

export const load = async (path: string): Promise<Result> =>
  parseSaved(host, path, readText(path, MAX_SAVED_BYTES));

export async function loadKind<Kind extends Result["kind"]>(
  path: string,
  ...kinds: Kind[]
): Promise<Result & { kind: Kind }> {
  return ofKind(printable(path), await load(path), kinds);
}
