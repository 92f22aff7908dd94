/**
 * A march by pseudo-arclength, for the approach to extremality. There the parameters hardly tell one black hole from the
 * next, so that with them held Newton's method converges only from within their distance to the extremal values. The
 * unknowns still do tell, and a step that is measured by them too converges from as far as anywhere else.
 */
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf, fieldDistance } from "../../core/grids/transfer.js";
import { unitsOf } from "../../core/kernel/units.js";
import { dot, length, plus } from "../../core/linear/vectors.js";
import { CORRECTOR } from "../../core/newton/relaxed-newton.js";
import type { SideCondition } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { PathFollower } from "../../core/path-follower.js";
import { SKETCH } from "../../core/precision.js";
import { adaptGrid } from "../../core/solver/adapt-grid.js";
import type { NewtonSolver, Solved } from "../../core/solver/newton-solver.js";
import { ExtremalityForecast } from "./extremality.js";
import type { Halt } from "./halt.js";
import { lostHair } from "./lost-hair.js";
import type { Problem } from "./problem.js";
import { temperatureOf } from "./temperature.js";

/** The relative change of the fields in one step. Newton's method needs three or four iterations for the longest. */
const LONGEST_STEP = 0.3;

/**
 * Whether the way changes a spin or a charge, and no fixed output. At a given size, short steps in proportion
 * whose error is measured do better still.
 */
export const suitsArclength = (from: Problem, to: Problem): boolean =>
  (to.fixes.length > 0 || !to.strategy.measuresSteps) &&
  to.fixes.every(({ value }, i) => value === from.fixes[i].value) &&
  movingParameters(from, to).some((i) => to.kernel.parameters[i].role === "state");

const movingParameters = (from: Problem, to: Problem): number[] =>
  [...to.parameters.keys()].filter(
    (i) => from.parameters[i] !== to.parameters[i] && !to.fixes.some(({ parameter }) => parameter === i),
  );

/** The condition Σ weights · constants = value, which frees a parameter. */
function linearCondition(parameter: number, weights: Float64Array, value: number): SideCondition {
  return {
    name: "the step towards the goal",
    parameter,
    residual: ({ grid }, values) => dot(weights, values.subarray(grid.size)) - value,
    gradient({ grid }, values) {
      const gradient = new Float64Array(values.length);
      gradient.set(weights, grid.size);
      return gradient;
    },
  };
}

/** The straight way between two sets of parameters, as conditions on the constants of an approximation. */
class Way {
  /** The share of the way is Σ progress · (constants − start). */
  readonly progress: Float64Array;
  private readonly leader: number;
  private readonly onTheLine: SideCondition[];
  private readonly units: Float64Array;

  constructor(
    private readonly start: Float64Array,
    from: Problem,
    private readonly to: Problem,
  ) {
    const first = to.kernel.unknowns.length;
    const shareOf = (i: number): Float64Array =>
      start.map((_, at) => (at === first + i ? 1 / (to.parameters[i] - from.parameters[i]) : 0));
    const [leader, ...followers] = movingParameters(from, to);
    this.leader = leader;
    this.progress = shareOf(leader);
    this.onTheLine = followers.map((i) => {
      const lag = plus(shareOf(i), -1, this.progress);
      return linearCondition(i, lag, dot(lag, start));
    });
    this.units = unitsOf(to.kernel, start);
  }

  shareAt(approximation: Approximation): number {
    return dot(this.progress, plus(constantsOf(approximation), -1, this.start));
  }

  /** The weights that measure length along a tangent, in the space of the share and the unknowns. */
  along(tangent: Float64Array): Float64Array {
    const count = this.to.kernel.unknowns.length;
    const inUnits = this.units.map((unit, i) => (i < count ? tangent[i] / unit : 0));
    const rate = dot(this.progress, tangent);
    const size = length([...inUnits, rate]);
    return inUnits.map((entry, i) => (entry / this.units[i] + rate * this.progress[i]) / size);
  }

  /** Keeps to the way, and to the plane with this normal through a point. That condition comes last. */
  conditions(normal: Float64Array, through: Approximation): SideCondition[] {
    return [...this.onTheLine, linearCondition(this.leader, normal, dot(normal, constantsOf(through)))];
  }
}

/** A solution with its change when the last side condition moves on by one. */
interface Heading {
  solved: Approximation;
  tangent: Float64Array;
}

function headingAt({ system, grid, values }: Solved): Heading {
  system.linearise(values);
  const onward = new Float64Array(system.rows).fill(-1, -1);
  return { solved: { grid, values }, tangent: system.correction(system.scaled(onward), SKETCH) };
}

/** A close guess for the problem `to`, or how far solutions could be followed towards it. */
export function arclengthMarch(
  solver: NewtonSolver,
  from: Problem,
  start: Approximation,
  to: Problem,
  onStep: (share: number) => void,
): Approximation | Halt {
  const way = new Way(constantsOf(start), from, to);
  const { roughTolerance: tolerance, arclengthTarget = tolerance } = to.strategy;
  const correct = (guess: Approximation, normal: Float64Array): Heading | NoSolution =>
    attempt(() =>
      headingAt(
        adaptGrid(solver, { ...to, tolerance }, guess, arclengthTarget, {
          damping: CORRECTOR,
          sideConditions: way.conditions(normal, guess),
        }),
      ),
    );
  const forecast = new ExtremalityForecast(temperatureOf(to.kernel, start));
  const halt: Halt = { last: { at: 0, point: start }, refused: 1, forecast };
  const first = correct(start, way.progress);
  if (first instanceof NoSolution) return { ...halt, failure: first };

  const path = new PathFollower<Heading, NoSolution | undefined>(first, {
    first: LONGEST_STEP,
    longest: LONGEST_STEP,
    shortest: SKETCH,
  });
  while (path.hasNextStep()) {
    const { solved, tangent } = path.last.point;
    const { grid, values } = solved;
    const rate = dot(way.progress, tangent.subarray(grid.size));
    if (!(rate > 0)) return { ...halt, hasTurned: rate <= 0 };
    const speed = fieldDistance(solved, plus(values, 1, tangent));
    const toGoal = (1 - way.shareAt(solved)) / rate;
    // From so good a prediction, Newton's method converges with the parameters held.
    if (Math.abs(toGoal) * speed < SKETCH) return { grid, values: plus(values, toGoal, tangent) };

    path.size = Math.min(path.size, Math.abs(toGoal) * speed);
    const distance = (Math.sign(toGoal) * path.size) / speed;
    const next = correct(
      { grid, values: plus(values, distance, tangent) },
      way.along(tangent.subarray(grid.size)),
    );
    if (next instanceof NoSolution || lostHair(to.kernel, solved, next.solved).length > 0) {
      halt.refused = Math.abs(distance) * rate;
      path.refuse(next instanceof NoSolution ? next : undefined);
      if (solver.isExhausted) break;
      continue;
    }
    path.accept(next, { distance: path.size });
    const share = way.shareAt(next.solved);
    if (share <= halt.last.at || share >= 1) continue;
    onStep(share);
    halt.last = { at: share, point: next.solved };
    forecast.record(share, temperatureOf(to.kernel, next.solved));
    if (forecast.isGoalOutOfReach) break;
  }
  return { ...halt, failure: path.failure };
}
