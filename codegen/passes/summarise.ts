/** Pass 9: the kernel's header, which is all that the runtime knows of a theory and its spacetime. */
import type { Ansatz } from "../../contract/formula.js";
import { JET_ORDERS, jetSizeIn, type KernelHeader, type Parameter } from "../../contract/kernel.js";
import { jet, JET_AXES, X, type Variable } from "../algebra/expression.js";
import { variablesOf } from "../algebra/traverse.js";
import { closedFormOf } from "../print/tree.js";
import type { Theory } from "../syntax/theory.js";
import type { Expander } from "../tensor/expander.js";
import type { Expansion } from "./expand.js";
import type { Formulation } from "./formulate/formulation.js";
import type { Dimensions } from "./measure.js";
import type { PlannedProbe } from "./plan-probes.js";

/** The variables in the order of the contract's input vector. */
export function inputVariables(theory: Theory, probes: PlannedProbe[]): Variable[] {
  const orders = JET_ORDERS.slice(0, jetSizeIn(theory.coordinates.length));
  return [
    ...JET_AXES.slice(0, 2).map((axis) => theory.chart[axis]),
    ...[...theory.unknowns, ...theory.parameters].map(({ variable }) => variable),
    ...theory.fields.flatMap(({ of }) => orders.map(([inX, inTheta]) => jet(of, inX, inTheta))),
    ...probes.flatMap(({ readings }) => readings.map(({ variable }) => variable)),
  ];
}

function rolesOfParameters(
  theory: Theory,
  { parts }: Formulation,
  probes: PlannedProbe[],
): Parameter["role"][] {
  const { fieldGuess, unknownGuess, ...problem } = parts;
  const inGuess = new Set(variablesOf(...[...fieldGuess, ...unknownGuess].map(({ value }) => value)));
  const quantities = [...Object.values(problem).flat(), ...probes.flatMap(({ readings }) => readings)];
  const inProblem = new Set(
    variablesOf(...quantities.map(({ value }) => value), ...probes.map(({ x }) => x)),
  );
  return theory.parameters.map(({ role, variable }) =>
    role === "coupling" && inGuess.has(variable) && !inProblem.has(variable) ? "guess" : role,
  );
}

function ansatzOf({ theory, derivatives }: Expander, { exports }: Formulation): Ansatz | null {
  if (theory.legend === null) return null;
  const alongCoordinates = theory.coordinates.map((_, i) => derivatives[JET_AXES[i]]);
  const inputs = inputVariables(theory, []);
  return {
    legend: theory.legend,
    functions: exports.map((quantity) => closedFormOf(quantity, inputs, alongCoordinates)),
  };
}

export function summarise(
  { expander, defaults }: Expansion,
  formulation: Formulation,
  probes: PlannedProbe[],
  dimensions: Dimensions,
  provenance: Pick<KernelHeader, "digest" | "dependencies" | "higherOrder">,
): KernelHeader {
  const { theory } = expander;
  const { description, spacetime, spacetimes, ends, positive, roles, reducesTo } = theory;
  const { domain, fields, parts, metricComponents } = formulation;
  const outputs = parts.outputs.map(({ name }) => name);
  const slack = theory.outputs.flatMap(({ name, slack }) =>
    slack && outputs.includes(name) ? [[outputs.indexOf(name), slack]] : [],
  );
  return {
    description,
    spacetime,
    spacetimes,
    ...provenance,
    coordinates: theory.coordinates.map(({ variable }, i) => ({ name: variable.name, ...domain[i] })),
    fields,
    unknowns: theory.unknowns.map(({ variable }) => variable.name),
    parameters: rolesOfParameters(theory, formulation, probes).map((role, i) => ({
      name: theory.parameters[i].variable.name,
      value: defaults[i],
      role,
      dimension: dimensions.parameters[i],
    })),
    readings: probes.flatMap(({ readings }) => readings).length,
    hasVariableCoefficients:
      !spacetime && parts.equations.some(({ value }) => variablesOf(value).includes(theory.chart[X])),
    dimensions: {
      unknowns: theory.unknowns.map(({ dimension = 0 }) => dimension),
      outputs: outputs.map((name) => dimensions.outputs.get(name) ?? null),
      profiles: theory.profiles.map(({ dimension = 0 }) => dimension),
    },
    ...(slack.length > 0 && { slack: Object.fromEntries(slack) }),
    isScaleFree: dimensions.isScaleFree,
    ends,
    positive,
    favourites: theory.favourites
      .flatMap((favourite) => theory.outputs.filter(({ templateName }) => templateName === favourite))
      .flatMap(({ name }) => (outputs.includes(name) ? name : [])),
    roles,
    reducesTo,
    metricComponents,
    ansatz: ansatzOf(expander, formulation),
  };
}
