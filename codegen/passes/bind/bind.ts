/** Pass 2: puts a theory on its spacetime, and binds every declared name in its scope. */
import { InputError, type Span } from "../../../contract/input-error.js";
import { Graph, JET_AXES, number, variable, X } from "../../algebra/expression.js";
import { only, type Statement } from "../../syntax/ast.js";
import { Scope } from "../../syntax/scope.js";
import type { Theory } from "../../syntax/theory.js";
import type { Gathered } from "../gather.js";
import { lacksLine } from "./add-line.js";
import { declareAll } from "./declare.js";
import type { Setting } from "./setting.js";
import { describeSpacetime } from "./describe-spacetime.js";
import { bindMatterParameters, bringMatter } from "./matter.js";

export interface BindOptions {
  /** Parameters that keep their slots, but are the number zero in every formula. */
  zeroed?: string[];
  maxNodes?: number;
}

export function emptyTheory(gathered: Gathered, spacetime: string | null, graph: Graph): Theory {
  const { description, spacetimes, origin, files } = gathered;
  return {
    ...{ graph, description, spacetimes, spacetime, origin, fileNames: files.names, library: new Scope() },
    chart: ["t", "x", "theta", "phi"].map((name) => variable(graph, name, { kind: "coordinate" })),
    ...{ coordinates: [], fields: [], unknowns: [], parameters: [], shapes: [], matter: [] },
    ...{
      fieldEquations: [],
      equations: [],
      constraints: [],
      notes: [],
      premises: [],
      conditions: [],
      requirements: [],
    },
    ...{ outputs: [], profiles: [], exports: [], legend: null, work: [], vacuum: [] },
    ...{ ends: [], positive: [], favourites: [], roles: {}, reducesTo: null },
  };
}

/** The spacetime need not be among the theory's own: the one that it reduces to serves to check it. */
export function bind(gathered: Gathered, spacetime: string | null, options: BindOptions = {}): Theory {
  const { statements, spacetimes, origin } = gathered;
  refuseMisplaced(statements, spacetimes.length > 0, origin);
  const theory = emptyTheory(gathered, spacetime, new Graph(options.maxNodes));
  const constants = spacetime ? { pi: Math.PI } : { pi: Math.PI, inf: Infinity, infinity: Infinity };
  for (const [name, value] of Object.entries(constants))
    theory.library.define({ kind: "value", name, value: number(value), isInternal: false });

  const scope = new Scope(theory.library, true);
  if (spacetime) bringSpacetime(theory, spacetime, gathered, scope);
  const own: Setting = { scope, role: "plain", axes: [X], isCovariant: true, publicName: (name) => name };
  declareAll(statements, theory, { ...own, zeroed: options.zeroed });
  bindMatterParameters(theory, statements, scope);
  return theory;
}

function refuseMisplaced(statements: Statement[], isBlackHole: boolean, origin: Span): void {
  for (const statement of statements) {
    const { kind, span } = statement;
    if (kind === "given")
      throw new InputError("a field can be given only beside a metric", "Add a `line element`.", span);
    const isAtInfinity = kind === "at" && !statement.place;
    if (!isBlackHole && (kind === "matter" || kind === "action")) {
      throw lacksLine(
        `"${kind === "matter" ? statement.of : kind}" needs a spacetime`,
        "spacetime static",
        span,
      );
    }
    if (isBlackHole && ["coordinate", "field", "unknown", "at"].includes(kind) && !isAtInfinity) {
      const hint =
        "The spacetime brings its own. Add matter with `scalar` or `vector`, and set it with `at infinity:`.";
      throw new InputError(`"${kind}" belongs to plain problems, and this file has a spacetime`, hint, span);
    }
  }
  if (isBlackHole) return;
  const [first, second] = only(statements, "coordinate");
  if (second) throw new InputError("a plain problem has one coordinate", "Remove this line.", second.span);
  if (!first) {
    const hint =
      "A theory needs `spacetime static`, a given metric `line element …`, and a plain problem `coordinate x in [0, 1]`.";
    throw new InputError("this file names neither a spacetime nor a coordinate", hint, origin);
  }
}

function bringSpacetime(theory: Theory, name: string, gathered: Gathered, scope: Scope): void {
  const { library } = theory;
  const { statements, files } = gathered;
  for (const value of theory.chart)
    library.define({ kind: "value", name: value.name, value, isInternal: true });
  const isDeclared = (ansatz: string): boolean =>
    only(statements, "matter").some((field) => field.ansatz === ansatz);
  const spacetime = files
    .library(name)
    .flatMap((s) =>
      s.kind !== "use" || !s.without ? [s] : isDeclared(s.without) ? [] : files.library(s.name.name),
    );
  const usersNames = [
    ...only(statements, "matter").flatMap(({ names }) => names),
    ...only(statements, "parameter").map((statement) => statement.name),
  ].map((declared) => declared.name);
  const setting: Setting = {
    scope: library,
    role: "metric",
    axes: JET_AXES.slice(0, only(spacetime, "coordinate").length),
    isCovariant: false,
    publicName: (own, kind) => (kind !== "output" && usersNames.includes(own) ? `metric_${own}` : own),
  };
  declareAll(files.library("prelude"), theory, { ...setting, isCovariant: true });
  declareAll(spacetime, theory, setting);
  bringMatter(theory, gathered, only(spacetime, "use"), setting, scope);
  Object.assign(theory, describeSpacetime(spacetime, setting));
}
