/** The hole without spin from which a rotating hole's modes are followed, and take their names. */
import { constantsOf, sample } from "../../../core/grids/transfer.js";
import { NewtonSolver } from "../../../core/solver/newton-solver.js";
import { problemOf } from "../../../core/solver/problem.js";
import { solveFrom } from "../../../core/solver/search.js";
import type { Solution } from "../../../core/solver/solution.js";
import { verifiedSolution } from "../../../core/solver/solve.js";
import { onSpacetime, type Theory } from "../../../core/theory.js";
import type { RotatingHole } from "./hole.js";
import { Path } from "./path.js";

export interface Origin {
  path: Path;
  /** The hole at the path's start, on the spherical spacetime. */
  spherical: Solution;
}

/** In such a step of the rapidity, atanh χ, the fields change by a fifth at most, however near to extremal the hole is. */
const RAPIDITY_STEP = 0.2;
/** κ · size without spin. For Kerr's hole it falls about as 1 / cosh of the rapidity. */
const STILL_SURFACE_GRAVITY = 0.5;

/** The theory on the spacetime that its own becomes without spin, whether or not it lists that one. */
export async function withoutSpin(theory: Theory): Promise<Theory> {
  const { reducesTo, spacetimes } = theory.kernel;
  const name = reducesTo as string;
  if (spacetimes.includes(name)) return onSpacetime(theory, name);
  const { host, text } = theory;
  const { dynamicsAlone } = await host.generator();
  const source = `${dynamicsAlone(text.name, text.source)}\nspacetime ${name}\n`;
  const uses = text.uses.map((used) => ({ ...used, source: dynamicsAlone(used.use, used.source) }));
  return host.restore({ ...text, source, uses, spacetime: name, library: [] });
}

/** The same hole, with the same hair, as a solution of the spherical theory. */
function reduced(theory: Theory, still: Solution): Solution {
  const { kernel } = theory;
  const set = Object.fromEntries(kernel.parameters.map(({ name }) => [name, still.parameters[name]]));
  const problem = problemOf(kernel, { set });
  const { fields, unknowns } = still.theory.kernel;
  const heirs = kernel.fields.map(({ name }) => fields.find(({ continues }) => continues === name));
  const solved = kernel.unknowns.map((name) => constantsOf(still.approximation)[unknowns.indexOf(name)]);
  const [grid] = problem.discretisation.firstGrids(kernel);
  const start = sample(grid, [...solved, ...Object.values(set)], (field, x) => {
    const heir = heirs[field];
    return heir ? still.evaluate(heir.name, x) : 0;
  });
  return verifiedSolution(theory, solveFrom(new NewtonSolver(), problem, start));
}

/** The hole spins down, while its size grows by a factor. Throws NoSolution if no path of black holes leads there. */
export function originOf(hole: RotatingHole, sphericalTheory: Theory, growth: number): Origin {
  const { parameters, theory } = hole.solution;
  const spin = theory.kernel.roles.spin as string;
  const size = theory.kernel.parameters.find(({ role }) => role === "size")?.name as string;
  // It is read from the temperature too, since a charge or a coupling moves the spin at which a hole is extremal.
  const ofTemperature = Math.acosh(Math.max(1, STILL_SURFACE_GRAVITY / hole.spacing));
  const rapidity = parameters[spin] === 0 ? 0 : Math.max(Math.abs(parameters[spin]), ofTemperature);
  const steps = Math.max(1, Math.ceil(rapidity / RAPIDITY_STEP));
  const pace = (fraction: number): number =>
    steps === 1 ? fraction : Math.tanh(fraction * rapidity) / Math.tanh(rapidity);
  const path = new Path({ ...parameters, [spin]: 0, [size]: growth * parameters[size] }, hole, steps, pace);
  return { path, spherical: reduced(sphericalTheory, path.holeAt(0).solution) };
}
