/** Pass 10: differentiates the formulation, and lays it out as the programs and data of a kernel. */
import type { KernelHeader } from "../../contract/kernel.js";
import type { KernelData, PartData } from "../../contract/kernel-data.js";
import type { Program } from "../../contract/program.js";
import { gradient } from "../algebra/differentiate.js";
import { splitCoefficient, type Expr, type Variable } from "../algebra/expression.js";
import { nodesOf, variablesOf } from "../algebra/traverse.js";
import type { ModuleCode } from "../print/functions.js";
import { layOut, slotsIn } from "../print/program.js";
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

/** The derivatives that aren't always zero, each with its place in the Jacobian. */
function jacobianOf(quantities: Quantity[], inputs: Variable[]): { entry: number; value: Expr }[] {
  const slotOf = slotsIn(inputs);
  return quantities.flatMap(({ value }, row) =>
    [...gradient(value)]
      .filter(([{ meaning }]) => meaning.kind !== "coordinate")
      .map(([v, partial]) => ({ entry: row * inputs.length + slotOf(v), value: partial }))
      .sort((a, b) => a.entry - b.entry),
  );
}

/** The graph keeps a numerical factor outermost, so what is shared is often a named thing without its factor. */
function namesOfSteps(names: Map<Expr, string>, placed: ArrayLike<number> = []): Map<number, string> {
  const unscaled = [...names].map(([e, name]) => [splitCoefficient(e)[1], `${name}_unscaled`] as const);
  const named = [...unscaled.reverse(), ...names].filter(([e]) => placed[e.id] >= 0);
  return new Map(named.map(([e, name]) => [placed[e.id], name]));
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
  const slotOf = slotsIn(inputs);
  const probesBehind = probeFinder(probes);
  const placedIn = new Map<Program, Int32Array>();
  const plain = (quantities: Quantity[], partials: { value: Expr }[] = []): PartData => {
    const values = [...quantities, ...partials].map(({ value }) => value);
    const { program, placed } = layOut(values, slotOf);
    placedIn.set(program, placed);
    return { names: quantities.map(({ name }) => name), program };
  };
  const differentiable = (quantities: Quantity[]): PartData => {
    const partials = jacobianOf(quantities, inputs);
    return {
      ...plain(quantities, partials),
      entries: partials.map(({ entry }) => entry),
      probes: quantities.map(({ value }) => probesBehind(value)),
    };
  };
  const corners = header.spacetime ? [] : cornersIn(parts.equations);
  const kernel = {
    ...header,
    ...Object.fromEntries(DIFFERENTIABLE_PARTS.map((key) => [key, differentiable(parts[key])])),
    ...Object.fromEntries(PLAIN_PARTS.map((key) => [key, plain(parts[key])])),
    ...(corners.length > 0 && { corners: plain(corners) }),
    probes: probes.map(({ kind, x, theta, readings }) => ({
      kind,
      x: x.op === "number" ? x.value : { slot: slotOf(x as Variable) },
      theta,
      slot: slotOf(readings[0].variable),
      quantities: differentiable(readings),
    })),
  } as KernelData;
  let given: Map<Expr, string> | undefined;
  const namesIn = (program: Program): Map<number, string> =>
    namesOfSteps((given ??= names()), placedIn.get(program));
  return { kernel, inputs: inputs.map(({ name }) => name), namesIn };
}
