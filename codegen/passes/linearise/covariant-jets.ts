/**
 * Tensor calculus on any spacetime at once. The variables are the independent components, in a null frame, of the
 * curvature, the fields and their covariant derivatives. ∇ acts on them as a derivation, and the Ricci and Bianchi
 * identities bring each result back to them, so whatever must cancel by those identities cancels term by term.
 */
import { derivation } from "../../algebra/differentiate.js";
import { add, sub, sum, times, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import type { Theory } from "../../syntax/theory.js";
import { AXES } from "../../tensor/tensor.js";
import { actOnIndices, ascending, symmetrised, tabulated } from "./null-frame.js";
import { symbolIn } from "./symbols.js";

/** A scalar, a vector, a symmetric tensor, or the curvature. */
export interface TensorField {
  name: string;
  rank: 0 | 1 | 2 | 4;
  /** The variable that already stands for a scalar's value. */
  value?: Variable;
}

/** The indices are the field's own, and then those of its derivatives, the innermost first. */
export interface Jet {
  field: TensorField;
  indices: number[];
}

/** As in A_0;12. */
function nameOf({ field, indices }: Jet): string {
  const [own, derivatives] = [indices.slice(0, field.rank), indices.slice(field.rank)].map((part) =>
    part.join(""),
  );
  return field.name + (own && `_${own}`) + (derivatives && `;${derivatives}`);
}

export class CovariantJets {
  readonly curvature: TensorField = { name: "R", rank: 4 };
  /** ∇ along each vector of the frame. It means something only on the components of a tensor. */
  readonly derivatives = AXES.map((axis) => derivation((v) => this.derivativeOf(v, axis)));

  private readonly jets = new Map<Variable, Jet>();
  private readonly tables = new Map<TensorField, Record<"component" | "variable", (i: number[]) => Expr>>();

  constructor(private readonly theory: Theory) {}

  jetOf(v: Variable): Jet | undefined {
    return this.jets.get(v);
  }

  /** How many derivatives of a field or of the metric a variable holds. */
  orderOf(v: Variable): number {
    const jet = this.jets.get(v);
    return jet ? jet.indices.length - jet.field.rank + (jet.field === this.curvature ? 2 : 0) : 0;
  }

  component(field: TensorField, indices: number[]): Expr {
    return this.tablesOf(field).component(indices);
  }

  /** What a variable stands for, if `componentOf` gives the components of its field's derivatives. */
  meaningOf({ field, indices }: Jet, componentOf: (indices: number[]) => Expr): Expr {
    if (field === this.curvature) return componentOf(indices);
    const own = indices.slice(0, field.rank);
    return symmetrised(indices.slice(field.rank), (order) => componentOf([...own, ...order]));
  }

  along(axes: number[], e: Expr): Expr {
    return axes.reduce((result, axis) => this.derivatives[axis](result), e);
  }

  private tablesOf(field: TensorField): Record<"component" | "variable", (i: number[]) => Expr> {
    let tables = this.tables.get(field);
    if (!tables) {
      tables = {
        component: tabulated((i) =>
          field === this.curvature ? this.ofCurvature(i) : this.ofMatter(field, i),
        ),
        variable: tabulated((indices) => this.newVariable({ field, indices })),
      };
      this.tables.set(field, tables);
    }
    return tables;
  }

  private newVariable(jet: Jet): Variable {
    const { field, indices } = jet;
    const v = (indices.length === 0 && field.value) || symbolIn(this.theory, nameOf(jet));
    this.jets.set(v, jet);
    return v;
  }

  private derivativeOf(v: Variable, axis: number): Expr {
    const jet = this.jets.get(v);
    return jet ? this.meaningOf(jet, (indices) => this.component(jet.field, [...indices, axis])) : ZERO;
  }

  /** The variables of a field are its symmetrised derivatives, which are tensors. Integration by parts needs that. */
  private ofMatter(field: TensorField, indices: number[]): Expr {
    const [own, order] = [ascending(indices.slice(0, field.rank)), indices.slice(field.rank)];
    const excess = (axes: number[]): Expr => this.commutators(field, [...own, ...axes]);
    const symmetric = this.tablesOf(field).variable([...own, ...ascending(order)]);
    return add(symmetric, sub(excess(order), symmetrised(order, excess)));
  }

  /** The variables of the curvature are those whose indices fill a semistandard Young tableau. */
  private ofCurvature(indices: number[]): Expr {
    const [a, b, c, d, ...order] = indices;
    const riemann = (...own: number[]): Expr => this.component(this.curvature, [...own, ...order]);
    if (a === b || c === d) return ZERO;
    if (a > b) return times(-1, riemann(b, a, c, d));
    if (c > d) return times(-1, riemann(a, b, d, c));
    if (a > c || (a === c && b > d)) return riemann(c, d, a, b);
    if (b > d) return times(-1, add(riemann(a, c, d, b), riemann(a, d, b, c)));

    const [e, ...outer] = ascending(order);
    const cycled = (...last: number[]): Expr => this.component(this.curvature, [a, b, ...last, ...outer]);
    const inOrder =
      e < c
        ? times(-1, add(cycled(d, e, c), cycled(e, c, d)))
        : this.tablesOf(this.curvature).variable([a, b, c, d, ...ascending(order)]);
    return add(inOrder, this.commutators(this.curvature, indices));
  }

  /** By how much a component exceeds the one with the same derivatives in ascending order. */
  private commutators(field: TensorField, indices: number[]): Expr {
    const at = indices.findIndex((axis, i) => i >= field.rank && axis > indices[i + 1]);
    if (at < 0) return ZERO;
    const [inner, outer, ...rest] = indices.slice(at);
    const ricciIdentity = actOnIndices(
      (d, i) => this.component(this.curvature, [d, i, outer, inner]),
      (changed) => this.component(field, changed),
      indices.slice(0, at),
    );
    const swapped = indices.toSpliced(at, 2, outer, inner);
    return sum([this.commutators(field, swapped), this.along(rest, ricciIdentity)]);
  }
}
