/**
 * Where a Chebyshev series has sunk into rounding, its later coefficients are noise, and the derivatives in the next
 * order's source would magnify just those. So they are dropped, as Chebfun drops them.
 */
import type { Grid } from "../../core/grids/grid.js";
import { largest } from "../../core/linear/vectors.js";

/** The last quarter of the terms gives the level of the noise, since the very last may be small by chance. */
const TAIL = { share: 1 / 4, least: 4 };
/** A plateau must be this many times as long as that, which a series that is still falling is not. */
const PLATEAU = 1.5;
/** Noise scatters by about this factor. */
const SCATTER = 4;

/** Sets the plateau of each field and angular mode to zero, in place. */
export function chop(grid: Grid, values: Float64Array): Float64Array {
  // A level that leaves less than half of the digits may be slow convergence rather than rounding.
  const highestNoise = Math.sqrt(Number.EPSILON) * largest(values, 0, grid.size);
  for (const columns of grid.columns) {
    const count = columns.length;
    const tail = Math.max(TAIL.least, Math.round(TAIL.share * count));
    for (let mode = 0; mode < grid.modes; mode++) {
      // Noise enters through the source, and a solve divides it by up to the square of the degree.
      const line = Array.from(columns, (at, j) => values[at + mode] * ((j + 1) / count) ** 2);
      const noise = largest(line, count - tail);
      const kept = line.findLastIndex((c) => Math.abs(c) > SCATTER * noise) + 1;
      if (noise > highestNoise || count - kept < PLATEAU * tail) continue;
      for (const at of columns.subarray(kept)) values[at + mode] = 0;
    }
  }
  return values;
}
