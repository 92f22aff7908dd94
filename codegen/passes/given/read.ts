/** Reads a file that gives its metric in closed form. Nothing is varied, and nothing will be solved. */
import { InputError, placeOf, unknownName } from "../../../contract/input-error.js";
import type { Dimension, KernelHeader, Parameter } from "../../../contract/kernel.js";
import { knownPower, Powers, unknownPower, type Power } from "../../algebra/dimensions.js";
import { Graph, number, THETA, variable, X, type Expr, type Variable } from "../../algebra/expression.js";
import { substitution, variablesOf } from "../../algebra/traverse.js";
import { only, type Statement } from "../../syntax/ast.js";
import { Scope } from "../../syntax/scope.js";
import type { Theory } from "../../syntax/theory.js";
import { withinSizeLimit } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";
import { emptyTheory } from "../bind/bind.js";
import { declareAll } from "../bind/declare.js";
import { expand } from "../expand.js";
import { gather, type Gathered, type Job } from "../gather.js";
import { componentsOf, DIFFERENTIALS, isSpherical, type Components } from "./line-element.js";

export interface GivenMetric extends Pick<
  KernelHeader,
  "description" | "digest" | "dependencies" | "isScaleFree"
> {
  r: Variable;
  theta: Variable;
  parameters: (Omit<Parameter, "role"> & { variable: Variable })[];
  /** In terms of r, θ and the parameters. */
  components: Components;
  isSpherical: boolean;
  /** One for each of the results that the file's outputs were offered. */
  results: Variable[];
  /** The file's own, in terms of the parameters and the results. */
  outputs: { name: string; value: Expr; dimension: Dimension }[];
  /** What the file calls the subexpressions that have a name. */
  names: Map<Expr, string>;
}

export const givesMetric = (job: Job): boolean => only(gather(job).statements, "line").length > 0;

/** What belongs to the theory beside the metric, and is read only when the two are compared. */
const OF_THE_THEORY: Statement["kind"][] = ["action", "equation", "guess", "at"];

function requireOneMetric(statements: Statement[]): void {
  const [first, second] = only(statements, "line");
  if (second)
    throw new InputError(
      "a file has one line element",
      `The other is at ${placeOf(first.span)}.`,
      second.span,
    );
  const misplaced = statements.find(
    (s) => ["coordinate", "field", "unknown"].includes(s.kind) || (s.kind === "at" && s.place),
  );
  if (misplaced) {
    const cause = `"${misplaced.kind}" belongs to plain problems, and this file has a line element`;
    throw new InputError(
      cause,
      "Its coordinates are t, r, theta and phi, and nothing is solved.",
      misplaced.span,
    );
  }
  const matter = only(statements, "matter").flatMap(({ names }) => names.map(({ name }) => name));
  for (const { name } of only(statements, "given"))
    if (!matter.includes(name.name)) throw unknownName("declared field", name.name, matter, name.span);
}

function bindGiven(
  gathered: Gathered,
  offered: string[],
): { theory: Theory; scope: Scope; constants: Variable[] } {
  const theory = emptyTheory(gathered, null, new Graph());
  const { chart, graph, library } = theory;
  chart[X].name = "r";
  const constants = [...DIFFERENTIALS, ...offered].map((name) =>
    variable(graph, name, { kind: "constant", typical: 1 }),
  );
  for (const value of [...chart, ...constants])
    library.define({ kind: "value", name: value.name, value, isInternal: false });
  library.define({ kind: "value", name: "pi", value: number(Math.PI), isInternal: false });
  const scope = new Scope(library, true);
  // The line element may be written in terms of a given field.
  const statements = gathered.statements.flatMap((s): Statement[] =>
    s.kind === "given"
      ? [{ ...s, kind: "definition", indices: [] }]
      : OF_THE_THEORY.includes(s.kind)
        ? []
        : [s],
  );
  declareAll(statements, theory, {
    scope,
    role: "plain",
    axes: [X],
    isCovariant: true,
    publicName: (name) => name,
  });
  // An output may read a function at a radius and an angle.
  const everywhere = { node: { kind: "number", value: Infinity, span: theory.origin }, scope } as const;
  theory.coordinates.push(
    ...[X, THETA].map((axis) => ({ variable: chart[axis], from: everywhere, to: everywhere })),
  );
  return { theory, scope, constants };
}

/** Puts the values in the place of readings such as f(3), since every function is in closed form. */
function readingsInClosedForm({ readings, theory: { chart } }: Expander): (e: Expr) => Expr {
  const resolve: (e: Expr) => Expr = substitution((v) => {
    const reading = readings.byVariable.get(v);
    if (!reading) return undefined;
    const place = new Map([
      [chart[X], resolve(reading.x)],
      [chart[THETA], number(reading.theta)],
    ]);
    return substitution((w) => place.get(w))(resolve(reading.quantity));
  });
  return resolve;
}

/** The powers of length in the parameters: t and r are lengths, and so is ds. */
function measureParameters(
  lineElement: Expr,
  lengths: Variable[],
  parameters: Variable[],
): Dimension[] | undefined {
  const powers = new Powers();
  const ofVariable = (v: Variable): Power =>
    parameters.includes(v) ? unknownPower(v) : knownPower(Number(lengths.includes(v)));
  powers.equate(powers.analyser(ofVariable)(lineElement), knownPower(2));
  return powers.contradictions > 0 ? undefined : parameters.map((v) => powers.valueOf(unknownPower(v)));
}

function dimensionOf(e: Expr, known: Map<Variable, Dimension>): Dimension {
  if (variablesOf(e).some((v) => known.get(v) === null)) return null;
  const powers = new Powers();
  const power = powers.analyser((v) => knownPower(known.get(v) ?? 0))(e);
  return powers.contradictions > 0 ? null : powers.valueOf(power);
}

/** `offered` has the results that the file's outputs may use, such as the horizon's area, with their powers of length. */
export function readGivenMetric(job: Job, offered: Record<string, number> = {}): GivenMetric {
  const gathered = gather(job);
  const { statements, description, files } = gathered;
  requireOneMetric(statements);
  const { theory, scope, constants } = bindGiven(gathered, Object.keys(offered));
  const { chart } = theory;
  const [differentials, results] = [
    constants.slice(0, DIFFERENTIALS.length),
    constants.slice(DIFFERENTIALS.length),
  ];
  const parameters = theory.parameters.map(({ variable }) => variable);
  const [{ value: node, span }] = only(statements, "line");

  return withinSizeLimit(span, () => {
    const { expander, defaults } = expand(theory);
    const resolve = readingsInClosedForm(expander);
    const lineElement = resolve(expander.scalar({ node, scope }));
    const result = variablesOf(lineElement).find((v) => results.includes(v));
    if (result) {
      const hint = `If it is a number of yours, add: parameter ${result.name} = 1`;
      throw new InputError(`${result.name} is a result, and the line element can't depend on it`, hint, span);
    }
    const components = componentsOf(lineElement, { chart, differentials }, node.span);
    const dimensions = measureParameters(lineElement, [chart[X], ...differentials.slice(0, 2)], parameters);
    const known = new Map<Variable, Dimension>([
      ...parameters.map((v, i) => [v, dimensions?.[i] ?? null] as const),
      ...results.map((v) => [v, offered[v.name]] as const),
    ]);
    const outputs = theory.outputs.map((output) => {
      const value = resolve(expander.scalar(output));
      const stray = variablesOf(value).find((v) => !known.has(v));
      if (!stray) return { name: output.name, value, dimension: dimensionOf(value, known) };
      const hint = "Read a function at a radius, as in f(3).";
      throw new InputError(`this number can't depend on ${stray.name}`, hint, output.node.span);
    });
    return {
      ...{ description, digest: job.main.digest, dependencies: files.dependencies },
      ...{ r: chart[X], theta: chart[THETA], components, results, outputs, names: expander.names },
      parameters: parameters.map((v, i) => ({
        name: v.name,
        variable: v,
        value: defaults[i],
        dimension: known.get(v) ?? null,
      })),
      isSpherical: isSpherical(components, { chart, differentials }),
      isScaleFree: dimensions !== undefined,
    };
  });
}
