import { CommanderError } from "commander";
import { InputError, printable } from "../../contract/input-error.js";
import { hearWarnings } from "../../contract/warnings.js";
import { NoSolution } from "../core/no-solution.js";
import { unlessUnusable } from "../hosts/node/read-text.js";
import { program } from "./program.js";
import { print, printJson, warn } from "./terminal.js";

const INTERNAL_ERROR = 70;

function reportFault(error: unknown, message: string): void {
  warn(`bhforge has a fault, and would be glad of a report: ${printable(message)}`);
  if (!process.env.BHFORGE_DEBUG) return warn("hint: Run it again with BHFORGE_DEBUG=1 to get the stack.");
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  warn(
    [`Node ${process.version} on ${process.platform} ${process.arch}`, ...stack.split("\n")]
      .map(printable)
      .join("\n"),
  );
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  const isBadInput = error instanceof InputError || error instanceof CommanderError;
  const status = error instanceof NoSolution ? 1 : isBadInput ? 2 : INTERNAL_ERROR;
  const message = error instanceof Error ? error.message : String(error);
  if (status === INTERNAL_ERROR) reportFault(error, message);
  else if (!(error instanceof CommanderError)) warn(`${status === 1 ? "no solution" : "error"}: ${message}`);
  if (process.argv.includes("--json") && !print.hasPrinted)
    unlessUnusable(() => printJson({ converged: false, reason: message }));
  return status;
}

/** The count after --slurm is optional, and Commander would take any word for it, such as the theory's name. */
const withBareSlurm = (words: string[]): string[] =>
  words.map((word, i) =>
    word === "--slurm" && !/^[-+]?[\d.]+(e\d+)?$/.test(words[i + 1]) ? "--slurm=" : word,
  );

// Node's own status for this would be 1, which here says that there is no solution.
process.on("uncaughtException", (error) => process.exit(statusOf(error)));

hearWarnings((message) => warn(`warning: ${message}`));

program(process.argv[2])
  .parseAsync(withBareSlurm(process.argv))
  .catch((error: unknown) => (process.exitCode = statusOf(error)));
