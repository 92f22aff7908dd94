/** Shares a task's items between this thread and as many others as pay off. */
import { InputError } from "../../../contract/input-error.js";
import { NoSolution, type FailureKind } from "../../core/no-solution.js";
import type { Theory, Thread } from "../../core/theory.js";
import { compiledModules } from "../../machine/wasm.js";
import { claims, REPORT_INTERVAL, type Message, type Orders, type Task } from "./task.js";

export interface PoolOptions<Result> {
  /** The number of threads, this one included; as many as pay off, if not given. */
  jobs?: number;
  /** True if the work is known to be long, so that every core is used from the start. */
  isLong?: boolean;
  /** Called on this thread. Items finish in any order; the results of one item come in theirs. */
  onResult(result: Result, item: number): void;
}

/**
 * The milliseconds that V8 takes to optimise the hot loops, in each thread anew. Until then the pace says little about
 * the work that is left, and a thread is started only for a few times as much.
 */
const WARM_UP = 400;

/** An error loses its class on the way from another thread. */
function rebuilt({ name, message, kind, stack }: Extract<Message, { failure: unknown }>["failure"]): Error {
  if (name === "InputError") return new InputError(message);
  if (name === "NoSolution") return new NoSolution(kind as FailureKind, message);
  return Object.assign(new Error(message), { stack });
}

const pause = (): Promise<unknown> => new Promise(globalThis.setImmediate ?? setTimeout);

/** Ends when every item is done, or with the first error that any thread meets. */
export async function shareOut<Setup, Item, Result>(
  theory: Theory,
  task: Task<Setup, Item, Result>,
  setup: Setup,
  items: Item[],
  { jobs, isLong = false, onResult }: PoolOptions<Result>,
): Promise<void> {
  const { threads } = theory.host;
  // First, so that a kernel which the task needs is generated once, and the other threads find it cached.
  const perform = await task.prepare(theory, setup);
  const claimed = new Int32Array(threads ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
  const orders: Orders = {
    task: task.name,
    theory: theory.text,
    setup,
    items,
    claimed,
    modules: compiledModules,
  };
  const helpers: Thread[] = [];
  const errors: unknown[] = [];
  let unfinished = items.length;
  let wake = (): void => {};

  const fail = (error: unknown): void => {
    errors.push(error);
    wake();
  };
  const hear = (message: Message): void => {
    if (errors.length > 0) return;
    if ("failure" in message) return fail(rebuilt(message.failure));
    try {
      for (const result of message.results) onResult(result as Result, message.item);
    } catch (error) {
      return fail(error);
    }
    if (message.isLast && --unfinished === 0) wake();
  };
  const growTo = async (wanted: number): Promise<void> => {
    if (!threads || wanted <= helpers.length + 1) return;
    const size = Math.min(
      wanted,
      jobs ?? (await threads.cores()),
      threads.most?.() ?? Infinity,
      items.length - Atomics.load(claimed, 0),
    );
    while (helpers.length + 1 < size)
      helpers.push(await threads.start(orders, (m) => hear(m as Message), fail));
  };

  try {
    await growTo(jobs ?? (isLong ? Infinity : 1));
    const start = performance.now();
    let lastPause = start;
    for (const item of claims(orders)) {
      for await (const result of perform(items[item])) {
        onResult(result, item);
        const now = performance.now();
        if (now - lastPause < REPORT_INTERVAL) continue;
        const remaining = ((now - start) * unfinished) / (items.length - unfinished + 1);
        if (jobs === undefined && now - start > WARM_UP) await growTo(Math.ceil(remaining / (3 * WARM_UP)));
        // Lets the other threads' results in.
        await pause();
        if (errors.length > 0) throw errors[0];
        lastPause = now;
      }
      unfinished--;
    }
    if (unfinished > 0 && errors.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    if (errors.length > 0) throw errors[0];
  } finally {
    // Nothing is heard after the end.
    errors.push(undefined);
    for (const helper of helpers) helper.stop();
  }
}
