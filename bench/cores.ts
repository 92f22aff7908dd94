/** What a second core gains a rotating sweep. */
import { availableParallelism } from "node:os";
import { commandOf, row, runNode, shown, sideBySide } from "./measure.js";

const SWEEP = "sweep edgb --spacetime rotating --fix mass=1 --set chi=0.6 --vary alpha=0.01:0.09";

export function twoCores(): void {
  if (availableParallelism() < 2) return console.log("skipped the sweep on two cores: this machine has one");
  row("two cores", "one", "two", "ratio", "target");
  for (const [points, rounds] of [
    [64, 3],
    [256, 1],
  ]) {
    const [one, two] = sideBySide(
      [1, 2].map((jobs) => () => runNode(commandOf(`${SWEEP}:${points} --jobs ${jobs}`))),
      rounds,
    );
    const name = `a rotating sweep of ${points} points`;
    row(name, shown(one, "ms"), shown(two, "ms"), shown(one / two, "×"), "≥ 1.7 ×");
  }
}
