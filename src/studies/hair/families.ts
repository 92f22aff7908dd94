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
import { NEAR, SKETCH, SLIGHT } from "../../core/precision.js";
import type { Fix } from "../../core/solver/boundary-problem.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { distanceToChord } from "../continuation/chords.js";
import {
  followFrom,
  followHalf,
  halvesOrCaveat,
  type Followed,
  type Watcher,
} from "../continuation/curve.js";
import { isSamePoint, type SpecialPoint } from "../continuation/events.js";
import type { Path } from "../continuation/path.js";
import { Step } from "../continuation/step.js";
import { settingsOf } from "../continuation/thresholds.js";
import { adopt, firstGuess } from "../search/guess.js";
import { hairOf, nodesOf, scalarsOf } from "../search/nodes.js";
import { problemOf, withParameter, type Problem } from "../search/problem.js";
import { refine } from "../search/refine.js";

/**
 * A family is followed to so many times the wanted size, in case it folds back. Small holes are the dear ones, and are
 * followed further only while the size that a fixed output wants is not known.
 */
const REACH = { larger: 30, smaller: 1 / 3, unknown: 1 / 64 };
/** Two families may cross there, but not so many points in a row. */
const MERGED = 4;

/** The size and the hair's value on the horizon along a family, where it has the nodes. */
type Trace = { size: number; value: number }[];

export class Families {
  /** The problem at any size, with a loose tolerance. */
  readonly family: Problem;
  /** The wanted size, or an estimate of it. */
  readonly wantedSize: number;
  readonly found: Verified[] = [];
  readonly caveats: string[] = [];
  readonly followed: Trace[] = [];
  /** The fixed output that decides the size, if one does. */
  private readonly fix?: Fix;
  /** Whether that output tells a solution from its mirror image. */
  private readonly isSigned: boolean;
  private lastWork = Infinity;

  /** `workForSecond` is what may still be spent once a solution is found. */
  constructor(
    private readonly solver: NewtonSolver,
    private readonly problem: Problem,
    readonly size: number,
    private readonly nodes: number,
    private readonly workForSecond: number,
  ) {
    const { kernel, fixes } = problem;
    const { discretisation, strategy } = problemOf(kernel, { points: settingsOf(problem).points });
    const [grid] = discretisation.firstGrids(kernel);
    const guess = attempt(() => firstGuess(problem, grid));
    this.fix = fixes.find(({ parameter }) => parameter === size);
    const fixed = this.fix && kernel.outputs.names[this.fix.output];
    this.isSigned = scalarsOf(kernel).some((field) =>
      Object.values(kernel.fields[field].roles).some((name) => name === fixed),
    );
    this.wantedSize = guess instanceof NoSolution ? problem.parameters[size] : this.sizeOf(guess);
    this.family = {
      ...withParameter(problem, size, this.wantedSize),
      fixes: fixes.filter((fix) => fix !== this.fix),
      // A family only has to lead to the solution, which is then refined to the tolerance.
      tolerance: SKETCH / 3,
      method: "spectral",
      discretisation,
      strategy,
    };
  }

  get isDone(): boolean {
    return this.solver.work >= this.lastWork;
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
      isSearch: true,
      skipsCrossings: true,
    };
  }

  /** Whether a solution lies on a family that was followed, or on its mirror image. */
  private covers({ solution }: Verified): boolean {
    const [size, value] = [this.sizeOf(solution), hairOf(this.problem.kernel, solution)[0]];
    const here = (a: Trace[number]): number[] => [
      Math.log(a.size / size),
      (this.isSigned ? a.value / value : Math.abs(a.value / value)) - 1,
    ];
    return this.followed.some((points) =>
      points.slice(1).some((b, i) => distanceToChord([0, 0], here(points[i]), here(b)) < 2 * SLIGHT),
    );
  }

  /** Follows the family of a solution in both directions, unless it is known. */
  followThrough(seed: Verified): void {
    const size = this.sizeOf(seed.solution);
    if (this.covers(seed)) return;
    const { from: least, to: most } = this.rangeAround(size);
    const outwards = size < this.wantedSize ? [1, -1] : [-1, 1];
    const halves: Trace[] = [];
    for (const sense of outwards) {
      const path = {
        ...this.pathFrom(size, size),
        from: sense > 0 ? least : most,
        to: sense > 0 ? most : least,
      };
      halves.push(this.follow(path, (watcher) => followFrom(path, seed, watcher)));
    }
    this.followed.push(...halves);
  }

  followFromBifurcation(bifurcation: SpecialPoint): void {
    const size = this.sizeOf(bifurcation.verified.solution);
    const path = { ...this.pathFrom(size, size), ...this.rangeAround(size) };
    for (const half of halvesOrCaveat(path, bifurcation, this.caveats))
      if (!this.covers(half.point.verified))
        this.followed.push(this.follow(path, (watcher) => followHalf(path, bifurcation, half, watcher)));
  }

  /** Keeps a solution of the problem itself, if it has the nodes and is new. */
  keep(solution: Verified | NoSolution): void {
    const { kernel } = this.problem;
    if (solution instanceof NoSolution) this.caveats.push(solution.message);
    else if (nodesOf(kernel, solution.solution) !== this.nodes) return;
    else if (!this.found.some((known) => isSamePoint(kernel, known, solution))) this.found.push(solution);
    if (this.found.length > 0) this.lastWork = Math.min(this.lastWork, this.solver.work + this.workForSecond);
  }

  private rangeAround(size: number): { from: number; to: number } {
    const least = this.wantedSize * (this.fix ? REACH.unknown : REACH.smaller);
    return { from: Math.min(size / 2, least), to: Math.max(2 * size, this.wantedSize * REACH.larger) };
  }

  private follow(path: Path, run: (watcher: Watcher) => Followed): Trace {
    if (this.isDone) return [];
    const { kernel } = this.problem;
    let known = 0;
    const points: Trace = [];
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
      const least = Math.min(...this.found.map(({ solution }) => REACH.smaller * this.sizeOf(solution)));
      const isPast = before && this.sizeOf(point.solution) < Math.min(least, this.sizeOf(before.solution));
      known = nodes === this.nodes && this.covers(point) ? known + 1 : 0;
      return this.isDone || known === MERGED || (this.found.length > 0 && isPast === true);
    };
    // Past the stem of a pitchfork lies the mirror image, which only a fixed output can tell apart; past a known fold, a closed curve.
    const stopsAt = (event: SpecialPoint): boolean => {
      const isKnown = folds.some((fold) => isSamePoint(kernel, fold.verified, event.verified));
      folds.push(event);
      return isKnown || (event.kind === "bifurcation" && event.isTurn && !this.isSigned);
    };
    this.caveats.push(...run({ onPoint, stopsAt }).caveats);
    return points;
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
    const root = rootBetween(missAt, [0, this.missOf(a.seed)], [span, this.missOf(b.seed)], NEAR * span);
    const near = adopt(this.problem, step.correctOn(grid, root));
    const [own] = this.problem.discretisation.firstGrids(this.problem.kernel);
    return refine(this.solver, this.problem, this.problem.method === "spectral" ? near : transfer(near, own));
  }
}
