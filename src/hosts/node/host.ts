/** The host for Node. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { sep } from "node:path";
import type { Threads } from "../../core/theory.js";
import { hostOn } from "../portable/host.js";
import type { PackageFiles } from "../portable/platform.js";
import { normalised } from "../portable/text.js";
import { flagsForThreads, limitGarbage } from "./engine.js";
import { cache, committed } from "./kernel-store.js";
import { processorQuota, threadsThatFit } from "./limits.js";
import { packagePath } from "./paths.js";
import { unlessUnusable } from "./read-text.js";

export const packageFiles: PackageFiles = {
  // A clone on Windows may have turned the line ends into CRLF.
  read: (path) => unlessUnusable(() => normalised(readFileSync(packagePath(path), "utf8"))),
  list: (folder) =>
    readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" }).map((path) =>
      path.replaceAll(sep, "/"),
    ),
};

const asset = async (path: string): Promise<Uint8Array> =>
  readFileSync(createRequire(packagePath("package.json")).resolve(path));

const threads: Threads = {
  cores: async () => Math.min((await import("node:os")).availableParallelism(), processorQuota()),
  most: threadsThatFit,
  async start(orders, hear, fail) {
    const { Worker } = await import("node:worker_threads");
    const workerData = { orders, flags: flagsForThreads() };
    const worker = new Worker(packagePath("dist", "worker.cjs"), { workerData, execArgv: [] });
    worker.on("message", hear).on("error", fail);
    return { stop: () => void worker.terminate() };
  },
};

export const host = hostOn({
  files: packageFiles,
  generator: () => limitGarbage().then(() => import("../../../codegen/index.js")),
  wasm: (name) => readFileSync(packagePath("dist", `${name}.wasm`)),
  committed,
  cache,
  asset,
  threads,
});
