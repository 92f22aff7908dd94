/**
 * A bound state's rate of growth, from the conserved charge of a scalar without hair: 2 Im ω times the charge outside a
 * sphere is what flows out through it. That keeps the relative accuracy of the state, however small the rate is.
 */
import { add, complex, conjugate, multiply, scaled, type Complex } from "../../../../contract/complex.js";
import { gaussLegendre } from "../../../core/grids/polynomials.js";
import { entryOf } from "../complex/matrix.js";
import { radiusAbout } from "./contour.js";
import { chebyshevDerivatives } from "./derivatives.js";
import { legendreJets } from "./harmonics.js";
import type { Eigenmode, PerturbedHole } from "./hole.js";

/** The t of that sphere. On the horizon itself the equation's terms are quotients of zeros. */
const INNERMOST = 1e-5;

/** √−g in the coordinates (t, y, θ, φ). */
function volumeAt({ solution, equations }: PerturbedHole, y: number, theta: number): number {
  const x = equations.backgroundCoordinate(y);
  const g = (axes: string): number => solution.evaluate(`g_${axes}`, x, { theta });
  return Math.sqrt((g("tphi") ** 2 - g("tt") * g("phiphi")) * g("xx") * g("thetatheta")) / (2 * x);
}

/** Im ω of a mode on real radii, whose equation comes from an action. */
export function growthRate(
  hole: PerturbedHole,
  { omega, vector, basis }: Eigenmode,
  isRough = false,
): number {
  const { family, harmonics, radial, reach, contour } = basis;
  const { kernel, size } = hole.tilted;
  const own = harmonics[0].function;
  const termOf = (...orders: number[]): number =>
    kernel.terms.findIndex(
      (term) => term.equation === own && term.function === own && term.orders.join() === orders.join(),
    );
  const terms = [termOf(2, 0, 0), termOf(1, 1, 0), termOf(0, 2, 0), termOf(1, 0, 0), termOf(0, 1, 0)];
  const sphere = gaussLegendre(2 * Math.ceil((family.l + reach) / 2 + 1));
  const angles = [...sphere.points].flatMap((cos, i) => {
    const theta = Math.acos(cos);
    const legendre = legendreJets(family.m, family.l + reach, theta, 0);
    return cos > 0 ? [{ theta, legendre, weight: sphere.weights[i] / Math.sin(theta) }] : [];
  });
  const jetsAt = hole.jetsAlong([complex(1 / 2)], isRough);

  /** The two components of the current, each integrated over the sphere at t. The charge is per unit of t. */
  const currentAt = (t: number): { charge: number; flux: number } => {
    const [y, slope] = radiusAbout(contour, t, 2);
    const background = jetsAt(y);
    const [values, slopes] = chebyshevDerivatives(radial, complex(2 * t - 1), 1).map((polynomials) =>
      harmonics.map((_, k) => {
        let sum = complex(0);
        for (let j = 0; j < radial; j++)
          sum = add(sum, scaled(entryOf(vector, k * radial + j), polynomials[2 * j]));
        return sum;
      }),
    );
    const current = { charge: 0, flux: 0 };
    for (const { theta, legendre, weight } of angles) {
      const [u, alongS] = [values, slopes].map((parts): Complex =>
        parts.reduce((sum, part, k) => add(sum, scaled(part, legendre[harmonics[k].l][0])), complex(0)),
      );
      const [squared, turning] = [u.re ** 2 + u.im ** 2, multiply(conjugate(u), alongS).im / slope.re];
      const coefficients = hole.tilted.coefficientsAt({ y, theta, jets: background(theta) }, family);
      // A mixed derivative has twice the inverse metric's entry. One along φ makes a coefficient imaginary.
      const [tt, ty, yy, t1, y1] = terms.map((term) => entryOf(coefficients, term));
      const measure = weight * volumeAt(hole, y.re, theta);
      const frequency = omega.re / size;
      current.charge +=
        2 * slope.re * measure * ((t1.im / 2 - tt.re * frequency) * squared + (ty.re / 2) * turning);
      current.flux += measure * (((y1.im - ty.re * frequency) / 2) * squared + yy.re * turning);
    }
    return current;
  };

  const { points, weights } = gaussLegendre(radial);
  const half = (1 - INNERMOST) / 2;
  const charge = points.reduce(
    (sum, point, i) => sum + half * weights[i] * currentAt(INNERMOST + half * (point + 1)).charge,
    0,
  );
  return (size * currentAt(INNERMOST).flux) / (2 * charge);
}
