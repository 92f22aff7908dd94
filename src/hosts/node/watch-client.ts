import { Worker } from "node:worker_threads";

/** In milliseconds. */
const INTERVAL = 250;

const WATCH = `
  const { workerData: [client, parent] } = require("node:worker_threads");
  const isAlive = () => {
    try {
      return process.ppid === parent && process.kill(client, 0);
    } catch (error) {
      return error.code === "EPERM";
    }
  };
  // A client in another container can't be seen, and is not taken for dead.
  if (isAlive() || process.ppid !== parent)
    setInterval(() => isAlive() || process.kill(process.pid, "SIGKILL"), ${INTERVAL});
`;

/** Ends this process when its client is gone. That takes a thread, since a long solve never looks at its input. */
export function endWithClient(client: number): void {
  const watcher = new Worker(WATCH, { eval: true, workerData: [client, process.ppid], execArgv: [] });
  watcher.on("error", () => {}).unref();
}
