import type { Complex } from "./complex.js";
import type { Taylor } from "./taylor.js";

/** `indices` are further arguments, such as the s of Γ(s, x): real, and the same all along a series. */
export interface MathematicalFunction {
  real(x: number, indices: number[]): number;
  /** Continued from the real axis. */
  complex(z: Complex, indices: number[]): Complex;
  /** The coefficients of f(x + δ), from δ⁰ to δ^degree. */
  taylor(x: number, degree: number, indices: number[]): Taylor;
}
