import { brief } from "../../core/no-solution.js";
import type { Found, Task, View } from "../description/description.js";
import { methodFor } from "../modes/method.js";
import type { Verdict } from "../modes/result.js";
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import { stabilityOf, type Stability } from "./stability.js";

export async function run({ theory, options, solution, progress }: Task<{ l: number }>): Promise<Stability> {
  const finders = await methodFor(theory).finders(theory);
  const { l, tol: tolerance = DEFAULT_TOLERANCE } = options;
  return stabilityOf(finders, solution(), { l, tolerance, onProgress: progress.say });
}

const wordFor = ({ stable }: Verdict): string =>
  stable === null ? "can't be told" : stable ? "stable" : "unstable";

export function view(result: Found<"stability", Stability>): View {
  const { sectors, shortWaves, stable, reason, solution, notes } = result;
  const rows = sectors.map((sector) => {
    const { growing, region } = sector.counted ?? {};
    const covered = region ? `${brief(region.from, 2)} to ${brief(region.to, 2)}` : "";
    return [
      String(sector.l),
      sector.parity,
      String(growing ?? "?"),
      covered || (sector.stable ? "no waves" : ""),
      wordFor(sector),
    ];
  });
  const highest = sectors[sectors.length - 1].l;
  return {
    tables: [{ header: ["l", "parity", "growing", "counted for |ω| from", "verdict"], rows }],
    remarks: [
      `short waves: ${shortWaves.reason ?? "all speeds are real outside the horizon"}`,
      ...[...solution.notes, ...notes].map((note) => `note: ${note}`),
    ],
    verdict: {
      text: stable
        ? `stable: no mode grows up to l = ${highest}, and no short wave`
        : `${stable === null ? "stability can't be told" : "unstable"}: ${reason}`,
      isGood: stable,
    },
  };
}
