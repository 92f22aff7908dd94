/** Static commands, against an empty start of Node and against themselves. */
import { commandOf, row, shown, timeCommands, usageOf } from "./measure.js";

export function commands(): void {
  timeCommands("static commands", 7, [
    ["solve edgb", "solve edgb", "≤ 2.1 ×"],
    ["a static sweep of 1,000 points", "sweep edgb --vary alpha=0:0.04:1000", "≤ 12 ×"],
  ]);
}

export function growth(): void {
  const pairs = [
    ["finite differences, 1,000 to 10,000 points", "solve edgb --method fd --order 4 --tol 1e-6 --points "],
    ["a sweep, 1,000 to 10,000 points", "sweep edgb --jobs 1 --vary alpha=0:0.04:"],
  ];
  row("ten times the size", "time", "ratio", "peak memory", "target");
  for (const [name, line] of pairs) {
    const [small, large] = [1000, 10_000].map((points) => usageOf(commandOf(line + points)));
    const memories = `${shown(small.megabytes)} to ${shown(large.megabytes)} MB`;
    row(name, shown(large.time, "ms"), shown(large.time / small.time, "×"), memories, "≤ 12 ×");
  }
}
