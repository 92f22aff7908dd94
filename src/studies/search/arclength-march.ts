/**
 * A march by pseudo-arclength, for the approach to extremality. There the parameters hardly tell one black hole from the
 * next, so that with them held Newton's method converges only from within their distance to the extremal values. The
 * unknowns still do tell, and a step that is measured by them too converges from as far as anywhere else.
 */
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf, fieldDistance } from "../../core/grids/transfer.js";
import { unitsOf } from "../../core/kernel/units.js";
import { dot, length, plus } from "../../core/linear/vectors.js";
import { IMPATIENT } from "../../core/newton/relaxed-newton.js";
import type { SideCondition } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { adaptGrid } from "../../core/solver/adapt-grid.js";
import type { NewtonSolver, Solved } from "../../core/solver/newton-solver.js";
import { Cooling } from "./extremality.js";
import { lostHair } from "./lost-hair.js";
import type { Problem } from "./problem.js";
import { temperatureOf } from "./temperature.js";

/** The relative change of the fields in one step. Newton's method needs three or four iterations for the longest. */
const STEP = { longest: 0.3, shortest: 2e-3, afterFailure: 0.4, afterSuccess: 1.5 };
/** From a prediction that changes the fields by less, Newton's method converges with the parameters held. */
const LANDING = 1e-3;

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

/** How far a march came, and why its last step failed if it did. */
export interface Halt {
  cooling: Cooling;
  failure?: NoSolution;
}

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

/** The change of all values when the last side condition moves on by one. */
function tangentAt({ system, values }: Solved): Float64Array {
  system.linearise(values);
  const onward = new Float64Array(system.rows).fill(-1, -1);
  return system.correction(system.scaled(onward), LANDING);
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
  const { roughTolerance: tolerance, arclengthTarget } = to.strategy;
  const correct = (guess: Approximation, normal: Float64Array): Solved | NoSolution =>
    attempt(() =>
      adaptGrid(solver, { ...to, tolerance }, guess, arclengthTarget, {
        patience: IMPATIENT,
        sideConditions: way.conditions(normal, guess),
      }),
    );
  const cooling = new Cooling();
  cooling.record(0, temperatureOf(to.kernel, start));
  let here = correct(start, way.progress);
  for (let step = STEP.longest, isFirst = true; !(here instanceof NoSolution); isFirst = false) {
    const { grid, values } = here;
    const share = way.shareAt(here);
    if (!isFirst && share > cooling.reached && share < 1) {
      onStep(share);
      cooling.record(share, temperatureOf(to.kernel, here));
      if (cooling.isGoalOutOfReach) break;
    }

    const tangent = attempt(() => tangentAt(here as Solved));
    if (tangent instanceof NoSolution) break;
    const rate = dot(way.progress, tangent.subarray(grid.size));
    // The branch has turned back.
    if (!(rate > 0)) break;
    const speed = fieldDistance(here, plus(values, 1, tangent));
    const toGoal = (1 - share) / rate;
    const predicted = (distance: number): Approximation => ({
      grid,
      values: plus(values, distance, tangent),
    });
    if (Math.abs(toGoal) * speed < LANDING) return predicted(toGoal);

    const normal = way.along(tangent.subarray(grid.size));
    for (const known = here; ; step *= STEP.afterFailure) {
      const distance = Math.sign(toGoal) * Math.min(Math.abs(toGoal), step / speed);
      step = Math.min(step, Math.abs(distance) * speed);
      here = correct(predicted(distance), normal);
      if (!(here instanceof NoSolution) && lostHair(to.kernel, known, here).length === 0) break;
      if (step < STEP.shortest || solver.isExhausted)
        return { cooling, failure: here instanceof NoSolution ? here : undefined };
    }
    step = Math.min(STEP.longest, STEP.afterSuccess * step);
  }
  return { cooling };
}
