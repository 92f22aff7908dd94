/** What differs between Node and a browser. `hostOn` builds everything else on it. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Host } from "../../core/theory.js";

/** The package's own texts, by paths such as equations/edgb.eq and templates/page.hbs. */
export interface PackageFiles {
  read(path: string): string | undefined;
  /** The files in a folder and below it, by their paths from that folder. */
  list(folder: string): string[];
}

export interface Platform extends Pick<Host, "generator" | "asset" | "threads"> {
  files: PackageFiles;
  /** The kernel of a theory of the catalogue, from its TypeScript module in generated/, if it has one. */
  committed?(name: string): Kernel | undefined;
  /** Derived data, as JSON. It must forget them when the generator changes, and may at any time. */
  cache?: { read(key: string): string | undefined; write(key: string, json: string): void };
  /** The bytes of NAME.wat, assembled. */
  wasm?(name: string): Uint8Array;
}

export function filesFromTable(table: Record<string, string>): PackageFiles {
  return {
    read: (path) => (Object.hasOwn(table, path) ? table[path] : undefined),
    list: (folder) =>
      Object.keys(table).flatMap((path) =>
        path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : [],
      ),
  };
}
