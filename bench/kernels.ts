/** A kernel that is data, against the same as a committed TypeScript module; and the machine's pace. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { layoutOf } from "../contract/kernel.js";
import { loadTheory, parseTheory } from "../src/index.js";
import { lineariseAtEach } from "../src/machine/kernel.js";
import { commandOf, row, runNode, shown, sideBySide } from "./measure.js";

export function ownTheory(): void {
  const folder = mkdtempSync(join(tmpdir(), "bhforge-bench-"));
  const own = join(folder, "own.eq");
  writeFileSync(own, "use edgb\n");
  runNode(commandOf(`solve ${own}`));
  row("edgb from a file of one's own, cached", "time", "over catalogue", "target");
  for (const [name, line] of [
    ["solve", "solve THEORY"],
    ["a sweep of 1,000 points", "sweep THEORY --vary alpha=0:0.04:1000 --jobs 1"],
  ]) {
    const runs = [own, "edgb"].map((theory) => () => runNode(commandOf(line.replace("THEORY", theory))));
    const [data, committed] = sideBySide(runs, 7);
    row(name, shown(data, "ms"), shown(data / committed), "1");
  }
  rmSync(folder, { recursive: true });
}

const POINTS = 16_000;

export async function pointwise(): Promise<void> {
  row("edgb's equations and Jacobian, a point", "one at a time", "all at once");
  for (const [name, { kernel }] of [
    ["static, committed TypeScript", await loadTheory("edgb")],
    ["static, on the machine", await parseTheory("use edgb")],
    ["rotating, on the machine", await loadTheory("edgb", { spacetime: "rotating" })],
  ] as const) {
    const { equations } = kernel;
    const input = Float64Array.from({ length: layoutOf(kernel).size }, (_, i) => 0.3 + i / 100);
    const [out, jacobian] = [1, input.length].map(
      (width) => new Float64Array(width * equations.names.length),
    );
    const singly = (): void => {
      for (let point = 0; point < POINTS; point++) equations.linearise(input, out, jacobian);
    };
    const together = (): void =>
      lineariseAtEach(
        equations,
        POINTS,
        () => input,
        () => {},
      );
    row(name, ...sideBySide([singly, together], 7).map((time) => shown((1000 * time) / POINTS, "µs")));
  }
}
