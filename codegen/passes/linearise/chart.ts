/** The coordinates (τ, y, θ, φ) of the perturbations, and the jets of the functions on them. */
import { derivation } from "../../algebra/differentiate.js";
import {
  add,
  call,
  div,
  mul,
  number,
  ONE,
  sub,
  ZERO,
  type Expr,
  type Variable,
} from "../../algebra/expression.js";
import { substitution } from "../../algebra/traverse.js";
import type { Theory } from "../../syntax/theory.js";
import { symbolIn } from "./symbols.js";

/** Of the derivatives in τ, y and θ. */
export type Orders = [number, number, number];

export interface ChartFunction {
  value: Variable;
  /** If not, it is a field of the background. */
  isPerturbation: boolean;
}

const [TAU, Y, THETA, PHI] = [0, 1, 2, 3];

export class Chart {
  readonly isSpherical: boolean;
  /** 1 − y is the variable, so that the poles at infinity are monomials, and cancel exactly. */
  readonly z: Variable;
  readonly coordinates: [tau: Variable, y: Expr, theta: Variable, phi: Variable];
  /** The eigenvalues of −∇² on the unit sphere and of ∂/∂φ: l (l + 1) and i m. */
  readonly lambda: Variable;
  readonly im: Variable;
  readonly partials = [TAU, Y, THETA, PHI].map((axis) => derivation((v) => this.derivativeOf(v, axis)));

  private readonly jets = new Map<Variable, { of: ChartFunction; orders: Orders }>();
  private readonly variables = new Map<string, Variable>();

  constructor(private readonly theory: Theory) {
    const symbol = (name: string): Variable => symbolIn(theory, name);
    this.isSpherical = theory.coordinates.length === 1;
    [this.z, this.lambda, this.im] = ["z", "lambda", "im"].map(symbol);
    this.coordinates = [symbol("tau"), sub(ONE, this.z), symbol("theta"), symbol("phi")];
  }

  declare(value: Variable, isPerturbation: boolean): ChartFunction {
    const of = { value, isPerturbation };
    this.jets.set(value, { of, orders: [0, 0, 0] });
    this.variables.set([value.id, 0, 0, 0].join(), value);
    return of;
  }

  jetOf(v: Variable): { of: ChartFunction; orders: Orders } | undefined {
    return this.jets.get(v);
  }

  jet(of: ChartFunction, orders: Orders): Variable {
    const key = [of.value.id, ...orders].join();
    let v = this.variables.get(key);
    if (!v) {
      v = symbolIn(
        this.theory,
        `${of.value.name},${orders.map((count, axis) => "τyθ"[axis].repeat(count)).join("")}`,
      );
      this.variables.set(key, v);
      this.jets.set(v, { of, orders });
    }
    return v;
  }

  /**
   * About a spherical hole, each function is a multiple of one Legendre polynomial Y(θ), and each equation is a multiple
   * of Y, of Y′ or of Y″ − Y′ cot θ. So the angle drops out at the equator, with Y = Y′ = 1.
   */
  readonly separated: (e: Expr) => Expr = substitution((v) => {
    if (!this.isSpherical) return undefined;
    if (v === this.coordinates[THETA]) return number(Math.PI / 2);
    const jet = this.jets.get(v);
    if (!jet || jet.orders[THETA] === 0) return undefined;
    const [inTau, inY, inTheta] = jet.orders;
    return mul(this.harmonicAtEquator(inTheta), this.jet(jet.of, [inTau, inY, 0]));
  });

  private harmonicAtEquator(order: number): Expr {
    const theta = this.coordinates[THETA];
    const cotangent = div(call("cos", theta), call("sin", theta));
    // The derivative is ofValue Y + ofSlope Y′, by Legendre's equation.
    let [ofValue, ofSlope] = [ONE, ZERO];
    for (let k = 0; k < order; k++) {
      [ofValue, ofSlope] = [
        sub(this.partials[THETA](ofValue), mul(this.lambda, ofSlope)),
        sub(add(ofValue, this.partials[THETA](ofSlope)), mul(cotangent, ofSlope)),
      ];
    }
    return substitution((v) => (v === theta ? number(Math.PI / 2) : undefined))(add(ofValue, ofSlope));
  }

  private derivativeOf(v: Variable, axis: number): Expr {
    if (v === this.z) return axis === Y ? number(-1) : ZERO;
    if (v === this.coordinates[axis]) return ONE;
    const jet = this.jets.get(v);
    if (!jet) return ZERO;
    if (axis === PHI) return jet.of.isPerturbation && !this.isSpherical ? mul(this.im, v) : ZERO;
    const varies = jet.of.isPerturbation || axis === Y || (axis === THETA && !this.isSpherical);
    return varies ? this.jet(jet.of, jet.orders.with(axis, jet.orders[axis] + 1) as Orders) : ZERO;
  }
}
