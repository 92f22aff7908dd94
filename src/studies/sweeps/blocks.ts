/** Solves the blocks of a sweep. A chain of rough solutions, one for each block, keeps them all on one branch. */
import type { Approximation } from "../../core/grids/grid.js";
import { newtonWeights } from "../../core/grids/polynomials.js";
import { transfer } from "../../core/grids/transfer.js";
import { plus } from "../../core/linear/vectors.js";
import { IMPATIENT } from "../../core/newton/relaxed-newton.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { adopt } from "../../core/solver/guess.js";
import { solveRoughly } from "../../core/solver/march.js";
import type { Problem } from "../../core/solver/problem.js";
import { refine, type Verified } from "../../core/solver/refine.js";
import { approachFrom, fromFirstGuess, search } from "../../core/solver/search.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { problemAt, stepsOf, type Plan } from "./plan.js";

interface Known {
  index: number;
  solved: Approximation;
}

const EXTRAPOLATED_FROM = 4;
/** The chain looks so far back for a neighbour, which in a grid of several parameters is a row away. */
const CHAIN_MEMORY = 200;

function nearest(plan: Plan, index: number, known: Known[]): Known | undefined {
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

/** From a neighbour if there is one; and if its branch doesn't get here, from the theory's guess. */
function fromNeighbour<T>(
  solver: NewtonSolver,
  problem: Problem,
  neighbour: Known | undefined,
  finish: (guess: Approximation) => T,
): T | NoSolution {
  if (!neighbour) return attempt(() => search(solver, problem, finish));
  const followed = attempt(() => finish(approachFrom(solver, problem, neighbour.solved)));
  if (!(followed instanceof NoSolution)) return followed;
  const fresh = fromFirstGuess(problem, finish);
  return fresh instanceof NoSolution ? followed : fresh;
}

export class BlockSolver {
  private readonly solver = new NewtonSolver();
  private readonly chainBench = new NewtonSolver();
  private chain: Known[] = [];
  private chainedBlocks = 0;

  constructor(private readonly plan: Plan) {}

  /** Blocks must be asked for in rising order. Stops before the point `end`. */
  *solve(block: number, end: number): Generator<[number, Verified | NoSolution]> {
    const { plan, solver } = this;
    const first = block * plan.blockSize;
    const seed = this.seedOf(block);
    solver.clear();
    const known: Known[] = [];
    for (let index = first; index < Math.min(end, first + plan.blockSize); index++) {
      const problem = problemAt(plan, index);
      const neighbour = nearest(plan, index, seed ? [seed, ...known] : known);
      const guess =
        extrapolated(plan, index, known) ??
        (neighbour && index - neighbour.index <= 1 ? neighbour.solved : undefined);
      let result =
        guess && attempt(() => refine(solver, problem, adopt(problem, guess), { patience: IMPATIENT }));
      if (!result || result instanceof NoSolution)
        result = fromNeighbour(solver, problem, neighbour, (start) => refine(solver, problem, start));
      if (!(result instanceof NoSolution)) known.push({ index, solved: result.seed });
      yield [index, result];
    }
  }

  private seedOf(block: number): Known | undefined {
    const { plan, chainBench } = this;
    for (; this.chainedBlocks <= block; this.chainedBlocks++) {
      const index = this.chainedBlocks * plan.blockSize;
      const problem = problemAt(plan, index);
      const solved = fromNeighbour(chainBench, problem, nearest(plan, index, this.chain), (guess) =>
        solveRoughly(chainBench, problem, guess),
      );
      if (!(solved instanceof NoSolution))
        this.chain = [...this.chain.slice(-CHAIN_MEMORY), { index, solved }];
    }
    return nearest(plan, block * plan.blockSize, this.chain);
  }
}
