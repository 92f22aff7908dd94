/** The hole without spin from which a rotating hole's modes are followed, and take their names. */
import { constantsOf, sample } from "../../../core/grids/transfer.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import { NewtonSolver } from "../../../core/solver/newton-solver.js";
import { problemOf } from "../../search/problem.js";
import { solveFrom } from "../../search/search.js";
import type { Solution } from "../../../core/solver/solution.js";
import { verifiedSolution } from "../../../core/solver/solution.js";
import { onSpacetime, type Theory } from "../../../core/theory.js";
import type { ModeFinder, ModeFinders } from "../finder.js";
import type { Sector } from "../result.js";
import type { PerturbedHole } from "./hole.js";
import { Path } from "./path.js";
import type { Seeds } from "./tracks.js";
import { ROUGHLY } from "./thresholds.js";

interface Origin {
  path: Path;
  /** Of the hole at the path's start. */
  finder: ModeFinder;
}

/** In such a step of the rapidity, atanh χ, the fields change by a quarter at most, however near to extremal the hole is. */
const RAPIDITY_STEP = 0.25;
/** A hole that doesn't exist without spin at its own size, or has no modes there, grows as it spins down. */
const GROWTHS = [1, 1.5, 3];
/** A heavier field than this, times the size, has lost its first modes on a static hole, and may have them with spin. */
const LIGHT = 0.6;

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
function pathFrom(hole: PerturbedHole, growth: number): Path {
  const { parameters, theory } = hole.solution;
  const spin = theory.kernel.roles.spin as string;
  const size = theory.kernel.parameters.find(({ role }) => role === "size")?.name as string;
  // Kerr's throat is the cosh of its rapidity. A charge or a coupling moves the spin at which a hole is extremal.
  const rapidity = parameters[spin] === 0 ? 0 : Math.max(Math.abs(parameters[spin]), Math.acosh(hole.throat));
  const steps = Math.max(1, Math.ceil(rapidity / RAPIDITY_STEP));
  const pace = (fraction: number, parameter: string): number =>
    parameter === spin && steps > 1 ? Math.tanh(fraction * rapidity) / Math.tanh(rapidity) : fraction;
  return new Path({ ...parameters, [spin]: 0, [size]: growth * parameters[size] }, hole, steps, pace);
}

export class Origins {
  private readonly known = new Map<number, Origin | NoSolution>();

  constructor(
    private readonly hole: PerturbedHole,
    private readonly sphericalTheory: Theory,
    private readonly finders: ModeFinders,
  ) {}

  /** From the first hole without spin that has modes, at least `count` if it can. Or else why there is none. */
  async seedsOf(sector: Sector, count: number): Promise<Seeds | string> {
    const { hole } = this;
    const lone = [...hole.squaredMasses].filter(([field]) => hole.isLone(field));
    const shrinkage = LIGHT / Math.sqrt(Math.max(0, ...lone.map(([, squared]) => squared)));
    const failures = new Map<number, string>();
    for (const growth of shrinkage < 1 ? [shrinkage, ...GROWTHS] : GROWTHS) {
      const origin = this.originAt(growth);
      if (origin instanceof NoSolution) {
        const why = "the black hole can't be followed down to no spin, where its modes are named";
        failures.set(growth, `${why}: ${origin.message}`);
        continue;
      }
      const search: Seeds["search"] = async (sought) =>
        origin.finder.search(sector, { count: sought, tolerance: ROUGHLY, isOnTheWay: true });
      const sought = count + hole.kernel.fields.length - 1;
      const findings = await search(sought);
      // A coupling that is harmless to this hole may give a smaller one modes of another kind.
      if (growth < 1 && findings.stable === false) continue;
      if (findings.found.length > 0 || findings.shortfall === null)
        return { path: origin.path, search, findings, sought };
      failures.set(growth, `without spin, ${findings.reason ?? findings.shortfall}`);
    }
    return failures.get(1) as string;
  }

  private originAt(growth: number): Origin | NoSolution {
    const origin =
      this.known.get(growth) ??
      attempt(() => {
        const path = pathFrom(this.hole, growth);
        return { path, finder: this.finders(reduced(this.sphericalTheory, path.holeAt(0).solution)) };
      });
    this.known.set(growth, origin);
    return origin;
  }
}
