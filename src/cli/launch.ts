#!/usr/bin/env node
/** Starts main.ts from the bytecode that the build made of it: compiling it would be a fifth of `solve edgb`. */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { addressSpaceLimit } from "../hosts/node/limits.js";
import { packagePath } from "../hosts/node/paths.js";
import { bytecodeFile, verifiedBytecode } from "./bytecode.js";

type Bundle = (require: NodeJS.Require, folder: string, load: (name: string) => Promise<unknown>) => void;

/** Without it each memory of WebAssembly reserves 10 GB of address space. Node takes it only at its start. */
const SMALL_RESERVATIONS = "--disable-wasm-trap-handler";

function bytecodeFor(source: Buffer): Buffer | undefined {
  try {
    return verifiedBytecode(readFileSync(packagePath("dist", bytecodeFile())), source);
  } catch {
    // Another Node made it, and this one compiles the source as usual.
    return undefined;
  }
}

function run(): void {
  const filename = packagePath("dist", "command.js");
  const source = readFileSync(filename);
  const script = new Script(source.toString("latin1"), { filename, cachedData: bytecodeFor(source) });
  (script.runInThisContext() as Bundle)(require, packagePath("dist"), (name) => import(name));
}

/** This process only passes signals in and the status out. */
async function runInChild(flags: string[]): Promise<void> {
  const { spawn } = await import("child_process");
  const signals = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
  const words = [...process.execArgv, ...flags, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit" });
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on("error", run).on("exit", (status, signal) => {
    if (!signal) process.exit(status);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

const limit = addressSpaceLimit();
const isRestarted = process.execArgv.includes(SMALL_RESERVATIONS);
if (limit === Infinity || isRestarted || !process.allowedNodeEnvironmentFlags.has(SMALL_RESERVATIONS)) run();
// A module that names no maximum, as the rasteriser's doesn't, reserves the most that is allowed: a quarter, in pages.
else
  void runInChild([
    SMALL_RESERVATIONS,
    `--wasm-max-mem-pages=${Math.min(2 ** 16, Math.floor(limit / 2 ** 18))}`,
  ]);
