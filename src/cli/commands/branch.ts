import { branch, type Branch } from "../../studies/branches/branch.js";
import { pointTable } from "../../results/csv.js";
import { serialised } from "../../results/saved/saved.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Report } from "../../core/solver/report.js";
import { intervalsOf, optionalNumber, solveOptionsOf, type SolvingFlags } from "../options.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import { valueTable } from "../tables.js";
import { print } from "../terminal.js";
import { theoryAndRestart } from "./solve.js";

const SHOWN_OUTPUTS = ["mass", "scalarCharge", "temperature", "entropy"];
const COLUMN_WIDTH = 18;

function pointPrinter(parameter: string, outputs: string[]): (point: Report) => void {
  const usual = SHOWN_OUTPUTS.filter((name) => outputs.includes(name));
  const shown = usual.length > 1 ? usual : outputs.slice(0, 4);
  const row = (cells: string[]): void =>
    print(
      `  ${cells
        .map((cell) => `${cell} `.padEnd(COLUMN_WIDTH))
        .join("")
        .trimEnd()}\n`,
    );
  let isFirst = true;
  return ({ parameters, outputs: values, errorEstimate }) => {
    if (isFirst) row([parameter, ...shown, "error estimate"]);
    isFirst = false;
    const numbers = [parameters[parameter], ...shown.map((name) => values[name])];
    row([
      ...numbers.map((value) => supportedDigits(value, Math.max(errorEstimate, 1e-10))),
      roughly(errorEstimate),
    ]);
  };
}

function printEvents({ events, parameter }: Branch): void {
  if (events.length === 0) print("\nno fold, bifurcation or end\n");
  for (const { kind, parameters, outputs, errorEstimate } of events)
    print(
      `\n${kind} at ${parameter} = ${supportedDigits(parameters[parameter], errorEstimate)}\n${valueTable(Object.entries(outputs), errorEstimate)}`,
    );
}

export async function run(
  name: string,
  flags: SolvingFlags & { vary: string[]; switch?: string; restart?: string },
): Promise<void> {
  const options = {
    ...solveOptionsOf(flags),
    vary: intervalsOf(flags.vary),
    switch: optionalNumber(flags.switch, "--switch"),
  };
  const [theory, restart] = await theoryAndRestart(name, flags);
  const onPoint = flags.json ? undefined : pointPrinter(Object.keys(options.vary)[0], theory.outputs);
  const result = branch(theory, { ...options, restart, onPoint });
  if (flags.out !== undefined)
    writeAtomically(flags.out, /\.csv$/i.test(flags.out) ? pointTable(result.points) : serialised(result));
  if (flags.json) print(serialised(result));
  else printEvents(result);
  if (result.reason !== null) throw new NoSolution("unresolved", result.reason);
}
