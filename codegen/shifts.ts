/** The driver for the sources of a mode's series: it names the passes, in order. */
import type { SourceKernel, SourceLeaf } from "../contract/shifts.js";
import { mul, power, type Expr, type Variable } from "./algebra/expression.js";
import { substitution } from "./algebra/traverse.js";
import { bound } from "./compile.js";
import { ansatzFor, MAX_NODES } from "./linearise.js";
import type { Job } from "./passes/gather.js";
import type { Ansatz } from "./passes/linearise/ansatz.js";
import { equationsOfAnyOrder } from "./passes/linearise/covariant-equations.js";
import { requireCovariantDerivatives } from "./passes/linearise/require-covariance.js";
import { perturbedEquations } from "./passes/shifts/perturb.js";
import { Stages } from "./passes/shifts/stages.js";
import { programOf } from "./print/program.js";
import { parse } from "./syntax/parse.js";
import { spanOfDynamics } from "./syntax/theory.js";
import { withinSizeLimit } from "./tensor/context.js";

function emit(
  equations: Expr[],
  { chart, constants, backgroundFields, fields }: Ansatz,
  rate: Variable,
): SourceKernel {
  const functions: unknown[] = fields.flatMap((field) => field.functions);
  const plain = new Map<Variable, SourceLeaf>([
    [chart.z, { kind: "z" }],
    [chart.coordinates[2], { kind: "theta" }],
    [chart.lambda, { kind: "lambda" }],
    [chart.im, { kind: "im" }],
    [rate, { kind: "rate" }],
    ...constants.map(({ variable, ...constant }): [Variable, SourceLeaf] => [
      variable,
      { kind: "constant", constant },
    ]),
  ]);
  const leafOf = (v: Variable): SourceLeaf => {
    const jet = chart.jetOf(v);
    if (!jet) return plain.get(v) as SourceLeaf;
    const [, inY, inTheta] = jet.orders;
    return jet.of.isPerturbation
      ? { kind: "function", index: functions.indexOf(jet.of), orders: [inY, inTheta] }
      : { kind: "field", index: backgroundFields.indexOf(jet.of), orders: [inY, inTheta] };
  };
  const withRate = substitution((v) => {
    const jet = chart.jetOf(v);
    return jet && mul(power(rate, jet.orders[0]), chart.jet(jet.of, [0, jet.orders[1], jet.orders[2]]));
  });
  const leaves: SourceLeaf[] = [];
  return { ...programOf(equations.map(withRate), (v) => leaves.push(leafOf(v)) - 1), leaves };
}

/** The couplings that are `vanishing` are left out. */
export function deriveSources(job: Job, { vanishing }: { vanishing: string[] }): SourceKernel {
  const theory = bound(job, { zeroed: vanishing, maxNodes: MAX_NODES });
  return withinSizeLimit(spanOfDynamics(theory), () => {
    const ansatz = ansatzFor(job, theory);
    requireCovariantDerivatives(theory);
    const stages = new Stages(theory, ansatz.chart);
    return emit(perturbedEquations(equationsOfAnyOrder(theory), ansatz, stages), ansatz, stages.rate);
  });
}

/** A file in which these parameters are the number zero. All else keeps its line. */
const zeroedIn = (file: string, text: string, names: string[]): string =>
  parse({ file, text }).statements.reduceRight((rest, statement) => {
    if (statement.kind !== "parameter" || !names.includes(statement.name.name)) return rest;
    const { start, end } = statement.span;
    const lineEnds = rest.slice(start, end).replace(/[^\n]/g, "");
    return `${rest.slice(0, start)}${statement.name.name} = 0${lineEnds}${rest.slice(end)}`;
  }, text);

/** The theory's files, with these parameters as the number zero. */
export const withZeros = (_: Job, { files, names }: { files: string[]; names: string[] }): string[] =>
  files.map((text) => zeroedIn("", text, names));
