/** Gathers the linearised equations and what goes with them into the data of the contract. */
import { perturbationLayoutOf, SLOTS, type PerturbationKernel } from "../../../contract/perturbation.js";
import type { Program } from "../../../contract/program.js";
import { add, mul, ONE, sub, type Expr, type Variable } from "../../algebra/expression.js";
import { substitution, variablesOf } from "../../algebra/traverse.js";
import { programOf } from "../../print/program.js";
import type { Theory } from "../../syntax/theory.js";
import type { Ansatz } from "./ansatz.js";
import type { Background } from "./background.js";
import type { CovariantEquations } from "./covariant-equations.js";
import type { Projection } from "./project.js";
import { backgroundJets, slicing, type PrincipalSymbol } from "./side-programs.js";
import { symbolIn } from "./symbols.js";

export interface Linearisation {
  theory: Theory;
  covariant: CovariantEquations;
  ansatz: Ansatz;
  background: Background;
  projection: Projection;
  gaugeBreaking: Expr[];
}

export function emit(
  { theory, covariant, ansatz, background, projection, gaugeBreaking }: Linearisation,
  symbol: PrincipalSymbol,
  backgroundEquations: Expr[],
): PerturbationKernel {
  const { chart } = ansatz;
  const [y, l, m, i] = ["y", "l", "m", "i"].map((name) => symbolIn(theory, name));
  const meanings = new Map([
    [chart.z, sub(ONE, y)],
    [chart.lambda, mul(l, add(l, ONE))],
    [chart.im, mul(i, m)],
  ]);
  const inInputs = substitution((v) => meanings.get(v));
  const lowered = (results: Expr[]): Expr[] => results.map((e) => inInputs(background.evaluated(e)));
  const [x, alongY] = [ansatz.backgroundCoordinate, chart.partials[1]];
  const parts = {
    coefficients: lowered(projection.terms.map(({ coefficient }) => coefficient)),
    backgroundCoordinate: lowered([x, alongY(x), alongY(alongY(x))]),
    slicing: lowered(slicing(ansatz)),
    backgroundEquations: lowered(backgroundEquations),
    gaugeBreaking,
    symbol: lowered(symbol.coefficients),
  };

  // An output that the ansatz doesn't use may well be null.
  const used = new Set(variablesOf(...Object.values(parts).flat()));
  const constants = ansatz.constants.filter(
    ({ kind, variable }) => (kind !== "output" && kind !== "slope") || used.has(variable),
  );
  const jets = backgroundJets(ansatz);
  const header = {
    constants: constants.map(({ name, kind, value }) => ({ name, kind, value })),
    background: {
      fields: ansatz.backgroundFields.length,
      jetSize: jets.length / ansatz.backgroundFields.length,
    },
  };
  const layout = perturbationLayoutOf(header);
  const slots = new Map<Variable, number>([
    [y, SLOTS.y],
    [chart.coordinates[2], SLOTS.theta],
    [l, SLOTS.l],
    [m, SLOTS.m],
    ...constants.map(({ variable }, k): [Variable, number] => [variable, layout.constants + k]),
    ...jets.map((v, k): [Variable, number] => [v, layout.jets + k]),
  ]);
  const slotOf = (v: Variable): number | "i" => {
    const slot = v === i ? "i" : slots.get(v);
    if (slot === undefined) throw new Error(`${v.name} is no input of the linearised equations`);
    return slot;
  };
  const program = (results: Expr[]): Program => programOf(results, slotOf);
  return {
    ...header,
    fields: covariant.fields.map(({ name, kind }) => ({ name, kind })),
    functions: projection.functions,
    terms: projection.terms.map(({ equation, function: of, orders }) => ({ equation, function: of, orders })),
    coefficients: program(parts.coefficients),
    backgroundCoordinate: program(parts.backgroundCoordinate),
    slicing: program(parts.slicing),
    backgroundEquations: program(parts.backgroundEquations),
    gaugeBreaking: program(parts.gaugeBreaking),
    symbol: { ...symbol, coefficients: program(parts.symbol) },
  };
}
