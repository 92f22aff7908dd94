import { modesRemarks, modesTable } from "../../results/modes-table.js";
import type { Task, View } from "../description/description.js";
import { prepareModes, type ModesOptions } from "./modes.js";
import type { Modes, ModesReport } from "./result.js";

type Findings = ModesReport;

export async function run({ theory, options, solution, progress }: Task<ModesOptions>): Promise<Findings> {
  const modesAbout = await prepareModes(theory, { ...options, onProgress: progress.say });
  const result = await modesAbout(solution());
  return { ...result.toJSON(), solution: result.solution };
}

export function view(result: Modes): View {
  const remarks = modesRemarks(result);
  return {
    tables: result.modes.length > 0 ? [modesTable(result)] : [],
    remarks: remarks.slice(0, -1),
    verdict: { text: remarks[remarks.length - 1], isGood: result.stable },
  };
}
