#!/usr/bin/env node
/** Starts main.ts from the bytecode that the build made of it: compiling it would be a fifth of `solve edgb`. */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../hosts/node/paths.js";
import { bytecodeFile } from "./bytecode.js";

type Bundle = (require: NodeJS.Require, folder: string, load: (name: string) => Promise<unknown>) => void;

const filename = packagePath("dist", "command.js");

function bytecode(): Buffer | undefined {
  try {
    return readFileSync(packagePath("dist", bytecodeFile()));
  } catch {
    // Another Node made it, and this one compiles the source as usual.
    return undefined;
  }
}

const bundle = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: bytecode(),
}).runInThisContext() as Bundle;

bundle(require, packagePath("dist"), (name) => import(name));
