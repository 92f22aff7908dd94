/** Evaluates formulas into the components of tensors, as expressions in the spacetime's shapes. */
import { InputError, type Span } from "../../contract/input-error.js";
import { accurateSum } from "../algebra/cancellation.js";
import { totalDerivative } from "../algebra/differentiate.js";
import {
  div,
  identityOf,
  jet,
  mul,
  number,
  ONE,
  pow,
  T,
  TooLarge,
  unspecified,
  X,
} from "../algebra/expression.js";
import type { Expr, Variable } from "../algebra/expression.js";
import { Simplifier } from "../algebra/simplify.js";
import { quote, type Node, type Reference } from "../syntax/ast.js";
import { internalName, undefinedName } from "../syntax/explain-name.js";
import type { Entry, Formula } from "../syntax/scope.js";
import type { Theory } from "../syntax/theory.js";
import { applyBuiltIn, applyFunction, readAtPoint } from "./apply.js";
import {
  withinSizeLimit,
  type Context,
  type Definition,
  type Evaluation,
  type Variational,
} from "./context.js";
import { Definitions } from "./definitions.js";
import { Geometry } from "./geometry.js";
import {
  addTensors,
  multiplyTensors,
  refuseTripleIndices,
  requireSameIndices,
  sumRepeated,
} from "./indices.js";
import { withoutPhase } from "./phase.js";
import { Readings } from "./readings.js";
import { AXES, component, mapComponents, reorder, scalar, type Slot, type Tensor } from "./tensor.js";

/** Functions that call each other many times over would take for ever, without growing the graph. */
const MAX_EVALUATIONS = 3_000_000;
const MAX_HELD = 6;

export interface ExpanderOptions {
  variational?: Variational;
  /** In the place of the derivatives along the chart. */
  derivatives?: ((e: Expr) => Expr)[];
  /** Values that stand in for the bodies of these definitions, with the indices where they were declared. */
  given?: ReadonlyMap<Entry, Tensor>;
}

export class Expander implements Evaluation {
  readonly simplifier: Simplifier;
  readonly readings: Readings;
  readonly derivatives: ((e: Expr) => Expr)[];
  readonly placeholder: Variable;
  readonly geometry: () => Geometry;
  readonly variational?: Variational;
  /** What the files call the scalars that they define. */
  readonly names: Map<Expr, string>;

  private definitions: Definitions;
  /** How many derivatives by a defined name are being taken, one within another. */
  private held = 0;
  private evaluations = 0;

  constructor(
    readonly theory: Theory,
    private readonly options: ExpanderOptions = {},
    earlier?: Expander,
  ) {
    this.variational = options.variational;
    this.simplifier = earlier?.simplifier ?? new Simplifier();
    this.readings = earlier?.readings ?? new Readings(theory.graph);
    this.derivatives = earlier?.derivatives ?? options.derivatives ?? theory.chart.map(totalDerivative);
    this.placeholder = earlier?.placeholder ?? jet(unspecified(theory.graph, "p", AXES));
    this.definitions = earlier?.definitions ?? new Definitions();
    this.names = earlier?.names ?? new Map();
    let geometry: Geometry | undefined;
    this.geometry = earlier?.geometry ?? ((): Geometry => (geometry ??= this.geometryOfMetric()));
  }

  /** An expander that also knows the action's variations. The two share all that either works out. */
  knowing(variational: Variational): Expander {
    return new Expander(this.theory, { ...this.options, variational }, this);
  }

  holding(entry: Entry, value: Expr, span: Span): Expander {
    if (this.held >= MAX_HELD)
      throw new InputError(
        `derivatives are nested more than ${MAX_HELD} deep`,
        "Look for one that is defined by itself.",
        span,
      );
    const given = new Map([...(this.options.given ?? []), [entry, scalar(value)]]);
    const inner = new Expander(this.theory, { ...this.options, given }, this);
    [inner.definitions, inner.held] = [new Definitions(), this.held + 1];
    return inner;
  }

  tensor({ node, scope }: Formula, isCovariant = false): Tensor {
    const evaluate = (): Tensor => this.evaluate(node, { scope, locals: new Map(), isCovariant });
    // If a formula of the spacetime overflows, the theory is to blame, and the driver points at that.
    const isSpacetimes =
      scope === this.theory.library || this.theory.matter.some((field) => field.scope === scope);
    return isSpacetimes ? evaluate() : withinSizeLimit(node.span, evaluate);
  }

  scalar(formula: Formula, isCovariant = false): Expr {
    const { span } = formula.node;
    return withoutPhase(this.theory, requireScalar(this.tensor(formula, isCovariant), span), span);
  }

  private geometryOfMetric(): Geometry {
    const library = (name: string, rank: number): Tensor =>
      this.definition(this.theory.library.find(name, rank) as Definition, false, []);
    // The metric is written with partial derivatives, which need no geometry.
    return new Geometry(library("metric", 2), this.derivatives, () => library("Gamma", 3), this.simplifier);
  }

  evaluateScalar(node: Node, context: Context): Expr {
    return requireScalar(this.evaluate(node, context), node.span);
  }

  evaluate(node: Node, context: Context): Tensor {
    if (this.evaluations++ > MAX_EVALUATIONS)
      throw new TooLarge(
        `its formulas can be evaluated at most ${MAX_EVALUATIONS.toLocaleString("en")} times`,
      );
    return this.definitions.nested(() => this.evaluateNode(node, context));
  }

  private evaluateNode(node: Node, context: Context): Tensor {
    switch (node.kind) {
      case "number":
        return scalar(number(node.value));
      case "sum": {
        // A literal zero, as on the right of a tensor equation, has whatever indices it needs.
        const terms = node.terms.filter((term) => term.node.kind !== "number" || term.node.value !== 0);
        if (terms.length === 0) return scalar(number(0));
        const total = addTensors(
          terms.map((t) => ({ ...t, span: t.node.span, tensor: this.evaluate(t.node, context) })),
        );
        return terms.some((t) => t.node.kind === "number") ? mapComponents(total, accurateSum) : total;
      }
      case "product":
        return this.product(node, context);
      case "power":
        return scalar(
          pow(this.evaluateScalar(node.base, context), this.evaluateScalar(node.exponent, context)),
        );
      case "derivative":
        return scalar(this.primed(this.evaluateScalar(node.of, context), node, context));
      case "reference":
        return this.reference(node, context);
    }
  }

  private product(node: Node & { kind: "product" }, context: Context): Tensor {
    let coefficient = ONE;
    const tensors: Tensor[] = [];
    for (const { isDivisor, node: factor } of node.factors) {
      const value = this.evaluate(factor, context);
      if (isDivisor) coefficient = div(coefficient, requireScalar(value, factor.span));
      else if (value.slots.length === 0) coefficient = mul(coefficient, component(value));
      else tensors.push(value);
    }
    if (tensors.length === 0) return scalar(coefficient);
    refuseTripleIndices(
      tensors.flatMap(({ slots }) => slots),
      node.span,
    );
    return mapComponents(multiplyTensors(tensors, this.geometry), (e) => mul(coefficient, e));
  }

  /** Derivatives along the coordinate. */
  primed(e: Expr, { primes, span }: { primes: number; span: Span }, context: Context): Expr {
    if (primes > 0 && context.isCovariant) {
      const hint = "Write nabla_{a}(psi) for a field's derivative, and F'(psi) for a function's.";
      throw new InputError("a derivative along x is not covariant", hint, span);
    }
    return Array.from({ length: primes }).reduce<Expr>((result) => this.derivatives[X](result), e);
  }

  private reference(node: Reference, context: Context): Tensor {
    const { name, indices, args } = node;
    const local = indices.length === 0 ? context.locals.get(name) : undefined;
    if (local && !args) return scalar(this.primed(local, node, context));
    const entry = args
      ? indices.length === 0
        ? context.scope.find(name, "function", 0)
        : undefined
      : context.scope.find(name, indices.length);
    if (entry?.kind === "definition" && entry.formals)
      return scalar(applyFunction(this, entry, node, context));
    const builtIn = args || !entry ? applyBuiltIn(this, node, context) : undefined;
    if (builtIn) return builtIn;
    if (!entry) throw undefinedName(node, context.scope);
    if (entry.isInternal && context.isCovariant && context.scope.isTheory)
      throw internalName(node, entry.kind === "value" && entry.value === this.theory.chart[T]);

    const value =
      entry.kind === "value" ? scalar(entry.value) : this.definition(entry, context.isCovariant, [], indices);
    if (indices.length > 0) {
      if (node.primes > 0)
        throw new InputError("a tensor takes no prime", "Differentiate it with nabla_{a}(…).", node.span);
      return this.withIndices(value, node);
    }
    const quantity = this.primed(component(value), node, context);
    return scalar(args ? readAtPoint(this, quantity, node, context) : quantity);
  }

  /** Gives a tensor the indices that a reference has: raised, lowered and summed as they ask. */
  withIndices(tensor: Tensor, { indices, span }: { indices: Slot[]; span: Span }): Tensor {
    refuseTripleIndices(indices, span);
    const placed = indices.reduce(
      (t, { isUp }, i) => (t.slots[i].isUp === isUp ? t : this.geometry().flip(t, i)),
      tensor,
    );
    return sumRepeated({ slots: indices, components: placed.components }, this.geometry);
  }

  /** The value of a definition, for these arguments and with its indices in these positions. */
  definition(
    entry: Definition,
    covariantUse: boolean,
    args: Expr[],
    positions: Slot[] = entry.indices,
  ): Tensor {
    const isCovariant = covariantUse && entry.scope.isTheory;
    const use = [isCovariant, ...args.map(identityOf), ...positions.map(({ isUp }) => isUp)].join();
    const moved = positions.findLastIndex(({ isUp }, i) => isUp !== entry.indices[i].isUp);
    if (moved < 0) return this.definitions.body(entry, use, () => this.body(entry, isCovariant, args));
    return this.definitions.remembered(entry, use, () => {
      const unmoved = this.definition(entry, isCovariant, args, positions.with(moved, entry.indices[moved]));
      return this.geometry().flip(unmoved, moved);
    });
  }

  private body(entry: Definition, isCovariant: boolean, args: Expr[]): Tensor {
    const { name, scope, node, indices, formals = [], span = node.span } = entry;
    // A matter field is defined again under the user's name, with the same body.
    const given = [...(this.options.given ?? [])].find(
      ([other]) => other.kind === "definition" && other.node === node && other.scope === scope,
    );
    if (given) return given[1];
    const locals = new Map(formals.map((formal, i) => [formal.name, args[i]]));
    const value = this.evaluate(node, { scope, locals, isCovariant });
    if (node.kind === "number" && node.value === 0) return { slots: indices, components: new Map() };
    const left = { ...span, end: indices.length > 0 ? indices[indices.length - 1].span.end + 1 : span.end };
    requireSameIndices({ slots: indices, span: left }, { slots: value.slots, span: node.span });
    if (indices.length > 0) {
      const order = indices.map((index) => index.name);
      return mapComponents(reorder(value, order), this.simplifier.simplify);
    }
    if (!this.names.has(component(value))) this.names.set(component(value), name);
    return value;
  }
}

function requireScalar(tensor: Tensor, span: Span): Expr {
  if (tensor.slots.length === 0) return component(tensor);
  const cause = `the index ${tensor.slots[0].name} is free in ${quote(span)}, where a scalar is needed`;
  throw new InputError(
    cause,
    "Sum over it by repeating it. A square is written out: F_{a b} * F^{a b}.",
    span,
  );
}
