/** Solves a block of a sweep: each point from those before it, and the first from an anchor. */
import type { Approximation } from "../../core/grids/grid.js";
import { newtonWeights } from "../../core/grids/polynomials.js";
import { transfer } from "../../core/grids/transfer.js";
import { plus } from "../../core/linear/vectors.js";
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { failureOf, reportOf } from "../../core/solver/report.js";
import { verifiedSolution } from "../../core/solver/solution.js";
import type { Verified } from "../../core/solver/verify.js";
import type { CarryingPoint } from "../columns/columns.js";
import type { Follower, Trail } from "../columns/follower.js";
import { adopt } from "../search/guess.js";
import { refine } from "../search/refine.js";
import { Anchors } from "./anchors.js";
import { baldnessNotes, solvePoint, withItsHair, type Known } from "./neighbours.js";
import { problemAt, stepsOf, type Plan } from "./plan.js";

interface Solved extends Known {
  trail?: Trail;
}

/** A cubic: a higher degree magnifies the earlier points' errors more than it gains. */
const EXTRAPOLATED_FROM = 4;

function nearest(plan: Plan, index: number, known: Solved[]): Solved | undefined {
  if (plan.axes.length === 1) return known.at(-1);
  const here = stepsOf(plan, index);
  const distances = known.map((other) =>
    stepsOf(plan, other.index).reduce(
      (total, step, a) => total + Math.abs(step - here[a]) / plan.axes[a].values.length,
      0,
    ),
  );
  return known[distances.lastIndexOf(Math.min(...distances))];
}

/** The polynomial through the last few points of this row, if they were solved. */
function extrapolated({ axes }: Plan, index: number, known: Known[]): Approximation | undefined {
  const { values } = axes[axes.length - 1];
  const step = index % values.length;
  const earlier = known
    .slice(-EXTRAPOLATED_FROM)
    .filter((k, i, all) => k.index === index - all.length + i && index - k.index <= step);
  if (earlier.length < 2) return undefined;
  const weights = new Float64Array(3 * earlier.length);
  newtonWeights(values, step - earlier.length, earlier.length, values[step], weights);
  const { grid, values: last } = earlier[earlier.length - 1].solved;
  const sum = new Float64Array(last.length);
  earlier.forEach(({ solved }, i) => plus(sum, weights[i], transfer(solved, grid).values, sum));
  return { grid, values: sum };
}

export class BlockSolver {
  private readonly solver = new NewtonSolver();
  private readonly anchors: Anchors;

  constructor(
    private readonly plan: Plan,
    private readonly follower: Follower,
  ) {
    this.anchors = new Anchors(plan, follower);
  }

  /** Stops before the point `end`. */
  async *solve(block: number, end: number): AsyncGenerator<[number, CarryingPoint]> {
    const { plan, follower } = this;
    const first = block * plan.blockSize;
    const { seed, failure } = await this.anchors.startAt(first);
    this.solver.clear();
    const known: Solved[] = [];
    const notesIfBald = baldnessNotes(plan, first);
    for (let index = first; index < Math.min(end, first + plan.blockSize); index++) {
      const neighbour = nearest(plan, index, seed ? [seed, ...known] : known);
      const result = index === first && failure ? failure : this.pointAt(index, neighbour, known);
      if (result instanceof NoSolution) {
        yield [index, { ...failureOf(problemAt(plan, index), result.message), ...follower.blank }];
        continue;
      }
      if (index === seed?.index) result.notes = [...new Set([...seed.notes, ...result.notes])];
      if (result.notes.length === 0) result.notes = notesIfBald(result.seed);
      const [point, trail] = follower.isEmpty
        ? [reportOf(plan.problem.kernel, result)]
        : await follower.read(verifiedSolution(plan.theory, result), neighbour?.trail);
      known.push({ index, solved: result.seed, trail });
      yield [index, point];
    }
  }

  private pointAt(index: number, neighbour: Known | undefined, known: Known[]): Verified | NoSolution {
    const { plan, solver } = this;
    const problem = problemAt(plan, index);
    const guess =
      extrapolated(plan, index, known) ??
      (neighbour && index - neighbour.index <= 1 ? neighbour.solved : undefined);
    const result =
      guess && attempt(() => refine(solver, problem, adopt(problem, guess), { damping: CORRECTOR }));
    return !neighbour || !result || result instanceof NoSolution
      ? solvePoint(solver, plan, index, neighbour)
      : withItsHair(solver, plan, index, neighbour, result);
  }
}
