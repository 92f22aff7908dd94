/** Components in a frame whose first two forms are null: ds² = −θ⁰θ¹ + (θ²)² + (θ³)². */
import { mul, number, sum, times, ZERO, type Expr } from "../../algebra/expression.js";
import { AXES, keyOf, type Slot, type Tensor } from "../../tensor/tensor.js";

/** The one index with which the metric pairs each. */
export const PARTNER = [1, 0, 2, 3];
export const METRIC = [-1 / 2, -1 / 2, 1, 1];
export const INVERSE_METRIC = [-2, -2, 1, 1];

/** A sum over a repeated index, of a term in which both stand as lower ones. */
export const contraction = (term: (raised: number, lower: number) => Expr): Expr =>
  sum(AXES.map((d) => times(INVERSE_METRIC[d], term(PARTNER[d], d))));

/** −Σ over the indices of T of matrix_{d i} T^d: how a change of frame, a connection or a curvature acts on T. */
export const actOnIndices = (
  matrix: (d: number, i: number) => Expr,
  componentOf: (indices: number[]) => Expr,
  indices: number[],
): Expr =>
  sum(
    indices.map((i, slot) =>
      contraction((raised, d) => {
        const entry = matrix(raised, i);
        return entry === ZERO ? ZERO : times(-1, mul(entry, componentOf(indices.with(slot, d))));
      }),
    ),
  );

export const allIndices = (rank: number): number[][] =>
  rank === 0 ? [[]] : allIndices(rank - 1).flatMap((first) => AXES.map((last) => [...first, last]));

export const ascending = (indices: number[]): number[] => indices.toSorted((a, b) => a - b);

/** The independent components of a symmetric tensor. */
export const sortedIndices = (rank: number): number[][] =>
  allIndices(rank).filter((indices) => indices.every((index, i) => i === 0 || indices[i - 1] <= index));

/** The distinct orders in which some indices can stand. */
export function arrangements(indices: number[]): number[][] {
  if (indices.length <= 1) return [indices];
  return [...new Set(indices)].flatMap((first) =>
    arrangements(indices.toSpliced(indices.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

export function symmetrised(indices: number[], valueOf: (arrangement: number[]) => Expr): Expr {
  const all = arrangements(indices);
  return times(1 / all.length, sum(all.map(valueOf)));
}

export function tensorOf(slots: Slot[], componentOf: (indices: number[]) => Expr): Tensor {
  const entries = allIndices(slots.length).map((i): [number, Expr] => [keyOf(...i), componentOf(i)]);
  return { slots, components: new Map(entries.filter(([, value]) => value !== ZERO)) };
}

export const metricComponent = ([a, b]: number[]): Expr => (b === PARTNER[a] ? number(METRIC[a]) : ZERO);

/** A function of indices that works out each of its values once. */
export function tabulated(compute: (indices: number[]) => Expr): (indices: number[]) => Expr {
  const known = new Map<string, Expr>();
  return (indices) => {
    const key = indices.join("");
    let value = known.get(key);
    if (!value) known.set(key, (value = compute(indices)));
    return value;
  };
}

/** The components of a tensor, with lower indices. */
export type Components = (indices: number[]) => Expr;
