/** What a helper thread does: it takes the next item until none is left. */
import type { Host } from "../../core/theory.js";
import type { NoSolution } from "../../core/no-solution.js";
import { compiledModules } from "../../machine/wasm.js";
import { claims, REPORT_INTERVAL, type Message, type Orders } from "./task.js";
import { TASKS } from "./tasks.js";

export async function workOnThread(
  host: Host,
  orders: Orders,
  post: (message: Message) => void,
): Promise<void> {
  try {
    for (const [name, module] of orders.modules) compiledModules.set(name, module);
    const task = await TASKS[orders.task]();
    const perform = await task.prepare(await host.restore(orders.theory), orders.setup as never);
    let lastPost = performance.now();
    for (const item of claims(orders)) {
      const results: unknown[] = [];
      for await (const result of perform(orders.items[item] as never)) {
        results.push(result);
        if (performance.now() - lastPost < REPORT_INTERVAL) continue;
        post({ results: results.splice(0), item, isLast: false });
        lastPost = performance.now();
      }
      post({ results, item, isLast: true });
    }
  } catch (error) {
    const { name, message, kind, stack } = error as NoSolution;
    post({ failure: { name, message, kind, stack } });
  }
}
