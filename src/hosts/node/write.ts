/** Writes files so that nothing is lost: not the old content on a failure, nor a link, a mode or a log. */
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  unlinkSync,
  writeFileSync,
  writeSync,
  type BigIntStats,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { statusOf } from "./file-status.js";
import { fileError, unlessUnusable } from "./read-text.js";

/** As many as Linux follows. */
const MOST_LINKS = 40;
const PERMISSION_BITS = 0o7777;
/** Where /dev/stdout and its like lead, on Linux and on macOS. */
const OWN_DESCRIPTORS = [`/proc/${process.pid}/fd`, "/dev/fd"];
/** The file can be written but not replaced: it is a bind mount, its folder is closed, or on Windows it is open elsewhere. */
const IRREPLACEABLE = ["EBUSY", "EXDEV", "EACCES", "EPERM", "EROFS"];

const failure = (code: string): Error => Object.assign(new Error(code), { code });

/** Where a path leads, though nothing may be there yet: to a file, or to a descriptor that this process has open. */
function destinationOf(path: string): string | number {
  for (let links = 0; links <= MOST_LINKS; links++) {
    const folder = unlessUnusable(() => realpathSync.native(dirname(path))) ?? dirname(path);
    if (OWN_DESCRIPTORS.includes(folder) && /^\d+$/.test(basename(path))) return Number(basename(path));
    if (!lstatSync(path, { bigint: true, throwIfNoEntry: false })?.isSymbolicLink())
      return join(folder, basename(path));
    path = resolve(folder, readlinkSync(path));
  }
  throw failure("ELOOP");
}

/** False for a device, a pipe or standard output, which can't be replaced, read back or have files beside them. */
export function isPlainFile(path: string): boolean {
  const destination = unlessUnusable(() => destinationOf(path));
  return typeof destination === "string" && statusOf(destination)?.isFile() !== false;
}

const isWritable = (path: string): boolean =>
  unlessUnusable(() => (accessSync(path, constants.W_OK), true)) ?? false;

/** Whether a journal can be kept next to it. A container may be lent one file in a folder that it can't write to. */
export const hasRoomBeside = (path: string): boolean => isPlainFile(path) && isWritable(dirname(path));

function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  // A drive that isn't there.
  if (dirname(folder) === folder) throw failure("ENOENT");
  // One level at a time, since Node's recursive mkdir reports a read-only disk as a missing folder.
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
}

/** Fails now, rather than after the work whose result is to go there. */
export function requireWritable(path: string): void {
  try {
    if (path === "" || path.endsWith("/") || path.endsWith(sep)) throw failure("EISDIR");
    const destination = destinationOf(path);
    if (typeof destination === "number") return void statusOf(destination);
    const existing = statusOf(destination);
    if (existing?.isDirectory()) throw failure("EISDIR");
    if (existing) accessSync(destination, constants.W_OK);
    else {
      makeFolder(dirname(destination));
      accessSync(dirname(destination), constants.W_OK);
    }
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** A pipe may take a part at a time, or nothing for a while. */
export function writeToDescriptor(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Without this, a crash may undo the rename. Not every system can do it. */
function syncFolder(folder: string): void {
  const descriptor = unlessUnusable(() => openSync(folder, "r"));
  if (descriptor === undefined) return;
  unlessUnusable(() => fsyncSync(descriptor));
  closeSync(descriptor);
}

/** Room for the new content is taken first, so that a full disk leaves the old. */
function overwrite(path: string, content: string | Uint8Array, oldSize: number): void {
  const bytes = Buffer.from(content);
  const descriptor = openSync(path, "r+");
  const writeRange = (from: number, to: number): void => {
    while (from < to) from += writeSync(descriptor, bytes, from, to - from, from);
  };
  try {
    try {
      writeRange(oldSize, bytes.length);
    } catch (error) {
      ftruncateSync(descriptor, oldSize);
      throw error;
    }
    writeRange(0, Math.min(oldSize, bytes.length));
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function replace(path: string, content: string | Uint8Array, existing: BigIntStats | undefined): void {
  const temporary = join(dirname(path), `.bhforge-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeFileSync(temporary, content, { flush: true, flag: "wx", mode: existing && Number(existing.mode) });
    if (existing) {
      const [owner, group, mode] = [existing.uid, existing.gid, existing.mode].map(Number);
      // Only root may keep another's ownership, and some disks know neither owners nor modes.
      unlessUnusable(() => chownSync(temporary, process.getuid?.() === 0 ? owner : -1, group));
      unlessUnusable(() => chmodSync(temporary, mode & PERMISSION_BITS));
    }
    renameSync(temporary, path);
  } catch (error) {
    unlessUnusable(() => unlinkSync(temporary));
    if (!existing || !IRREPLACEABLE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    return overwrite(path, content, Number(existing.size));
  }
  syncFolder(dirname(path));
}

/** Through a temporary file and a rename, so that the path holds either all of the old content or all of the new.
 * A file that can't be replaced is overwritten in place. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  requireWritable(path);
  try {
    const destination = destinationOf(path);
    if (typeof destination === "number") return writeToDescriptor(destination, content);
    const existing = statusOf(destination);
    // A rename would put a file in the place of a device or a pipe.
    if (existing && !existing.isFile()) writeFileSync(destination, content);
    else replace(destination, content, existing);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
