import { check } from "../../studies/checks/check.js";
import { loadTheory } from "../../hosts/theories/theory.js";
import { solveOptionsOf, type SolvingFlags } from "../options.js";
import { roughly } from "../../results/digits.js";
import { table } from "../tables.js";
import { print, printJson, warn } from "../terminal.js";

export async function run(name: string, flags: SolvingFlags): Promise<void> {
  const checks = await check(await loadTheory(name, flags), solveOptionsOf(flags));
  const failed = checks.filter(({ status }) => status === "failed");
  if (flags.json) printJson({ passed: failed.length === 0, checks });
  else
    print(
      table(
        checks.map(({ name: what, status, value }) => [status, what, value === null ? "" : roughly(value)]),
        "",
      ),
    );
  for (const { name: what, note } of checks) if (note) warn(`${what}: ${note}`);
  if (failed.length > 0) process.exitCode = 1;
}
