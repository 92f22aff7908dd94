/** From a paper's line element to one in our conventions: its radius, its sphere and its signature. */
import type { Draft } from "./declarations.js";
import { withDifferentials, withRenamed, type Equation } from "./equations.js";
import {
  bareName,
  inverse,
  named,
  number,
  power,
  rewritten,
  spelling,
  sum,
  type Formula,
} from "./formula.js";
import { isDifferential } from "./reader.js";
import { isMark } from "./scripts.js";

/** What papers call a radius that isn't areal. */
const RADIAL_DIFFERENTIAL = /^d(l|ell|x|u|R|rho|xi|r(bar|hat|tilde))$/;

/** If the metric has one other differential in the place of dr, that coordinate becomes r. */
export function withUsualRadius(equations: Equation[], remark: Draft["remark"]): Equation[] {
  const tokens = equations.flatMap(({ left, right }) => withDifferentials([...left, ...right]));
  const names = new Set(tokens.flatMap(({ kind, text }) => (kind === "name" ? text : [])));
  const [foreign, another] = [...names].filter(
    (name) => /^d(?!s$|elta)./.test(name) && !isDifferential(name),
  );
  if (!names.has("dt") || names.has("dr") || another || !RADIAL_DIFFERENTIAL.test(foreign ?? ""))
    return equations;
  const radius = foreign.slice(1);
  remark(`The radial coordinate ${radius} is called r.`);
  return withRenamed(equations, ({ text }, at, side) => {
    if (isMark(side[at - 1], "_") || isMark(side[at + 1], "_")) return text;
    if (text !== "r") return text === radius ? "r" : text;
    remark("The text's own r is called rText.");
    return "rText";
  });
}

/** dΩ², with or without the sphere's dimension, and dΩ alone where that is written for it. */
export const withSphere = (formula: Formula): Formula =>
  rewritten(formula, (node) => {
    if (/^dOmega(_2)?$/.test(bareName(node) ?? "")) return power(named("dOmega"), number(2));
    return node.kind === "power" && spelling(node.base) === "dOmega^2" && spelling(node.exponent) === "2"
      ? node.base
      : node;
  });

/** For each place where one of these differentials stands, whether it is subtracted. */
function signsOf(differential: RegExp, formula: Formula): boolean[] {
  if (formula.kind === "number") return [];
  if (formula.kind === "name") return differential.test(formula.name) ? [false] : [];
  if (formula.kind === "power") return signsOf(differential, formula.base).map(() => false);
  return formula.parts.flatMap(({ isInverted, of }) =>
    signsOf(differential, of).map((isSubtracted) => isSubtracted !== (isInverted && formula.kind === "sum")),
  );
}

/** The signature is told by the sphere, whose factor doesn't change its sign at a horizon. */
export function mostlyPlus(metric: Formula, remark: Draft["remark"]): Formula {
  const sphere = signsOf(/^d(theta|Omega)$/, metric);
  if (sphere.length === 0 || sphere.includes(false) || !signsOf(/^dt$/, metric).includes(false))
    return metric;
  remark("The text has the signature (+---), so every sign is changed.");
  return sum(
    metric.kind === "sum"
      ? metric.parts.map((part) => ({ ...part, isInverted: !part.isInverted }))
      : [inverse(metric)],
  );
}
