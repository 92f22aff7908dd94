/** The host for a browser's worker. All that it reads was bundled with it. */
import { kernels, wasm } from "packaged:code";
import { hostOn } from "../portable/host.js";
import { packageFiles } from "./files.js";

/** Every keystroke may make a kernel, and only the last few come again. */
const MOST_CACHED = 12;

const cached = new Map<string, string>();

function instantiate(code: string): unknown {
  const module = { exports: {} as { kernel: unknown } };
  new Function("module", "exports", code)(module, module.exports);
  return module.exports.kernel;
}

export const host = hostOn({
  files: packageFiles,
  generator: () => import("../../../codegen/index.js"),
  instantiate,
  shipped: (name) => (Object.hasOwn(kernels, name) ? kernels[name] : undefined),
  cache: {
    read: (key) => cached.get(key),
    write(key, code) {
      if (cached.set(key, code).size > MOST_CACHED) cached.delete([...cached.keys()][0]);
    },
  },
  wasm: (name) => Uint8Array.from(atob(wasm[name]), (character) => character.charCodeAt(0)),
  asset: (path) => Promise.reject(new Error(`${path} is not part of the playground`)),
});
