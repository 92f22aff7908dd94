// Runs the built command once, and keeps the bytecode of the functions that it used. That of all functions would take
// longer to load than a solve.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { bytecodeFile, sealedBytecode } from "../src/cli/bytecode.js";

const dist = join(import.meta.dirname, "..", "dist");
const source = readFileSync(join(dist, "command.js"));
const script = new Script(source.toString(), { filename: "command.js" });
process.on("exit", () =>
  writeFileSync(join(dist, bytecodeFile()), sealedBytecode(script.createCachedData(), source)),
);
script.runInThisContext()(createRequire(import.meta.url), dist, (name) => import(name), false);
