/** Turns what a user asks for into a problem, and refuses what makes no sense. */
import { plainName } from "../../../contract/greek.js";
import { InputError, unknownName } from "../../../contract/input-error.js";
import type { Kernel } from "../../../contract/kernel.js";
import { warn } from "../../../contract/warnings.js";
import type { Discretisation } from "../../core/grids/discretisation.js";
import { differencePoints, finiteDifferences } from "../../core/grids/finite-differences.js";
import { spectral, spectralPoints } from "../../core/grids/spectral.js";
import { surface, surfacePoints } from "../../core/grids/surface.js";
import { sizeIndex } from "../../core/kernel/units.js";
import { LINEAR_SOLVERS, type LinearSolverName } from "../../core/linear/linear-solver.js";
import type { BoundaryProblem, Fix } from "../../core/solver/boundary-problem.js";
import { requireNodes } from "./nodes.js";
import { requireSecondOrder } from "./premises.js";
import { scrutinyOf } from "./scrutiny.js";
import { strategyOf, type Strategy } from "./strategy.js";

export const METHODS = ["spectral", "fd"] as const;

export interface SolveOptions {
  /** Values for parameters, in the place of the theory's defaults. */
  set?: Record<string, number>;
  /** Values for outputs. Each frees one parameter. */
  fix?: Record<string, number>;
  /** The parameters that `fix` frees, in order; the black hole's size if not given. */
  free?: string[];
  /** The bound on |error| / max(natural size, |value|), for the fields and every output; 1e-8 if not given. */
  tol?: number;
  method?: (typeof METHODS)[number];
  /** The number of points along x to start from. */
  points?: number;
  /** The order of the finite differences. */
  order?: number;
  linearSolver?: LinearSolverName;
  /** Asks for hair whose scalar changes sign so many times along the equator. */
  nodes?: number;
}

export interface Problem extends BoundaryProblem {
  method: (typeof METHODS)[number];
  strategy: Strategy;
}

export const DEFAULT_TOLERANCE = 1e-8;
const LEAST_TOLERANCE = 1e-14;
const MOST_ORDER = 24;

function indexIn(kind: string, names: readonly string[], name: string): number {
  const index = names.indexOf(plainName(name));
  if (index < 0) throw unknownName(kind, name, names);
  return index;
}

function parameterIndex(kernel: Kernel, name: string): number {
  const names = kernel.parameters.map((parameter) => parameter.name);
  const plain = plainName(name);
  if (names.length > 0 && !names.includes(plain) && kernel.outputs.names.includes(plain))
    throw new InputError(
      `there is no parameter called "${plain}", which is an output`,
      `Hold it with --fix ${plain}=VALUE. The parameters are ${names.join(", ")}.`,
    );
  if (names.includes(plain)) return names.indexOf(plain);
  const others = kernel.spacetimes.filter((other) => other !== kernel.spacetime);
  const { message } = unknownName("parameter", name, names);
  const elsewhere = ` If it is one of another spacetime, add --spacetime ${others.join(" or ")}.`;
  throw new InputError(message + (others.length > 0 ? elsewhere : ""));
}

function finite(name: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`${name} must be a finite number, and is ${String(value)}`);
}

export function requireParameterValue(kernel: Kernel, index: number, value: number): number {
  const { name, role } = kernel.parameters[index];
  if (finite(name, value) > 0 || role !== "size" || kernel.given) return value;
  throw new InputError(`${name} is the size of the black hole, and must be positive`);
}

function fixesOf(kernel: Kernel, { fix = {}, free = [] }: SolveOptions): Fix[] {
  const fixed = Object.entries(fix);
  const outputs = fixed.map(([name]) => indexIn("output", kernel.outputs.names, name));
  // A star has no size to set, and its frequency takes that place.
  const size =
    kernel.parameters[sizeIndex(kernel)]?.name ??
    kernel.fields.flatMap(({ roles }) => roles.frequencyParameter ?? [])[0];
  const freed = free.length < fixed.length && size ? [size, ...free] : free;
  const parameters = freed.map((name) => parameterIndex(kernel, name));
  if (parameters.length !== fixed.length || new Set(parameters).size !== fixed.length) {
    throw new InputError(
      `each fixed output frees one parameter, but this fixes ${fixed.length} and frees ${new Set(parameters).size}`,
      `Pair each --fix OUTPUT=VALUE with a --free NAME.${size ? ` A black hole's first --fix frees ${size}.` : ""}`,
    );
  }
  const idle = parameters.map((index) => kernel.parameters[index]).find(({ role }) => role === "guess");
  if (idle) throw new InputError(`${idle.name} stands only in a guess, so freeing it can't change an output`);
  return fixed.map(([name, value], i) => ({
    output: outputs[i],
    value: finite(name, value),
    parameter: parameters[i],
  }));
}

function discretisationOf(
  kernel: Kernel,
  method: Problem["method"],
  { points, order, linearSolver }: SolveOptions,
): Discretisation {
  const isSurface = kernel.coordinates.length > 1;
  if (method === "fd" && isSurface)
    throw new InputError(
      `finite differences are not available on the ${kernel.spacetime} spacetime`,
      "Use --method spectral.",
    );
  if (order !== undefined && !(order >= 2 && order <= MOST_ORDER && order % 2 === 0))
    throw new InputError(`the order must be an even number from 2 to ${MOST_ORDER}, and is ${order}`);
  const fields = kernel.fields.length;
  const [discretisation, [fewest, most]] = isSurface
    ? [surface(kernel, points, linearSolver === "lu"), surfacePoints(fields)]
    : method === "fd"
      ? [finiteDifferences(points, order), differencePoints(fields, order)]
      : [spectral(points, strategyOf(kernel, method).laterPoints), spectralPoints(fields)];
  if (points !== undefined && !(Number.isInteger(points) && points >= fewest && points <= most))
    throw new InputError(
      `the number of points must be a whole number from ${fewest} to ${most} here, and is ${points}`,
    );
  return discretisation;
}

/** A given metric is not solved for. */
export function warnOfGridOptions(kernel: Kernel, options: SolveOptions): void {
  if (options.nodes !== undefined) requireNodes(kernel, options.nodes);
  for (const name of ["method", "points", "order", "linearSolver"] as const)
    if (options[name] !== undefined) warn(`a given metric has no grid, so the option ${name} is ignored`);
}

export function problemOf(kernel: Kernel, options: SolveOptions): Problem {
  requireSecondOrder(kernel);
  const { set = {}, tol: tolerance = DEFAULT_TOLERANCE, linearSolver = "auto" } = options;
  const method = options.method ?? (options.order === undefined ? "spectral" : "fd");
  indexIn("method", METHODS, method);
  indexIn("linear solver", LINEAR_SOLVERS, linearSolver);
  if (!(tolerance >= LEAST_TOLERANCE && tolerance <= 1))
    throw new InputError(`the tolerance must lie between ${LEAST_TOLERANCE} and 1, and is ${tolerance}`);
  const parameters = kernel.parameters.map(({ value }) => value);
  for (const [name, value] of Object.entries(set)) {
    const index = parameterIndex(kernel, name);
    parameters[index] = requireParameterValue(kernel, index, value);
  }
  const discretisation = discretisationOf(kernel, method, options);
  return {
    kernel,
    parameters,
    fixes: fixesOf(kernel, options),
    tolerance,
    method,
    discretisation,
    linearSolver,
    scrutiny: scrutinyOf(kernel),
    strategy: strategyOf(kernel, method),
  };
}

export const allowanceOf = ({ strategy }: Problem, stage: keyof Strategy["allowance"]): number =>
  strategy.allowance[stage];

export const withParameter = (problem: Problem, index: number, value: number): Problem => ({
  ...problem,
  parameters: problem.parameters.with(index, value),
});

/** The index of a parameter that is to be varied. */
export function variedIndex({ kernel, fixes }: Problem, name: string): number {
  const index = parameterIndex(kernel, name);
  if (!fixes.some(({ parameter }) => parameter === index)) return index;
  throw new InputError(
    `${name} can't be varied, since a fixed output decides it`,
    "Free another parameter with --free.",
  );
}
