import { printable } from "../../../contract/input-error.js";
import { host } from "../../hosts/node/host.js";
import { save } from "../../hosts/node/saved-files.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { roughly } from "../../results/digits.js";
import { edgeTable } from "../../results/images/tables.js";
import type { Format } from "../../results/plots/plot.js";
import { serialised } from "../../results/saved/document.js";
import { radiansOf } from "../../studies/light/ray.js";
import { EDGE_ON, shadow, type Shadow } from "../../studies/light/shadow.js";
import { observedSolution, sightingOf } from "../observed.js";
import { optionalNumber, type SolvingFlags } from "../options.js";
import { print, warn } from "../terminal.js";

async function write(path: string, result: Shadow): Promise<void> {
  const format = /\.(csv|svg|png|pdf|html)$/i.exec(path)?.[1].toLowerCase();
  if (format === undefined) return save(path, result);
  if (format === "csv") return writeAtomically(path, edgeTable(result));
  const { plotOn } = await import("../../results/plots/plot.js");
  writeAtomically(path, await plotOn(host, result, { format: format as Format }));
}

export async function run(name: string, flags: SolvingFlags & { inclination?: string }): Promise<void> {
  const inclination = optionalNumber(flags.inclination, "--inclination") ?? EDGE_ON;
  radiansOf(inclination);
  const solution = await observedSolution(name, flags, "a shadow");
  const result = shadow(solution, { inclination, tol: optionalNumber(flags.tol, "--tol") });
  if (flags.out !== undefined) await write(flags.out, result);
  if (flags.json) return print(serialised(result));
  const { areaRadius, width, height, offset, mass, errorEstimate, drift } = result;
  const checks = `error estimate ${roughly(errorEstimate)} masses, drift of the rays ${roughly(drift)}`;
  print(
    sightingOf(result, { areaRadius, width, height, offset, mass }, { errorEstimate, unit: mass, checks }),
  );
  if (flags.out !== undefined) warn(`wrote ${printable(flags.out)}`);
}
