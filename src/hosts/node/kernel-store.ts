/** Generated modules on disk: those that ship with bhforge, and those cached on first use. */
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { digestOf } from "../../core/digest.js";
import type { Platform } from "../portable/platform.js";
import { packagePath } from "./paths.js";
import { unlessUnusable } from "./read-text.js";
import { writeAtomically } from "./write.js";

export const shipped = (name: string): string | undefined =>
  /^[\w-]+$/.test(name)
    ? unlessUnusable(() => readFileSync(packagePath("dist", "kernels", `${name}.cjs`), "utf8"))
    : undefined;

function cachePath(key: string): string {
  const { BHFORGE_CACHE, XDG_CACHE_HOME } = process.env;
  const folder = BHFORGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "bhforge");
  const generator = readFileSync(packagePath("dist", "generator-digest"), "utf8");
  return join(folder, `${key}.${generator.slice(0, 16)}.cjs`);
}

const sealOf = (code: string): string => `// ${digestOf(code)}\n`;

/** Without a cache that can be written, or with a damaged one, a kernel is simply generated again. */
export const cache: Platform["cache"] = {
  read: (key) =>
    unlessUnusable(() => {
      const text = readFileSync(cachePath(key), "utf8");
      const code = text.slice(text.indexOf("\n") + 1);
      return text.startsWith(sealOf(code)) ? code : undefined;
    }),
  write: (key, code) => unlessUnusable(() => writeAtomically(cachePath(key), sealOf(code) + code)),
};
