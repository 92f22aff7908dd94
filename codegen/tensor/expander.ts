/** Pass 4: evaluates formulas into the components of tensors, as expressions in the spacetime's shapes. */
import { InputError, type Span } from "../../contract/input-error.js";
import { accurateSum } from "../algebra/cancellation.js";
import { totalDerivative } from "../algebra/differentiate.js";
import { div, GraphTooLarge, MAX_NODES, mul, number, ONE, pow, type Expr } from "../algebra/expression.js";
import { Simplifier } from "../algebra/simplify.js";
import { applyBuiltIn, applyFunction, readAtPoint } from "./apply.js";
import { internalName, undefinedName } from "../syntax/explain-name.js";
import { Readings } from "./readings.js";
import type { Entry, Formula, Scope } from "../syntax/scope.js";
import { quote, type Node, type Reference } from "../syntax/ast.js";
import { Geometry } from "./geometry.js";
import {
  addTensors,
  multiplyTensors,
  refuseTripleIndices,
  requireSameIndices,
  sumRepeated,
} from "./indices.js";
import { component, mapComponents, reorder, scalar, type Slot, type Tensor } from "./tensor.js";
import type { Theory } from "../passes/bind/theory.js";

export interface Context {
  scope: Scope;
  /** The arguments of the function whose body this is. */
  locals: ReadonlyMap<string, Expr>;
  /** True within an action or a field equation, where the ansatz is out of sight. */
  isCovariant: boolean;
}

export type Definition = Entry & { kind: "definition" };

/** What the spacetime's files may ask of the action: `variation(N)` and `momentum(N)`. */
export interface Variational {
  variation(of: Expr): Expr;
  momentum(of: Expr): Expr;
}

const MAX_DEPTH = 600;
const MAX_EVALUATIONS = 3_000_000;

export class Expander {
  readonly simplifier = new Simplifier();
  readonly readings = new Readings();
  /** ∂/∂t, ∂/∂x, ∂/∂θ and ∂/∂φ. */
  readonly derivatives: ((e: Expr) => Expr)[];
  variational?: Variational;

  private knownGeometry?: Geometry;
  private readonly expanded = new Map<Node, Map<string, Tensor>>();
  private readonly inProgress: Definition[] = [];
  private depth = 0;
  private evaluations = 0;

  constructor(readonly theory: Theory) {
    this.derivatives = theory.chart.map((axis, i) =>
      totalDerivative(axis, i === 1 ? 0 : i === 2 ? 1 : undefined),
    );
  }

  tensor({ node, scope }: Formula, isCovariant = false): Tensor {
    const evaluate = (): Tensor => this.evaluate(node, { scope, locals: new Map(), isCovariant });
    // If a formula of the spacetime overflows, the theory is to blame, and the driver points at that.
    const isSpacetimes =
      scope === this.theory.library || this.theory.matter.some((field) => field.scope === scope);
    return isSpacetimes ? evaluate() : withinSizeLimit(node.span, evaluate);
  }

  scalar(formula: Formula, isCovariant = false): Expr {
    return requireScalar(this.tensor(formula, isCovariant), formula.node.span);
  }

  readonly geometry = (): Geometry => {
    const library = (name: string, rank: number): Tensor =>
      this.definition(this.theory.library.own(name, rank) as Definition, false, []);
    // The metric is written with partial derivatives, which need no geometry.
    return (this.knownGeometry ??= new Geometry(
      library("metric", 2),
      this.derivatives,
      () => library("Gamma", 3),
      this.simplifier,
    ));
  };

  evaluateScalar(node: Node, context: Context): Expr {
    return requireScalar(this.evaluate(node, context), node.span);
  }

  evaluate(node: Node, context: Context): Tensor {
    if (this.depth > MAX_DEPTH) {
      throw new InputError(
        `definitions and brackets are nested more than ${MAX_DEPTH} deep`,
        "Flatten them.",
        node.span,
      );
    }
    if (this.evaluations++ > MAX_EVALUATIONS) throw new GraphTooLarge();
    this.depth++;
    try {
      return this.evaluateNode(node, context);
    } finally {
      this.depth--;
    }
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
    return Array.from({ length: primes }).reduce<Expr>((result) => this.derivatives[1](result), e);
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
    if (entry.isInternal && context.isCovariant && context.scope.isTheory) throw internalName(node);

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
    const known = this.expanded.get(entry.node) ?? new Map<string, Tensor>();
    this.expanded.set(entry.node, known);
    const key = [isCovariant, ...args.map(({ id }) => id), ...positions.map(({ isUp }) => isUp)].join();
    let value = known.get(key);
    if (!value) {
      const moved = positions.findLastIndex(({ isUp }, i) => isUp !== entry.indices[i].isUp);
      value =
        moved < 0
          ? this.body(entry, isCovariant, args)
          : this.geometry().flip(
              this.definition(entry, isCovariant, args, positions.with(moved, entry.indices[moved])),
              moved,
            );
      known.set(key, value);
    }
    return value;
  }

  private body(entry: Definition, isCovariant: boolean, args: Expr[]): Tensor {
    const { scope, node, indices, formals = [], span = node.span } = entry;
    if (this.inProgress.includes(entry)) {
      const circle = [...this.inProgress.slice(this.inProgress.indexOf(entry)), entry].map(
        ({ name }) => name,
      );
      throw new InputError(
        `these definitions go round in a circle: ${circle.join(" → ")}`,
        "Break the circle.",
        span,
      );
    }
    this.inProgress.push(entry);
    try {
      const locals = new Map(formals.map(({ name }, i) => [name, args[i]]));
      const value = this.evaluate(node, { scope, locals, isCovariant });
      if (node.kind === "number" && node.value === 0) return { slots: indices, components: new Map() };
      const left = { ...span, end: indices.length > 0 ? indices[indices.length - 1].span.end + 1 : span.end };
      requireSameIndices({ slots: indices, span: left }, { slots: value.slots, span: node.span });
      if (indices.length === 0) return value;
      return mapComponents(
        reorder(
          value,
          indices.map(({ name }) => name),
        ),
        this.simplifier.simplify,
      );
    } finally {
      this.inProgress.pop();
    }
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

/** Turns an overgrown expression graph into an error at the formula that caused it. */
export function withinSizeLimit<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GraphTooLarge)) throw error;
    const cause = `this is too large: an expression graph can have at most ${MAX_NODES.toLocaleString("en")} nodes`;
    throw new InputError(
      cause,
      "Look for a definition that multiplies out many times, or a tensor of very high rank.",
      span,
    );
  }
}
