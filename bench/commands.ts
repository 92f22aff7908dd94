/** Whole commands, against an empty start of Node and against themselves. */
import { availableParallelism } from "node:os";
import { commandOf, peakMegabytes, row, runNode, shown, sideBySide, timeCommands } from "./measure.js";

const job = (line: string) => (): string => runNode(commandOf(line));

const ROTATING = "edgb --spacetime rotating --fix mass=1 --set chi=0.6";

export function staticCommands(): void {
  timeCommands("static commands", 11, [
    ["solve edgb", "solve edgb", "≤ 3 ×"],
    ["a static sweep of 1,000 points", "sweep edgb --vary alpha=0:0.04:1000", "≤ 20 ×"],
  ]);
}

export function twoCores(): void {
  if (availableParallelism() < 2) return console.log("skipped the sweep on two cores: this machine has one");
  row("two cores", "one", "two", "ratio", "target");
  for (const points of [64, 256]) {
    const [one, two] = sideBySide(
      [1, 2].map((jobs) => job(`sweep ${ROTATING} --vary alpha=0.01:0.09:${points} --jobs ${jobs}`)),
      3,
    );
    row(
      `a rotating sweep of ${points} points`,
      shown(one, "ms"),
      shown(two, "ms"),
      shown(one / two, "×"),
      "≥ 1.7 ×",
    );
  }
}

export function scaling(): void {
  const pairs = [
    [
      "finite differences, 1,000 to 10,000 points",
      (n: number): string => `solve edgb --method fd --order 4 --tol 1e-6 --points ${n}`,
    ],
    [
      "a sweep, 1,000 to 10,000 points",
      (n: number): string => `sweep edgb --jobs 1 --vary alpha=0:0.04:${n}`,
    ],
  ] as const;
  row("ten times the size", "time", "ratio", "peak memory", "target");
  for (const [name, lineFor] of pairs) {
    const lines = [1000, 10_000].map(lineFor);
    const [small, large] = sideBySide(lines.map(job), 3);
    row(
      name,
      shown(large, "ms"),
      shown(large / small, "×"),
      `${lines.map((line) => shown(peakMegabytes(commandOf(line)))).join(" to ")} MB`,
      "≤ 12 ×",
    );
  }
}
