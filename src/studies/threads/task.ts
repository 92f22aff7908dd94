/** Work that threads can share: a list of items, each of which depends on no other. */
import type { Theory, TheoryText } from "../../core/theory.js";

export type Perform<Item, Result> = (item: Item) => Iterable<Result> | AsyncIterable<Result>;

/** The setup, the items and the results are copied between threads, so they are plain data or typed arrays. */
export interface Task<Setup, Item, Result> {
  /** Its key in tasks.ts, by which another thread finds it. */
  name: string;
  /** Runs once in each thread, which then gets its items in the order of the list. */
  prepare(theory: Theory, setup: Setup): Perform<Item, Result> | Promise<Perform<Item, Result>>;
}

export interface Orders {
  task: string;
  theory: TheoryText;
  setup: unknown;
  items: unknown[];
  /** The number of items that have been taken, in memory that all threads share. */
  claimed: Int32Array;
  /** The WebAssembly that is compiled already. */
  modules: Map<string, WebAssembly.Module>;
}

export type Message =
  | { results: unknown[]; item: number; isLast: boolean }
  | { failure: { name: string; message: string; kind?: string; stack?: string } };

/** Results are passed on no more often than this, in milliseconds, since each message has its cost. */
export const REPORT_INTERVAL = 20;

/** The indices of the items that fall to this thread. */
export function* claims({ items, claimed }: Pick<Orders, "items" | "claimed">): Generator<number> {
  for (let next; (next = Atomics.add(claimed, 0, 1)) < items.length;) yield next;
}
