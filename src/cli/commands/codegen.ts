import { regenerate } from "../../hosts/theories/committed.js";
import { print, warn } from "../terminal.js";

export async function run({ check = false }: { check?: boolean }): Promise<void> {
  const stale = await regenerate(check);
  if (stale.length === 0) return print("generated/ is up to date\n");
  if (!check) return print(stale.map((path) => `updated ${path}\n`).join(""));
  warn(`these modules are stale; run \`make codegen\`:\n  ${stale.join("\n  ")}`);
  process.exitCode = 1;
}
