/** Natural continuation: goes from a problem that is solved to one that is not, in steps that are solved roughly. */
import type { Approximation } from "../../core/grids/grid.js";
import { fieldDistance, transfer } from "../../core/grids/transfer.js";
import { largest } from "../../core/linear/vectors.js";
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { PathFollower } from "../../core/path-follower.js";
import { LAST_BITS, MARGIN, NEAR, NEGLIGIBLE, SKETCH, SLIGHT } from "../../core/precision.js";
import { adaptGrid } from "../../core/solver/adapt-grid.js";
import type { NewtonSettings, NewtonSolver } from "../../core/solver/newton-solver.js";
import { arclengthMarch, suitsArclength } from "./arclength-march.js";
import { ExtremalityForecast } from "./extremality.js";
import { adopt } from "./guess.js";
import { failureAt } from "./halt.js";
import { lostHair } from "./lost-hair.js";
import { allowanceOf, type Problem } from "./problem.js";
import { temperatureOf } from "./temperature.js";
import { describeDifference, eFolds, problemBetween, problemSolvedBy } from "./way.js";

export function solveRoughly(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  newtonSettings?: NewtonSettings,
): Approximation {
  const tolerance = problem.strategy.roughTolerance;
  const { grid, values } = adaptGrid(solver, { ...problem, tolerance }, start, tolerance, newtonSettings);
  return { grid, values };
}

/**
 * The corrector of a march. Towards extremality a solution's true error is ever more times what it shows of it, until a
 * rough solution is nowhere near the true one. So that factor may be measured, and the next step allows for it.
 */
function corrector(solver: NewtonSolver): (problem: Problem, guess: Approximation) => Approximation {
  let magnification = 1;
  return (given, guess) => {
    const { roughTolerance, measuresSteps } = given.strategy;
    const problem = { ...given, tolerance: roughTolerance };
    // A step with a larger true error is no good start for the next.
    const target = Math.max(LAST_BITS, Math.min(roughTolerance, SKETCH / MARGIN / magnification));
    const solved = adaptGrid(solver, problem, adopt(problem, guess), target, { damping: CORRECTOR });
    if (measuresSteps) {
      const lifted = transfer(solved, solver.finer(problem, solved.grid));
      const error = fieldDistance(solver.newton(problem, lifted, { damping: CORRECTOR }), lifted.values);
      magnification = error / Math.max(solved.error, LAST_BITS);
    }
    return { grid: solved.grid, values: solved.values };
  };
}

function byArclength(solver: NewtonSolver, from: Problem, solved: Approximation, to: Problem): Approximation {
  const at = (share: number): Problem => ({
    ...to,
    parameters: to.parameters.map((value, i) =>
      share === 1 ? value : from.parameters[i] + share * (value - from.parameters[i]),
    ),
  });
  const end = arclengthMarch(solver, from, solved, to, (share) =>
    solver.report?.({ kind: "note", text: `reached ${describeDifference(at(share), to)}` }),
  );
  if ("grid" in end) return solveRoughly(solver, to, adopt(to, end));
  throw failureAt(end, at, solver.isExhausted);
}

export function march(
  solver: NewtonSolver,
  from: Problem,
  solved: Approximation,
  to: Problem,
  firstStep = 1 / 2,
): Approximation {
  const correct = corrector(solver);
  const at = (share: number): Problem => problemBetween(from, to, share);
  const decades = Math.max(1, largest(to.parameters.map((value, i) => eFolds(from.parameters[i], value))));
  const forecast = new ExtremalityForecast(temperatureOf(to.kernel, solved));
  const path = new PathFollower<Approximation, NoSolution | undefined>(solved, {
    length: 1,
    first: firstStep,
    shortest: (reached) =>
      // Steps may shrink with the distance from a goal that is nearly singular, but one that needs less is singular itself.
      Math.max(NEAR / MARGIN, (NEGLIGIBLE * (Math.min(1, forecast.extremal ?? 1) - reached)) / decades),
  });
  let refused = firstStep;
  for (const share of path) {
    const [before, last] = [path.trail.at(-2), path.last];
    const problem = at(share);
    const guess = before
      ? to.strategy.predict(before.point, last.point, path.size / (last.at - before.at))
      : last.point;
    const result = attempt(() => correct(problem, guess));
    if (result instanceof NoSolution && suitsArclength(from, to))
      return byArclength(solver, at(last.at), last.point, to);
    if (
      result instanceof NoSolution ||
      // Hair that is lost even in a short step has left through a bifurcation.
      (path.size > SLIGHT && lostHair(to.kernel, last.point, result).length > 0)
    ) {
      refused = path.size;
      path.refuse(result instanceof NoSolution ? result : undefined);
      if (solver.isExhausted) break;
      continue;
    }
    if (share < 1) solver.report?.({ kind: "note", text: `reached ${describeDifference(problem, to)}` });
    path.accept(result);
    forecast.record(share, temperatureOf(to.kernel, result));
    // Short steps are cheap, and go on until it is cold, in case the temperature should rise again.
    if (forecast.isCold && forecast.isGoalOutOfReach) break;
  }
  if (path.hasArrived) return path.last.point;
  throw failureAt({ last: path.last, refused, forecast, failure: path.failure }, at, solver.isExhausted);
}

/** A rough solution on the branch of a solution with other parameters. */
export const approachFrom = (solver: NewtonSolver, problem: Problem, known: Approximation): Approximation =>
  solver.within(allowanceOf(problem, "continuation"), () =>
    march(solver, problemSolvedBy(problem, known), known, problem, 1),
  );
