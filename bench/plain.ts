/** Warm solves in one process, against SciPy's solve_bvp. solve_bvp.py has the same problems, and their exact solutions. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { baseline, median, milliseconds, ROOT, row, shown } from "./measure.js";

const PROBLEMS = [
  { name: "toy", equation: "u'' + 2*u' + u = 0", from: 0, ends: ["1", "0"] },
  { name: "Bratu", equation: "u'' + exp(u) = 0", from: 0, ends: ["0", "0"] },
  { name: "oscillator", equation: "u'' + 2500*u = 0", from: 0, ends: ["0", "sin(50)"] },
  { name: "boundary layer", equation: "1e-3*u'' + u' = 0", from: 0, ends: ["0", "1"] },
  { name: "two layers", equation: "1e-6*u'' = u - 1", from: 0, ends: ["0", "0"] },
  { name: "interior layer", equation: "1e-4*u'' + x*u' = 0", from: -1, ends: ["-1", "1"] },
  { name: "Burgers", equation: "0.01*u'' + u*u' = 0", from: 0, ends: ["0", "1"] },
];

type Outcome = { error: number; equal: number | null; lenient: number | null };

export async function plainProblems(): Promise<void> {
  const { parseTheory, solve } = (await import(
    pathToFileURL(join(ROOT, "dist", "index.js")).href
  )) as typeof import("../src/index.js");
  const theories = await Promise.all(
    PROBLEMS.map(({ equation, from, ends }) =>
      parseTheory(
        `coordinate x in [${from}, 1]\nfield u\nequation ${equation}\nat x = ${from}: u = ${ends[0]}\nat x = 1: u = ${ends[1]}`,
      ),
    ),
  );
  for (let round = 0; round < 200; round++) for (const theory of theories) solve(theory);
  const times = theories.map((theory) =>
    median(Array.from({ length: 101 }, () => milliseconds(() => solve(theory)))),
  );
  const samples = PROBLEMS.map(({ name, from }, i) => {
    const places = Array.from(
      { length: 2001 },
      (_, k) => from + (1 - from) * Math.sin((Math.PI * k) / 4000) ** 2,
    );
    const solution = solve(theories[i]);
    return { name, places, values: places.map((x) => solution.evaluate("u", x)) };
  });
  const outcomes = baseline<Outcome[]>("solve_bvp.py", samples);
  row("plain problems, warm", "time", "true error", "SciPy, as exact", "SciPy to 1e-8");
  const ratio = (theirs: number | null | undefined, ours: number): string =>
    theirs ? shown(theirs / ours, "×") : "";
  PROBLEMS.forEach(({ name }, i) =>
    row(
      name,
      shown(times[i], "ms"),
      outcomes?.[i].error.toExponential(0) ?? "",
      ratio(outcomes?.[i].equal, times[i]),
      ratio(outcomes?.[i].lenient, times[i]),
    ),
  );
  if (!outcomes) return console.log("skipped solve_bvp: install python3-scipy");
  const mean = (key: "equal" | "lenient"): string => {
    const logarithms = outcomes.flatMap((outcome, i) =>
      outcome[key] ? Math.log(outcome[key] / times[i]) : [],
    );
    return shown(Math.exp(logarithms.reduce((a, b) => a + b) / logarithms.length), "×");
  };
  row("geometric mean (target ≥ 30 ×)", "", "", mean("equal"), mean("lenient"));
}
