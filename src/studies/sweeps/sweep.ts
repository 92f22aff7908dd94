import type { Worker } from "node:worker_threads";
import { InputError } from "../../../contract/input-error.js";
import { packagePath } from "../../hosts/node/paths.js";
import type { Point } from "../../core/solver/report.js";
import type { TheoryText } from "../../core/theory.js";
import type { Theory } from "../../core/theory.js";
import { planOf, shareOf, type Plan, type PlanOptions, type Shard } from "./plan.js";
import { work, type WorkerData } from "./work.js";

export interface SweepOptions extends PlanOptions {
  /** The number of threads; as many as pay off, if not given. The results don't depend on it. */
  jobs?: number;
  shard?: Shard;
  /** Called as points are solved, in any order. */
  onPoint?(point: Point, index: number): void;
  /** @internal Points that an earlier run has solved. */
  known?: Map<number, Point>;
}

export interface Sweep {
  kind: "sweep";
  theory: TheoryText;
  /** The same for all shards of one sweep. */
  id: string;
  vary: { name: string; count: number }[];
  shard: Shard | null;
  points: Point[];
}

const MAX_JOBS = 256;
/** A thread must compile everything afresh, so it is started only for this many milliseconds of work. */
const WORTH_A_THREAD = 1500;
const WARM_UP = 400;

export function requireShard({ index, count }: Shard): void {
  if (!(
    Number.isInteger(index) &&
    Number.isInteger(count) &&
    index >= 1 &&
    index <= count &&
    count <= 100_000
  ))
    throw new InputError(
      `there is no shard ${index}/${count}`,
      "Shards run from 1/n to n/n, and n is at most 100000.",
    );
}

function missingBlocks(
  { blockSize }: Plan,
  [from, to]: [number, number],
  known: Map<number, Point>,
): number[] {
  const blocks = new Set<number>();
  for (let index = from; index < to; index++)
    if (!known.has(index)) blocks.add(Math.floor(index / blockSize));
  return [...blocks];
}

/** A point that has no solution is marked, and the rest go on. */
export async function sweep(theory: Theory, given: SweepOptions): Promise<Sweep> {
  const { jobs, shard, onPoint, known = new Map<number, Point>(), ...options } = given;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_JOBS))
    throw new InputError(`the number of jobs must be a whole number from 1 to ${MAX_JOBS}, and is ${jobs}`);
  if (shard) requireShard(shard);
  const plan = planOf(theory, options);
  const [from, to] = shareOf(plan.size, shard);
  const queue = {
    blocks: missingBlocks(plan, [from, to], known),
    end: to,
    claimed: new Int32Array(new SharedArrayBuffer(4)),
  };
  const points = Array.from({ length: to - from }, (_, i) => known.get(from + i));
  let missing = points.filter((point) => !point).length;
  const outcome: { resolve?(): void; reject?(error: unknown): void } = {};
  const finished = new Promise<void>((resolve, reject) => Object.assign(outcome, { resolve, reject }));
  finished.catch(() => Atomics.store(queue.claimed, 0, queue.blocks.length));
  const record = ([index, point]: [number, Point]): void => {
    if (index < from || points[index - from]) return;
    points[index - from] = point;
    onPoint?.(point, index);
    if (--missing === 0) outcome.resolve?.();
  };

  const helpers: Worker[] = [];
  const hire = async (threads: number): Promise<void> => {
    const wanted = Math.min(threads, queue.blocks.length - Atomics.load(queue.claimed, 0)) - 1;
    if (wanted <= helpers.length) return;
    const { Worker } = await import("node:worker_threads");
    const workerData: WorkerData = { theory: theory.text, options, queue };
    while (helpers.length < wanted) {
      const helper = new Worker(packagePath("dist", "worker.cjs"), { workerData, execArgv: [] });
      helpers.push(helper.on("message", record).on("error", (error) => outcome.reject?.(error)));
    }
  };

  try {
    const cores = jobs ?? (await import("node:os")).availableParallelism();
    if (jobs !== undefined || theory.kernel.coordinates.length > 1)
      await hire(Math.min(cores, jobs ?? Math.ceil(missing / 2)));
    const [start, wanted] = [performance.now(), missing];
    let lastPause = start;
    for (const result of work(plan, queue)) {
      record(result);
      const now = performance.now();
      if (now - lastPause < 20) continue;
      const remaining = ((now - start) * missing) / Math.max(1, wanted - missing);
      if (jobs === undefined && now - start > WARM_UP)
        await hire(Math.min(cores, Math.ceil(remaining / WORTH_A_THREAD)));
      // Lets the other threads' results in.
      await new Promise(setImmediate);
      lastPause = now;
    }
    if (missing > 0) await finished;
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
  const vary = plan.axes.map(({ name, values }) => ({ name, count: values.length }));
  return {
    kind: "sweep",
    theory: theory.text,
    id: plan.id,
    vary,
    shard: shard ?? null,
    points: points as Point[],
  };
}
