/** The linearised equations of a rotating hole at the points of a grid: all of them, at more angles than harmonics. */
import { chebyshevWeights, cosineAngles } from "../../../core/grids/polynomials.js";
import { complex, modulus, multiply, type Complex } from "../../../core/linear/complex/complex.js";
import { complexMatrix, entryOf, type ComplexVector } from "../../../core/linear/complex/matrix.js";
import type { BackgroundPoint, LinearisedEquations } from "../linearised/equations.js";
import type { Pencil } from "../pencil.js";
import { placesOf, pointAt } from "../spherical/contour.js";
import type { Basis } from "./basis.js";
import { legendreJets } from "./harmonics.js";

/** The background along the ray at an angle. */
export type Rays = (theta: number) => (y: Complex) => BackgroundPoint;

/** A harmonic's jet is its value and its first two derivatives along the contour. */
export const JET_SIZE = 3;

/** The points at one radius. */
export interface Ring {
  /** It takes the jet of each harmonic to each equation at each angle. The eigenvalue is ω times the hole's size. */
  pencil: Pencil;
  /** For each entry of the jet, that of each Chebyshev polynomial. */
  weights: Float64Array[];
}

/** A lone scalar has no equation to spare, and without these its residual would not show a short series. */
const SPARE_RINGS = 2;
/** What a derivative along y counts for when an equation is scaled: about its size on a resolved function. */
const DERIVATIVE_WEIGHT = 10;

/** Between the axis and the equator, about which each equation is even or odd. One more than a function has harmonics. */
function anglesFor({ family, reach }: Basis): number[] {
  const count = Math.ceil((family.l + reach - Math.abs(family.m) + 1) / 2) + 1;
  // Harmonics of high order keep away from the axis, and an angle there tells nothing of them.
  const nearAxis = Math.floor(Math.max(0, Math.abs(family.m) - 1) / 2);
  return cosineAngles(count + nearAxis).map((angle) => angle / 2);
}

/** The size of each equation, from its coefficients at one point. */
function sizesOf({ kernel, size }: LinearisedEquations, coefficients: ComplexVector): Float64Array {
  const largest = new Float64Array(kernel.functions.length);
  kernel.terms.forEach(({ equation, orders: [inTau, inY] }, i) => {
    const weighted = (modulus(entryOf(coefficients, i)) * DERIVATIVE_WEIGHT ** inY) / size ** inTau;
    largest[equation] = Math.max(largest[equation], weighted);
  });
  return largest;
}

/** ∂y^j as a sum of derivatives along the contour, each with its factor. The polynomial T₁ is the place on it. */
function chainRule([, slopes, bends]: ComplexVector[]): [order: number, factor: Complex][][] {
  const slope = entryOf(slopes, 1);
  return [
    [[0, complex(1)]],
    [[1, slope]],
    [
      [1, entryOf(bends, 1)],
      [2, multiply(slope, slope)],
    ],
  ];
}

export function ringsOf(equations: LinearisedEquations, rays: Rays, basis: Basis): Ring[] {
  const { family, harmonics, radial, reach, contour } = basis;
  const { kernel, size } = equations;
  const angles = anglesFor(basis);
  const alongRays = angles.map(rays);
  const legendre = angles.map((theta) => legendreJets(family.m, family.l + reach, theta));
  const measure = angles.map((theta) => Math.sqrt(Math.sin(theta)));
  const rows = basis.equations.length * angles.length;
  const ofTime = [complex(1), complex(0, -1 / size), complex(-1 / size ** 2)];
  const placesOfFunction = kernel.functions.map((_, own) =>
    [...harmonics.keys()].filter((k) => harmonics[k].function === own),
  );

  return placesOf(radial + SPARE_RINGS).map((t) => {
    const point = pointAt(contour, t, 2);
    const derivatives = chainRule(point.basis);
    const coefficients = alongRays.map((ray) => equations.coefficientsAt(ray(point.y), family));
    // Near the axis the coefficients grow as the functions shrink, so the scale is taken beside the equator.
    const sizes = sizesOf(equations, coefficients[angles.length - 1]);
    const pencil = [0, 1, 2].map(() => complexMatrix(rows, JET_SIZE * harmonics.length)) as Pencil;

    kernel.terms.forEach(({ equation, function: own, orders: [inTau, inY, inTheta] }, term) => {
      const firstRow = basis.equations.indexOf(equation) * angles.length;
      if (firstRow < 0) return;
      const { data } = pencil[inTau];
      for (const [order, ofRadius] of derivatives[inY]) {
        const factor = multiply(ofRadius, ofTime[inTau]);
        for (let angle = 0; angle < angles.length; angle++) {
          const { re, im } = multiply(factor, entryOf(coefficients[angle], term));
          const scale = measure[angle] / sizes[equation];
          for (const k of placesOfFunction[own]) {
            const weight = scale * legendre[angle][harmonics[k].l][inTheta];
            const at = 2 * (firstRow + angle + (JET_SIZE * k + order) * rows);
            data[at] += weight * re;
            data[at + 1] += weight * im;
          }
        }
      }
    });
    const all = chebyshevWeights(radial, 2 * t - 1, new Float64Array(JET_SIZE * radial));
    return { pencil, weights: derivatives.map((_, i) => all.subarray(i * radial, (i + 1) * radial)) };
  });
}
