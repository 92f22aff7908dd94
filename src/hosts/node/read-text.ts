/** Reads text as editors save it. */
import { closeSync, openSync, readSync } from "node:fs";
import { InputError, printable } from "../../../contract/input-error.js";
import { normalised, tooLarge } from "../portable/text.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your quota on the disk is full",
  EFBIG: "the file would be larger than is allowed",
  EIO: "the disk reports an error",
  ELOOP: "its links run in a circle",
  ENAMETOOLONG: "its name is too long",
  EBADF: "it is not open for that",
  EBUSY: "another program holds it",
  EEXIST: "it exists already",
};

/** Of a saved result, a table, a font or a request. */
export const MAX_SAVED_BYTES = 400 * 2 ** 20;
const LINUX_EDQUOT = -122;

export function fileError(verb: string, path: string, error: unknown): InputError {
  const { code = "", errno, message } = error as NodeJS.ErrnoException;
  // Node has no name for a full quota.
  const cause = CAUSES[errno === LINUX_EDQUOT ? "EDQUOT" : code];
  return new InputError(`can't ${verb} ${printable(path)}: ${cause ?? printable(message)}`);
}

/** In pieces, since a pipe or a device has no size to look at first. */
function readBytes(path: string, limit: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    for (let total = 0; total <= limit;) {
      const piece = Buffer.allocUnsafe(total === 0 ? 4000 : 1 << 18);
      const count = readSync(descriptor, piece);
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, count));
      total += count;
    }
    throw tooLarge(path, limit);
  } finally {
    closeSync(descriptor);
  }
}

/** What Windows-1252, which editors call Latin-1, has in the place of the control codes from 0x80 on. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decode(bytes: Buffer): string {
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 400).filter((byte, i) => i % 2 === parity && byte === 0).length;
  const isWide = (mark: number, parity: number): boolean =>
    bytes.length >= 2 && (bytes.readUInt16BE() === mark || zerosAt(parity) > Math.min(bytes.length, 400) / 8);
  if (isWide(0xfffe, 1)) return bytes.toString("utf16le");
  if (isWide(0xfeff, 0))
    return bytes
      .subarray(0, bytes.length & ~1)
      .swap16()
      .toString("utf16le");
  const text = bytes.toString("utf8");
  if (!text.includes("\ufffd") || Buffer.from(text).equals(bytes)) return text;
  const unmarked = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  return unmarked.replace(/[\x80-\x9f]/g, (c) => WINDOWS_EXTRAS[c.charCodeAt(0) - 0x80]);
}

export function readText(path: string, limit: number): string {
  try {
    return normalised(decode(readBytes(path, limit)));
  } catch (error) {
    throw error instanceof InputError ? error : fileError("read", path, error);
  }
}

export function readFont(path: string): Uint8Array {
  try {
    return readBytes(path, MAX_SAVED_BYTES);
  } catch (error) {
    throw error instanceof InputError ? error : fileError("read", path, error);
  }
}

/** For files that bhforge can do without. */
export function unlessUnusable<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
