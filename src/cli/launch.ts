#!/usr/bin/env node
/** Starts main.ts from the bytecode that the build made of it: compiling it would be a fifth of `solve edgb`. */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../hosts/node/paths.js";

type Bundle = (require: NodeJS.Require, folder: string, load: (name: string) => Promise<unknown>) => void;

const filename = packagePath("dist", "command.js");
// Another version of V8 rejects the bytecode, and compiles the source as usual.
const cachedData = readFileSync(packagePath("dist", "command.bytecode"));
const bundle = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData,
}).runInThisContext() as Bundle;

bundle(require, packagePath("dist"), (name) => import(name));
