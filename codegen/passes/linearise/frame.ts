/** Cartan's calculus for one null frame: its vectors, its connection, its curvature and its covariant derivative. */
import { add, div, mul, product, sub, sum, times, ZERO, type Expr } from "../../algebra/expression.js";
import { AXES } from "../../tensor/tensor.js";
import { actOnIndices, contraction, METRIC, PARTNER, tabulated, type Components } from "./null-frame.js";

type Derivation = (e: Expr) => Expr;

/** A determinant as a sign and factors. A row or column with one entry gives a factor of its own, which can cancel. */
function determinant(matrix: Expr[][], rows: number[], columns: number[]): { sign: number; factors: Expr[] } {
  if (rows.length === 0) return { sign: 1, factors: [] };
  const entries = rows.flatMap((row, i) =>
    columns.flatMap((column, j) =>
      matrix[row][column] === ZERO ? [] : [{ i, j, value: matrix[row][column] }],
    ),
  );
  const expansion = ({ i, j, value }: (typeof entries)[0]): ReturnType<typeof determinant> => {
    const minor = determinant(matrix, rows.toSpliced(i, 1), columns.toSpliced(j, 1));
    return { sign: (-1) ** (i + j) * minor.sign, factors: [value, ...minor.factors] };
  };
  const lone = entries.find((entry) =>
    (["i", "j"] as const).some((line) =>
      entries.every((other) => other === entry || other[line] !== entry[line]),
    ),
  );
  if (lone) return expansion(lone);
  const terms = entries.filter(({ i }) => i === 0).map(expansion);
  return { sign: 1, factors: [sum(terms.map(({ sign, factors }) => times(sign, product(factors))))] };
}

/** The entry of the inverse matrix in this row and column. */
function inverseEntry(matrix: Expr[][], row: number, column: number): Expr {
  const whole = determinant(matrix, AXES, AXES);
  const minor = determinant(matrix, AXES.toSpliced(column, 1), AXES.toSpliced(row, 1));
  const above = minor.factors.filter((factor) => {
    const shared = whole.factors.indexOf(factor);
    return shared < 0 || whole.factors.splice(shared, 1).length === 0;
  });
  return whole.factors.reduce(div, times((-1) ** (row + column) * whole.sign * minor.sign, product(above)));
}

export class Frame {
  /** The derivative along each vector of the frame. */
  readonly along: Derivation[];
  /** R_abcd, with the signs of Misner, Thorne and Wheeler. */
  readonly curvature: Components;
  /** ω_abc = e_a · ∇_c e_b. */
  private readonly connection: Components;

  /** `forms[a][μ]` is the component of θ^a along the coordinate μ, whose derivative is `partials[μ]`. */
  constructor(
    forms: Expr[][],
    partials: Derivation[],
    private readonly simplify: Derivation,
  ) {
    const vectors = AXES.map((a) => AXES.map((mu) => simplify(inverseEntry(forms, mu, a))));
    this.along = vectors.map(
      (vector) => (e) => sum(vector.map((part, mu) => (part === ZERO ? ZERO : mul(part, partials[mu](e))))),
    );

    const coordinatePairs = AXES.flatMap((mu) => AXES.slice(mu + 1).map((nu) => [mu, nu]));
    /** dθ_a (e_b, e_c). */
    const structure: Components = tabulated(([a, b, c]) => {
      if (b >= c) return b === c ? ZERO : times(-1, structure([a, c, b]));
      const form = forms[PARTNER[a]];
      const terms = coordinatePairs.map(([mu, nu]) =>
        mul(
          sub(partials[mu](form[nu]), partials[nu](form[mu])),
          sub(mul(vectors[b][mu], vectors[c][nu]), mul(vectors[b][nu], vectors[c][mu])),
        ),
      );
      return simplify(times(METRIC[a], sum(terms)));
    });

    const connection: Components = tabulated(([a, b, c]) => {
      if (a >= b) return a === b ? ZERO : times(-1, connection([b, a, c]));
      return simplify(
        times(1 / 2, sub(add(structure([a, b, c]), structure([b, c, a])), structure([c, a, b]))),
      );
    });
    this.connection = connection;

    this.curvature = tabulated(([a, b, c, d]) => {
      const half = (first: number, second: number): Expr =>
        add(
          this.along[first](connection([a, b, second])),
          contraction((raised, e) => mul(connection([a, raised, first]), connection([e, b, second]))),
        );
      const twist = contraction((raised, e) => mul(connection([a, b, raised]), structure([e, c, d])));
      return simplify(add(sub(half(c, d), half(d, c)), twist));
    });
  }

  /** The components of a tensor of this rank and of all its covariant derivatives, whose indices follow its own. */
  withDerivatives(rank: number, tensor: Components): Components {
    const componentOf: Components = tabulated((indices) => {
      if (rank === 2 && indices[0] > indices[1])
        return componentOf(indices.toSpliced(0, 2, indices[1], indices[0]));
      if (indices.length === rank) return tensor(indices);
      const [inner, axis] = [indices.slice(0, -1), indices[indices.length - 1]];
      const turning = actOnIndices((d, i) => this.connection([d, i, axis]), componentOf, inner);
      return this.simplify(add(this.along[axis](componentOf(inner)), turning));
    });
    return componentOf;
  }
}
