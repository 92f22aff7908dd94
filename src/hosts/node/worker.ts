import { parentPort, workerData } from "node:worker_threads";
import { workOnThread } from "../../studies/threads/thread.js";
import { host } from "./host.js";

void workOnThread(host, workerData, (message) => parentPort?.postMessage(message));
