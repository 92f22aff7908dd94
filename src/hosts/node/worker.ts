import { parentPort, workerData } from "node:worker_threads";
import { restoreTheory } from "../theories/theory.js";
import { planOf } from "../../studies/sweeps/plan.js";
import { work, type WorkerData } from "../../studies/sweeps/work.js";

const { theory, options, queue } = workerData as WorkerData;

void restoreTheory(theory).then((restored) => {
  for (const result of work(planOf(restored, options), queue)) parentPort?.postMessage(result);
});
