/** Series in a coupling, with the kernel cached and from a new action. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BARE_ENVIRONMENT, commandOf, milliseconds, peakMegabytes, row, shown } from "./measure.js";

const SPINNING = "--degree 2 --fix mass=1 --set chi";
const JOBS = [
  ["cubic gravity, static, degree 2", "series cubic-gravity --in lambda --degree 2", "10 s"],
  [
    "Chern-Simons, χ = 0.7, degree 2",
    `series chern-simons --in alpha ${SPINNING}=0.7`,
    "60 s, 1.5 GB; 10 s cached",
  ],
  ["Chern-Simons, χ = 0.9, degree 2", `series chern-simons --in alpha ${SPINNING}=0.9`, ""],
  ["Kerr in its spin, degree 9", "series kerr --spacetime rotating --in chi --degree 9", "400 MB"],
];

export function seriesCommands(): void {
  const usual = BARE_ENVIRONMENT.BHFORGE_CACHE;
  row("series", "new action", "cached", "peak memory", "target");
  for (const [name, line, target] of JOBS) {
    const cache = (BARE_ENVIRONMENT.BHFORGE_CACHE = mkdtempSync(join(tmpdir(), "bhforge-bench-")));
    const memories: number[] = [];
    const [fresh, cached] = [0, 1].map(() =>
      milliseconds(() => memories.push(peakMegabytes(commandOf(line)))),
    );
    row(
      name,
      shown(fresh / 1000, "s"),
      shown(cached / 1000, "s"),
      shown(Math.max(...memories), "MB"),
      target,
    );
    rmSync(cache, { recursive: true });
  }
  BARE_ENVIRONMENT.BHFORGE_CACHE = usual;
}
