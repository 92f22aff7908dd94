/** Order k solves J₀ u_k = −(the kth coefficient of the equations on the lower orders), with one Jacobian J₀. */
import { InputError } from "../../../contract/input-error.js";
import type { Differentiable } from "../../../contract/kernel.js";
import type { SeriesProgram } from "../../../contract/series.js";
import type { Approximation } from "../../core/grids/grid.js";
import { plus } from "../../core/linear/vectors.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import { NoSolution } from "../../core/no-solution.js";
import { ROUNDING } from "../../core/precision.js";
import { NO_JOURNAL } from "../description/journal.js";
import { chop } from "./chop.js";
import { SeriesEvaluator } from "./evaluator.js";
import { anglesOf, type Expansion } from "./expansion.js";
import { linearProblem, type Correct, type LinearProblem } from "./linear-problem.js";
import { imposedConditions, parameterName, type Task } from "./task.js";

/** The second solve removes what rounding, and a Jacobian of the unpolished background, left in the first. */
const SOLVES_PER_ORDER = 2;

/** Moves the background onto this grid's own solution, as far as rounding allows. */
function polished({ system, lineariseAt }: LinearProblem, start: Float64Array): [Float64Array, Correct] {
  let values = start;
  let correct = lineariseAt(values);
  for (let before = Infinity; ;) {
    const correction = correct(system.unscaledResidual(values));
    const size = system.sizeOf(correction, values);
    if (before === Infinity && !Number.isFinite(size))
      throw new NoSolution(
        "singular",
        "the Jacobian at zero coupling is singular, as it is at a bifurcation",
      );
    if (!(size < before / 2)) return [values, correct];
    values = plus(values, 1, correction);
    // Two solves square the Jacobian's error, which must then be down to rounding.
    if (size ** 2 > ROUNDING) correct = lineariseAt(values);
    before = size;
  }
}

/** The coefficient of one order in every row of the system. */
function sourceOf(task: Task, system: DiscreteSystem, expansion: Expansion, order: number): Float64Array {
  const { kernel, problem } = task;
  const { axis } = expansion.grid;
  const evaluator = new SeriesEvaluator(kernel, expansion, order);
  const thetas = anglesOf(expansion.grid);
  const source = new Float64Array(system.rows);
  const enter = (row: number, value: number, name: string): void => {
    if (!Number.isFinite(value)) throw singular(task, name);
    source[row] = value;
  };
  const enterPart = (
    part: Differentiable,
    program: SeriesProgram,
    xs: number[],
    rows = [...program.names.keys()],
  ): void => {
    const values = evaluator.at(program, { xs, thetas });
    system.blocks
      .filter((block) => block.part === part)
      .forEach((block, place) =>
        rows.forEach((row, i) => enter(block.row + i, values[row][order][place], program.names[row])),
      );
  };
  const { equations, lowerConditions, upperConditions } = system.evaluator.kernel;
  enterPart(equations, kernel.equations, axis.points);
  enterPart(lowerConditions, kernel.lowerConditions, [axis.from], imposedConditions(kernel));
  enterPart(upperConditions, kernel.upperConditions, [axis.to]);

  const fixed = problem.fixes.map(({ output }) => output);
  const wholes = [...evaluator.read(kernel.requirements), ...evaluator.read(kernel.outputs, fixed)];
  const names = [...kernel.requirements.names, ...fixed.map((output) => kernel.outputs.names[output])];
  wholes.forEach((series, i) => enter(source.length - wholes.length + i, series[order], names[i]));
  return source;
}

const singular = (task: Task, name: string): InputError =>
  new InputError(
    `the theory is singular at ${parameterName(task)} = 0: "${name}" has no Taylor series there`,
    "Look for a root, a logarithm or an absolute value of something that vanishes with it.",
  );

/** The series on the grid of the background, which must be a series grid. The journal keeps each finished order. */
export function solveOrders(task: Task, { grid, values }: Approximation, journal = NO_JOURNAL): Expansion {
  const { kernel, parameter, degree } = task;
  const keyOf = (order: number): string => `order ${order} on ${grid.axis.points.length} × ${grid.modes}`;
  const orders: Float64Array[] = [];
  for (let kept; orders.length <= degree && (kept = journal.get(keyOf(orders.length)));)
    orders.push(kept as Float64Array);
  if (orders.length > degree) return { grid, orders };

  const linear = linearProblem(task, grid);
  const [background, correct] = polished(linear, values);
  for (let order = orders.length; order <= degree; order++) {
    orders[order] = order === 0 ? background : new Float64Array(values.length);
    if (order === 1) orders[order][grid.size + kernel.background.unknowns.length + parameter] = 1;
    for (let solve = 0; order > 0 && solve < SOLVES_PER_ORDER; solve++)
      orders[order] = plus(orders[order], 1, correct(sourceOf(task, linear.system, { grid, orders }, order)));
    journal.set(keyOf(order), chop(grid, orders[order]));
  }
  return { grid, orders };
}
