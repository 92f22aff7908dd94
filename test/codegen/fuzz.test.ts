import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, describe } from "../../codegen/index.js";
import { parseTheory, solve } from "../../src/index.js";
import { theoryFromString } from "../../src/hosts/theories/sources.js";
import { BRATU } from "../support/command.js";
import { KINETIC } from "../support/theories.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 250);
const WORDS = [
  ..."+ - * / ^ ( ) { } _{ ^{ ' '' = , : # [ ] 0 1 2 1e308 0.5 x u psi a b R g GB pi exp( sqrt( log( nabla_{a}( box( epsilon".split(
    " ",
  ),
  ..."field parameter unknown equation action guess output at use scalar vector spacetime coordinate infinity rotating".split(
    " ",
  ),
  ..."constructor __proto__ class ${x} `*/ </script> \\ \u2028 \0 ψ ² ∇ \ud800".split(" "),
  "\n",
  "\n  ",
];

/** A good file with a few of its words replaced, removed or added. */
const mutated = (text) =>
  fc
    .array(fc.tuple(fc.nat(), fc.nat(2), fc.array(fc.constantFrom(...WORDS), { maxLength: 2 })), {
      minLength: 1,
      maxLength: 2,
    })
    .map((edits) => {
      const words = text.match(/\w+|[^ \w]/g).flatMap((word) => [word, " "]);
      for (const [place, count, added] of edits) words.splice(place % words.length, count, ...added);
      return words.join("");
    });

async function expectResultOrDiagnostic(text) {
  try {
    const theory = await parseTheory(text);
    describe(compile(theoryFromString("theory", text)), "latex");
    expect(theory.spacetime === "rotating" || solve(theory, { tol: 1e-4 }).converged).toBe(true);
  } catch (error) {
    expect(error.name, error.stack).toMatch(/^(InputError|NoSolution)$/);
  }
}

test.each([
  ["any text", fc.string({ unit: "binary" }), RUNS],
  ["any words", fc.array(fc.constantFrom(...WORDS)).map((words) => words.join(" ")), RUNS],
  ["a spoilt plain problem", mutated(readFileSync(BRATU, "utf8").replace(/^#.*/, "")), RUNS],
  [
    "a spoilt action",
    mutated(
      `spacetime static\nscalar psi\nF(p) = p\naction R - ${KINETIC} + 0.01 * F(psi) * GB\noutput h = psi(0)`,
    ),
    RUNS / 2,
  ],
])("%s gives a result or a diagnostic", async (_, texts, numRuns) => {
  await fc.assert(fc.asyncProperty(texts, expectResultOrDiagnostic), {
    seed: 1,
    numRuns,
    endOnFailure: true,
  });
});

test("no description can break out of a generated module", async () => {
  const descriptions = fc
    .array(fc.constantFrom(...WORDS.filter((word) => !/[\n\u2028]/.test(word)), '"', "{{x}}"))
    .map((words) => words.join(""));
  const property = fc.asyncProperty(descriptions, async (description) => {
    const theory = await parseTheory(`# ${description}\nuse toy`);
    expect(solve(theory).outputs.middle).toBeCloseTo(Math.exp(-0.5) / 2, 10);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
