/** Tests a theory against itself, with no reference value. */
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { firstGrids } from "../search/first-grids.js";
import { firstGuess } from "../search/guess.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { problemOf, warnOfGridOptions, type Problem } from "../search/problem.js";
import type { Verified } from "../../core/solver/verify.js";
import { restartOf, withInheritedParameters, type StartOptions } from "../solve/restart.js";
import { verifiedFrom } from "../solve/solve.js";
import type { Theory } from "../../core/theory.js";
import { pureGaugeCheck } from "../modes/linearised/pure-gauge-check.js";
import { seriesChecks } from "../series/checks.js";
import { firstLawViolation } from "./first-law.js";
import { givenChecks } from "./given.js";
import { inputsNear } from "./jacobian.js";
import { measured, skipped, type Check } from "./outcome.js";
import { secondSolver } from "./second-solver.js";
import { agreementChecks, bianchiCheck, jacobianChecks } from "./symbolic.js";

/** Without spin, the equations of a rotating hole would be tested no further than those of a static one. */
const SPIN_TO_CHECK = 0.3;
/** Constraints hold second derivatives, whose rounding is about this at any tolerance. */
const LEAST_CONSTRAINT_LIMIT = 1e-10;
/** A solution's derivative by a parameter is less smooth than the solution, and gets the same grid. */
const firstLawLimit = ({ tolerance }: Problem): number => Math.max(1e-7, 10 * tolerance);

function firstLawCheck(problem: Problem, solved: Verified): Check {
  const name = "first law";
  if (problem.kernel.firstLaw.names.length === 0) return skipped(name, "the entropy needs an action");
  const { grid, values } = solved.solution;
  if (
    !new KernelEvaluator(problem.kernel, grid)
      .load(values)
      .read(problem.kernel.firstLaw)
      .every(Number.isFinite)
  )
    return skipped(name, solved.notes.join("; ") || "one of its terms has no value in this theory");
  const meaning = "dM = T dS + Ω dJ + Φ dq fails: do the fields fall off fast enough?";
  return measured(name, firstLawLimit(problem), () => firstLawViolation(problem, solved), meaning);
}

export async function check(theory: Theory, asked: StartOptions): Promise<Check[]> {
  const start = { ...asked, restart: restartOf(theory, asked) };
  const given = withInheritedParameters(theory, start);
  if (theory.kernel.given) {
    warnOfGridOptions(theory.kernel, asked);
    return givenChecks(theory, given);
  }
  // Of a theory of higher order, these checks see the part without the higher derivatives.
  const kernel = { ...theory.kernel, higherOrder: null };
  const { spin } = kernel.roles;
  const options = spin ? { ...given, set: { [spin]: SPIN_TO_CHECK, ...given.set } } : given;
  const problem = problemOf(kernel, options);
  const solved = attempt(() => verifiedFrom(new NewtonSolver(), problem, start, asked.points === undefined));
  const [grid] = firstGrids(problem);
  const inputs = attempt(() =>
    inputsNear(kernel, solved instanceof NoSolution ? firstGuess(problem, grid) : solved.solution),
  );
  const checks = [
    ...(await jacobianChecks(theory, inputs)),
    await bianchiCheck(theory),
    ...(await agreementChecks(theory)),
  ];

  const name = kernel.spacetime ? "a solution that obeys the constraints" : "a solution";
  if (solved instanceof NoSolution)
    return [...checks, { name, status: "failed", value: null, limit: null, note: solved.message }];
  const limit = Math.max(problem.tolerance, LEAST_CONSTRAINT_LIMIT);
  return [
    ...checks,
    measured(name, limit, () => Math.max(solved.constraint, solved.errorEstimate), "the constraints fail"),
    await secondSolver(theory, options, problem, solved),
    firstLawCheck(problem, solved),
    await pureGaugeCheck(theory, problem, solved),
    ...(await seriesChecks(theory, options)),
  ];
}
