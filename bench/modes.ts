/** The modes of a static hole: with the kernel cached, from a new action, and along a sweep. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BARE_ENVIRONMENT, commandOf, row, shown, timeCommands, usageOf } from "./measure.js";

const RINGDOWN = "modes edgb --set alpha=0.02 --l 2";
const [FEW, MANY] = [11, 61];

function modesCached(): void {
  timeCommands("modes", 3, [
    ["EdGB, l = 2, both parities", RINGDOWN, "60 ×, 300 MB"],
    ["EdGB, stability for every l", "stability edgb", "300 ×, 300 MB"],
    ["a test scalar on Hayward's metric", "modes hayward --probe scalar", "60 ×, 300 MB"],
    ["Schwarzschild, l = 2, both parities", "modes schwarzschild --l 2", ""],
  ]);
}

function modesOfNewAction(): void {
  const usual = BARE_ENVIRONMENT.BHFORGE_CACHE;
  const cache = (BARE_ENVIRONMENT.BHFORGE_CACHE = mkdtempSync(join(tmpdir(), "bhforge-bench-")));
  const { time, cpu, megabytes } = usageOf(commandOf(RINGDOWN));
  BARE_ENVIRONMENT.BHFORGE_CACHE = usual;
  rmSync(cache, { recursive: true });
  row(
    "EdGB, l = 2, from a new action",
    shown(time, "ms"),
    "",
    shown(cpu, "ms"),
    shown(megabytes, "MB"),
    "10 s, 300 MB",
  );
}

/** The difference of two sweeps leaves out the start and the first search. */
function modeAlongSweep(): void {
  const [few, many] = [FEW, MANY].map((points) =>
    usageOf(commandOf(`sweep edgb --vary alpha=0:0.03:${points} --jobs 1 --carry mode:l=2`)),
  );
  const each = (key: "time" | "cpu"): string => shown((many[key] - few[key]) / (MANY - FEW), "ms");
  row("one polar mode, for each point of a sweep", each("time"), "", each("cpu"), "", "50 ms");
}

export function modes(): void {
  modesCached();
  modesOfNewAction();
  modeAlongSweep();
}
