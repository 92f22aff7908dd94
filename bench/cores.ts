/** What a second core gains a rotating sweep. */
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { BARE_ENVIRONMENT, commandOf, row, runNode, shown, sideBySide } from "./measure.js";

const SWEEP = "sweep edgb --spacetime rotating --fix mass=1 --set chi=0.6 --vary alpha=0.01:0.09";

/** Even one job uses a second core if there is one, for V8's compiler. False without Linux's taskset. */
const runOnOneCore = (args: string[]): boolean =>
  spawnSync("taskset", ["--cpu-list", "0", process.execPath, ...args], {
    env: BARE_ENVIRONMENT,
    stdio: "ignore",
  }).status === 0;

export function twoCores(): void {
  if (availableParallelism() < 2) return console.log("skipped the sweep on two cores: this machine has one");
  const canPin = runOnOneCore(["-e", "0"]);
  // This fills the kernel cache.
  runNode(commandOf(`${SWEEP}:2`));
  row("a rotating sweep, --jobs 2", "time", "over one core", "over --jobs 1", "target");
  for (const [points, rounds] of [
    [64, 3],
    [256, 1],
  ]) {
    const [alone, shared] = [1, 2].map((jobs) => commandOf(`${SWEEP}:${points} --jobs ${jobs}`));
    const [two, one, pinned] = sideBySide(
      [(): unknown => runNode(shared), (): unknown => runNode(alone), (): unknown => runOnOneCore(alone)],
      rounds,
    );
    const gains = [canPin ? shown(two / pinned) : "no taskset", shown(two / one)];
    row(`${points} points`, shown(two / 1000, "s"), ...gains, points === 64 ? "≤ 0.65" : "");
  }
}
