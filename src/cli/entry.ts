/** The start of the bundle, which is the command or one of its threads. */
import { ownProcess } from "../hosts/node/engine.js";

/** run-bundle.ts passes it in. */
declare const isThread: boolean;

if (isThread) void import("../hosts/node/worker.js");
else {
  ownProcess();
  void import("./main.js");
}
