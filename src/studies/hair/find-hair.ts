/** Finds the solution whose hair has a given number of nodes, with no guess. */
import { sizeIndex } from "../../core/kernel/units.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { followFrom, nodesAt } from "../continuation/curve.js";
import type { SpecialPoint } from "../continuation/events.js";
import { settingsOf } from "../continuation/thresholds.js";
import { fromFirstGuess } from "../search/easier.js";
import { baldGuess } from "../search/guess.js";
import { hairOf, nodesOf, requireNodes, scalarsOf } from "../search/nodes.js";
import { problemOf, type Problem } from "../search/problem.js";
import { refine } from "../search/refine.js";
import { Families } from "./families.js";
import { solveTrial, trialsFor, trialSizes } from "./seeds.js";

/** How far the search goes. Work is counted in Newton steps on the first grid. */
interface Search {
  /** The solutions without hair are followed from so many times the wanted size, down to as many times less. */
  reach: number;
  /** The amplitudes to try, while nothing is found, and to look for a second solution. */
  amplitudes: { first: number; second: number };
  /** The work for one trial, and to look for a second solution. */
  work: { trial: number; second: number };
}

/** The work for one family. The trials and their families get as much for each sign of the hair. */
const FAMILY_WORK = 3000;

const ON_A_LINE: Search = {
  reach: 64,
  amplitudes: { first: Infinity, second: 3 },
  work: { trial: 150, second: FAMILY_WORK / 2 },
};
const ON_A_SURFACE: Search = {
  reach: 4,
  amplitudes: { first: 1, second: 0 },
  work: { trial: 60, second: 0 },
};

class HairSearch {
  private readonly search: Search;
  private readonly families: Families;
  private readonly stepCost: number;

  constructor(
    private readonly solver: NewtonSolver,
    private readonly problem: Problem,
    private readonly nodes: number,
  ) {
    const { kernel, discretisation } = problem;
    this.search = kernel.coordinates.length > 1 ? ON_A_SURFACE : ON_A_LINE;
    const [grid] = problemOf(kernel, { points: settingsOf(problem).points }).discretisation.firstGrids(
      kernel,
    );
    this.stepCost = discretisation.stepCost(grid);
    this.families = new Families(
      solver,
      problem,
      sizeIndex(kernel),
      nodes,
      this.search.work.second * this.stepCost,
    );
  }

  /** Those that were found, the one with the most hair first. */
  run(): Verified[] {
    for (const stage of [this.fromOwnGuess, this.fromLargeHoles, this.fromTrials])
      if (!this.families.isDone) stage.call(this);
    const amplitudeOf = ({ solution }: Verified): number =>
      Math.abs(hairOf(this.problem.kernel, solution)[0]);
    return this.families.found.sort((a, b) => amplitudeOf(b) - amplitudeOf(a));
  }

  failure(): NoSolution {
    const { families, nodes, problem } = this;
    const { name } = problem.kernel.parameters[families.size];
    const sizes = families.followed.flat().map(({ size }) => size);
    const rangeOf = (values: number[]): string =>
      `${name} from ${brief(Math.min(...values))} to ${brief(Math.max(...values))}`;
    const where =
      sizes.length > 0
        ? `here. With the other parameters as they are, it was followed for ${rangeOf(sizes)}`
        : `here: no bifurcation led to it, and none of the guesses that were tried, for ${rangeOf(trialSizes(families.family))}`;
    const caveat = families.caveats.length > 0 && sizes.length > 0 ? ` (${families.caveats[0]})` : "";
    return new NoSolution("diverged", `no hair with ${countOf(nodes)} was found ${where}${caveat}`);
  }

  private within<T>(steps: number, action: () => T): T {
    return this.solver.within(steps * this.stepCost, action);
  }

  private followThrough(seed: Verified): void {
    this.within(FAMILY_WORK, () => this.families.followThrough(seed));
  }

  private fromOwnGuess(): void {
    const { solver, problem, families } = this;
    const found = this.within(FAMILY_WORK / 10, () =>
      fromFirstGuess(problem, (guess) => refine(solver, problem, guess)),
    );
    if (found instanceof NoSolution || nodesOf(problem.kernel, found.solution) !== this.nodes) return;
    families.keep(found);
    if (problem.method === "spectral") this.followThrough(found);
  }

  /** A large hole is near to general relativity's. As it shrinks, hair sets in with no node, then with one, and so on. */
  private fromLargeHoles(): void {
    const { solver, families, nodes, search } = this;
    const { kernel } = this.problem;
    for (const times of [search.reach, search.reach ** 2, 1]) {
      const range = families.pathFrom(times * families.wantedSize, families.wantedSize / search.reach);
      const path = { ...range, skipsCrossings: false };
      const first = attempt(() =>
        this.within(search.work.trial, () => refine(solver, path.problem, baldGuess(path.problem))),
      );
      if (first instanceof NoSolution) continue;
      // Hair that the curvature sources needs no bifurcation.
      if (nodesOf(kernel, first.solution) === nodes) return this.followThrough(first);
      const stopsAt = (event: SpecialPoint): boolean =>
        event.kind === "bifurcation" && (nodesAt(kernel, event) ?? -1) >= nodes;
      const { stoppedAt } = this.within(FAMILY_WORK, () => followFrom(path, first, { stopsAt }));
      if (!stoppedAt) return;
      if (nodesAt(kernel, stoppedAt) !== nodes) continue;
      solver.report?.({
        kind: "note",
        text: `such hair sets in at ${kernel.parameters[families.size].name} = ${brief(families.sizeOf(stoppedAt.verified.solution))}`,
      });
      return this.within(FAMILY_WORK, () => families.followFromBifurcation(stoppedAt));
    }
  }

  private fromTrials(): void {
    const { solver, families, nodes, search } = this;
    const limit = solver.work + 2 * FAMILY_WORK * this.stepCost;
    const forSecond = trialsFor(families.family, search.amplitudes.second).length;
    for (const [i, trial] of trialsFor(families.family, search.amplitudes.first).entries()) {
      if (solver.work > limit || families.isDone || (i >= forSecond && families.found.length > 0)) return;
      // Hair of the other sign is most often a mirror image, and is looked for only if there is none so far.
      if (trial.amplitude < 0 && families.found.length > 0) continue;
      const seed = this.within(search.work.trial, () => solveTrial(solver, families.family, trial, nodes));
      if (seed) this.followThrough(seed);
    }
  }
}

const countOf = (nodes: number): string => `${nodes} ${nodes === 1 ? "node" : "nodes"}`;

/** The value on the horizon tells two solutions apart, and fixing it is the way to the other. */
function noteOn({ kernel, fixes }: Problem, chosen: Verified, other: Verified, nodes: number): string {
  const names = scalarsOf(kernel).flatMap((field) => kernel.fields[field].roles.horizonValue ?? []);
  const valueIn = ({ outputs }: Verified, name: string): number =>
    outputs[kernel.outputs.names.indexOf(name)];
  const gap = (name: string): number => Math.abs(valueIn(other, name) - valueIn(chosen, name));
  // A scalar that vanishes does so at every size.
  const weight = (name: string): number => gap(name) * Math.abs(valueIn(other, name));
  const name = names.reduce((a, b) => (weight(b) > weight(a) ? b : a), names[0]);
  const size = sizeIndex(kernel);
  const freeing = fixes.find(({ parameter }) => parameter === size);
  const start = `another solution has ${countOf(nodes)} too`;
  if (name === undefined) return `${start}; \`branch --nodes ${nodes}\` leads to it`;
  if (freeing && kernel.outputs.names[freeing.output] === name) {
    const value = other.solution.values[other.solution.grid.size + kernel.unknowns.length + size];
    return `${start}: --set ${kernel.parameters[size].name}=${brief(value, 10)} in the place of --fix ${name} leads to it`;
  }
  const replaced = freeing ? ` in the place of --fix ${kernel.outputs.names[freeing.output]}` : "";
  return `${start}: add --fix ${name}=${brief(valueIn(other, name), 10)}${replaced} to get it`;
}

/** Throws NoSolution if none is found. Of several, it returns the one with the most hair, and notes the others. */
export function findHair(solver: NewtonSolver, problem: Problem, nodes: number): Verified {
  requireNodes(problem.kernel, nodes);
  const search = new HairSearch(solver, problem, nodes);
  const [chosen, ...others] = search.run();
  if (!chosen) throw search.failure();
  return {
    ...chosen,
    notes: [...chosen.notes, ...others.map((other) => noteOn(problem, chosen, other, nodes))],
  };
}
