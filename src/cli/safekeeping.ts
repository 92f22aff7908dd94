/** What keeps a study's work through an interrupt or a full disk. */
import { existsSync, mkdtempSync, rmdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { InputError, printable } from "../../contract/input-error.js";
import { JournalFile } from "../hosts/node/journal.js";
import { unlessUnusable } from "../hosts/node/read-text.js";
import { hasRoomBeside, writeAtomically } from "../hosts/node/write.js";
import { serialised, type Result } from "../results/saved/document.js";
import { NO_JOURNAL, type Journal } from "../studies/description/journal.js";
import { warn } from "./terminal.js";

/** In milliseconds. A draft is saved no more often than this, nor so often that it takes a tenth of the time. */
const DRAFT_INTERVAL = 250;

/** The journal of the work with this id, beside its output. One that can't be written doesn't stop the work. */
export function journalBeside(out: string | undefined, id: string): Journal & { remove(): void } {
  if (out === undefined || !hasRoomBeside(out)) return { ...NO_JOURNAL, remove() {} };
  const file = new JournalFile<string, unknown>(out, id);
  const draftPath = `${file.path}.json`;
  if (file.known.size > 0)
    warn(`resuming with ${file.known.size} finished parts from ${printable(file.path)}`);
  let [isWritable, nextDraft] = [true, 0];
  const write = (action: () => void): void => {
    try {
      if (isWritable) action();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      isWritable = false;
      warn(`note: ${error.message}. The work goes on, but an interrupt would lose it from here`);
    }
  };
  return {
    get: (key) => file.known.get(key),
    set: (key, piece) => write(() => file.add(key, piece)),
    draft(result) {
      const start = performance.now();
      if (start < nextDraft) return;
      write(() => writeAtomically(draftPath, serialised(result() as Result)));
      nextDraft = start + Math.max(DRAFT_INTERVAL, 10 * (performance.now() - start));
    },
    remove() {
      file.remove();
      if (existsSync(draftPath)) rmSync(draftPath);
    },
  };
}

function writeElsewhere(name: string, content: string | Uint8Array): string | undefined {
  const folder = unlessUnusable(() => mkdtempSync(join(tmpdir(), "bhforge-")));
  if (folder === undefined) return undefined;
  const path = unlessUnusable(() => (writeAtomically(join(folder, name), content), join(folder, name)));
  if (path === undefined) unlessUnusable(() => rmdirSync(folder));
  return path;
}

/** If the file can't be written, its content goes to the folder for temporary files, and the error to throw says where. */
export function writeOrRescue(path: string, content: string | Uint8Array): InputError | undefined {
  try {
    return void writeAtomically(path, content);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const elsewhere = writeElsewhere(basename(path), content);
    return elsewhere
      ? new InputError(error.message, `It is kept in ${printable(elsewhere)} instead.`)
      : error;
  }
}
