/** A system of radial equations as a matrix pencil: Chebyshev series, collocated at the points of a contour. */
import { complex, modulus, multiply, scaled, type Complex } from "../../../../contract/complex.js";
import { complexMatrix, entryOf, type ComplexVector } from "../complex/matrix.js";
import type { Pencil } from "../pencil.js";
import type { ContourPoint } from "./contour.js";

export interface RadialTerm {
  /** Its place among the kernel's coefficients. */
  index: number;
  row: number;
  column: number;
  /** Of the derivative in time, and so of ω. */
  power: number;
  derivative: number;
}

/** Equations that involve no function but their own. */
export interface RadialSystem {
  l: number;
  /** By their places among the kernel's functions. */
  functions: number[];
  /** For each function, the field that it belongs to. */
  fields: string[];
  /** Those of the fields that have waves at this l. The others only follow them. */
  waves: string[];
  /** Their number: one for each function, and those that the gauge left over. */
  equations: number;
  terms: RadialTerm[];
}

export interface Sample extends ContourPoint {
  /** One for each of the system's terms. */
  coefficients: ComplexVector;
  /** If given, the functions are taken on slices of constant t, where dt = dτ + s dy. It holds s and s′. */
  slicing?: ComplexVector;
}

interface Entry extends Omit<RadialTerm, "index"> {
  value: Complex;
}

/** At constant t, ∂y becomes ∂y + s ∂t. */
function atConstantTime(entry: Entry, slicing: ComplexVector): Entry[] {
  const [slope, bend] = [entryOf(slicing, 0), entryOf(slicing, 1)];
  const part = (factor: Complex, inTime: number, derivative: number): Entry => ({
    ...entry,
    power: entry.power + inTime,
    derivative,
    value: multiply(entry.value, factor),
  });
  if (entry.derivative === 0) return [entry];
  if (entry.derivative === 1) return [entry, part(slope, 1, 0)];
  return [entry, part(scaled(slope, 2), 1, 1), part(bend, 1, 0), part(multiply(slope, slope), 2, 0)];
}

/** ∂τ = −iω, with ω in units of 1 / length. */
const timeFactors = (length: number): Complex[] => [
  complex(1),
  complex(0, -1 / length),
  complex(-1 / length ** 2),
];

/**
 * Each function has as many coefficients as there are samples, and each row is scaled by its largest coefficient.
 * The eigenvalue is ω · length.
 */
export function pencilOf(
  { fields, equations, terms }: RadialSystem,
  samples: Sample[],
  length: number,
): Pencil {
  const size = samples.length;
  const rows = equations * size;
  const pencil = [0, 1, 2].map(() => complexMatrix(rows, fields.length * size)) as Pencil;
  const factors = timeFactors(length);
  samples.forEach(({ basis, coefficients, slicing }, point) => {
    const given = terms.map(({ row, column, power, derivative }, i) => ({
      row,
      column,
      power,
      derivative,
      value: entryOf(coefficients, i),
    }));
    const entries = slicing ? given.flatMap((entry) => atConstantTime(entry, slicing)) : given;
    const values = entries.map(({ value, power }) => multiply(value, factors[power]));
    const largest = new Float64Array(equations);
    entries.forEach(({ row }, i) => (largest[row] = Math.max(largest[row], modulus(values[i]))));
    entries.forEach(({ row, column, power, derivative }, i) => {
      const { re, im } = scaled(values[i], 1 / (largest[row] || 1));
      const { data } = pencil[power];
      const weights = basis[derivative];
      for (let j = 0, at = 2 * (row * size + point + column * size * rows); j < size; j++, at += 2 * rows) {
        data[at] += re * weights[2 * j] - im * weights[2 * j + 1];
        data[at + 1] += re * weights[2 * j + 1] + im * weights[2 * j];
      }
    });
  });
  return pencil;
}
