import { InputError, printable } from "../../../contract/input-error.js";
import type { Sweep } from "./sweep.js";

const MOST_NAMED = 20;

const listed = (items: (string | number)[]): string =>
  items.slice(0, MOST_NAMED).join(", ") +
  (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");

/** Joins the shards of one sweep, or names each that is missing, doubled or from another sweep. */
export function merge(files: { path: string; sweep: Sweep }[]): Sweep {
  const shards = files.map(({ path, sweep }) => {
    const { index, count } = sweep.shard ?? { index: 1, count: 1 };
    return { path: printable(path), sweep, index, count, family: `${sweep.id}/${count}` };
  });
  const votes = new Map<string, number>();
  for (const { family } of shards) votes.set(family, (votes.get(family) ?? 0) + 1);
  const [[family]] = [...votes].sort((a, b) => b[1] - a[1]);
  const own = shards.filter((shard) => shard.family === family);
  const { count, sweep, path } = own[0];
  const byIndex = Array.from({ length: count }, (): typeof own => []);
  for (const shard of own) byIndex[shard.index - 1].push(shard);

  const missing = byIndex.flatMap((copies, i) => (copies.length === 0 ? `${i + 1}/${count}` : []));
  const faults = [
    ...shards.flatMap((shard) =>
      shard.family === family ? [] : `${shard.path} is from another sweep than ${path}`,
    ),
    ...byIndex.flatMap((copies, i) =>
      copies.length > 1 ? `shard ${i + 1}/${count} is doubled: ${listed(copies.map((c) => c.path))}` : [],
    ),
    ...(missing.length > 0
      ? [missing.length > 1 ? `shards ${listed(missing)} are missing` : `shard ${missing[0]} is missing`]
      : []),
  ];
  if (faults.length > 0) throw new InputError(["these shards don't make one sweep:", ...faults].join("\n  "));
  return { ...sweep, shard: null, points: byIndex.flatMap(([shard]) => shard.sweep.points) };
}
