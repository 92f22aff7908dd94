import { printable } from "../../../contract/input-error.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { modesCsv, modesRemarks, modesTable } from "../../results/modes-table.js";
import type { Format } from "../../results/plots/plot.js";
import { solve } from "../../studies/hair/solve.js";
import { prepareModes, type ModesOptions } from "../../studies/modes/modes.js";
import type { Modes } from "../../studies/modes/result.js";
import { optionalNumber, solveOptionsOf, type SolvingFlags } from "../options.js";
import { theoryAndRestart } from "../solution-from-flags.js";
import { settingsLine, table } from "../tables.js";
import { print, printJson, warn } from "../terminal.js";

type Flags = SolvingFlags & Partial<Record<"l" | "m" | "parity" | "count" | "solarMasses", string>>;

function printForPeople(result: Modes): void {
  const { theory, parameters } = result.solution;
  print(`${printable(theory.name)}, ${theory.spacetime}, ${settingsLine(Object.entries(parameters))}\n\n`);
  const { header, rows } = modesTable(result);
  if (rows.length > 0) print(`${table([header, ...rows])}\n`);
  for (const remark of modesRemarks(result)) print(`${printable(remark)}\n`);
}

async function write(path: string, result: Modes): Promise<void> {
  const format = /\.(csv|svg|png|pdf|html)$/i.exec(path)?.[1].toLowerCase();
  if (format === undefined) return (await import("../../hosts/node/saved-files.js")).save(path, result);
  if (format === "csv") return writeAtomically(path, modesCsv(result));
  const { plotOn } = await import("../../results/plots/plot.js");
  writeAtomically(path, await plotOn(result.solution.theory.host, result, { format: format as Format }));
}

export async function run(name: string, flags: Flags): Promise<void> {
  const solving = solveOptionsOf(flags);
  const options: ModesOptions = {
    tol: solving.tol,
    l: flags.l,
    m: optionalNumber(flags.m, "--m"),
    parity: flags.parity as ModesOptions["parity"],
    count: optionalNumber(flags.count, "--count"),
    solarMasses: optionalNumber(flags.solarMasses, "--solar-masses"),
    onProgress: flags.json ? undefined : (text) => warn(`  ${printable(text)}`),
  };
  const [theory, restart] = await theoryAndRestart(name, flags);
  const modesAbout = await prepareModes(theory, options);
  const result = await modesAbout(solve(theory, { ...solving, restart }));

  const { out } = flags;
  if (out !== undefined) await write(out, result);
  if (flags.json) return printJson(result);
  printForPeople(result);
  if (out !== undefined) warn(`wrote ${printable(out)}`);
}
