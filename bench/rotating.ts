/** Rotating black holes, up to extremality and past it. */
import { ChebyshevAxis } from "../src/core/grids/chebyshev-axis.js";
import { gridFor } from "../src/core/grids/grid.js";
import { firstGuess } from "../src/studies/search/guess.js";
import { NewtonSolver } from "../src/core/solver/newton-solver.js";
import { problemOf } from "../src/studies/search/problem.js";
import { loadTheory } from "../src/index.js";
import { row, shown, sideBySide, timeCommands } from "./measure.js";

const solving = (theory: string, settings: string): string =>
  `solve ${theory} --spacetime rotating --fix mass=1 ${settings.replace(/\S+/g, "--set $&")}`;

export function commands(): void {
  const kaluzaKlein = solving("maxwell-dilaton", `alpha=${Math.sqrt(3)} q=0.5 chi=0.85`);
  timeCommands("rotating commands, under 300 MB", 3, [
    ["edgb, α/M² = 0.05, χ = 0.6", solving("edgb", "alpha=0.05 chi=0.6"), "≤ 5 ×"],
    ["edgb, α/M² = 0.05, χ = 0.9", solving("edgb", "alpha=0.05 chi=0.9"), "≤ 9 ×"],
    ["Kerr, χ = 0.99", solving("kerr", "chi=0.99"), "≤ 80 ×"],
    ["Kerr, χ = 0.9998", solving("kerr", "chi=0.9998"), "≤ 200 ×"],
    ["Kerr-Newman, χ = q = 0.7", solving("kerr-newman", "q=0.7 chi=0.7"), "≤ 200 ×"],
    ["Kaluza-Klein, q = 0.5, χ = 0.85", kaluzaKlein, "≤ 200 ×"],
    ["Kerr-Sen, q = 0.6, χ = 0.7", solving("kerr-sen", "q=0.6 chi=0.7"), "≤ 200 ×"],
  ]);
  console.log();
  timeCommands("refusals and checks", 1, [
    ["Kerr, χ = 1.05", solving("kerr", "chi=1.05"), "≤ 10 s", 1],
    ["Kerr-Newman, χ = 0.3, q = 1.2", solving("kerr-newman", "q=1.2 chi=0.3"), "≤ 10 s", 1],
    ["edgb, α/M² = 0.05, χ = 1.1", solving("edgb", "alpha=0.05 chi=1.1"), "≤ 10 s", 1],
    ["check, rotating edgb", "check edgb --spacetime rotating", "≤ 20 s"],
  ]);
}

/** Newton's method from the first guess, warm, on a grid and on one that has twice the terms in each direction. */
export async function growth(): Promise<void> {
  const { kernel } = await loadTheory("edgb", { spacetime: "rotating" });
  const problem = problemOf(kernel, { set: { alpha: 0.05, chi: 0.6 }, fix: { mass: 1 } });
  row("four times the unknowns", "smaller", "larger", "ratio", "target");
  for (const [terms, modes] of [
    [16, 6],
    [24, 10],
  ]) {
    const guesses = [1, 2].map((factor) =>
      firstGuess(problem, gridFor(kernel, new ChebyshevAxis([0, 1], [factor * terms - 2]), factor * modes)),
    );
    const [small, large] = sideBySide(
      guesses.map((guess) => () => new NewtonSolver().newton(problem, guess)),
      3,
    );
    const name = `edgb, ${guesses.map(({ grid }) => grid.size).join(" to ")} unknowns`;
    row(name, shown(small, "ms"), shown(large, "ms"), shown(large / small, "×"), "≤ 10 ×");
  }
}
