/** Puts the background, and a perturbation of it, in the place of the covariant variables. */
import { gradient } from "../../algebra/differentiate.js";
import {
  mul,
  number,
  splitCoefficient,
  sum,
  ZERO,
  type Expr,
  type Variable,
} from "../../algebra/expression.js";
import { Simplifier } from "../../algebra/simplify.js";
import { substitution } from "../../algebra/traverse.js";
import type { Theory } from "../../syntax/theory.js";
import type { Ansatz } from "./ansatz.js";
import type { CovariantEquations } from "./covariant-equations.js";
import type { TensorField } from "./covariant-jets.js";
import type { Components } from "./null-frame.js";
import { symbolIn } from "./symbols.js";

export class Background {
  /** The background's components stay unspecified while the equations are multiplied out. These are their values. */
  readonly components = new Map<Variable, Expr>();

  private readonly tensors = new Map<TensorField, Components>();
  private readonly symbols = new Map<Expr, Expr>();
  private readonly simplifier = new Simplifier();

  constructor(
    readonly theory: Theory,
    private readonly covariant: CovariantEquations,
    private readonly ansatz: Ansatz,
  ) {
    const { frame, fields } = ansatz;
    this.tensors.set(covariant.jets.curvature, frame.curvature);
    covariant.fields.forEach(({ background }, i) => {
      if (background)
        this.tensors.set(
          background,
          frame.withDerivatives(background.rank, fields[i].background as Components),
        );
    });
  }

  /** A covariant expression on the background, in which most components vanish or repeat. */
  readonly restricted = (e: Expr): Expr => this.simplifier.simplify(this.withSymbols(e));

  /** Puts in the values of the components. */
  readonly evaluated = substitution((v) => this.components.get(v));

  /** The background's value of a covariant expression, at any angle. */
  readonly valueOf = substitution((v) => this.componentOf(v));

  /** The linearisation of covariant expressions, under a perturbation that is given for each field. */
  lineariser(perturbations: Components[]): (e: Expr) => Expr {
    const { jets, fields, variation } = this.covariant;
    const { frame, chart, simplify } = this.ansatz;
    const tensors = new Map(
      fields.map(({ perturbation }, i) => [
        perturbation,
        frame.withDerivatives(perturbation.rank, perturbations[i]),
      ]),
    );
    const perturbed = substitution((v) => {
      const jet = jets.jetOf(v);
      const tensor = jet && tensors.get(jet.field);
      return tensor && simplify(chart.separated(jets.meaningOf(jet, tensor)));
    });
    return (e) => {
      const terms = [...gradient(e)].map(([v, partial]) => {
        const factor = jets.jetOf(v) ? this.restricted(partial) : ZERO;
        return factor === ZERO ? ZERO : mul(factor, simplify(perturbed(this.restricted(variation(v)))));
      });
      return sum(terms);
    };
  }

  private componentOf(v: Variable): Expr | undefined {
    const jet = this.covariant.jets.jetOf(v);
    const tensor = jet && this.tensors.get(jet.field);
    return tensor && this.covariant.jets.meaningOf(jet, tensor);
  }

  private readonly withSymbols = substitution((v) => {
    const exact = this.componentOf(v);
    if (!exact) return undefined;
    const [factor, value] = splitCoefficient(this.ansatz.simplify(this.ansatz.chart.separated(exact)));
    if (value.op === "number" || value.op === "variable") return mul(number(factor), value);
    if (!this.symbols.has(value)) {
      const symbol = symbolIn(this.theory, v.name);
      this.components.set(symbol, mul(number(factor), value));
      this.symbols.set(value, mul(number(1 / factor), symbol));
    }
    return mul(number(factor), this.symbols.get(value) as Expr);
  });
}
