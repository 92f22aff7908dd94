/** The driver: it names the passes, in order. */
import { InputError } from "../contract/input-error.js";
import type { KernelHeader, Source } from "../contract/kernel.js";
import { resetGraph, type Variable } from "./algebra/expression.js";
import { variablesOf } from "./algebra/traverse.js";
import { emit, inputVariables, type ModuleCode } from "./passes/emit.js";
import { Expander, withinSizeLimit } from "./tensor/expander.js";
import { evaluateDefaults, formulate, type Formulation } from "./passes/formulate/formulate.js";
import { Gatherer, type ReadSource } from "./passes/gather.js";
import { planProbes } from "./passes/plan-probes.js";
import { resolve } from "./passes/bind/bind.js";
import { pairEquations, projectEquations, varyAction } from "./passes/vary/vary.js";
import { requireAgreement } from "./passes/verify.js";

export interface Job {
  main: Source;
  /** A fresh reader, whose numbering of files starts again. */
  reader(): ReadSource;
  /** The theory's first, if not given. */
  spacetime?: string;
}

export interface Derivation {
  expander: Expander;
  defaults: number[];
  dependencies: KernelHeader["dependencies"];
}

export interface Compilation extends Derivation {
  header: KernelHeader;
  formulation: Formulation;
  inputs: Variable[];
  module: ModuleCode;
}

/** Parses, resolves, and prepares to expand and vary, which then happen as formulas are asked for. */
export function derive(job: Job, choose: (listed: string[]) => string | null): Derivation {
  resetGraph();
  const gatherer = new Gatherer(job.reader());
  const theory = resolve(job.main, gatherer, choose);
  const expander = new Expander(theory);
  const defaults = evaluateDefaults(expander);
  const { action, spacetime } = theory;
  withinSizeLimit(action?.node.span ?? theory.origin, () => {
    if (action) expander.variational = varyAction(expander, expander.scalar(action, true), action.node.span);
    else if (spacetime) expander.variational = projectEquations(expander, pairEquations(expander, true));
  });
  return { expander, defaults, dependencies: gatherer.dependencies };
}

/** What a file says of itself, without deriving anything. */
export function summarise(job: Job): Pick<KernelHeader, "description" | "spacetimes"> {
  const { description, statements } = new Gatherer(job.reader()).theory(job.main);
  const listed = statements.flatMap((statement) => (statement.kind === "spacetime" ? statement.names : []));
  return { description, spacetimes: [...new Set(listed.map(({ name }) => name))] };
}

export function compile(job: Job): Compilation {
  const choose = (listed: string[]): string | null => chooseSpacetime(job, listed);
  let derivation = derive(job, choose);
  const { action, fieldEquations, spacetime, origin } = derivation.expander.theory;
  return withinSizeLimit(action?.node.span ?? origin, () => {
    if (action && fieldEquations.length > 0) {
      // Agreement is tested where it is cheap, on the static spacetime; the kernel comes from the action alone.
      requireAgreement((spacetime === "static" ? derivation : derive(job, () => "static")).expander);
      if (spacetime !== "static") derivation = derive(job, choose);
    }
    const { expander, defaults } = derivation;
    const formulation = formulate(expander, defaults);
    const probes = planProbes(expander, formulation);
    const inputs = inputVariables(expander.theory, probes);
    const header = headerOf(job, derivation, formulation, probes.flatMap(({ readings }) => readings).length);
    return { ...derivation, header, formulation, inputs, module: emit(header, inputs, formulation, probes) };
  });
}

function chooseSpacetime({ main, spacetime }: Job, listed: string[]): string | null {
  if (spacetime === undefined || listed.includes(spacetime)) return spacetime ?? listed[0] ?? null;
  if (listed.length === 0)
    throw new InputError(`${main.file} is a plain problem, and has no spacetime`, "Leave out --spacetime.");
  const hint = `It lists ${listed.join(" and ")}. Change its line to: spacetime ${[...listed, spacetime].join(", ")}`;
  throw new InputError(`${main.file} is not solved on the ${spacetime} spacetime`, hint);
}

function headerOf(
  job: Job,
  derivation: Derivation,
  formulation: Formulation,
  readings: number,
): KernelHeader {
  const { description, spacetime, spacetimes, coordinates, unknowns, parameters, chart } =
    derivation.expander.theory;
  const { domain, fields, defaults, parts } = formulation;
  return {
    description,
    spacetime,
    spacetimes,
    digest: job.main.digest,
    dependencies: derivation.dependencies,
    coordinates: coordinates.map(({ variable }, i) => ({ name: variable.name, ...domain[i] })),
    fields,
    unknowns: unknowns.map(({ variable }) => variable.name),
    parameters: parameters.map(({ variable, isHair }, i) => ({
      name: variable.name,
      value: defaults[i],
      isHair,
    })),
    readings,
    hasVariableCoefficients:
      !spacetime && parts.equations.some(({ value }) => variablesOf(value).includes(chart[1])),
  };
}
