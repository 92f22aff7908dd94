/** Pass 7: groups the readings by the place where they are taken, and orders them. */
import { InputError } from "../../contract/input-error.js";
import type { Probe } from "../../contract/kernel.js";
import {
  identityOf,
  jet,
  number,
  ONE,
  sub,
  variable as newVariable,
  X,
  ZERO,
  type Expr,
  type Variable,
} from "../algebra/expression.js";
import { gradient } from "../algebra/differentiate.js";
import { limit } from "../algebra/limit.js";
import { isIdenticallyZero } from "../algebra/sample.js";
import { substitution, variablesOf } from "../algebra/traverse.js";
import type { Expander } from "../tensor/expander.js";
import type { Formulation, Quantity } from "./formulate/formulation.js";
import type { Reading } from "../tensor/readings.js";
import { quote } from "../syntax/ast.js";
import { secondOrderPart, withoutInfinitesimals } from "../algebra/truncate.js";

export interface PlannedProbe {
  kind: Probe["kind"];
  /** A number, or a variable that holds one. */
  x: Expr;
  theta: number;
  readings: (Quantity & { variable: Variable })[];
}

/** What conditions of the form `jet = constant` say of the jets at their end. */
export function boundaryValues(conditions: Quantity[]): (v: Variable) => Expr {
  const fixed = new Map<Variable, Expr>();
  for (const { value } of conditions) {
    const jets = variablesOf(value).filter(({ meaning }) => meaning.kind !== "constant");
    if (jets.length !== 1 || gradient(value).get(jets[0]) !== ONE) continue;
    fixed.set(jets[0], sub(ZERO, substitution((v) => (v === jets[0] ? ZERO : undefined))(value)));
  }
  return (v) => {
    if (v.meaning.kind !== "jet") return v;
    const value = fixed.get(jet(v.meaning.of, v.meaning.orders[0]));
    return value === undefined ? v : v.meaning.orders[1] > 0 ? ZERO : value;
  };
}

/** The quantity of a reading in terms of the fields' jets; NaN if it has no limit at the end where it is read. */
function finalQuantity(expander: Expander, { domain, parts, lower }: Formulation, reading: Reading): Expr {
  const { spacetime, chart } = expander.theory;
  const { x, kind, span } = reading;
  const [{ from, to }] = domain;
  const hasPlace = kind === "point" || kind === "mean";
  if (hasPlace && x.op === "number" && !(x.value >= from && x.value <= to)) {
    throw new InputError(`${quote(span)} lies outside the interval`, `It runs from ${from} to ${to}.`, span);
  }
  let quantity = reading.quantity;
  const isAtEnd = spacetime && hasPlace && x.op === "number" && (x.value === from || x.value === to);
  if (isAtEnd) {
    const atEnd = boundaryValues(x.value === from ? parts.lowerConditions : parts.upperConditions);
    const lowered = lower(expander.simplifier.simplify(withoutInfinitesimals(quantity)));
    quantity = limit(lowered, chart[X], x.value, atEnd, x.value === from ? 1 : -1) ?? number(NaN);
    // What is left may cancel, and a formula may ask whether it has.
    if (isIdenticallyZero(quantity)) return ZERO;
  } else quantity = lower(quantity);
  const truncated = secondOrderPart(quantity);
  if (truncated) return truncated;
  if (isAtEnd) return number(NaN);
  throw new InputError(
    `${quote(span)} needs a derivative of higher order than the second`,
    "Use the equation to lower it.",
    span,
  );
}

export function planProbes(expander: Expander, formulation: Formulation): PlannedProbe[] {
  const { readings } = expander;
  const probes = new Map<string, PlannedProbe & { stage: number }>();
  const stages = new Map<Variable, number>();

  /** Plans every reading in `e`, and returns the first stage at which all of them are known. */
  const planReadingsIn = (e: Expr): number =>
    variablesOf(e).reduce((stage, v) => Math.max(stage, v.meaning.kind === "reading" ? plan(v) + 1 : 0), 0);

  const plan = (variable: Variable): number => {
    const known = stages.get(variable);
    if (known !== undefined) return known;
    const reading = readings.byVariable.get(variable) as Reading;
    const { kind, theta, span } = reading;
    const isSimple = reading.x.op === "number" || reading.x.op === "variable";
    const x = isSimple
      ? reading.x
      : readings.of({ kind: "number", quantity: reading.x, x: ZERO, theta, span });
    const value = kind === "number" ? reading.quantity : finalQuantity(expander, formulation, reading);
    const stage = Math.max(...[x, value, reading.rank ?? ZERO].map(planReadingsIn));
    const key = kind === "root" || reading.rank ? variable.name : [kind, identityOf(x), theta, stage].join();
    const probe = probes.get(key) ?? { kind, x, theta, stage, readings: [] };
    probe.readings.push({ name: quote(span), value, variable });
    if (reading.rank) {
      const spare = newVariable(expander.theory.graph, `${variable.name}Rank`, { kind: "reading" });
      probe.readings.push({ name: quote(span), value: formulation.lower(reading.rank), variable: spare });
    }
    probes.set(key, probe);
    stages.set(variable, stage);
    return stage;
  };

  for (const { value } of Object.values(formulation.parts).flat()) planReadingsIn(value);
  return [...probes.values()].sort((a, b) => a.stage - b.stage);
}
