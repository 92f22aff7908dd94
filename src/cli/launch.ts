#!/usr/bin/env node
/** Starts the command, in a Node that suits the limits of this process. */
import { addressSpaceLimit } from "../hosts/node/limits.js";
import { runBundle } from "./run-bundle.js";

/** Without it each memory of WebAssembly reserves 10 GB of address space. Node takes it only at its start. */
const SMALL_RESERVATIONS = "--disable-wasm-trap-handler";

const run = (): void => runBundle(false);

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
