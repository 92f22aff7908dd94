/** What a cluster lets this process use, as Linux tells it. Elsewhere there seems to be no limit. */
import { readFileSync } from "node:fs";

function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** In bytes, as `ulimit -v` sets it. */
export const addressSpaceLimit = (): number =>
  Number(/^Max address space +(\d+)/m.exec(textOf("/proc/self/limits"))?.[1] ?? Infinity);

/** What a thread reserves for its code, its allocator and its WebAssembly, with room for its heap. */
const THREAD_BYTES = 2 ** 30;

/** How many threads, this one included, the address space can hold. One too many would end the whole process. */
export const threadsThatFit = (): number => Math.max(1, Math.floor(addressSpaceLimit() / THREAD_BYTES) - 1);

/** The cores' worth of time that the control group and those above it allow. Node 20 doesn't count this. */
export function processorQuota(read = textOf): number {
  const quotas = read("/proc/self/cgroup")
    .split("\n")
    .flatMap((line) => {
      const [, controllers, path] = line.split(":");
      const isUnified = controllers === "";
      if (!isUnified && !controllers?.split(",").includes("cpu")) return [];
      return path.split("/").map((_, depth, names) => {
        const folder = `/sys/fs/cgroup${isUnified ? "" : "/cpu"}${names.slice(0, depth + 1).join("/")}`;
        const files = isUnified ? ["cpu.max"] : ["cpu.cfs_quota_us", "cpu.cfs_period_us"];
        const [quota, period] = files.flatMap((file) => read(`${folder}/${file}`).split(" ")).map(Number);
        return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
      });
    });
  return Math.min(...quotas);
}
