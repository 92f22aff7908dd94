/** A mode is a Chebyshev series along a contour for each of its functions' harmonics. */
import type { Parity } from "../../../../contract/perturbation.js";
import { complex, modulus, type Complex } from "../../../../contract/complex.js";
import { addMultiple, complexVector, innerProduct, type ComplexVector } from "../complex/matrix.js";
import { length } from "../../../core/linear/vectors.js";
import type { Contour } from "./contour.js";

/** What stays the same as a mode is followed. */
export interface Family {
  l: number;
  m: number;
  /** Functions of this parity have the harmonics l, l ± 2, …, and the others those between. */
  parity: Parity;
  /** A field that takes part. Those to which it isn't coupled are left out. */
  field: string;
  /** Whether the slices end at spatial infinity, since a massive field that takes part carries a wave away. */
  isTilted: boolean;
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

/** What decides a basis on a given hole. */
export interface Design extends Resolution {
  family: Family;
  /** The contour is shaped for a mode of this frequency and this wave number. */
  omega: Complex;
  waveNumber: Complex;
  /** Factors on that contour's distances and on its angles. */
  stretch: number;
  turn: number;
}

export interface Basis extends Design {
  contour: Contour;
  harmonics: Harmonic[];
  /** Those that are imposed, by their places in the kernel. */
  equations: number[];
  isSpherical: boolean;
}

export const unknownsIn = ({ harmonics, radial }: Basis): number => harmonics.length * radial;

/** A vector of one basis in another with a like contour. What the new one lacks is dropped. */
export function carried(vector: ComplexVector, from: Basis, to: Basis): ComplexVector {
  const result = complexVector(unknownsIn(to));
  to.harmonics.forEach((harmonic, i) => {
    const source = from.harmonics.findIndex(
      (other) => other.function === harmonic.function && other.l === harmonic.l,
    );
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
