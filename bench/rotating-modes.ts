/** Quasinormal modes of rotating holes, against their targets. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BARE_ENVIRONMENT, commandOf, row, shown, timeCommands, usageOf } from "./measure.js";

const ONE_MODE = "--spacetime rotating --fix mass=1 --l 2 --m 2 --parity polar --count 1";
const EDGB = `modes edgb ${ONE_MODE} --set alpha=0.05 --set chi=0.6`;

export function oneMode(): void {
  timeCommands("a rotating hole's (2, 2, 0) mode", 1, [
    ["edgb, α/M² = 0.05, χ = 0.6", EDGB, "35 ×"],
    ["kerr, χ = 0.9", `modes kerr ${ONE_MODE} --set chi=0.9`, ""],
  ]);
}

export function fromNewAction(): void {
  const usual = BARE_ENVIRONMENT.BHFORGE_CACHE;
  const cache = (BARE_ENVIRONMENT.BHFORGE_CACHE = mkdtempSync(join(tmpdir(), "bhforge-bench-")));
  const { time, megabytes } = usageOf(commandOf(EDGB));
  row("a (2, 2, 0) mode from a new action", "time", "peak memory", "target");
  row("edgb, χ = 0.6, with all of its kernels", shown(time / 1000, "s"), shown(megabytes, "MB"), "60 s");
  rmSync(cache, { recursive: true });
  BARE_ENVIRONMENT.BHFORGE_CACHE = usual;
}
