/** Tests a theory against itself, with no reference value. */
import type { Kernel } from "../../../contract/kernel.js";
import { fieldDistance, transfer } from "../../core/grids/transfer.js";
import { largest, relativeError } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { firstGuess } from "../../core/solver/guess.js";
import { problemOf, type Problem, type SolveOptions } from "../../core/solver/problem.js";
import type { Verified } from "../../core/solver/refine.js";
import { namedOutputs } from "../../core/solver/report.js";
import { firstGrids, solveAfresh, solveFrom } from "../../core/solver/search.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { onSpacetime, type Theory } from "../../core/theory.js";
import { firstLawViolation } from "./first-law.js";
import { byDifferences, inputsNear, jacobianMismatch } from "./jacobian.js";

export interface Check {
  name: string;
  status: "passed" | "failed" | "skipped";
  /** What was measured and what is allowed; null if nothing could be. */
  value: number | null;
  limit: number | null;
  note: string | null;
}

const PARTS = ["equations", "lowerConditions", "upperConditions"] as const;
/** Without spin, the rotating equations would be tested no further than the static ones. */
const SPIN = { name: "chi", value: 0.3 };

const skipped = (name: string, note: string): Check => ({
  name,
  status: "skipped",
  value: null,
  limit: null,
  note,
});

function measured(name: string, limit: number, measure: () => number, meaning: string): Check {
  const value = attempt(measure);
  if (value instanceof NoSolution) return { name, status: "failed", value: null, limit, note: value.message };
  return value <= limit
    ? { name, status: "passed", value, limit, note: null }
    : { name, status: "failed", value, limit, note: meaning };
}

async function symbolicChecks(
  { kernel, text, host }: Theory,
  inputs: Float64Array[] | NoSolution,
): Promise<Check[]> {
  const { compile, nerdamerGradient, bianchiViolation } = await host.generator();
  const gradientOf = await nerdamerGradient();
  const origin = host.job(text);
  const { formulation, inputs: variables } = compile({ ...origin, spacetime: kernel.spacetime ?? undefined });
  const jacobian = (
    name: string,
    limit: number,
    other: (part: (typeof PARTS)[number]) => Parameters<typeof jacobianMismatch>[3],
  ): Check =>
    inputs instanceof NoSolution
      ? skipped(name, inputs.message)
      : measured(
          name,
          limit,
          () => largest(PARTS.map((part) => jacobianMismatch(kernel, kernel[part], inputs, other(part)))),
          "the derivatives disagree",
        );
  const checks = [
    jacobian("Jacobian against nerdamer", 1e-10, (part) => (row, input) => {
      const gradient = gradientOf(formulation.parts[part][row].value, (v) => input[variables.indexOf(v)]);
      return variables.map((v) => gradient.get(v) ?? 0);
    }),
    jacobian("Jacobian against finite differences", 1e-5, (part) => byDifferences(kernel[part])),
  ];
  const name = "Bianchi identity";
  if (!kernel.spacetimes.includes("static"))
    return [...checks, skipped(name, "it is tested on the static spacetime")];
  const { expander } = compile({ ...origin, spacetime: "static" });
  return [
    ...checks,
    measured(
      name,
      1e-9,
      () => bianchiViolation(expander),
      "the field equations contradict each other: look for a wrong sign or factor",
    ),
  ];
}

function outputDistance(kernels: Kernel[], results: Verified[]): number {
  const [a, b] = results.map(({ outputs }, i) => namedOutputs(kernels[i], outputs));
  const shared = Object.keys(a).filter(
    (name) => Object.hasOwn(b, name) && (a[name] !== null || b[name] !== null),
  );
  return largest(shared.map((name) => relativeError(a[name] ?? NaN, b[name] ?? NaN)));
}

async function secondDiscretisation(
  theory: Theory,
  options: SolveOptions,
  problem: Problem,
  solved: Verified,
): Promise<Check> {
  const { kernel } = theory;
  const limit = 3 * problem.tolerance;
  if (kernel.coordinates.length === 1) {
    const other = problemOf(kernel, {
      ...options,
      points: undefined,
      order: undefined,
      method: problem.method === "fd" ? "spectral" : "fd",
    });
    const compare = (): number => {
      const [grid] = firstGrids(other);
      const result = solveFrom(new NewtonSolver(), other, transfer(solved.solution, grid));
      return Math.max(
        outputDistance([kernel, kernel], [solved, result]),
        fieldDistance(result.solution, transfer(solved.solution, result.solution.grid).values),
      );
    };
    return measured(
      "spectral against finite differences",
      limit,
      compare,
      "the two discretisations disagree",
    );
  }
  const name = "without spin, against the static solver";
  if (!kernel.spacetimes.includes("static"))
    return skipped(name, "the theory doesn't list the static spacetime");
  const still = (await onSpacetime(theory, "static")).kernel;
  const set = Object.fromEntries(Object.entries(options.set ?? {}).filter(([key]) => key !== SPIN.name));
  const problems = [
    problemOf(kernel, { ...options, set: { ...set, [SPIN.name]: 0 } }),
    problemOf(still, { ...options, set }),
  ];
  return measured(
    name,
    limit,
    () =>
      outputDistance(
        [kernel, still],
        problems.map((p) => solveAfresh(new NewtonSolver(), p)),
      ),
    "the two spacetimes disagree",
  );
}

export async function check(theory: Theory, given: SolveOptions): Promise<Check[]> {
  const { kernel } = theory;
  const needsSpin = kernel.coordinates.length > 1 && theory.parameters[SPIN.name] === 0;
  const options = needsSpin ? { ...given, set: { [SPIN.name]: SPIN.value, ...given.set } } : given;
  const problem = problemOf(kernel, options);
  const solved = attempt(() => solveAfresh(new NewtonSolver(), problem));
  const [grid] = firstGrids(problem);
  const checks = await symbolicChecks(
    theory,
    attempt(() =>
      inputsNear(kernel, solved instanceof NoSolution ? firstGuess(problem, grid) : solved.solution),
    ),
  );
  const name = kernel.spacetime ? "a solution that obeys the constraints" : "a solution";
  if (solved instanceof NoSolution)
    return [...checks, { name, status: "failed", value: null, limit: null, note: solved.message }];
  return [
    ...checks,
    measured(
      name,
      Math.max(problem.tolerance, 1e-10),
      () => Math.max(solved.constraint, solved.errorEstimate),
      "the constraints fail",
    ),
    await secondDiscretisation(theory, options, problem, solved),
    kernel.firstLaw.names.length === 0
      ? skipped("first law", "the entropy needs an action")
      : measured(
          "first law",
          Math.max(1e-7, 10 * problem.tolerance),
          () => firstLawViolation(problem, solved),
          "dM = T dS + Ω dJ + Φ dq fails: do the fields fall off fast enough?",
        ),
  ];
}
