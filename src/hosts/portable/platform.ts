/** What differs between Node and a browser. `hostOn` builds everything else on it. */
import type { Host } from "../../core/host.js";

/** The package's own texts, by paths such as equations/edgb.eq and templates/kernel.hbs. */
export interface PackageFiles {
  read(path: string): string | undefined;
  /** The files in a folder and below it, by their paths from that folder. */
  list(folder: string): string[];
}

export interface Platform extends Pick<Host, "generator" | "asset" | "threads"> {
  files: PackageFiles;
  /** Runs a CommonJS module that the generator wrote, and gives its `exports.kernel`. Users' text is only data in it. */
  instantiate(code: string): unknown;
  /** The module of a theory of the catalogue, if one ships. */
  shipped?(name: string): string | undefined;
  /** Generated modules. It must forget them when the generator changes, and may at any time. */
  cache?: { read(key: string): string | undefined; write(key: string, code: string): void };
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
