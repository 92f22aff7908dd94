// Runs the built command once, and keeps the bytecode of the functions that it used. That of all functions would take
// longer to load than a solve.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { bytecodeFile } from "../src/cli/bytecode.js";

const dist = join(import.meta.dirname, "..", "dist");
const script = new Script(readFileSync(join(dist, "command.js"), "utf8"), { filename: "command.js" });
process.on("exit", () => writeFileSync(join(dist, bytecodeFile()), script.createCachedData()));
script.runInThisContext()(createRequire(import.meta.url), dist, (name) => import(name));
