/** Diagrams, existence lines and the search for hair, in theories that have no guess. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { timeCommands } from "./measure.js";

const SCALAR = "spacetime static\nscalar phi\nX = nabla_{a}(phi) * nabla^{a}(phi)";
const THEORIES = [
  `parameter eta = 1
action R - X / 2 + eta / 8 * phi^2 * GB`,
  `vector A with charge Q
parameter Q = 0.1
parameter alpha = -10
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - 2 * X - exp(-alpha * phi^2) * F_{a b} * F^{a b}`,
  "action R - 16 * pi * (X / 2 + (phi^2 - 0.8 * phi + 0.1) * phi^2 / 4)",
];

export function commands(): void {
  const folder = mkdtempSync(join(tmpdir(), "bhforge-bench-"));
  const [quadratic, charged, potential] = THEORIES.map((text, i) => {
    const path = join(folder, `${i}.eq`);
    writeFileSync(path, `${SCALAR}\n${text}\n`);
    return path;
  });
  const rotating = "--spacetime rotating --fix mass=1 --set chi=0.6";
  timeCommands("branches and hair", 1, [
    [
      "quadratic coupling, all four branches",
      `branch ${quadratic} --fix mass=1 --vary eta=1:60 --all`,
      "≤ 15 s",
    ],
    ["a line of bifurcations", `branch ${charged} --fix mass=1 --vary Q=0.4:0.8 --vary alpha=-15:-6`, ""],
    ["the end of edgb at χ = 0.6", `branch edgb ${rotating} --vary alpha=0:0.3`, "≤ 15 s"],
    ["--nodes 0, from a bifurcation", `solve ${charged} --fix mass=1 --set Q=0.8 --nodes 0`, "≤ 5 s"],
    ["--nodes 0, from a potential", `solve ${potential} --set rh=0.1 --nodes 0`, "≤ 5 s"],
    ["--nodes 0, where there is no hair", "solve scalarized-gb --set alpha=0.1 --nodes 0", "≤ 10 s", 1],
  ]);
  rmSync(folder, { recursive: true });
}
