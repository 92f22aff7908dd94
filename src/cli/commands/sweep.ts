import { statSync } from "node:fs";
import { InputError, printable } from "../../../contract/input-error.js";
import { Journal } from "../../hosts/node/journal.js";
import { planOf, shareOf, type Shard } from "../../studies/sweeps/plan.js";
import { requireShard, sweep } from "../../studies/sweeps/sweep.js";
import { pointHeader, pointRow } from "../../results/csv.js";
import { requireWritable } from "../../hosts/node/write.js";
import type { Point } from "../../core/solver/report.js";
import { loadTheory } from "../../hosts/theories/theory.js";
import { gridsOf, optionalNumber, solveOptionsOf, type SolvingFlags } from "../options.js";
import { requireAllSolved, writeSweep } from "../sweep-output.js";
import { print, progressBar, warn } from "../terminal.js";

export interface SweepFlags extends SolvingFlags {
  vary: string[];
  jobs?: string;
  shard?: string;
  slurm?: string | true;
}

function shardOf(text: string): Shard {
  const [, index, count] = /^\s*(\d+)\/(\d+)\s*$/.exec(text) ?? [];
  if (!index)
    throw new InputError(
      `--shard ${printable(text)} is not of the form i/n`,
      "The second of eight is --shard 2/8.",
    );
  const shard = { index: Number(index), count: Number(count) };
  requireShard(shard);
  return shard;
}

/** Prints each row as soon as those before it are known, so that an interrupted run leaves a table. */
function rowPrinter(): (point: Point, index: number) => void {
  const waiting = new Map<number, Point>();
  let next = 0;
  return (point, index) => {
    waiting.set(index, point);
    for (let ready = waiting.get(next); ready; ready = waiting.get(next)) {
      print((next === 0 ? pointHeader(ready) : "") + pointRow(ready));
      waiting.delete(next++);
    }
  };
}

export async function run(name: string, flags: SweepFlags): Promise<void> {
  const options = { ...solveOptionsOf(flags), vary: gridsOf(flags.vary) };
  const shard = flags.shard === undefined ? undefined : shardOf(flags.shard);
  const jobs = optionalNumber(flags.jobs, "--jobs");
  if (flags.out !== undefined) requireWritable(flags.out);
  const theory = await loadTheory(name, flags);
  const { id, size } = planOf(theory, options);
  if (flags.slurm) return (await import("../slurm.js")).writeJobArray(name, flags, size);

  const isFile =
    flags.out !== undefined && statSync(flags.out, { throwIfNoEntry: false })?.isFile() !== false;
  const journal = isFile ? new Journal(flags.out as string, id) : undefined;
  const known = journal?.known ?? new Map<number, Point>();
  const [from, to] = shareOf(size, shard);
  if (known.size > 0)
    warn(`resuming with ${known.size} of ${to - from} points from ${printable(journal?.path ?? "")}`);
  const printRow = flags.out === undefined && !flags.json && !shard ? rowPrinter() : undefined;
  // Rows that scroll by on the terminal are progress enough.
  const bar =
    printRow && (await import("node:tty")).isatty(1) ? undefined : await progressBar(to - from, known.size);
  const onPoint = (point: Point, index: number): void => {
    journal?.add(index, point);
    printRow?.(point, index);
    bar?.increment();
  };
  const result = await sweep(theory, { ...options, jobs, shard, known, onPoint }).finally(() => bar?.stop());
  if (!printRow) writeSweep(result, flags);
  journal?.remove();
  requireAllSolved(result);
}
