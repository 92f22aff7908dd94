import { printable } from "../../../contract/input-error.js";
import { requireWritable } from "../../hosts/node/write.js";
import type { Grid } from "../../core/grids/grid.js";
import type { Solution } from "../../core/solver/solution.js";
import { namedUnits } from "../../core/kernel/units.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { problemOf } from "../../studies/search/problem.js";
import { failureOf, namedParameters } from "../../core/solver/report.js";
import { solve } from "../../studies/solve/solve.js";
import { withInheritedParameters } from "../../studies/solve/restart.js";
import type { Progress } from "../../core/solver/newton-solver.js";
import type { Description } from "../../studies/description/description.js";
import { startOf } from "../solution-from-flags.js";
import { valuesOf, type Flags } from "../options.js";
import { roughly } from "../../results/digits.js";
import { headingOf, table, valueRows } from "../../results/text.js";
import { print, printJson, warn } from "../terminal.js";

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

export async function run(study: Description, name: string, texts: Flags): Promise<void> {
  const given = valuesOf(study, texts);
  if (given.out !== undefined) requireWritable(given.out);
  const { theory, restart } = await startOf(name, given);
  const options = { ...given, restart };
  const problem = problemOf(theory.kernel, withInheritedParameters(theory, options));
  const parameters = namedParameters(theory.kernel, problem.parameters);
  const freed = problem.fixes.map(({ parameter }) => theory.kernel.parameters[parameter].name);
  if (!given.json) {
    const settings = [
      ...Object.entries(parameters).filter(([key]) => !freed.includes(key)),
      ...Object.entries(given.fix ?? {}),
    ];
    print(`${headingOf(theory, Object.fromEntries(settings))}\n\n`);
  }
  const solution = attempt(() =>
    solve(theory, {
      ...options,
      onProgress: given.json ? undefined : progressPrinter((line) => print(`${line}\n`)),
    }),
  );
  if (solution instanceof NoSolution) {
    if (given.json) printJson(failureOf(problem, solution.message));
    throw solution;
  }

  const unwritten = given.out === undefined ? undefined : await write(given.out, solution);
  if (given.json) printJson(solution);
  else printOutputs(solution, freed);
  if (unwritten) throw unwritten;
  if (given.out !== undefined && !given.json) warn(`wrote ${printable(given.out)}`);
}

async function write(path: string, solution: Solution): Promise<Error | undefined> {
  const content = /\.csv$/i.test(path)
    ? (await import("../../results/csv.js")).profileTable(solution)
    : (await import("../../results/saved/document.js")).serialised(solution);
  return (await import("../safekeeping.js")).writeOrRescue(path, content);
}

function printOutputs(solution: Solution, freed: string[]): void {
  const { theory, errorEstimate, constraint, approximation } = solution;
  const values = {
    ...Object.fromEntries(freed.map((key) => [key, solution.parameters[key]])),
    ...solution.outputs,
  };
  const checks = `error estimate ${roughly(errorEstimate)}${theory.spacetime && !theory.kernel.given ? `, constraint ${roughly(constraint)}` : ""}`;
  print(
    `\n${table(valueRows(values, errorEstimate, namedUnits(theory.kernel, solution.parameters)))}\n${theory.kernel.given ? "" : `converged on ${describeGrid(approximation.grid)}: `}${checks}\n`,
  );
  for (const note of solution.notes) print(`note: ${printable(note)}\n`);
}
