import { join } from "node:path";

/** A path inside the package. The bundles lie in dist/, and this file in src/hosts/node/. */
export const packagePath = (...parts: string[]): string =>
  join(import.meta.dirname, import.meta.dirname.endsWith("dist") ? ".." : "../../..", ...parts);
