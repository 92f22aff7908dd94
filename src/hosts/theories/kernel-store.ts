/** Kernels that are ready to run: those that ship with bhforge, and those cached on first use. */
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import type { Kernel } from "../../../contract/kernel.js";
import { digestOf } from "../../core/digest.js";
import { writeAtomically } from "../node/write.js";
import { packagePath } from "../node/paths.js";
import type { Origin } from "./sources.js";

/** Runs code that the generator wrote. Users' text is only ever data in it. */
export function instantiate(code: string, filename: string): Kernel {
  const module = { exports: {} as { kernel: Kernel } };
  compileFunction(code, ["module", "exports"], { filename })(module, module.exports);
  return module.exports.kernel;
}

function unlessUnusable<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function shippedKernel({ name }: Origin): Kernel | undefined {
  if (!/^[\w-]+$/.test(name)) return undefined;
  const path = packagePath("dist", "kernels", `${name}.cjs`);
  return unlessUnusable(() => instantiate(readFileSync(path, "utf8"), path));
}

function cachePath({ main }: Origin, spacetime: string | undefined): string {
  const { BHFORGE_CACHE, XDG_CACHE_HOME } = process.env;
  const folder = BHFORGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "bhforge");
  const generator = readFileSync(packagePath("dist", "generator-digest"), "utf8");
  return join(folder, `${digestOf([generator, main.digest, spacetime].join())}.cjs`);
}

const sealOf = (code: string): string => `// ${digestOf(code)}\n`;

export const cachedKernel = (origin: Origin, spacetime: string | undefined): Kernel | undefined =>
  unlessUnusable(() => {
    const path = cachePath(origin, spacetime);
    const text = readFileSync(path, "utf8");
    const code = text.slice(text.indexOf("\n") + 1);
    return text.startsWith(sealOf(code)) ? instantiate(code, path) : undefined;
  });

/** Without a cache that can be written, the kernel is simply generated again next time. */
export function cacheKernel(origin: Origin, spacetime: string | undefined, code: string): void {
  unlessUnusable(() => writeAtomically(cachePath(origin, spacetime), sealOf(code) + code));
}
