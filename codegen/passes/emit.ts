/** Pass 10: differentiates the formulation, and lays it out as the functions and data of a kernel. */
import type { KernelHeader } from "../../contract/kernel.js";
import { gradient } from "../algebra/differentiate.js";
import type { Expr, Variable } from "../algebra/expression.js";
import { nodesOf, variablesOf } from "../algebra/traverse.js";
import { Functions } from "../print/functions.js";
import { commentText, literal } from "../print/identifiers.js";
import type { ModuleCode, Value } from "../print/module.js";
import type { Assignment } from "../print/statements.js";
import {
  DIFFERENTIABLE_PARTS,
  PLAIN_PARTS,
  type Formulation,
  type Quantity,
} from "./formulate/formulation.js";
import type { PlannedProbe } from "./plan-probes.js";

/** A function that gives the probes on which an expression depends, also through other probes, in their order. */
function probeFinder(probes: PlannedProbe[]): (e: Expr) => number[] {
  const needsOfProbe: number[][] = [];
  const probesBehind = (e: Expr): number[] => {
    const present = new Set(variablesOf(e));
    const direct = [...probes.keys()].filter((i) =>
      probes[i].readings.some(({ variable }) => present.has(variable)),
    );
    return [...new Set(direct.flatMap((i) => [i, ...needsOfProbe[i]]))].sort((a, b) => a - b);
  };
  for (const { x, readings } of probes)
    needsOfProbe.push([x, ...readings.map(({ value }) => value)].flatMap(probesBehind));
  return probesBehind;
}

const valuesOf = (quantities: Quantity[]): Assignment[] =>
  quantities.map(({ name, value }, i) => ({ target: `out[${i}]`, value, comment: commentText(name) }));

function jacobianOf(quantities: Quantity[], functions: Functions, width: number): Assignment[] {
  return quantities.flatMap(({ value }, row) =>
    [...gradient(value)]
      .filter(([{ meaning }]) => meaning.kind !== "coordinate")
      .map(([v, partial]) => ({ ...functions.bindingOf(v), partial }))
      .sort((a, b) => a.slot - b.slot)
      .map(({ slot, identifier, partial }) => ({
        target: `jacobian[${row * width + slot}]`,
        value: partial,
        comment: `∂ out[${row}] / ∂ ${identifier}`,
      })),
  );
}

const cornersIn = (equations: Quantity[]): Quantity[] =>
  nodesOf(equations.map(({ value }) => value)).flatMap((e) =>
    e.op === "call" && (e.name === "abs" || e.name === "sign") ? { name: e.name, value: e.a } : [],
  );

export function emit(
  header: KernelHeader,
  inputs: Variable[],
  { parts, names }: Formulation,
  probes: PlannedProbe[],
): ModuleCode {
  const functions = new Functions(inputs, names());
  const probesBehind = probeFinder(probes);
  const plain = (name: string, quantities: Quantity[]): Record<string, Value> => ({
    names: literal(quantities.map((quantity) => quantity.name)),
    value: functions.add(name, `The values of ${name}.`, ["input", "out"], valuesOf(quantities)),
  });
  const differentiable = (name: string, quantities: Quantity[]): Value => ({
    ...plain(name, quantities),
    linearise: functions.add(
      `${name}Linearised`,
      `The values of ${name}, and their Jacobian.`,
      ["input", "out", "jacobian"],
      [...valuesOf(quantities), ...jacobianOf(quantities, functions, inputs.length)],
    ),
    probes: literal(quantities.map(({ value }) => probesBehind(value))),
  });
  const corners = header.spacetime ? [] : cornersIn(parts.equations);
  const kernel = {
    ...Object.fromEntries(Object.entries(header).map(([key, value]) => [key, literal(value)])),
    ...Object.fromEntries(DIFFERENTIABLE_PARTS.map((key) => [key, differentiable(key, parts[key])])),
    ...Object.fromEntries(PLAIN_PARTS.map((key) => [key, plain(key, parts[key])])),
    ...(corners.length > 0 && { corners: plain("corners", corners) }),
    probes: probes.map(({ kind, x, theta, readings }, i) => ({
      kind: literal(kind),
      x: literal(x.op === "number" ? x.value : { slot: functions.bindingOf(x as Variable).slot }),
      theta: literal(theta),
      slot: literal(functions.bindingOf(readings[0].variable).slot),
      quantities: differentiable(`probe${i}`, readings),
    })),
  };
  return { kernel, functions: functions.all, carried: functions.carried };
}
