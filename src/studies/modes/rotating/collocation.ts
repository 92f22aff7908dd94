/** The linearised equations of a hole at the points of a grid: all of them, at more angles than harmonics. */
import { complex, modulus, multiply } from "../../../../contract/complex.js";
import { EQUATOR } from "../../../../contract/kernel.js";
import { chebyshevWeights, cosineAngles } from "../../../core/grids/polynomials.js";
import { complexMatrix, entryOf, type ComplexVector } from "../complex/matrix.js";
import type { LinearisedEquations } from "../linearised/equations.js";
import type { Pencil } from "../pencil.js";
import type { Jets } from "./background.js";
import type { Basis } from "./basis.js";
import { pointsOn, type ContourPoint } from "./contour.js";
import { legendreJets } from "./harmonics.js";

/** A harmonic's jet is its value and its first two derivatives along the contour. */
export const JET_SIZE = 3;

/** The points at one radius. Its rows are the basis's equations, each at every angle. */
export interface Ring {
  /** It takes the jet of each harmonic to the rows. The eigenvalue is ω times the hole's size. */
  pencil: Pencil;
  /** For each entry of the jet, that of each Chebyshev polynomial. */
  weights: Float64Array[];
  /** What each row has been multiplied by. */
  scales: Float64Array;
}

export interface Angle {
  theta: number;
  /** Of the harmonic of each degree, the derivatives along θ. */
  harmonics: number[][];
}

/** A lone scalar has no equation to spare, and without these its residual would not show a short series. */
const SPARE_RINGS = 2;
/** What a derivative along the contour counts for when an equation is scaled: about its size on a resolved function. */
const DERIVATIVE_WEIGHT = 5;

export const radiiOf = ({ contour, radial }: Basis, order = JET_SIZE - 1): ContourPoint[] =>
  pointsOn(contour, radial + SPARE_RINGS, order);

/** Between the axis and the equator, about which each equation is even or odd. One more than a function has harmonics. */
export function anglesOf({ family: { l, m }, reach, isSpherical }: Basis, order = JET_SIZE): Angle[] {
  // The equations of a spherical hole have the harmonic divided out.
  if (isSpherical) return [{ theta: EQUATOR, harmonics: Array.from({ length: l + 1 }, () => [1]) }];
  const count = Math.ceil((l + reach - Math.abs(m) + 1) / 2) + 1;
  // Harmonics of high order keep away from the axis, and an angle there tells nothing of them.
  const nearAxis = Math.floor(Math.max(0, Math.abs(m) - 1) / 2);
  return cosineAngles(count + nearAxis).map((angle) => ({
    theta: angle / 2,
    harmonics: legendreJets(m, l + reach, angle / 2, order),
  }));
}

/** The size of each equation, from its coefficients at one point. */
function sizesOf(equations: LinearisedEquations, coefficients: ComplexVector, point: ContourPoint): number[] {
  const { kernel, size } = equations;
  const alongY = DERIVATIVE_WEIGHT * modulus(point.chain[1][1]);
  const largest = kernel.functions.map(() => 0);
  kernel.terms.forEach(({ equation, orders: [inTau, inY] }, i) => {
    const weighted = (modulus(entryOf(coefficients, i)) * alongY ** inY) / size ** inTau;
    largest[equation] = Math.max(largest[equation], weighted);
  });
  return largest;
}

export function ringsOf(equations: LinearisedEquations, background: Jets, basis: Basis): Ring[] {
  const { family, harmonics, radial } = basis;
  const { kernel, size } = equations;
  const angles = anglesOf(basis);
  const rows = basis.equations.length * angles.length;
  const ofTime = [complex(1), complex(0, -1 / size), complex(-1 / size ** 2)];
  const placesOfFunction = kernel.functions.map((_, own) =>
    [...harmonics.keys()].filter((k) => harmonics[k].function === own),
  );

  const radii = radiiOf(basis);
  const points = radii.flatMap(({ y }) => {
    const jetsAt = background(y);
    return angles.map(({ theta }) => ({ y, theta, jets: jetsAt(theta) }));
  });
  const atPoints = equations.coefficientsAtEach(points, family);

  return radii.map((point, ring) => {
    const { s, chain } = point;
    const coefficients = atPoints.slice(ring * angles.length, (ring + 1) * angles.length);
    // Near the axis the coefficients grow as the functions shrink, so the scale is taken beside the equator.
    const sizes = sizesOf(equations, coefficients[angles.length - 1], point);
    const scales = Float64Array.from(
      basis.equations.flatMap((own) => angles.map(({ theta }) => Math.sqrt(Math.sin(theta)) / sizes[own])),
    );
    const pencil = [0, 1, 2].map(() => complexMatrix(rows, JET_SIZE * harmonics.length)) as Pencil;

    kernel.terms.forEach(({ equation, function: own, orders: [inTau, inY, inTheta] }, term) => {
      const firstRow = basis.equations.indexOf(equation) * angles.length;
      if (firstRow < 0) return;
      const { data } = pencil[inTau];
      for (let order = Math.min(1, inY); order <= inY; order++) {
        const factor = multiply(chain[inY][order], ofTime[inTau]);
        for (let angle = 0; angle < angles.length; angle++) {
          const { re, im } = multiply(factor, entryOf(coefficients[angle], term));
          for (const k of placesOfFunction[own]) {
            const weight = scales[firstRow + angle] * angles[angle].harmonics[harmonics[k].l][inTheta];
            const at = 2 * (firstRow + angle + (JET_SIZE * k + order) * rows);
            data[at] += weight * re;
            data[at + 1] += weight * im;
          }
        }
      }
    });
    const all = chebyshevWeights(radial, s, new Float64Array(JET_SIZE * radial));
    return { pencil, scales, weights: chain.map((_, i) => all.subarray(i * radial, (i + 1) * radial)) };
  });
}
