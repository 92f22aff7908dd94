/**
 * Whether a scalar wave separates on a rotating metric, and its angular eigenvalues. Times g_θθ, its equation is a radial
 * operator, the sphere's Laplacian, and ω² B₀ + ωm B₁ + m² B₂ + μ² B₃. Each B must be a sum of a part in x and one in θ.
 */
import { InputError } from "../../../contract/input-error.js";
import { EQUATOR } from "../../../contract/kernel.js";
import { gaussLegendre } from "../../core/grids/polynomials.js";
import { largest } from "../../core/linear/vectors.js";
import { noiseOf, type Geometry } from "../geometry/geometry.js";
import { lapseAndDragging } from "../geometry/radial-jet.js";
import { lastWith } from "../geometry/roots.js";
import type { Wave } from "./barrier.js";

/** The angles, and the harmonics beyond ℓ that an eigenvalue is taken from. Their share falls as (aω)²ⁿ / (2n)!. */
const SIZE = { angles: 96, harmonics: 10 };

/** The four B, and two logarithms that must not depend on θ at all. */
function termsAt(geometry: Geometry, x: number, theta: number): number[] {
  const metric = geometry.at(x, theta);
  const { lapseSquared, dragging } = lapseAndDragging(metric);
  const [area, sine] = [metric.thetatheta.value, Math.sin(theta) ** 2];
  const delay = area / lapseSquared.value;
  const ring = delay * dragging.value ** 2 - (area / metric.phiphi.value - 1 / sine);
  return [
    delay,
    -2 * delay * dragging.value,
    ring,
    -area,
    Math.log(area / metric.radial.value),
    Math.log((lapseSquared.value * metric.phiphi.value) / sine),
  ];
}

/** The harmonics of one m and one parity, normalised on 0 < z < 1. */
function harmonicsAt(z: number, m: number, parity: number, count: number): number[] {
  let [before, value] = [0, 1];
  for (let k = 1; k <= m; k++) value *= Math.sqrt(((2 * k + 1) / (2 * k)) * (1 - z * z));
  const all = [value];
  const factor = (l: number): number => Math.sqrt((l * l - m * m) / (4 * l * l - 1));
  for (let l = m + 1; all.length < 2 * count; l++)
    all.push(
      ([before, value] = [value, (z * value - (l > m + 1 ? factor(l - 1) : 0) * before) / factor(l)])[1],
    );
  return all.filter((_, i) => i % 2 === parity);
}

/** By the signs of the pivots of the matrix less the bound. */
function eigenvaluesBelow(matrix: number[][], bound: number): number {
  const rows = matrix.map((row, i) => row.with(i, row[i] - bound));
  for (let k = 0; k < rows.length; k++)
    for (let i = k + 1; i < rows.length; i++)
      for (let j = i, factor = rows[k][i] / rows[k][k]; j < rows.length; j++)
        rows[i][j] -= factor * rows[k][j];
  return rows.filter((row, i) => row[i] < 0).length;
}

export function angularEigenvalues(
  geometry: Geometry,
): (l: number, wave: Omit<Wave, "eigenvalue">) => number {
  if (geometry.isSpherical) return (l) => l * (l + 1);
  const { points, weights } = gaussLegendre(SIZE.angles);
  const [cosines, shares] = [points, weights].map((all) => all.slice(SIZE.angles / 2));
  const changes = (x: number, z: number): number[] => {
    const equator = termsAt(geometry, x, EQUATOR);
    return termsAt(geometry, x, Math.acos(z)).map((term, i) => term - equator[i]);
  };
  const parts = cosines.map((z) => changes(0.7, z));
  const isSeparable = [0.3, 0.5, 0.9].every((x) =>
    [8, 20].every((k) => {
      const sizes = termsAt(geometry, x, EQUATOR).map(
        (term, i) => Math.abs(term) + geometry.unit ** [2, 1, 0, 2, 0, 0][i],
      );
      return (
        largest(changes(x, cosines[k]).map((change, i) => (change - (i < 4 ? parts[k][i] : 0)) / sizes[i])) <
        10 * noiseOf(geometry)
      );
    }),
  );
  if (!isSeparable)
    throw new InputError(
      "the wave equation doesn't separate on this rotating metric, so a wave has no single ℓ and no greybody factor",
    );

  const known = new Map<string, number[][][]>();
  return (l, { omega, m, mass }) => {
    const [order, parity] = [Math.abs(m), (l - Math.abs(m)) % 2];
    const index = (l - order - parity) / 2;
    const factors = [omega ** 2, omega * m, m * m, mass ** 2];
    const reach = largest(parts.map((part) => factors.reduce((sum, factor, i) => sum + factor * part[i], 0)));
    const count = index + SIZE.harmonics + Math.ceil(Math.sqrt(reach));
    const key = `${order} ${parity} ${count}`;
    if (!known.has(key)) {
      const basis = cosines.map((z) => harmonicsAt(z, order, parity, count));
      const entry = (i: number, j: number, term: number): number =>
        basis.reduce((sum, values, k) => sum + shares[k] * values[i] * values[j] * parts[k][term], 0);
      known.set(
        key,
        basis[0].map((_, i) => basis[0].map((_, j) => factors.map((_, term) => entry(i, j, term)))),
      );
    }
    const matrix = (known.get(key) as number[][][]).map((row, i) =>
      row.map((terms, j) => {
        const degree = order + parity + 2 * i;
        return terms.reduce((sum, term, k) => sum - factors[k] * term, i === j ? degree * (degree + 1) : 0);
      }),
    );
    return lastWith(
      (bound) => eigenvaluesBelow(matrix, bound) <= index,
      l * (l + 1) - 1.1 * reach - 0.3,
      l * (l + 1) + 1.1 * reach + 0.2,
    );
  };
}
