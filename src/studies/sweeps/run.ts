import { pointTable } from "../../results/csv.js";
import type { Task } from "../description/description.js";
import { planOf } from "./plan.js";
import { sweep, type Sweep, type SweepOptions } from "./sweep.js";

export function run({ theory, options, progress }: Task<SweepOptions>): Promise<Sweep> {
  const { size } = planOf(theory, { ...options, restart: undefined } as SweepOptions);
  let done = 0;
  return sweep(theory, { ...options, onPoint: () => progress.count(++done, size, "points") });
}

export const csv = ({ points }: Sweep): string => pointTable(points);
