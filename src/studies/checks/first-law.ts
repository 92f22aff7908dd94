import { largest } from "../../core/linear/vectors.js";
import type { SideCondition } from "../../core/newton/system.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Problem } from "../search/problem.js";
import type { Verified } from "../../core/solver/verify.js";

/**
 * How far dM = T dS + Ω dJ + Φ dq fails, relative to its largest term, as the size, spin and charges change in turn.
 * The changes come from the linearised equations, so they are as accurate as the solution.
 */
export function firstLawViolation(problem: Problem, { solution: { grid, values } }: Verified): number {
  const { unknowns, parameters, firstLaw } = problem.kernel;
  const states = [...parameters.keys()].filter((i) => ["size", "state"].includes(parameters[i].role));
  const held = states.map((parameter): SideCondition => ({
    name: parameters[parameter].name,
    parameter,
    residual: () => 0,
    gradient: () => new Float64Array(values.length).with(grid.size + unknowns.length + parameter, 1),
  }));
  const system = new NewtonSolver().system({ ...problem, fixes: [] }, grid, held);
  system.linearise(values);
  const pairs = system.evaluator.load(values).read(firstLaw);
  const forces = [...pairs].filter((_, i) => i % 2 === 0);
  const displacements = forces.map((_, pair) => system.evaluator.gradient(firstLaw, 2 * pair + 1));
  const size = values[grid.size + unknowns.length + parameters.findIndex(({ role }) => role === "size")];

  const works = states.map((parameter, k) => {
    const push = new Float64Array(system.rows);
    push[system.rows - states.length + k] = size ** (parameters[parameter].dimension ?? 0);
    const change = system.correction(system.scaled(push));
    return forces.map(
      (force, pair) => force * displacements[pair].reduce((total, slope, j) => total + slope * change[j], 0),
    );
  });
  return largest(works.map((terms) => terms.reduce((a, b) => a + b))) / largest(works.flat());
}
