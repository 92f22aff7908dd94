/** Given metrics: a solve from a new file, and each study of a static one. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { commandOf, ROOT, row, runNode, shown, sideBySide, timeCommands } from "./measure.js";

export function given(): void {
  const folder = mkdtempSync(join(tmpdir(), "bhforge-bench-"));
  const target = "≤ 60 ×, 300 MB";
  timeCommands("given metrics", 5, [
    ["solve hayward", "solve hayward", "≤ 15 ×"],
    ["sweep, 100 points", "sweep hayward --vary ell=0:1:100", target],
    ["branch, with its two events", "branch hayward --vary ell=0:1.2", target],
    ["lens, 100 impact parameters", "lens hayward --impact 5.1:30:100", target],
    ["orbits, 100 radii", "orbits hayward --radius 3:30:100", target],
    ["greybody, 120 factors and the power", "greybody hayward", target],
    ["energy", "energy hayward", target],
    ["shadow", "shadow hayward", target],
    ["image, 512 × 512", `image hayward --out ${join(folder, "disk.png")}`, target],
  ]);
  for (const name of ["hayward", "rotating-hayward"]) {
    const [text, file] = [
      readFileSync(join(ROOT, "equations", `${name}.eq`), "utf8"),
      join(folder, "new.eq"),
    ];
    const solveAnew = (): string => {
      // No cache has seen this text.
      writeFileSync(file, `${text}# ${Math.random()}\n`);
      return runNode([...commandOf("solve"), file]);
    };
    const [start, time] = sideBySide([() => runNode(["-e", "0"]), solveAnew], 5);
    row(`solve ${name}, from a new file`, shown(time, "ms"), shown(time / start, "×"), "", "", "≤ 15 ×");
  }
  rmSync(folder, { recursive: true });
}
