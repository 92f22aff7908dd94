/** The Python package, against an empty start of Node. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { COMMAND, row, runNode, shown, sideBySide } from "./measure.js";

const SOLVES = `
import bhforge
for i in range(1000):
    bhforge.solve("edgb", alpha=0.04 * i / 999)
`;

export function python(): void {
  const env = {
    ...process.env,
    BHFORGE_COMMAND: COMMAND,
    PYTHONPATH: join(import.meta.dirname, "..", "python"),
  };
  const [empty, solves] = sideBySide(
    [
      (): string => runNode(["-e", "0"]),
      (): string => execFileSync("python3", ["-c", SOLVES], { env, encoding: "utf8" }),
    ],
    3,
  );
  row("from Python", "time", "ratio", "", "target");
  row(
    "1,000 static solves, one after another",
    shown(solves, "ms"),
    shown(solves / empty, "×"),
    "",
    "≤ 150 ×",
  );
}
