/** Pass 10: differentiates the formulation, and lays it out as the functions and data of a kernel. */
import { layoutOf, type KernelHeader } from "../../contract/kernel.js";
import { gradient } from "../algebra/differentiate.js";
import type { Expr, Variable } from "../algebra/expression.js";
import { variablesOf } from "../algebra/traverse.js";
import { commentText, identifierMaker, literal } from "../print/identifiers.js";
import { writeBlocks, type Assignment, type Binding } from "../print/statements.js";
import {
  DIFFERENTIABLE_PARTS,
  PLAIN_PARTS,
  type Formulation,
  type Quantity,
} from "./formulate/formulation.js";
import type { PlannedProbe } from "./plan-probes.js";

export interface FunctionCode {
  name: string;
  summary: string;
  parameters: string[];
  statements: string[];
}

/** Everything that the frame of a module needs. Strings are code. */
export interface ModuleCode {
  carried: number;
  functions: FunctionCode[];
  header: { key: string; code: string }[];
  parts: { key: string; code: string }[];
  probes: string[];
}

export function emit(
  header: KernelHeader,
  inputs: Variable[],
  { parts }: Formulation,
  probes: PlannedProbe[],
): ModuleCode {
  const identifierFor = identifierMaker();
  const bindings = new Map(
    inputs.map((v, slot): [Variable, Binding] => [v, { identifier: identifierFor(v.name), slot }]),
  );
  const slotOf = (v: Variable): number => (bindings.get(v) as Binding).slot;
  const width = layoutOf(header).size;
  const module: ModuleCode = { carried: 0, functions: [], header: [], parts: [], probes: [] };

  const addFunction = (
    name: string,
    summary: string,
    parameters: string[],
    assignments: Assignment[],
  ): string => {
    if (assignments.length === 0) return "nothing";
    const { blocks, carried } = writeBlocks(assignments, bindings);
    module.carried = Math.max(module.carried, carried);
    const pieces = blocks.map((statements, i) => ({
      name: `${name}Part${i + 1}`,
      summary: `Part ${i + 1} of ${name}.`,
      parameters,
      statements,
    }));
    const statements =
      blocks.length === 1 ? blocks[0] : pieces.map((piece) => `${piece.name}(${parameters.join(", ")});`);
    module.functions.push({ name, summary, parameters, statements }, ...(blocks.length === 1 ? [] : pieces));
    return name;
  };

  const probesBehind = (e: Expr): number[] => {
    const present = new Set(variablesOf(e));
    const direct = [...probes.keys()].filter((i) =>
      probes[i].readings.some(({ variable }) => present.has(variable)),
    );
    const all = direct.flatMap((i) => [i, ...needsOfProbe[i]]);
    return [...new Set(all)].sort((a, b) => a - b);
  };
  const needsOfProbe: number[][] = [];
  for (const { x, readings } of probes)
    needsOfProbe.push([x, ...readings.map(({ value }) => value)].flatMap(probesBehind));

  const describe = (name: string, quantities: Quantity[], isDifferentiable: boolean): string => {
    const values = quantities.map((q, i) => ({
      target: `out[${i}]`,
      value: q.value,
      comment: commentText(q.name),
    }));
    const properties = [
      `names: ${JSON.stringify(quantities.map((q) => q.name))}`,
      `value: ${addFunction(name, `The values of ${name}.`, ["input", "out"], values)}`,
    ];
    if (isDifferentiable) {
      const derivatives = quantities.flatMap(({ value }, row) =>
        [...gradient(value)]
          .filter(([{ meaning }]) => meaning.kind !== "coordinate")
          .sort(([a], [b]) => slotOf(a) - slotOf(b))
          .map(([v, partial]) => ({
            target: `jacobian[${row * width + slotOf(v)}]`,
            value: partial,
            comment: `∂ out[${row}] / ∂ ${bindings.get(v)?.identifier}`,
          })),
      );
      const summary = `The values of ${name}, and their Jacobian.`;
      properties.push(
        `linearise: ${addFunction(`${name}Linearised`, summary, ["input", "out", "jacobian"], [...values, ...derivatives])}`,
        `probes: ${JSON.stringify(quantities.map(({ value }) => probesBehind(value)))}`,
      );
    }
    return `{ ${properties.join(", ")} }`;
  };

  module.header = Object.entries(header).map(([key, value]) => ({ key, code: literal(value) }));
  for (const key of DIFFERENTIABLE_PARTS) module.parts.push({ key, code: describe(key, parts[key], true) });
  for (const key of PLAIN_PARTS) module.parts.push({ key, code: describe(key, parts[key], false) });
  module.probes = probes.map(({ kind, x, theta, readings }, i) => {
    const place = x.op === "number" ? x.value : `{ slot: ${slotOf(x as Variable)} }`;
    const quantities = describe(`probe${i}`, readings, true);
    return `{ kind: "${kind}", x: ${place}, theta: ${theta}, slot: ${slotOf(readings[0].variable)}, quantities: ${quantities} }`;
  });
  return module;
}
