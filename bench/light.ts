/** Shadows, images and a rotating fit, against their targets. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, row, runNode, shown, timeCommands } from "./measure.js";

const ROTATING = "--spacetime rotating --fix mass=1";

/** In a new process, so that the time includes the warming up of V8. */
function shadowTime(theory: string, set: object, inclination: number): number {
  const script = `
    import { loadTheory, shadow, solve } from ${JSON.stringify(join(ROOT, "dist", "index.js"))};
    const theory = await loadTheory("${theory}", { spacetime: "rotating" });
    const hole = solve(theory, { set: ${JSON.stringify(set)}, fix: { mass: 1 } });
    const start = performance.now();
    shadow(hole, { inclination: ${inclination} });
    console.error(performance.now() - start);`;
  return Number(runNode(["--input-type=module", "-e", script]));
}

export function light(): void {
  row("light and fits", "time", "peak memory", "target");
  row(
    "shadow: edgb, α/M² = 0.05, χ = 0.9, 80°",
    shown(shadowTime("edgb", { alpha: 0.05, chi: 0.9 }, 80), "ms"),
    "",
    "≤ 1 s",
  );
  row("shadow: kerr, χ = 0.99, 80°", shown(shadowTime("kerr", { chi: 0.99 }, 80), "ms"), "", "≤ 1 s");
  const folder = mkdtempSync(join(tmpdir(), "bhforge-bench-"));
  const image = `image edgb ${ROTATING} --set alpha=0.05 --set chi=0.9 --out ${join(folder, "disk.png")}`;
  const fit = `fit edgb ${ROTATING} --vary alpha=0:0.1 --vary chi=0:0.7 --out ${join(folder, "fit.json")}`;
  timeCommands("whole commands", 3, [
    ["image of that edgb, 512 × 512, with solve", image, "≤ 50 ×"],
    ["fit: edgb, α/M² to 0.1, χ to 0.7", fit, "≤ 120 ×"],
  ]);
  rmSync(folder, { recursive: true });
}
