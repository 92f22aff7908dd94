import { existsSync } from "node:fs";
import { InputError, printable } from "../../../contract/input-error.js";
import { JournalFile } from "../../hosts/node/journal.js";
import { hasRoomBeside, isPlainFile, requireWritable } from "../../hosts/node/write.js";
import { pointHeader, pointRow } from "../../results/csv.js";
import type { CarryingPoint as Point } from "../../studies/columns/columns.js";
import { followerOf } from "../../studies/columns/follower.js";
import { planOf, shareOf, type Shard } from "../../studies/sweeps/plan.js";
import {
  planOptionsOf,
  requireShard,
  sweep,
  type Sweep,
  type SweepOptions,
} from "../../studies/sweeps/sweep.js";
import type { Description } from "../../studies/description/description.js";
import { valuesOf, type Flags } from "../options.js";
import { terminalProgress } from "../progress.js";
import { conclude, writeSweep } from "../sweep-output.js";
import { isTerminal, print, warn } from "../terminal.js";
import { startOf } from "../solution-from-flags.js";

export type SweepFlags = Flags & { out?: string; json?: boolean; shard?: string; slurm?: string | true };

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

/** The shard that an earlier run has left at this path, so that submitting a job array again repeats nothing. */
async function finishedShard(path: string, id: string, { index, count }: Shard): Promise<Sweep | undefined> {
  if (!existsSync(path)) return undefined;
  const { loadKind } = await import("../../hosts/node/saved-files.js");
  const saved = await loadKind(path, "sweep").catch(() => undefined);
  return saved?.id === id && saved.shard?.index === index && saved.shard.count === count ? saved : undefined;
}

export async function run(study: Description, name: string, flags: SweepFlags): Promise<void> {
  const given = valuesOf<Omit<SweepOptions, "restart">>(study, flags);
  const { jobs } = given;
  const shard = flags.shard === undefined ? undefined : shardOf(flags.shard);
  if (flags.out !== undefined) requireWritable(flags.out);
  const { theory, restart } = await startOf(name, given);
  const options = planOptionsOf(theory, { ...given, restart });
  const { id, size } = planOf(theory, options);
  if (flags.slurm !== undefined) {
    if (flags.json) warn("warning: --slurm writes a script, so --json changes nothing");
    // A mistake should show now, and not in every task; and the tasks then find their kernels cached.
    await followerOf(theory, options.carry);
    return (await import("../slurm.js")).writeJobArray(name, flags, size, jobs);
  }

  const file = flags.out !== undefined && isPlainFile(flags.out) ? flags.out : undefined;
  const finished = file !== undefined && shard && (await finishedShard(file, id, shard));
  if (finished) {
    warn(`${printable(file)} holds this shard already; delete it to solve the shard again`);
    if (flags.json) writeSweep(finished, { json: true });
    return conclude(finished);
  }
  const journal =
    file !== undefined && hasRoomBeside(file) ? new JournalFile<number, Point>(file, id) : undefined;
  const [from, to] = shareOf(size, shard);
  const known = new Map([...(journal?.known ?? [])].filter(([index]) => index >= from && index < to));
  if (known.size > 0)
    warn(`resuming with ${known.size} of ${to - from} points from ${printable(journal?.path ?? "")}`);
  const printRow = flags.out === undefined && !flags.json && !shard ? rowPrinter() : undefined;
  // Rows that scroll by on the terminal are progress enough.
  const bar = printRow && (await isTerminal(1)) ? undefined : await terminalProgress(false);
  let done = known.size;
  const onPoint = (point: Point, index: number): void => {
    try {
      journal?.add(index, point);
    } catch (error) {
      const hint = "The points so far are kept, and the same command goes on from them.";
      throw new InputError((error as Error).message, hint);
    }
    printRow?.(point, index);
    bar?.count(++done, to - from, "points");
  };
  const result = await sweep(theory, { ...options, jobs, shard, known, onPoint }).finally(() => bar?.stop());
  if (!printRow) writeSweep(result, flags);
  journal?.remove();
  conclude(result);
}
