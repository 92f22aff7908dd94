/** Pass 3: puts a theory on its spacetime, and binds every declared name in its scope. */
import { InputError, unknownName, type Span } from "../../../contract/input-error.js";
import type { Source } from "../../../contract/kernel.js";
import { number, variable } from "../../algebra/expression.js";
import { attachGuess, declare, type Setting } from "./declare.js";
import type { Gatherer } from "../gather.js";
import { Scope, type Entry } from "../../syntax/scope.js";
import type { Name, Node, Statement } from "../../syntax/ast.js";
import type { Theory } from "./theory.js";

const SPACETIMES = ["static", "rotating"];

type Of<Kind extends Statement["kind"]> = Statement & { kind: Kind };

function only<Kind extends Statement["kind"]>(statements: Statement[], kind: Kind): Of<Kind>[] {
  return statements.filter((s): s is Of<Kind> => s.kind === kind);
}

/** `wanted` need not be among the theory's own spacetimes: the static one serves to check any theory. */
export function resolve(
  main: Source,
  gatherer: Gatherer,
  wanted: (listed: string[]) => string | null,
): Theory {
  const { description, statements } = gatherer.theory(main);
  const origin = statements[0]?.span ?? { source: main, start: 0, end: 0 };
  const spacetimes = listedSpacetimes(statements, main);
  refuseMisplaced(statements, spacetimes.length > 0, origin);
  const library = new Scope();
  library.define({ kind: "value", name: "pi", value: number(Math.PI), isInternal: false });
  const theory: Theory = {
    ...{ description, spacetimes, spacetime: wanted(spacetimes), origin, library },
    chart: ["t", "x", "theta", "phi"].map((name) => variable(name, { kind: "coordinate" })),
    ...{ coordinates: [], fields: [], unknowns: [], parameters: [], shapes: [], matter: [] },
    ...{ fieldEquations: [], equations: [], constraints: [], conditions: [], requirements: [] },
    ...{ outputs: [], profiles: [], work: [] },
  };
  const scope = new Scope(library, true);
  const own: Setting = { scope, role: "plain", dimensions: 1, isCovariant: true, publicName: (name) => name };
  const declareOwn = (): void => declareAll(statements, theory, own);
  if (theory.spacetime === null) declareOwn();
  else {
    bringSpacetime(theory, theory.spacetime, statements, gatherer, scope);
    declareOwn();
    bindCharges(theory, statements, scope);
  }
  return theory;
}

function declareAll(statements: Statement[], theory: Theory, setting: Setting): void {
  for (const statement of statements) if (statement.kind !== "output") declare(statement, theory, setting);
  for (const statement of only(statements, "output")) declare(statement, theory, setting);
  for (const statement of only(statements, "guess")) attachGuess(statement, theory, setting.scope);
}

/** The theory's own `spacetime` line overrides those of the files that it uses. */
function listedSpacetimes(statements: Statement[], main: Source): string[] {
  const all = only(statements, "spacetime");
  const own = all.filter(({ span }) => span.source === main);
  const names = (own.length > 0 ? own : all).flatMap((statement) => statement.names);
  for (const { name, span } of names) {
    if (!SPACETIMES.includes(name)) throw unknownName("spacetime", name, SPACETIMES, span);
  }
  return [...new Set(names.map(({ name }) => name))];
}

function refuseMisplaced(statements: Statement[], isBlackHole: boolean, origin: Span): void {
  for (const statement of statements) {
    const { kind, span } = statement;
    const isAtInfinity = kind === "at" && !statement.place;
    if (!isBlackHole && (["scalar", "vector", "action"].includes(kind) || isAtInfinity)) {
      const word = isAtInfinity ? "at infinity" : kind;
      throw new InputError(`"${word}" needs a spacetime`, "Add the line: spacetime static", span);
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
    const hint = "A black hole needs `spacetime static`, and a plain problem `coordinate x in [0, 1]`.";
    throw new InputError("this file names neither a spacetime nor a coordinate", hint, origin);
  }
}

function bringSpacetime(
  theory: Theory,
  name: string,
  statements: Statement[],
  gatherer: Gatherer,
  scope: Scope,
): void {
  const { library } = theory;
  for (const value of theory.chart)
    library.define({ kind: "value", name: value.name, value, isInternal: true });
  const spacetime = gatherer.library(name);
  const dimensions = only(spacetime, "coordinate").length;
  const scalars = only(statements, "scalar").flatMap(({ names }) => names);
  const vectors = only(statements, "vector").map((statement) => statement.name);
  const taken = new Set(
    [...scalars, ...vectors, ...only(statements, "parameter").map((p) => p.name)].map((n) => n.name),
  );

  const publicName: Setting["publicName"] = (own, kind) =>
    kind !== "output" && taken.has(own) ? `metric_${own}` : own;
  const setting: Setting = { scope: library, role: "metric", dimensions, isCovariant: false, publicName };
  declareAll(gatherer.library("prelude"), theory, { ...setting, isCovariant: true });
  declareAll(spacetime, theory, setting);

  const asymptotes = asymptotesOf(statements, scalars);
  for (const [kind, names, file] of [
    ["scalar", scalars, "scalar"],
    ["vector", vectors, `${name}-vector`],
  ] as const) {
    const template = names.length > 0 ? gatherer.library(file) : [];
    for (const matter of names) {
      const inner = new Scope(library);
      const node = asymptotes.get(matter.name) ?? { kind: "number", value: 0, span: matter.span };
      inner.define({ kind: "definition", name: "asymptote", indices: [], isInternal: true, node, scope });
      const rename: Setting["publicName"] = (own, statement) =>
        statement === "output" && names.length > 1
          ? `${own}_${matter.name}`
          : own.replace(/^matter/, matter.name);
      declareAll(template, theory, { ...setting, scope: inner, role: kind, publicName: rename });
      theory.matter.push({ kind, name: matter, scope: inner });
      exposeMatter(inner, scope, library, matter, kind, rename);
    }
  }
}

/** Makes a matter field, and the outputs that come with it, known to the theory under their public names. */
function exposeMatter(
  inner: Scope,
  theory: Scope,
  library: Scope,
  matter: Name,
  kind: "scalar" | "vector",
  rename: Setting["publicName"],
): void {
  const covariantRank = kind === "scalar" ? 0 : 1;
  for (const entry of inner.ownEntries()) {
    if (entry.name === "matter") {
      const isInternal = entry !== inner.own("matter", covariantRank);
      // The vector's scalar part is needed only for a guess, so a name of the theory's own may shadow it.
      if (isInternal && !library.own(matter.name, 0)) library.define({ ...entry, ...matter });
      else theory.define({ ...entry, ...matter, isInternal });
    } else if (entry.span && !entry.name.endsWith("_x")) {
      const name = rename(entry.name, entry.name.startsWith("matter") ? "field" : "output");
      if (!library.own(name, 0)) library.define({ ...entry, name });
    }
  }
}

function asymptotesOf(statements: Statement[], scalars: Name[]): Map<string, Node> {
  const asymptotes = new Map<string, Node>();
  for (const { left, right } of only(statements, "at")) {
    const name = left.kind === "reference" && left.primes === 0 && !left.args ? left.name : "";
    if (!scalars.some((scalar) => scalar.name === name) || asymptotes.has(name)) {
      const hint = "It reads `at infinity: psi = 0.1`, once for each scalar at most.";
      throw new InputError("this doesn't set the value of a scalar", hint, left.span);
    }
    asymptotes.set(name, right);
  }
  return asymptotes;
}

function bindCharges(theory: Theory, statements: Statement[], scope: Scope): void {
  for (const { name, charge } of only(statements, "vector")) {
    const entry: Entry | undefined = scope.own(charge.name, 0);
    const parameter = theory.parameters.find((p) => entry?.kind === "value" && entry.value === p.variable);
    if (!entry || !parameter) {
      const hint = `Add the line: parameter ${charge.name} = 0.1`;
      throw new InputError(`the charge ${charge.name} must be a parameter`, hint, charge.span);
    }
    parameter.isHair = true;
    theory.matter.find((matter) => matter.name === name)?.scope.define({ ...entry, name: "charge" });
  }
}
