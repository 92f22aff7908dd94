/** Pass 8: works out the power of length in each of the user's parameters and outputs. */
import type { Dimension } from "../../contract/kernel.js";
import { knownPower, Powers, unknownPower, type Power } from "../algebra/dimensions.js";
import type { Expr, Variable } from "../algebra/expression.js";
import type { Formula } from "../syntax/scope.js";
import type { Named } from "../syntax/theory.js";
import { Inapplicable } from "../tensor/context.js";
import type { Expander } from "../tensor/expander.js";
import type { Expansion } from "./expand.js";

export interface Dimensions {
  parameters: Dimension[];
  outputs: Map<string, Dimension>;
  isScaleFree: boolean;
}

/** A shape has the power of its ansatz, and a reading that of its quantity. Fields and coordinates have none. */
function analyserOn(
  expander: Expander,
  powers: Powers,
  ofParameter: (v: Variable) => Power,
): (e: Expr) => Power {
  const { shapes, unknowns } = expander.theory;
  const powerOf = powers.analyser((v): Power => {
    const { meaning } = v;
    const shape = meaning.kind === "jet" && shapes.find(({ of }) => of === meaning.of);
    if (shape)
      return shape.of.isInfinitesimal ? unknownPower(shape.of) : powerOf(expander.scalar(shape.ansatz));
    const reading = expander.readings.byVariable.get(v);
    if (reading && reading.kind !== "root" && reading.kind !== "toInfinity") return powerOf(reading.quantity);
    if (meaning.kind !== "constant") return knownPower(0);
    const unknown = unknowns.find(({ variable }) => variable === v);
    return unknown ? knownPower(unknown.dimension ?? 0) : ofParameter(v);
  });
  return powerOf;
}

function parameterDimensions({ expander, lagrangian }: Expansion): Omit<Dimensions, "outputs"> {
  const { parameters, conditions, fieldEquations, fields } = expander.theory;
  const powers = new Powers();
  const ofParameter = (v: Variable): Power => {
    const declared = parameters.find(({ variable }) => variable === v)?.dimension;
    return declared === undefined ? unknownPower(v) : knownPower(declared);
  };
  const powerOf = analyserOn(expander, powers, ofParameter);
  const components = (formula: Formula): Expr[] => [...expander.tensor(formula, true).components.values()];

  for (const condition of conditions) powerOf(expander.scalar(condition));
  for (const e of lagrangian ? [lagrangian] : fieldEquations.flatMap(components)) powerOf(e);
  const isScaleFree = powers.contradictions === 0;
  // A guess has the last word, and only on what is still open.
  for (const { guess } of fields) if (guess) powers.equate(powerOf(expander.scalar(guess)), knownPower(0));
  return {
    isScaleFree,
    parameters: parameters.map(({ variable, role }) =>
      isScaleFree || role !== "coupling" ? powers.valueOf(ofParameter(variable)) : null,
    ),
  };
}

function outputDimension(expander: Expander, output: Named, parameters: Dimension[]): Dimension {
  const powers = new Powers();
  const ofParameter = (v: Variable): Power =>
    knownPower(parameters[expander.theory.parameters.findIndex(({ variable }) => variable === v)] ?? 0);
  try {
    const power = analyserOn(expander, powers, ofParameter)(expander.scalar(output));
    return powers.contradictions === 0 ? powers.valueOf(power) : null;
  } catch (error) {
    if (error instanceof Inapplicable) return null;
    throw error;
  }
}

/** The couplings' powers come from `whole`, in which none of them is set to zero. */
export function measure(expansion: Expansion, whole = expansion): Dimensions {
  const { expander } = expansion;
  const { theory } = expander;
  if (!theory.spacetime)
    return {
      parameters: theory.parameters.map(() => 0),
      outputs: new Map(theory.outputs.map(({ name }) => [name, 0])),
      isScaleFree: false,
    };
  const { parameters, isScaleFree } = parameterDimensions(whole);
  const outputs = theory.outputs.map((output): [string, Dimension] => [
    output.name,
    Number.isNaN(output.dimension)
      ? null
      : (output.dimension ?? outputDimension(expander, output, parameters)),
  ]);
  return { parameters, outputs: new Map(outputs), isScaleFree };
}
