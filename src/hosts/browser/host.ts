/** The host for a browser's worker. All that it reads was bundled with it, or lies beside it. */
import wasm from "packaged:wasm";
import { InputError } from "../../../contract/input-error.js";
import { hostOn } from "../portable/host.js";
import { packageFiles } from "./files.js";

async function asset(path: string): Promise<Uint8Array> {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok) throw new InputError(`${name} could not be fetched from the playground's host`);
  return new Uint8Array(await response.arrayBuffer());
}

export const host = hostOn({
  files: packageFiles,
  generator: () => import("../../../codegen/index.js"),
  wasm: (name) => Uint8Array.from(atob(wasm[name]), (character) => character.charCodeAt(0)),
  asset,
});
