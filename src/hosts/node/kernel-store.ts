/** Kernels on disk: the catalogue's modules, which ship with bhforge, and the data that is cached on first use. */
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Kernel } from "../../../contract/kernel.js";
import type { Platform } from "../portable/platform.js";
import { packagePath } from "./paths.js";
import { unlessUnusable } from "./read-text.js";
import { writeAtomically } from "./write.js";

export function committed(name: string): Kernel | undefined {
  const path = packagePath("dist", "kernels", `${name}.cjs`);
  return /^[\w-]+$/.test(name) && existsSync(path) ? createRequire(path)(path).kernel : undefined;
}

/** Room for a few hundred rotating theories with their modes. A file counts as a 4,096th of it at least. */
const MOST_CACHED_BYTES = 2 ** 28;
/** The folder may hold a user's files too, and only ours are deleted. Earlier releases cached modules. */
const OWN_FILE = /\.[\da-f]{32}\.[\da-f]{16}\.(json|cjs)$/;

function cacheFolder(): string {
  const { BHFORGE_CACHE, XDG_CACHE_HOME } = process.env;
  return BHFORGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "bhforge");
}

function cachePath(key: string): string {
  const generator = readFileSync(packagePath("dist", "generator-digest"), "utf8");
  return join(cacheFolder(), `${key}.${generator.slice(0, 16)}.json`);
}

/** A line of 16 digits that tells damage. It goes by words, since a series' programs fill megabytes. */
function sealOf(bytes: Uint8Array): string {
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  let [a, b] = [bytes.length, 0];
  for (let i = 0; i < words.length; i++) {
    a = Math.imul(a ^ words[i], 0x9e3779b1);
    a ^= a >>> 15;
    b = (b + a) | 0;
  }
  return `${[a, b].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("")}\n`;
}

/** Deletes the files that were used longest ago, until the rest fit. */
export function trimCache(folder: string, limit: number): void {
  const files = readdirSync(folder).flatMap((name) => {
    const status = OWN_FILE.test(name) && statSync(join(folder, name), { throwIfNoEntry: false });
    return status && status.isFile() ? { name, size: status.size, used: status.mtimeMs } : [];
  });
  let total = 0;
  for (const { name, size } of files.sort((a, b) => b.used - a.used))
    if ((total += Math.max(size, limit / 4096)) > limit) rmSync(join(folder, name), { force: true });
}

/** Without a cache that can be written, or with a damaged one, a kernel is simply generated again. */
export const cache: Platform["cache"] = {
  read: (key) =>
    unlessUnusable(() => {
      const path = cachePath(key);
      const bytes = readFileSync(path);
      const start = bytes.indexOf("\n") + 1;
      if (bytes.toString("utf8", 0, start) !== sealOf(bytes.subarray(start))) return undefined;
      unlessUnusable(() => utimesSync(path, new Date(), new Date()));
      return bytes.toString("utf8", start);
    }),
  write: (key, json) =>
    unlessUnusable(() => {
      writeAtomically(cachePath(key), sealOf(Buffer.from(json)) + json);
      trimCache(cacheFolder(), MOST_CACHED_BYTES);
    }),
};
