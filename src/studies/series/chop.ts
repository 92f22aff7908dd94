/**
 * Where a Chebyshev series has sunk into rounding, its later coefficients are noise, and the derivatives in the next
 * order's source would magnify just those. So they are dropped, as Chebfun drops them (Aurentz and Trefethen, 2017).
 */
import type { Grid } from "../../core/grids/grid.js";
import { largest } from "../../core/linear/vectors.js";

/** The last so many coefficients give the level of the noise: fewer might be small by chance. */
const TAIL = 4;
/** Noise scatters by about this factor. */
const SCATTER = 4;
/** A level above this, beside the largest coefficient of any field, is truncation rather than rounding. */
const HIGHEST_NOISE = 1e-11;

/** Sets the plateau of each field and angular mode to zero, in place. */
export function chop(grid: Grid, values: Float64Array): Float64Array {
  const highestNoise = HIGHEST_NOISE * largest(values, 0, grid.size);
  for (const columns of grid.columns) {
    for (let mode = 0; mode < grid.modes; mode++) {
      const line = Array.from(columns, (at) => values[at + mode]);
      const noise = largest(line, line.length - TAIL);
      const kept = line.findLastIndex((c) => Math.abs(c) > SCATTER * noise) + 1;
      // A series that is still falling has no plateau longer than its tail.
      if (noise > highestNoise || line.length - kept < 2 * TAIL) continue;
      for (const at of columns.subarray(kept)) values[at + mode] = 0;
    }
  }
  return values;
}
