/**
 * A discretisation along x. Every equation is imposed at the same interior points, never at an end, and a
 * field of order k has k more numbers than there are points, which its k conditions fix.
 */
export interface Axis {
  readonly description: AxisDescription;
  readonly from: number;
  readonly to: number;
  readonly points: number[];
  /** Where pieces meet: a field of order k has k continuous derivatives there, counting the value. */
  readonly joints: Joint[];
  /** How a field's numbers fall into groups along the axis, by size. Groups keep the Jacobian banded. */
  groups(order: number): number[];
  stencilAtPoint(order: number, point: number): Stencil;
  /** Its weights are valid until the next call with this order. */
  stencilAt(order: number, x: number): Stencil;
  /** The places whose values `represent` turns into a field's numbers. */
  nodes(order: number): number[];
  represent(order: number, samples: Float64Array): Float64Array;
}

export type AxisDescription =
  | { method: "spectral"; breaks: number[]; points: number[]; stretch?: number }
  | { method: "fd"; nodes: number[]; order: number };

/** The d-th derivative is scale^d Σ weights[at + d · stride + j] · u[first + j], for j below count. */
export interface Stencil {
  first: number;
  count: number;
  weights: Float64Array;
  at: number;
  stride: number;
  scale: number;
  /** If not negative, the sum is taken over differences from this number, which keeps rounding small. */
  centre: number;
}

export interface Joint {
  x: number;
  pointsBefore: number;
  sides(order: number): [Stencil, Stencil];
}

/** The i with sorted[i] ≤ x < sorted[i + 1], or the nearest such interval. */
export function intervalOf(sorted: number[], x: number): number {
  let low = 0;
  for (let high = sorted.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

export function memoised<T>(compute: (n: number) => T): (n: number) => T {
  const known: T[] = [];
  return (n) => (known[n] ??= compute(n));
}
