import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { workOnThread } from "../../studies/threads/thread.js";
import { host } from "./host.js";

// Only now, since V8 refuses bytecode that was made under other flags.
if (workerData.flags) setFlagsFromString(workerData.flags);
void workOnThread(host, workerData.orders, (message) => parentPort?.postMessage(message));
