/** A mode of a rotating hole is a Chebyshev series along a contour for each of its functions' harmonics. */
import type { Parity } from "../../../../contract/perturbation.js";
import { complex, modulus } from "../../../core/linear/complex/complex.js";
import { addMultiple, complexVector, innerProduct, type ComplexVector } from "../../../core/linear/complex/matrix.js";
import { length } from "../../../core/linear/vectors.js";
import type { Contour } from "../spherical/contour.js";

/** What stays the same as a mode is followed. */
export interface Family {
  l: number;
  m: number;
  /** Functions of this parity have the harmonics l, l ± 2, …, and the others those between. */
  parity: Parity;
  /** A field that takes part. Those to which it isn't coupled are left out. */
  field: string;
  /** Whether a field that takes part has a mass, so that the slices must reach spatial infinity. */
  isMassive: boolean;
}

export interface Resolution {
  /** The number of Chebyshev polynomials. */
  radial: number;
  /** How far the degrees of the harmonics reach on either side of l. */
  reach: number;
}

export interface Harmonic {
  function: number;
  l: number;
}

export interface Basis extends Resolution {
  family: Family;
  contour: Contour;
  harmonics: Harmonic[];
  /** Those that are imposed, by their places in the kernel. */
  equations: number[];
}

/** A vector of one basis in another with the same contour. What the new one lacks is dropped. */
export function carried(vector: ComplexVector, from: Basis, to: Basis): ComplexVector {
  const result = complexVector(to.harmonics.length * to.radial);
  to.harmonics.forEach((harmonic, i) => {
    const source = from.harmonics.findIndex((other) => other.function === harmonic.function && other.l === harmonic.l);
    const count = Math.min(from.radial, to.radial);
    if (source >= 0) addMultiple(result, complex(1), vector, i * to.radial, source * from.radial, count);
  });
  return result;
}

/** Constants, in the harmonics of degree l: a start for inverse iteration that leans to no function. */
export function smoothVector({ family, harmonics, radial }: Basis): ComplexVector {
  const vector = complexVector(harmonics.length * radial);
  harmonics.forEach(({ l }, i) => {
    if (l === family.l) vector.set([Math.cos(i), Math.sin(i)], 2 * i * radial);
  });
  return vector;
}

/** The cosine of the angle between two vectors of one basis. */
export const overlap = (a: ComplexVector, b: ComplexVector): number =>
  modulus(innerProduct(a, b)) / (length(a) * length(b));

/** The share of a vector that is in its last Chebyshev polynomial, and in its highest harmonics. */
export function tailsOf(vector: ComplexVector, { family, harmonics, radial, reach }: Basis): Resolution {
  const share = (isInTail: (harmonic: Harmonic, j: number) => boolean): number => {
    const tail = vector.filter((_, i) => isInTail(harmonics[Math.floor(i / (2 * radial))], (i >> 1) % radial));
    return length(tail) / length(vector);
  };
  return { radial: share((_, j) => j === radial - 1), reach: share(({ l }) => l >= family.l + reach - 1) };
}
