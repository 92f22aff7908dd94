import { roughly } from "../../results/digits.js";
import type { Task, View } from "../description/description.js";
import { check } from "./check.js";
import type { Check } from "./outcome.js";

export interface Checks {
  passed: boolean;
  checks: Check[];
}

export async function run({ theory, options }: Task): Promise<Checks> {
  const checks = await check(theory, options);
  return { passed: checks.every(({ status }) => status !== "failed"), checks };
}

export const view = ({ checks }: Checks): View => ({
  tables: [
    { rows: checks.map(({ name, status, value }) => [status, name, value === null ? "" : roughly(value)]) },
  ],
  remarks: [],
  warnings: checks.flatMap(({ name, note }) => (note ? `${name}: ${note}` : [])),
});

export const served = ({ checks }: Checks): Check[] => checks;

/** The table and its warnings have said why. */
export const failure = ({ passed }: Checks): string | null => (passed ? null : "");
