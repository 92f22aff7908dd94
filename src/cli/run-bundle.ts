/** Runs dist/command.js from the bytecode that the build made of it: compiling it would be a fifth of `solve edgb`. */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../hosts/node/paths.js";
import { bytecodeFile, verifiedBytecode } from "./bytecode.js";

type Bundle = (
  require: NodeJS.Require,
  folder: string,
  load: (name: string) => Promise<unknown>,
  isThread: boolean,
) => void;

function bytecodeFor(source: Buffer): Buffer | undefined {
  try {
    return verifiedBytecode(readFileSync(packagePath("dist", bytecodeFile())), source);
  } catch {
    // Another Node made it, and this one compiles the source as usual.
    return undefined;
  }
}

/** It is main.ts, or on a thread hosts/node/worker.ts. */
export function runBundle(isThread: boolean): void {
  const filename = packagePath("dist", "command.js");
  const source = readFileSync(filename);
  const script = new Script(source.toString("latin1"), { filename, cachedData: bytecodeFor(source) });
  (script.runInThisContext() as Bundle)(require, packagePath("dist"), (name) => import(name), isThread);
}
