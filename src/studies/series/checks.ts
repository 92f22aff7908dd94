/** What `check` tests of a theory of higher order: its series in each coupling that brings the higher derivatives. */
import { InputError } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import { NoSolution } from "../../core/no-solution.js";
import type { SolveOptions } from "../search/problem.js";
import type { Theory } from "../../core/theory.js";
import { measured, skipped, type Check } from "../checks/outcome.js";
import { SETTLED } from "./errors.js";
import { firstLawViolations } from "./first-law.js";
import { prepare } from "./prepare.js";
import { expand } from "./series.js";

/** The first at which a coupling that sources a scalar changes the metric. */
const DEGREE = 2;

async function checksIn(theory: Theory, coupling: string, options: SolveOptions): Promise<Check[]> {
  const orders = `to order ${DEGREE} in ${coupling}`;
  const [solves, obeysLaw] = [`a series that obeys the constraints, ${orders}`, `first law, ${orders}`];
  try {
    const prepared = await prepare(theory, { ...options, in: coupling, degree: DEGREE });
    const refined = expand(prepared);
    const violation = (): number => largest(firstLawViolations(prepared.task, refined));
    // A hundred times the rounding of a second order, once it is differenced. A wrong term is of order one.
    const limit = Math.max(SETTLED, prepared.task.problem.tolerance);
    return [
      measured(
        solves,
        limit,
        () => largest([...refined.constraints(), ...refined.resolution]),
        "the constraints fail",
      ),
      prepared.task.kernel.firstLaw.names.length === 0
        ? skipped(obeysLaw, "the entropy needs an action")
        : measured(obeysLaw, limit, violation, "dM = T dS + Ω dJ + Φ dq fails at some order"),
    ];
  } catch (error) {
    if (!(error instanceof NoSolution || error instanceof InputError)) throw error;
    return [{ name: solves, status: "failed", value: null, limit: null, note: error.message }];
  }
}

/** None for a theory of second order, whose solutions are checked whole. */
export async function seriesChecks(theory: Theory, options: SolveOptions): Promise<Check[]> {
  const couplings = theory.kernel.higherOrder?.couplings ?? [];
  const set = { ...options.set, ...Object.fromEntries(couplings.map((name) => [name, 0])) };
  const checks: Check[] = [];
  for (const coupling of couplings) checks.push(...(await checksIn(theory, coupling, { ...options, set })));
  return checks;
}
