import { namedUnits } from "../../core/kernel/units.js";
import type { Solution } from "../../core/solver/solution.js";
import { profileTable } from "../../results/csv.js";
import { roughly } from "../../results/digits.js";
import { valueRows } from "../../results/text.js";
import type { Task, View } from "../description/description.js";

export const run = ({ solution }: Task): Solution => solution();

export function view({ theory, parameters, outputs, errorEstimate, constraint, notes }: Solution): View {
  const checks = `error estimate ${roughly(errorEstimate)}${theory.spacetime && !theory.kernel.given ? `, constraint ${roughly(constraint)}` : ""}`;
  return {
    tables: [{ rows: valueRows(outputs, errorEstimate, namedUnits(theory.kernel, parameters)) }],
    remarks: notes.map((note) => `note: ${note}`),
    verdict: { text: theory.kernel.given ? checks : `converged: ${checks}`, isGood: true },
  };
}

export const csv = (solution: Solution): string => profileTable(solution);
