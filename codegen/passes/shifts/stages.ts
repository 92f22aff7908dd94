/**
 * Calculus to first order in a perturbation, in stages. Each intermediate result becomes a function of its own, with
 * variables for its jets, so that every derivative of it is worked out once and in one order. Without that, a fourth
 * derivative is a graph of many millions of nodes.
 */
import { derivation } from "../../algebra/differentiate.js";
import {
  add,
  mul,
  ONE,
  splitCoefficient,
  times,
  ZERO,
  type Expr,
  type Variable,
} from "../../algebra/expression.js";
import { substitution } from "../../algebra/traverse.js";
import type { Theory } from "../../syntax/theory.js";
import { AXES } from "../../tensor/tensor.js";
import type { Chart } from "../linearise/chart.js";
import { symbolIn } from "../linearise/symbols.js";

interface Stage {
  value: Expr;
  isPerturbation: boolean;
  /** By their orders in y and θ. */
  jets: Map<string, Variable>;
}

const [TAU, Y, THETA, PHI] = AXES;

export class Stages {
  /** The perturbation's size. */
  readonly epsilon: Variable;
  /** The eigenvalue of ∂/∂τ, which is −iω. */
  readonly rate: Variable;
  readonly partials = AXES.map((axis) => derivation((v) => this.derivativeOf(v, axis)));

  /** Puts in what the stages stand for. */
  readonly resolved: (e: Expr) => Expr = substitution((v) => {
    const jet = this.jets.get(v);
    return jet && this.resolved(this.meaningOf(jet.of, jet.orders));
  });

  private readonly stages = new Map<Expr, Stage>();
  private readonly jets = new Map<Variable, { of: Stage; orders: [number, number] }>();
  private readonly unperturbed = substitution((v) => (v === this.epsilon ? ZERO : undefined));
  private readonly alongEpsilon = derivation((v) => (v === this.epsilon ? ONE : ZERO));

  constructor(
    private readonly theory: Theory,
    private readonly chart: Chart,
  ) {
    [this.epsilon, this.rate] = ["epsilon", "rate"].map((name) => symbolIn(theory, name));
  }

  /** The part that is linear in the perturbation. */
  readonly change = (e: Expr): Expr => this.unperturbed(this.alongEpsilon(e));

  /** The same to first order, as one stage for the background's value and one for its change. */
  readonly named = (e: Expr): Expr =>
    add(this.stageFor(this.unperturbed(e), false), mul(this.epsilon, this.stageFor(this.change(e), true)));

  private stageFor(e: Expr, isPerturbation: boolean): Expr {
    const [factor, value] = splitCoefficient(e);
    if (value.op === "number" || value.op === "variable") return e;
    const stage = this.stages.get(value) ?? { value, isPerturbation, jets: new Map() };
    this.stages.set(value, stage);
    return times(factor, this.jet(stage, [0, 0]));
  }

  private jet(of: Stage, orders: [number, number]): Variable {
    let v = of.jets.get(orders.join());
    if (!v) {
      of.jets.set(orders.join(), (v = symbolIn(this.theory, "stage")));
      this.jets.set(v, { of, orders });
    }
    return v;
  }

  private meaningOf(of: Stage, [inY, inTheta]: [number, number]): Expr {
    if (inY > 0) return this.partials[Y](this.meaningOf(of, [inY - 1, inTheta]));
    return inTheta > 0 ? this.partials[THETA](this.meaningOf(of, [0, inTheta - 1])) : of.value;
  }

  private derivativeOf(v: Variable, axis: number): Expr {
    const jet = this.jets.get(v);
    const isPerturbation = (jet ?? this.chart.jetOf(v))?.of.isPerturbation;
    if (isPerturbation && axis === TAU) return mul(this.rate, v);
    if (!jet) return this.chart.partials[axis](v);
    if (axis === Y || axis === THETA)
      return this.jet(jet.of, [jet.orders[0] + Number(axis === Y), jet.orders[1] + Number(axis === THETA)]);
    return isPerturbation && axis === PHI && !this.chart.isSpherical ? mul(this.chart.im, v) : ZERO;
  }
}
