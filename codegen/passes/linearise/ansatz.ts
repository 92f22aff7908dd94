/** Reads the files equations/spacetimes/perturbed-*.eq: the background's null frame, the ansatz and its gauge. */
import type { PerturbationKernel } from "../../../contract/perturbation.js";
import { jet, mul, ONE, power, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { Simplifier } from "../../algebra/simplify.js";
import type { Name, Node, Statement } from "../../syntax/ast.js";
import { Scope, type Entry } from "../../syntax/scope.js";
import type { Definition } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";
import { AXES, component } from "../../tensor/tensor.js";
import type { Theory } from "../../syntax/theory.js";
import { Chart, type ChartFunction } from "./chart.js";
import { frameExpander } from "./frame-expander.js";
import { Frame } from "./frame.js";
import type { Components } from "./null-frame.js";
import { symbolIn } from "./symbols.js";

export type Constant = PerturbationKernel["constants"][0] & { variable: Variable };

export interface AnsatzFunction extends ChartFunction {
  /** Below this l the gauge sets it to zero. */
  keptFrom: number;
}

export interface FieldAnsatz {
  functions: AnsatzFunction[];
  /** In the frame, as are the background's components. The metric's are constant, and missing here. */
  perturbation: Components;
  background?: Components;
}

export interface Ansatz {
  chart: Chart;
  frame: Frame;
  /** θ^a, by its components along the coordinates. */
  forms: Expr[][];
  constants: Constant[];
  backgroundFields: ChartFunction[];
  backgroundCoordinate: Expr;
  /** The metric's, and then the matter's in the theory's order. */
  fields: FieldAnsatz[];
  /** Multiplies out about a spherical hole. About a rotating one that would take minutes, and it does nothing. */
  simplify(e: Expr): Expr;
}

/** The statements of a file in equations/spacetimes/. */
export type ReadLibrary = (name: string) => Statement[];

const FORMS = ["U", "V", "Theta", "Phi"];

const defineValue = (scope: Scope, name: string, value: Expr): void =>
  scope.define({ kind: "value", name, value, isInternal: true });

export function readAnsatz(
  theory: Theory,
  library: ReadLibrary,
  fileOfMatter: (ansatz: string, name: Name) => string,
): Ansatz {
  const chart = new Chart(theory);
  const backgroundFields = theory.fields.map(({ of }) => chart.declare(jet(of), false));
  const constants = [...constantsOf(theory), ...slopesOf(theory, backgroundFields)];

  // Only what means the same in both charts is in sight: the constants and the values of the fields.
  const inherited = (from: Scope, parent?: Scope): Scope => {
    const scope = new Scope(parent);
    const known = new Set<Expr>([
      ...backgroundFields.map((f) => f.value),
      ...constants.map((c) => c.variable),
    ]);
    for (const entry of from.ownEntries())
      if (entry.kind === "value" && (known.has(entry.value) || entry.value.op === "number"))
        scope.define(entry);
    return scope;
  };
  const outputs = new Scope(inherited(theory.library));
  for (const { kind, name, variable } of constants) {
    if (kind === "output") defineValue(outputs, name, variable);
    if (kind === "slope") defineValue(outputs, variable.name, variable);
  }
  const scope = new Scope(outputs);
  ["tau", "y", "theta", "phi"].forEach((name, axis) => defineValue(scope, name, chart.coordinates[axis]));

  const declare = (statements: Statement[], into: Scope, matter = ""): AnsatzFunction[] =>
    declareAll(
      statements,
      into,
      constants,
      (name) => symbolIn(theory, name.replace("matter", matter)),
      chart,
    );
  const metricFunctions = declare(library(`perturbed-${theory.spacetime}`), scope);

  const inChart = frameExpander(theory, chart.partials, []);
  const scalarOf = (name: string): Expr =>
    inChart.simplifier.simplify(componentsOf(inChart, scope, name, 0)([]));
  // The frame's first form takes the whole of the lapse.
  const scales = [power(scalarOf("lapse"), 2), ONE, ONE, ONE];
  const forms = FORMS.map((name, a) =>
    AXES.map((mu) => mul(scales[a], componentsOf(inChart, scope, name, 1)([mu]))),
  );
  const { simplify } = chart.isSpherical ? new Simplifier() : { simplify: (e: Expr): Expr => e };
  const frame = new Frame(forms, chart.partials, simplify);

  const inFrame = frameExpander(
    theory,
    frame.along,
    FORMS.map((name, a) => [scope.own(name, 1), ([b]) => (a === b ? power(scales[a], -1) : ZERO)]),
  );
  const matter = theory.matter.map(({ rank, ansatz, name, scope: own }): FieldAnsatz => {
    const inner = new Scope(inherited(own, scope));
    return {
      functions: declare(library(fileOfMatter(ansatz, name)), inner, name.name),
      perturbation: componentsOf(inFrame, inner, "delta", rank),
      background: componentsOf(inFrame, inner, "matter", rank),
    };
  });
  const metric = { functions: metricFunctions, perturbation: componentsOf(inFrame, scope, "delta", 2) };
  const backgroundCoordinate = scalarOf(theory.chart[1].name);
  return {
    chart,
    frame,
    forms,
    constants,
    backgroundFields,
    backgroundCoordinate,
    fields: [metric, ...matter],
    simplify,
  };
}

function constantsOf(theory: Theory): Constant[] {
  const named = (kind: Constant["kind"], variable: Variable): Constant => ({
    name: variable.name,
    kind,
    variable,
  });
  const ofSpacetime = theory.outputs.filter(({ scope }) => scope === theory.library);
  return [
    ...theory.parameters.map(({ variable }) => named("parameter", variable)),
    ...theory.unknowns.map(({ variable }) => named("unknown", variable)),
    ...ofSpacetime.map(({ name }) => named("output", symbolIn(theory, name))),
  ];
}

/** For each field f of the spacetime, `f_slope` is f′ at infinity. */
function slopesOf(theory: Theory, backgroundFields: ChartFunction[]): Constant[] {
  return [...theory.library.ownEntries()].flatMap((entry): Constant[] => {
    const index = backgroundFields.findIndex(({ value }) => entry.kind === "value" && entry.value === value);
    return index < 0
      ? []
      : [{ name: String(index), kind: "slope", variable: symbolIn(theory, `${entry.name}_slope`) }];
  });
}

function componentsOf(expander: Expander, scope: Scope, name: string, rank: number): Components {
  const entry = scope.find(name, rank) as Entry;
  if (entry.kind === "value") return () => entry.value;
  const tensor = expander.definition(entry as Definition, false, []);
  return (indices) => expander.simplifier.simplify(component(tensor, ...indices));
}

const numberIn = (node: Node): number => (node.kind === "number" ? node.value : NaN);

/** The name on the left of `NAME = 0`, whether it stands alone or in the difference of the two sides. */
function nameIn(node: Node): string | undefined {
  if (node.kind === "sum") return nameIn(node.terms[0].node);
  return node.kind === "reference" ? node.name : undefined;
}

function declareAll(
  statements: Statement[],
  scope: Scope,
  constants: Constant[],
  symbol: (name: string) => Variable,
  chart: Chart,
): AnsatzFunction[] {
  const functions: AnsatzFunction[] = [];
  for (const statement of statements) {
    if (statement.kind === "definition") {
      const { name, indices, formals, value } = statement;
      scope.define({ kind: "definition", ...name, indices, formals, isInternal: true, node: value, scope });
    } else if (statement.kind === "parameter") {
      const { name } = statement.name;
      const variable = symbol(name);
      constants.push({ name, kind: "setting", value: numberIn(statement.value), variable });
      defineValue(scope, name, variable);
    } else if (statement.kind === "field") {
      for (const { name } of statement.names) {
        const of = chart.declare(symbol(name), true);
        functions.push(Object.assign(of, { keptFrom: keptFrom(name, statements) }));
        defineValue(scope, name, of.value);
      }
    }
  }
  return functions;
}

/** `require f = 0` removes a function at every l, and `at l = 1: f = 0` up to that l. */
function keptFrom(name: string, statements: Statement[]): number {
  const bounds = statements.map((statement) => {
    if (statement.kind === "require") return nameIn(statement.value) === name ? Infinity : 0;
    if (statement.kind !== "at" || !statement.place) return 0;
    return nameIn(statement.left) === name ? numberIn(statement.place.value) + 1 : 0;
  });
  return Math.max(...bounds);
}
