/** From `line element` to the components of a stationary, axisymmetric and circular metric. */
import { InputError, type Span } from "../../../contract/input-error.js";
import { partialDerivative } from "../../algebra/differentiate.js";
import { add, call, mul, PHI, power, sub, T, THETA, times, X, ZERO } from "../../algebra/expression.js";
import type { Expr, Variable } from "../../algebra/expression.js";
import { isIdenticallyZero, sampleValue } from "../../algebra/sample.js";
import { hasNonFiniteNumber, variablesOf } from "../../algebra/traverse.js";
import { homogeneousForm } from "./differentials.js";

/** Those of the chart, and then the sphere's. */
export const DIFFERENTIALS = ["dt", "dr", "dtheta", "dphi", "dOmega"];

/** ds² = tt dt² + 2 tphi dt dφ + rr dr² + thetatheta dθ² + phiphi dφ². */
export type Components = Record<"tt" | "tphi" | "rr" | "thetatheta" | "phiphi", Expr>;

export interface Chart {
  chart: Variable[];
  differentials: Variable[];
}

const FORM = "It reads like this: line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2";
const CIRCULAR =
  "The terms may be dt^2, dr^2, dtheta^2, dphi^2, dt * dphi and dOmega^2, as in Boyer and Lindquist's coordinates.";

/** A metric may be complex inside its horizon, in any units, so the radii of the samples lie a factor of ten apart. */
export const vanishes = (e: Expr, { chart }: Chart): boolean =>
  isIdenticallyZero(e, (v, sample) => sampleValue(v, sample) * (v === chart[X] ? 10 ** (sample % 4) : 1));

/** `what` names the formula in a message. */
export function requireStationary(e: Expr, { chart }: Chart, what: string, span: Span): void {
  const culprit = variablesOf(e).find((v) => v === chart[T] || v === chart[PHI]);
  if (culprit) {
    const hint = "It must be stationary and axisymmetric: a function of r, theta and the parameters.";
    throw new InputError(`${what} depends on ${culprit.name}`, hint, span);
  }
  if (hasNonFiniteNumber(e)) {
    const hint = "Look for a division by zero, an overflow, or the root or logarithm of a negative number.";
    throw new InputError(`${what} is not finite`, hint, span);
  }
}

export function componentsOf(lineElement: Expr, setting: Chart, span: Span): Components {
  const { chart, differentials } = setting;
  requireStationary(lineElement, setting, "the line element", span);
  const cause = "the line element isn't quadratic in the differentials";
  const form = homogeneousForm(lineElement, differentials, { degree: 2, cause, hint: FORM, span });
  const take = (key: string): Expr => {
    const coefficient = form.get(key) ?? ZERO;
    form.delete(key);
    return coefficient;
  };
  const sphere = take("44");
  const components = {
    tt: take("00"),
    tphi: times(0.5, take("03")),
    rr: take("11"),
    thetatheta: add(take("22"), sphere),
    phiphi: add(take("33"), mul(sphere, power(call("sin", chart[THETA]), 2))),
  };
  for (const [key, coefficient] of form) {
    if (vanishes(coefficient, setting)) continue;
    const term = [...key].map((i) => DIFFERENTIALS[Number(i)]).join(" * ");
    const remedy = key === "01" ? " Shift t by a function of r to remove this one." : "";
    throw new InputError(
      `the line element has a term in ${term}, which isn't supported`,
      CIRCULAR + remedy,
      span,
    );
  }
  const missing = [components.tt, components.rr, components.thetatheta, components.phiphi].indexOf(ZERO);
  if (missing >= 0)
    throw new InputError(`the line element has no term in ${DIFFERENTIALS[missing]}^2`, FORM, span);
  return components;
}

/** Whether the metric is static and spherical at all values of its parameters. */
export function isSpherical({ tt, tphi, rr, thetatheta, phiphi }: Components, setting: Chart): boolean {
  const theta = setting.chart[THETA];
  return [
    tphi,
    sub(phiphi, mul(thetatheta, power(call("sin", theta), 2))),
    ...[tt, rr, thetatheta].map((e) => partialDerivative(e, theta)),
  ].every((e) => vanishes(e, setting));
}
