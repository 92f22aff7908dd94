import { printable } from "../../../contract/input-error.js";
import { writeAtomically } from "../../hosts/node/write.js";
import type { Grid } from "../../core/grids/grid.js";
import { namedUnits } from "../../core/kernel/units.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { problemOf } from "../../core/solver/problem.js";
import { failureOf, namedParameters } from "../../core/solver/report.js";
import { solve, withInheritedParameters } from "../../core/solver/solve.js";
import type { Progress } from "../../core/solver/newton-solver.js";
import { theoryAndRestart } from "../solution-from-flags.js";
import { solveOptionsOf, type SolvingFlags } from "../options.js";
import { roughly } from "../../results/digits.js";
import { settingsLine, valueTable } from "../tables.js";
import { print, printJson, warn } from "../terminal.js";

export { theoryAndRestart };

const MOST_PROGRESS_LINES = 60;

function describeGrid({ axis, modes }: Grid): string {
  const { description } = axis;
  if (description.method === "fd") return `${description.nodes.length} points, order ${description.order}`;
  const elements = description.points.length;
  return `${axis.points.length}${modes > 1 ? ` × ${modes}` : ""} points${elements > 1 ? `, ${elements} elements` : ""}`;
}

function progressPrinter(write: (line: string) => void): (progress: Progress) => void {
  let lines = 0;
  return (progress) => {
    if (progress.kind === "note") return write(`  ${progress.text}`);
    if (++lines > MOST_PROGRESS_LINES) return lines === MOST_PROGRESS_LINES + 1 ? write("  …") : undefined;
    const { iteration, residual, relaxation } = progress.step;
    if (lines === 1) write(`  ${"grid".padEnd(26)}iteration  residual  relaxation`);
    const grid = iteration === 0 ? describeGrid(progress.grid) : "";
    write(
      `  ${grid.padEnd(26)}${String(iteration).padStart(9)}  ${roughly(residual).padEnd(8)}  ${iteration > 0 ? Number(relaxation.toPrecision(3)) : ""}`.trimEnd(),
    );
  };
}

export async function run(name: string, flags: SolvingFlags & { restart?: string }): Promise<void> {
  const given = solveOptionsOf(flags);
  const [theory, restart] = await theoryAndRestart(name, flags);
  const options = { ...given, restart };
  const problem = problemOf(theory.kernel, withInheritedParameters(theory, options));
  const parameters = namedParameters(theory.kernel, problem.parameters);
  const freed = problem.fixes.map(({ parameter }) => theory.kernel.parameters[parameter].name);
  if (!flags.json) {
    const settings = [
      ...Object.entries(parameters).filter(([key]) => !freed.includes(key)),
      ...Object.entries(given.fix ?? {}),
    ];
    print(
      `${[printable(theory.name), theory.spacetime, settingsLine(settings)].filter(Boolean).join(", ")}\n\n`,
    );
  }
  // The search for hair brings all of continuation with it, which a plain solve shouldn't wait for.
  const solver = given.nodes === undefined ? solve : (await import("../../studies/hair/solve.js")).solve;
  const solution = attempt(() =>
    solver(theory, {
      ...options,
      onProgress: flags.json ? undefined : progressPrinter((line) => print(`${line}\n`)),
    }),
  );
  if (solution instanceof NoSolution) {
    if (flags.json) printJson(failureOf(problem, solution.message));
    throw solution;
  }

  if (flags.out?.toLowerCase().endsWith(".csv"))
    writeAtomically(flags.out, (await import("../../results/csv.js")).profileTable(solution));
  else if (flags.out !== undefined)
    (await import("../../hosts/node/saved-files.js")).save(flags.out, solution);
  if (flags.json) return printJson(solution);
  const { errorEstimate, constraint, approximation } = solution;
  const values = [
    ...freed.map((key): [string, number] => [key, solution.parameters[key]]),
    ...Object.entries(solution.outputs),
  ];
  const checks = `error estimate ${roughly(errorEstimate)}${theory.spacetime ? `, constraint ${roughly(constraint)}` : ""}`;
  print(
    `\n${valueTable(values, errorEstimate, namedUnits(theory.kernel, solution.parameters))}\nconverged on ${describeGrid(approximation.grid)}: ${checks}\n`,
  );
  for (const note of solution.notes) print(`note: ${printable(note)}\n`);
  if (flags.out !== undefined) warn(`wrote ${printable(flags.out)}`);
}
