/** Pass 5: checks on a theory's equations that need no solution. */
import { InputError } from "../../contract/input-error.js";
import { sub, times, X, type Expr, type Unspecified } from "../algebra/expression.js";
import { largestViolation, ON_SHELL_TOLERANCE, pointsOnShell } from "../algebra/on-shell.js";
import { isIdenticallyZero } from "../algebra/sample.js";
import { withoutInfinitesimals } from "../algebra/truncate.js";
import { quote } from "../syntax/ast.js";
import type { Formula } from "../syntax/scope.js";
import { inItsOwnShapes, spanOfDynamics } from "../syntax/theory.js";
import type { Expander } from "../tensor/expander.js";
import { mixesParities, oddFunctionsOf, reflection } from "./formulate/parity.js";
import { pairEquations } from "./vary/field-equations.js";

/** Each choice of parities costs a test of every equation, and there are two to this power. */
const MOST_SCALARS_TO_TRY = 4;

/**
 * What the action or the field equations impose. On a spacetime of one coordinate an odd scalar is held at zero
 * by a stand-in, and its own equation is among the constraints. No identity holds for the stand-in, so it is left out.
 */
function dynamicsOf(expander: Expander): { solved: Expr[]; checked: Expr[] } {
  const { equations, constraints, matter, coordinates } = expander.theory;
  const isOdd = ({ scope }: Formula): boolean =>
    coordinates.length === 1 && matter.some((field) => field.scope === scope && field.parity === "odd");
  const expanded = (formulas: Formula[]): Expr[] =>
    formulas.map((formula) => expander.scalar(inItsOwnShapes(formula)));
  return {
    solved: expanded([...equations.filter((formula) => !isOdd(formula)), ...constraints.filter(isOdd)]),
    checked: expanded(constraints.filter((formula) => !isOdd(formula))),
  };
}

/**
 * Each written equation must hold wherever the action's equations do. That leaves the user free to rescale an
 * equation, or to simplify it with the others. False if no place was found to compare them at, and that is allowed.
 */
export function requireAgreement(expander: Expander, mustCompare = true): boolean {
  const { solved, checked } = dynamicsOf(expander);
  const points = pointsOnShell([...solved, ...checked]);
  for (const { equation, span } of pairEquations(expander, false)) {
    const violations = [...equation.components.values()].map((e) =>
      largestViolation(withoutInfinitesimals(e), points),
    );
    if (violations.every((violation) => violation < ON_SHELL_TOLERANCE)) continue;
    if (!mustCompare && !violations.some((violation) => violation >= ON_SHELL_TOLERANCE)) return false;
    const verdict = violations.some(Number.isNaN) ? "can't be compared with" : "doesn't follow from";
    const hint =
      "Check the signs and factors in both, or remove one: `bhforge show` prints what the action gives.";
    throw new InputError(`the equation ${quote(span)} ${verdict} the action`, hint, span);
  }
  return true;
}

/** Whether, with these fields odd about the equator, the equation of each field has that field's parity. */
function respectsReflection(expander: Expander, odd: Unspecified[], lagrangian?: Expr): boolean {
  const { fields, equations } = expander.theory;
  const reflect = reflection(expander.theory, odd);
  if (lagrangian) return isIdenticallyZero(sub(lagrangian, reflect(lagrangian)));
  return equations.every((formula, i) => {
    const equation = expander.scalar(formula);
    const expected = times(odd.includes(fields[i].of) ? -1 : 1, equation);
    return isIdenticallyZero(expander.simplifier.simplify(sub(expected, reflect(equation))));
  });
}

/**
 * The angular basis has a parity about the equator, and would return a wrong answer to equations that lack it.
 * Where those are too large to multiply out, their `lagrangian` is tested in their place.
 */
export function requireEquatorialSymmetry(expander: Expander, lagrangian?: Expr): void {
  const { theory } = expander;
  const odd = oddFunctionsOf(theory);
  if (
    theory.coordinates.length === 1 ||
    mixesParities(theory) ||
    respectsReflection(expander, odd, lagrangian)
  )
    return;
  const scalars = theory.fields
    .filter(({ role }) => role === "scalar")
    .map(({ of }) => of)
    .slice(0, MOST_SCALARS_TO_TRY);
  const choices = scalars.reduce<Unspecified[][]>(
    (sets, of) => [...sets, ...sets.map((set) => [...set, of])],
    [[]],
  );
  const remedy = choices
    .sort((a, b) => a.length - b.length)
    .find((choice) => respectsReflection(expander, choice, lagrangian));
  const lines = scalars
    .filter((of) => remedy && remedy.includes(of) !== odd.includes(of))
    .map((of) => `scalar ${of.name}${odd.includes(of) ? "" : " with odd parity"}`);
  throw new InputError(
    `this theory breaks the symmetry between north and south, which the ${theory.spacetime} spacetime assumes`,
    remedy
      ? `A scalar that multiplies one epsilon_{a b c d} changes sign across the equator, and others don't. Declare: ${lines.join(", and: ")}`
      : `A coupling that is odd under parity, with one epsilon_{a b c d}, needs an odd scalar to multiply it, or else the ${theory.reducesTo} spacetime.`,
    spanOfDynamics(theory),
  );
}

/**
 * How far the Bianchi identity fails on a spacetime of one coordinate: it makes the constraint's derivative vanish
 * wherever the equations, their derivatives and the constraint do, however each is normalised.
 */
export function bianchiViolation(expander: Expander): number {
  const { solved, checked } = dynamicsOf(expander);
  const derivative = (e: Expr): Expr => expander.simplifier.simplify(expander.derivatives[X](e));
  // A constraint may itself be the derivative of a solved equation, as θθ is of xx.
  const derivatives = solved.map(derivative);
  const points = pointsOnShell([...solved, ...derivatives, ...derivatives.map(derivative), ...checked]);
  return Math.max(...checked.map((e) => largestViolation(derivative(e), points)));
}
