import { modesRemarks, modesTable } from "../../results/modes-table.js";
import { shiftsTable } from "../../results/shifts-table.js";
import type { Task, View } from "../description/description.js";
import { prepareModes, type ModesOptions } from "./modes.js";
import type { Modes, ModesReport } from "./result.js";
import { sectorName } from "./sectors.js";

type Findings = ModesReport;

export async function run(task: Task<ModesOptions & { in?: string; degree?: number }>): Promise<Findings> {
  const { theory, options, solution, progress, journal } = task;
  if (options.in !== undefined) {
    const { shiftedModes } = await import("./shifts/shifts.js");
    const asked = { ...options, in: options.in, onProgress: progress.say };
    const shifted = await shiftedModes(task.given ?? theory, asked);
    return { ...shifted.toJSON(), solution: shifted.solution };
  }
  const modesAbout = await prepareModes(theory, { ...options, journal, onProgress: progress.say });
  const result = await modesAbout(solution());
  return { ...result.toJSON(), solution: result.solution };
}

export function view(result: Modes): View {
  const remarks = modesRemarks(result);
  return {
    tables: result.modes.length > 0 ? [result.parameter ? shiftsTable(result) : modesTable(result)] : [],
    remarks: remarks.slice(0, -1),
    verdict: { text: remarks[remarks.length - 1], isGood: result.stable },
  };
}

/** A sector without waves has no mode and no shortfall. */
export function failure({ sectors, modes }: Modes): string | null {
  const empty = sectors.find(
    ({ l, parity, shortfall }) => shortfall && !modes.some((mode) => mode.l === l && mode.parity === parity),
  );
  return empty ? `${sectorName(empty)} lists no mode: ${empty.shortfall}` : null;
}
