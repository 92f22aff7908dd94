/** Says why a march has stopped. It names what was seen there, and guesses at nothing of which there is no sign. */
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { constraintDefect } from "../../core/kernel/defects.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { outputUnits, unitsOf } from "../../core/kernel/units.js";
import type { Determinant } from "../../core/linear/dense-lu.js";
import { largest, plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Visit } from "../../core/path-follower.js";
import { MARGIN, NEGLIGIBLE, SLIGHT } from "../../core/precision.js";
import { outputsOf } from "../../core/solver/compare.js";
import { NewtonSolver, type Solved } from "../../core/solver/newton-solver.js";
import { brokenConstraint, valueNamed } from "../../core/solver/verdict.js";
import type { ExtremalityForecast } from "./extremality.js";
import { adopt } from "./guess.js";
import { NEAR_HORIZON, principalDeterminants } from "./principal.js";
import { DEFAULT_TOLERANCE, withParameter, type Problem } from "./problem.js";
import { describeDifference } from "./way.js";

export interface Halt {
  /** The last solution, at its share of the way. */
  last: Visit<Approximation>;
  /** The share of the way that the last step was to go, and why it failed if it did. */
  refused: number;
  failure?: NoSolution;
  forecast: ExtremalityForecast;
  /** Whether the solutions were seen to turn back. */
  hasTurned?: boolean;
}

/** The problem at each share of the way. */
type Way = (share: number) => Problem;

/** What is foreseen within so many of the refused steps is taken for their cause. */
const LOOKOUT = 30;

function atExtremality(
  { forecast }: Halt,
  followed: string,
  place: (share: number) => string,
): string | undefined {
  const { extremal, isGoalOutOfReach, isCold } = forecast;
  const nearly = "is extremal, or too nearly so for the grid";
  if (extremal === undefined)
    return isCold
      ? `the black hole ${nearly}: ${followed}, where the temperature has all but vanished`
      : undefined;
  // A place far beyond the goal is not worth naming.
  const where = extremal < 3 / 2 ? `to zero near ${place(extremal)}` : "towards zero";
  return `the black hole ${isGoalOutOfReach ? "turns extremal" : nearly}: ${followed}, and their temperature times size falls ${where}`;
}

/** On the same grid, and with no limit on the work, which may have run out. */
const neighbourOf = (known: Approximation, problem: Problem): Solved =>
  new NewtonSolver().newton(problem, adopt(problem, known));

const outputsIn = ({ system, values }: Solved): Float64Array => outputsOf(system.evaluator, values);

/** A fixed output that no freed parameter changes. */
function unmovedOutput({ kernel, fixes, ...problem }: Problem, known: Approximation): string | undefined {
  const constants = constantsOf(known);
  const [units, sizes] = [unitsOf(kernel, constants), outputUnits(kernel, constants)];
  const free = { ...problem, kernel, fixes: [], parameters: [...constants.subarray(kernel.unknowns.length)] };
  const own = outputsIn(neighbourOf(known, free));
  // Far enough for a change of the second order to show too.
  const moved = fixes.map(({ parameter: i }) =>
    outputsIn(
      neighbourOf(
        known,
        withParameter(free, i, free.parameters[i] - units[kernel.unknowns.length + i] / 100),
      ),
    ),
  );
  const unmoved = fixes.find(({ output }) =>
    moved.every((outputs) => Math.abs(outputs[output] - own[output]) < DEFAULT_TOLERANCE * sizes[output]),
  );
  const freed = fixes.map(({ parameter }) => kernel.parameters[parameter].name).join(" or ");
  return (
    unmoved &&
    `${kernel.outputs.names[unmoved.output]} doesn't change with ${freed}, so --free needs another parameter`
  );
}

/** What the solutions just behind the last one foretell. */
function signAhead({ last, refused }: Halt, way: Way): string | undefined {
  const { kernel } = way(1);
  const step = Math.min(refused, NEGLIGIBLE);
  const here = neighbourOf(last.point, way(last.at));
  const near = neighbourOf(here, way(last.at - step));
  const far = neighbourOf(near, way(last.at - MARGIN * step));

  const isAhead = (steps: number): boolean => steps > 0 && steps < LOOKOUT;

  const [vanishing] = kernel.positive
    .map((name) => {
      const [now, before] = [here, near].map((solved) => valueNamed(kernel, name, solved, outputsIn(solved)));
      return { name, steps: now / (before - now) };
    })
    .filter(({ steps }) => isAhead(steps))
    .sort((a, b) => a.steps - b.steps);
  if (vanishing)
    return `Just beyond, ${vanishing.name} falls to zero, and it must be positive on the ${kernel.spacetime} spacetime: your parameters probably need another`;

  // Towards such an end the principal determinant's square falls along a straight line. Rough solutions may overshoot it.
  const [now, before] = [here, far].map(({ system, values }) =>
    principalDeterminants(system.evaluator.load(values), [NEAR_HORIZON]),
  );
  const isVanishing = ({ sign, logarithm }: Determinant, i: number): boolean =>
    sign !== before[i].sign || isAhead(MARGIN / Math.expm1(2 * (before[i].logarithm - logarithm)));
  if (kernel.ends[0] === "horizon" && now.some(isVanishing))
    return "The equations degenerate on the horizon there, so the branch probably ends; `bhforge branch` can tell";

  // So does the inverse square of the rate of change towards a fold.
  const distance = (a: Solved, b: Solved): number => largest(plus(a.values, -1, b.values));
  const quickening = (distance(here, near) * (MARGIN - 1)) / distance(near, far);
  if (!isAhead(MARGIN / 2 / (quickening ** 2 - 1))) return undefined;
  return "They change ever faster there, so the branch probably folds or ends; `bhforge branch` can tell";
}

function causeOf(halt: Halt, way: Way, isExhausted: boolean): string {
  const { last, failure, hasTurned } = halt;
  const constraint = constraintDefect(
    new KernelEvaluator(way(1).kernel, last.point.grid).load(last.point.values),
  );
  if (constraint.size > SLIGHT) return `There ${brokenConstraint(constraint).message}`;
  if (hasTurned) return "The branch folds there, and turns back; `bhforge branch` follows it round";
  const sign = attempt(() => signAhead(halt, way));
  if (typeof sign === "string") return sign;
  const unmoved = way(1).fixes.length > 0 && attempt(() => unmovedOutput(way(last.at), last.point));
  if (typeof unmoved === "string") return `There ${unmoved}`;
  if (isExhausted) return "The work allowed ran out there; `bhforge branch` may go further";
  return failure ? `Beyond that, ${failure.message}` : "Beyond that they lose their hair";
}

export function failureAt(halt: Halt, way: Way, isExhausted: boolean): NoSolution {
  const place = (share: number): string => describeDifference(way(share), way(1));
  const followed = `solutions were followed as far as ${place(halt.last.at)}`;
  const extremal = atExtremality(halt, followed, place);
  if (extremal) return new NoSolution("extremal", extremal);
  return new NoSolution("diverged", `${followed}, and no further. ${causeOf(halt, way, isExhausted)}`);
}
