/** The linearised equations of a rotating hole as a tall matrix pencil: all of them, at more angles than harmonics. */
import { cosineAngles } from "../../../core/grids/polynomials.js";
import { complex, modulus, multiply, scaled, type Complex } from "../../../core/linear/complex/complex.js";
import { addMultiple, complexMatrix, complexVector, entryOf } from "../../../core/linear/complex/matrix.js";
import type { ComplexVector } from "../../../core/linear/complex/matrix.js";
import type { BackgroundPoint, LinearisedEquations } from "../linearised/equations.js";
import type { Pencil } from "../pencil.js";
import { placesOf, pointAt, type ContourPoint } from "../spherical/contour.js";
import type { Basis } from "./basis.js";
import { legendreJets } from "./harmonics.js";

/** The background along the ray at an angle. */
export type Rays = (theta: number) => (y: Complex) => BackgroundPoint;

/** What a derivative along y counts for when an equation is scaled: about its size on a resolved function. */
const DERIVATIVE_WEIGHT = 10;

/** Between the axis and the equator, about which each equation is even or odd. One more than a function has harmonics. */
function anglesFor({ family, reach }: Basis): number[] {
  const count = Math.ceil((family.l + reach - Math.abs(family.m) + 1) / 2) + 1;
  // Harmonics of high order keep away from the axis, and an angle there tells nothing of them.
  const nearAxis = Math.floor(Math.max(0, Math.abs(family.m) - 1) / 2);
  return cosineAngles(count + nearAxis).map((angle) => angle / 2);
}

/** The coefficients at each angle of one ring, with ∂τ = −iω put in, and each equation scaled alike at all of them. */
function scaledRing(equations: LinearisedEquations, points: BackgroundPoint[], m: number): Complex[][] {
  const { kernel, size } = equations;
  const ofTime = [complex(1), complex(0, -1 / size), complex(-1 / size ** 2)];
  const ring = points.map((point) => {
    const coefficients = equations.coefficientsAt(point, { m });
    return kernel.terms.map(({ orders }, i) => multiply(entryOf(coefficients, i), ofTime[orders[0]]));
  });
  // Near the axis the coefficients grow as the functions shrink, so the scale is taken beside the equator.
  const largest = new Float64Array(kernel.functions.length);
  kernel.terms.forEach(({ equation, orders }, i) => {
    const weighted = modulus(ring[ring.length - 1][i]) * DERIVATIVE_WEIGHT ** orders[1];
    largest[equation] = Math.max(largest[equation], weighted);
  });
  return ring.map((values) => values.map((value, i) => scaled(value, 1 / largest[kernel.terms[i].equation])));
}

/** The eigenvalue is ω times the hole's size. */
export function pencilOf(equations: LinearisedEquations, rays: Rays, basis: Basis): Pencil {
  const { family, harmonics, radial, reach, contour } = basis;
  const angles = anglesFor(basis);
  const alongRays = angles.map(rays);
  const legendre = angles.map((theta) => legendreJets(family.m, family.l + reach, theta));
  const rows = basis.equations.length * angles.length * radial;
  const pencil = [0, 1, 2].map(() => complexMatrix(rows, harmonics.length * radial)) as Pencil;

  const terms = equations.kernel.terms.map((term, index) => ({ ...term, index }));
  const termsOf = basis.equations.map((equation) =>
    harmonics.map((harmonic) => terms.filter((term) => term.equation === equation && term.function === harmonic.function)),
  );
  // Rows are filled one at a time, and so are kept apart until each is whole.
  const row = pencil.map(({ columns }) => complexVector(columns));
  const fillRow = (equation: number, values: Complex[], angle: number, { basis: chebyshev }: ContourPoint): void => {
    const weight = Math.sqrt(Math.sin(angles[angle]));
    harmonics.forEach(({ l }, k) => {
      for (const { index, orders } of termsOf[equation][k]) {
        const factor = scaled(values[index], weight * legendre[angle][l][orders[2]]);
        addMultiple(row[orders[0]], factor, chebyshev[orders[1]], k * radial);
      }
    });
  };

  let next = 0;
  for (const t of placesOf(radial)) {
    const point = pointAt(contour, t, radial);
    const ring = scaledRing(equations, alongRays.map((ray) => ray(point.y)), family.m);
    ring.forEach((values, angle) => {
      for (const equation of basis.equations.keys()) {
        fillRow(equation, values, angle, point);
        pencil.forEach(({ data }, power) => moveIntoRow(row[power], data, next, rows));
        next++;
      }
    });
  }
  return pencil;
}

function moveIntoRow(entries: ComplexVector, matrix: ComplexVector, row: number, rows: number): void {
  for (let j = 0, at = 2 * row; j < entries.length; j += 2, at += 2 * rows) {
    matrix[at] = entries[j];
    matrix[at + 1] = entries[j + 1];
  }
  entries.fill(0);
}
