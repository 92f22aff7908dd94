/** Every task that threads can share, by its name. */
import type { Task } from "./task.js";

export const TASKS: Record<string, () => Promise<Task<never, never, unknown>>> = {
  sweep: async () => (await import("../sweeps/work.js")).sweepTask,
  branch: async () => (await import("../branches/work.js")).branchTask,
  image: async () => (await import("../light/bands.js")).imageTask,
};
