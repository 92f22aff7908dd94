/** The paper's perturbative solution: linear scalar-Gauss-Bonnet gravity to second order in α, at rh = β = 1. */
import { series, type Series, type Theory } from "../index.js";

export type Profile = "f" | "m" | "psi" | "gaussBonnet";

export const SCHWARZSCHILD = { f: (x: number): number => x * x, m: (x: number): number => 16 / (1 + x) ** 4 };

/** How f and m change at fixed x when the horizon's isotropic radius grows by a fraction of itself. */
const BY_HORIZON_SHIFT = {
  f: (x: number): number => x * (1 - x * x),
  m: (x: number): number => (-32 * (1 - x * x)) / (1 + x) ** 5,
};

/** Every result of order α² in the paper is this share of what its action gives. */
export const PRINTED_SHARE = 1 / 2;

export class Perturbative {
  private constructor(private readonly expansion: Series) {}

  static async of(linear: Theory): Promise<Perturbative> {
    return new Perturbative(await series(linear, { in: "alpha", degree: 2, tol: 1e-11 }));
  }

  /** The coefficients of 1, α and α². */
  output(name: string): number[] {
    return this.expansion.series[name] ?? [];
  }

  corrected(name: Profile, x: number, alpha: number): number {
    const [zeroth, first, second] = this.expansion.coefficients(name, x);
    return zeroth + alpha * first + alpha ** 2 * second;
  }

  /** The paper's own form, which also leaves the horizon where Schwarzschild's is. */
  printed(name: "f" | "m", x: number, alpha: number): number {
    const [zeroth, , second] = this.expansion.coefficients(name, x);
    const [horizon, , shift] = this.expansion.coefficients("rho", 0);
    return zeroth + PRINTED_SHARE * alpha ** 2 * (second - (shift / horizon) * BY_HORIZON_SHIFT[name](x));
  }
}
