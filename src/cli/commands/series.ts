import { greekLetter } from "../../../contract/greek.js";
import { printable } from "../../../contract/input-error.js";
import { save } from "../../hosts/node/saved-files.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { roughly } from "../../results/digits.js";
import { coefficientRows, coefficientTable } from "../../results/series-table.js";
import type { Series } from "../../studies/series/result.js";
import { series } from "../../studies/series/series.js";
import { numberIn, solveOptionsOf, type SolvingFlags } from "../options.js";
import { theoryAndRestart } from "../solution-from-flags.js";
import { settingsLine, table } from "../tables.js";
import { print, printJson, warn } from "../terminal.js";

type Flags = SolvingFlags & { in: string; degree: string; restart?: string };

function forPeople(result: Series): string {
  const { theory, parameter, parameters, freed, fixed, errorEstimates, constraints } = result;
  const given = Object.entries(parameters).filter(
    ([name]) => name !== parameter && !Object.hasOwn(freed, name),
  );
  const heading = [
    printable(theory.name),
    theory.spacetime,
    settingsLine([...given, ...Object.entries(fixed)]),
  ];
  const orders = errorEstimates.map((estimate, order) => [
    String(order),
    roughly(estimate),
    theory.spacetime ? roughly(constraints[order]) : "",
  ]);
  return [
    `${heading.filter(Boolean).join(", ")}, in powers of ${greekLetter(parameter)}\n`,
    table(coefficientRows(result)),
    table([["order", "error estimate", theory.spacetime ? "constraint" : ""], ...orders]),
  ].join("\n");
}

export async function run(name: string, flags: Flags): Promise<void> {
  const options = { ...solveOptionsOf(flags), in: flags.in, degree: numberIn(flags.degree, "--degree") };
  const [theory, restart] = await theoryAndRestart(name, flags);
  const result = await series(theory, { ...options, restart });
  if (flags.out?.toLowerCase().endsWith(".csv")) writeAtomically(flags.out, coefficientTable(result));
  else if (flags.out !== undefined) save(flags.out, result);
  if (flags.json) return printJson(result);
  print(forPeople(result));
  for (const note of result.notes) print(`note: ${printable(note)}\n`);
  if (flags.out !== undefined) warn(`wrote ${printable(flags.out)}`);
}
