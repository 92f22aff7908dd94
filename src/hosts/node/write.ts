import {
  accessSync,
  constants,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "./read-text.js";

/** Fails now, rather than after the work whose result is to go there. */
export function requireWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /(^|\/)$/.test(path)) throw Object.assign(new Error(), { code: "EISDIR" });
    if (existing) accessSync(path, constants.W_OK);
    else mkdirSync(dirname(path), { recursive: true });
    if (!existing || existing.isFile()) accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Through a temporary file and a rename, so that the path holds either all of the old content or all of the new. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  requireWritable(path);
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing?.isFile() ? realpathSync(path) : path;
  const temporary = join(
    dirname(target),
    `.bhforge-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  try {
    // A rename would put a file in the place of a device or a pipe.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    writeFileSync(temporary, content, { flush: true, mode: existing?.mode });
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw fileError("write", path, error);
  }
}
