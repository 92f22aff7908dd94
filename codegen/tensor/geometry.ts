/** What the language can't say about a metric: its inverse, its volume form and its covariant derivative. */
import { add, mul, power, product, sum, times, TooLarge, type Expr } from "../algebra/expression.js";
import { termExpression, toExpression, type Polynomial } from "../algebra/polynomial.js";
import type { Simplifier } from "../algebra/simplify.js";
import {
  accumulate,
  AXES,
  component,
  indexAt,
  keyOf,
  mapComponents,
  requireRank,
  withIndex,
} from "./tensor.js";
import type { Components, Tensor } from "./tensor.js";

/** All that a tensor of six indices can have. Each derivative has four times as many, and each is multiplied out. */
const MAX_DIFFERENTIATED_COMPONENTS = 4 ** 6;

function permutations(items: number[]): { order: number[]; sign: number }[] {
  if (items.length === 0) return [{ order: [], sign: 1 }];
  return items.flatMap((first, i) =>
    permutations(items.toSpliced(i, 1)).map(({ order, sign }) => ({
      order: [first, ...order],
      sign: sign * (-1) ** i,
    })),
  );
}

function determinant(metric: Tensor, rows: number[], columns: number[]): Expr {
  const term = (order: number[]): Expr => product(rows.map((row, i) => component(metric, row, order[i])));
  return sum(permutations(columns).map(({ order, sign }) => times(sign, term(order))));
}

/** (−g)^exponent, to first order in the infinitesimals. */
function powerOfDeterminant(determinant: Polynomial, exponent: number): Expr {
  const finite = determinant.filter(({ isInfinitesimal }) => !isInfinitesimal);
  const change = toExpression(determinant.filter(({ isInfinitesimal }) => isInfinitesimal));
  // A single term is a product of positive shapes, so that its root is one too, and cancels against the curvature's.
  const finitePower = (n: number): Expr =>
    finite.length === 1
      ? termExpression({
          coefficient: (-finite[0].coefficient) ** n,
          factors: finite[0].factors.map((factor) => ({ ...factor, exponent: factor.exponent * n })),
        })
      : power(times(-1, toExpression(finite)), n);
  return add(finitePower(exponent), times(-exponent, mul(finitePower(exponent - 1), change)));
}

/** ∂_a of each component, with the new index last. */
export function partialDerivatives(
  tensor: Tensor,
  name: string,
  derivatives: ((e: Expr) => Expr)[],
  { simplify }: Simplifier,
): Tensor {
  const rank = tensor.slots.length;
  requireRank(rank + 1);
  if (tensor.components.size > MAX_DIFFERENTIATED_COMPONENTS)
    throw new TooLarge(
      `a tensor that is differentiated can have at most ${MAX_DIFFERENTIATED_COMPONENTS} components`,
    );
  const components: Components = new Map();
  for (const [key, value] of tensor.components) {
    for (const axis of AXES)
      accumulate(components, withIndex(key, rank, axis), simplify(derivatives[axis](value)));
  }
  return { slots: [...tensor.slots, { name, isUp: false }], components };
}

export class Geometry {
  /** √−g. */
  readonly volume: Expr;
  private readonly inverse: Components = new Map();

  constructor(
    readonly metric: Tensor,
    /** ∂/∂x^a, for each axis of the chart. */
    private readonly derivatives: ((e: Expr) => Expr)[],
    /** Γ^a_bc, which the prelude defines in terms of this very geometry. */
    private readonly christoffel: () => Tensor,
    private readonly simplifier: Simplifier,
  ) {
    const { simplify } = simplifier;
    const terms = simplifier.termsOf(determinant(metric, AXES, AXES));
    this.volume = powerOfDeterminant(terms, 1 / 2);
    const reciprocal = times(-1, powerOfDeterminant(terms, -1));
    for (const i of AXES) {
      for (const j of AXES) {
        const cofactor = times(
          (-1) ** (i + j),
          determinant(metric, AXES.toSpliced(i, 1), AXES.toSpliced(j, 1)),
        );
        accumulate(this.inverse, keyOf(i, j), simplify(mul(cofactor, reciprocal)));
      }
    }
  }

  leviCivita(): Tensor {
    const entries = permutations(AXES).map(({ order, sign }): [number, Expr] => [
      keyOf(...order),
      times(sign, this.volume),
    ]);
    return { slots: AXES.map((axis) => ({ name: `${axis}`, isUp: false })), components: new Map(entries) };
  }

  /** Raises a lower slot, or lowers an upper one. */
  flip(tensor: Tensor, slot: number): Tensor {
    const { name, isUp } = tensor.slots[slot];
    const matrix = isUp ? this.metric.components : this.inverse;
    const components: Components = new Map();
    for (const [key, value] of tensor.components) {
      for (const axis of AXES) {
        const entry = matrix.get(keyOf(axis, indexAt(key, slot)));
        if (entry) accumulate(components, withIndex(key, slot, axis), mul(entry, value));
      }
    }
    return this.simplified({ slots: tensor.slots.with(slot, { name, isUp: !isUp }), components });
  }

  /** ∇_a, with the new index last. */
  nabla(tensor: Tensor, name: string): Tensor {
    const rank = tensor.slots.length;
    const result = partialDerivatives(tensor, name, this.derivatives, this.simplifier);
    for (const [gammaKey, gamma] of rank > 0 ? this.christoffel().components : []) {
      const [upper, along, lower] = [0, 1, 2].map((slot) => indexAt(gammaKey, slot));
      for (const [key, value] of tensor.components) {
        tensor.slots.forEach(({ isUp }, slot) => {
          if (indexAt(key, slot) !== (isUp ? lower : upper)) return;
          const target = withIndex(withIndex(key, slot, isUp ? upper : lower), rank, along);
          accumulate(result.components, target, times(isUp ? 1 : -1, mul(gamma, value)));
        });
      }
    }
    return this.simplified(result);
  }

  private simplified(tensor: Tensor): Tensor {
    return mapComponents(tensor, this.simplifier.simplify);
  }
}
