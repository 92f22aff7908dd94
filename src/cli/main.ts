import { CommanderError } from "commander";
import { InputError, printable } from "../../contract/input-error.js";
import { NoSolution } from "../core/no-solution.js";
import { program } from "./program.js";
import { print, printJson, warn } from "./terminal.js";

const INTERNAL_ERROR = 70;

function statusOf(error: unknown): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  const isBadInput = error instanceof InputError || error instanceof CommanderError;
  const status = error instanceof NoSolution ? 1 : isBadInput ? 2 : INTERNAL_ERROR;
  const message = error instanceof Error ? error.message : String(error);
  if (status === INTERNAL_ERROR)
    warn(`bhforge has a fault, and would be glad of a report: ${printable(message)}`);
  else if (!(error instanceof CommanderError)) warn(`${status === 1 ? "no solution" : "error"}: ${message}`);
  if (process.argv.includes("--json") && !print.hasPrinted) printJson({ converged: false, reason: message });
  return status;
}

program()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusOf(error)));
