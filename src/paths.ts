import { join } from "node:path";

/** A path inside the package. This file and the bundles in dist/ both lie one folder below its root. */
export const packagePath = (...parts: string[]): string => join(import.meta.dirname, "..", ...parts);
