/** Merges lists that are counted a stretch at a time, and counts no more of each than the whole needs. */
import { attempt, NoSolution } from "../../../core/no-solution.js";

/** No item is missing from a list whose rank is below the `reach` of its last batch. */
export type Batches<Item> = Iterator<{ items: Item[]; reach: number }, void>;

export class Source<Item> {
  readonly items: Item[] = [];
  reach = 0;
  /** Why it goes no further. */
  end: string | null = null;

  constructor(private readonly batches: Batches<Item>) {}

  extend(): void {
    const batch = attempt(() => this.batches.next());
    if (batch instanceof NoSolution) this.end = batch.message;
    else if (batch.done) this.end = "the search stops";
    else {
      this.items.push(...batch.value.items);
      this.reach = batch.value.reach;
    }
  }
}

export interface Merged<Item> {
  /** In order, and complete up to the rank `reach`. */
  items: Item[];
  reach: number;
  /** Why it goes no further, if it isn't long enough. */
  end: string | null;
}

/** Draws on whichever source has come least far, until the first `count` items are certain. */
export function merged<Item>(
  first: Item[],
  sources: Source<Item>[],
  rankOf: (item: Item) => number,
  count: number,
): Merged<Item> {
  for (;;) {
    const [laggard] = sources.toSorted((a, b) => a.reach - b.reach);
    const reach = laggard?.reach ?? Infinity;
    const all = [...first, ...sources.flatMap(({ items }) => items)];
    const items = all.filter((item) => rankOf(item) < reach).sort((a, b) => rankOf(a) - rankOf(b));
    if (items.length >= count || !laggard) return { items, reach, end: null };
    if (laggard.end) return { items, reach, end: laggard.end };
    laggard.extend();
  }
}
