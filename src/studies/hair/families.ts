/**
 * Black holes of one theory that differ in size form families, and a solution with hair is where such a family has the
 * size that is asked for. This follows the families, and keeps those places.
 */
import { rootBetween } from "../../core/find-root.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { adopt, firstGuess } from "../../core/solver/guess.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import { problemOf, withParameter, type Fix, type Problem } from "../../core/solver/problem.js";
import { refine, type Verified } from "../../core/solver/refine.js";
import { followFrom, followHalf, halvesOrDoubt, type Followed, type Watcher } from "../branches/curve.js";
import { isSamePoint, type SpecialPoint } from "../branches/events.js";
import { Step, type Path } from "../branches/step.js";
import { economyOf } from "../branches/thresholds.js";
import { hairOf, nodesOf } from "./nodes.js";

/** A family only has to lead to the solution, which is then refined to the tolerance. */
const FAMILY_TOLERANCE = 1e-5;
/** A family is followed so many times larger and smaller than its seed and the wanted size, in case it folds back. */
const REACH = 12;
/** A seed lies on a known family if their sizes at its value on the horizon differ by less than this, in the logarithm. */
const ON_FAMILY = 0.05;
/** A share of the chord between two points of a family, which leaves Newton's method one step. */
const PLACE_PRECISION = 1e-6;

export class Families {
  /** The problem at any size, with a loose tolerance. */
  readonly family: Problem;
  /** The wanted size, or an estimate of it. */
  readonly wantedSize: number;
  readonly found: Verified[] = [];
  readonly doubts: string[] = [];
  /** Along each family that was followed, where it has the nodes. */
  readonly followed: { size: number; value: number }[][] = [];
  /** The fixed output that decides the size, if one does. */
  private readonly fix?: Fix;

  /** If only one solution `isEnough`, each family stops at the first. */
  constructor(
    private readonly solver: NewtonSolver,
    private readonly problem: Problem,
    readonly size: number,
    private readonly nodes: number,
    private readonly isEnough: boolean,
  ) {
    const { kernel, fixes } = problem;
    const { discretisation } = problemOf(kernel, { points: economyOf(problem).points });
    const [grid] = discretisation.firstGrids(kernel);
    const guess = attempt(() => firstGuess(problem, grid));
    this.fix = fixes.find(({ parameter }) => parameter === size);
    this.wantedSize = guess instanceof NoSolution ? problem.parameters[size] : this.sizeOf(guess);
    this.family = {
      ...withParameter(problem, size, this.wantedSize),
      fixes: fixes.filter((fix) => fix !== this.fix),
      tolerance: FAMILY_TOLERANCE,
      method: "spectral",
      discretisation,
    };
  }

  get isDone(): boolean {
    return this.isEnough && this.found.length > 0;
  }

  sizeOf(approximation: Approximation): number {
    return constantsOf(approximation)[this.problem.kernel.unknowns.length + this.size];
  }

  pathFrom(from: number, to: number): Path {
    return {
      solver: this.solver,
      problem: withParameter(this.family, this.size, from),
      parameter: this.size,
      from,
      to,
    };
  }

  /** Whether a family that was followed has this value on the horizon, and if a size is given, has it at that size. */
  covers(value: number, size?: number): boolean {
    return this.followed.some((points) =>
      points.slice(1).some((b, i) => {
        const a = points[i];
        const t = (value - a.value) / (b.value - a.value);
        return (
          t >= 0 &&
          t <= 1 &&
          (size === undefined || Math.abs(Math.log((a.size + t * (b.size - a.size)) / size)) < ON_FAMILY)
        );
      }),
    );
  }

  /** Follows the family of a solution in both directions, unless it is known. */
  followThrough(seed: Verified): void {
    const size = this.sizeOf(seed.solution);
    if (this.covers(hairOf(this.problem.kernel, seed.solution)[0], size)) return;
    const { from: least, to: most } = this.rangeAround(size);
    const outwards = size < this.wantedSize ? [1, -1] : [-1, 1];
    for (const sense of outwards) {
      const path = {
        ...this.pathFrom(size, size),
        from: sense > 0 ? least : most,
        to: sense > 0 ? most : least,
      };
      this.follow(path, (watcher) => followFrom(path, seed, watcher));
    }
  }

  followFromBifurcation(bifurcation: SpecialPoint): void {
    const size = this.sizeOf(bifurcation.verified.solution);
    const path = { ...this.pathFrom(size, size), ...this.rangeAround(size) };
    for (const half of halvesOrDoubt(path, bifurcation, this.doubts)) {
      const { solution } = half.point.verified;
      if (!this.covers(hairOf(path.problem.kernel, solution)[0], this.sizeOf(solution)))
        this.follow(path, (watcher) => followHalf(path, bifurcation, half, watcher));
    }
  }

  /** Keeps a solution of the problem itself, if it has the nodes and is new. */
  keep(solution: Verified | NoSolution): void {
    const { kernel } = this.problem;
    if (solution instanceof NoSolution) this.doubts.push(solution.message);
    else if (nodesOf(kernel, solution.solution) !== this.nodes) return;
    else if (!this.found.some((known) => isSamePoint(kernel, known, solution))) this.found.push(solution);
  }

  private rangeAround(size: number): { from: number; to: number } {
    return {
      from: Math.min(size / 2, this.wantedSize / REACH),
      to: Math.max(2 * size, this.wantedSize * REACH),
    };
  }

  private follow(path: Path, run: (watcher: Watcher) => Followed): void {
    if (this.isDone) return;
    const { kernel } = this.problem;
    const points: { size: number; value: number }[] = [];
    const folds: SpecialPoint[] = [];
    let last: Verified | undefined;
    const onPoint = (point: Verified): boolean => {
      const nodes = nodesOf(kernel, point.solution);
      if (nodes === this.nodes || nodes === null)
        points.push({ size: this.sizeOf(point.solution), value: hairOf(kernel, point.solution)[0] });
      const before = last;
      if (before && this.missOf(before.seed) * this.missOf(point.seed) <= 0)
        this.keep(attempt(() => this.between(path, before, point)));
      last = point;
      return this.isDone;
    };
    // Past the stem of a pitchfork lies the mirror image, which only a fixed output can tell apart; past a known fold, a closed curve.
    const stopsAt = (event: SpecialPoint): boolean => {
      const isKnown = folds.some((fold) => isSamePoint(kernel, fold.verified, event.verified));
      folds.push(event);
      return isKnown || (event.kind === "bifurcation" && event.isTurn && !this.fix);
    };
    this.doubts.push(...run({ onPoint, stopsAt }).doubts);
    this.followed.push(points);
  }

  private missOf(solved: Approximation): number {
    const { fix, problem } = this;
    if (!fix) return this.sizeOf(solved) - this.wantedSize;
    const evaluator = new KernelEvaluator(problem.kernel, solved.grid).load(solved.values);
    return evaluator.read(problem.kernel.outputs, [fix.output])[fix.output] - fix.value;
  }

  /** The solution of the problem itself, which lies between two points of a family. */
  private between(path: Path, a: Verified, b: Verified): Verified {
    const { grid, values } = b.seed;
    const start = transfer(a.seed, grid);
    const step = new Step(path, start, { grid, values: plus(values, -1, start.values) });
    const span = step.distanceTo(b.seed);
    const missAt = (distance: number): number => this.missOf(step.correctOn(grid, distance));
    const root = rootBetween(
      missAt,
      [0, this.missOf(a.seed)],
      [span, this.missOf(b.seed)],
      PLACE_PRECISION * span,
    );
    const near = adopt(this.problem, step.correctOn(grid, root));
    const [own] = this.problem.discretisation.firstGrids(this.problem.kernel);
    return refine(this.solver, this.problem, this.problem.method === "spectral" ? near : transfer(near, own));
  }
}
