/** The block Thomas algorithm: LU of a block-tridiagonal matrix, with pivoting within each diagonal block. */
import { Elimination, PANEL, strideFor } from "./dense-lu.js";
import { fastestWorkspace } from "./multiply.js";
import { allocateAfresh, type Allocate } from "./spare-arrays.js";
import { rowTimes } from "./vectors.js";

/** Writes one row of the matrix: its entries in the block before the diagonal, on it, and after it. */
export type WriteRow = (block: number, row: number, entries: Float64Array) => void;

export class BlockTridiagonalLu {
  private readonly padded: number;
  /** For each block, the rows of L: `width` entries before the diagonal block, and `width` in it. */
  private readonly lower: Float64Array;
  /** For each block, the rows of U: `width` entries in the diagonal block, and `width` after it. */
  private readonly upper: Float64Array;
  private readonly pivots: Int32Array[];

  constructor(
    private readonly blocks: number,
    private readonly width: number,
    allocate: Allocate = allocateAfresh,
  ) {
    this.padded = PANEL * Math.ceil(width / PANEL);
    this.lower = allocate(blocks * width * 2 * width);
    this.upper = allocate(blocks * width * 2 * width);
    this.pivots = Array.from({ length: blocks }, () => new Int32Array(this.padded));
  }

  /** A window of two by two blocks moves down the diagonal, and each step eliminates its first block column. */
  factorise(writeRow: WriteRow): this {
    const { blocks, width, padded, lower, upper } = this;
    const stride = strideFor(2 * padded);
    const space = fastestWorkspace(2 * padded + 1, stride);
    const { data } = space;
    const entries = new Float64Array(3 * width);
    const [before, on, after] = [0, 1, 2].map((i) => entries.subarray(i * width, (i + 1) * width));
    // The window has no room for these until the next step.
    const waiting = new Float64Array(width * width);
    const enter = (block: number): void => {
      data.fill(0, padded * stride);
      for (let row = 0, at = padded * stride; row < width; row++, at += stride) {
        writeRow(block, row, entries.fill(0));
        data.set(before, at);
        data.set(on, at + padded);
        waiting.set(after, row * width);
      }
    };
    const advance = (): void => {
      data.fill(0, 0, padded * stride);
      for (let row = 0, at = 0; row < width; row++, at += stride) {
        const below = at + padded * stride + padded;
        data.copyWithin(at, below, below + width);
        copy(waiting, row * width, data, at + padded, width);
      }
      for (let row = width; row < padded; row++) data[row * stride + row] = 1;
    };

    enter(0);
    for (let block = 0; block < blocks; block++) {
      const isLast = block === blocks - 1;
      advance();
      if (!isLast) enter(block + 1);
      new Elimination(space, isLast ? padded : 2 * padded, stride, this.pivots[block]).run();
      for (let row = 0, to = block * width * 2 * width; row < width; row++, to += 2 * width) {
        copy(data, row * stride, lower, to + width, row);
        copy(data, row * stride + row, upper, to + row, width - row);
        if (isLast) continue;
        copy(data, row * stride + padded, upper, to + width, width);
        copy(data, (padded + row) * stride, lower, to + width * 2 * width, width);
      }
    }
    return this;
  }

  /** Overwrites the right-hand side with the solution, which is not finite if a diagonal block was singular. */
  solve(x: Float64Array): Float64Array {
    const { blocks, width, lower, upper } = this;
    for (let block = 0, first = 0; block < blocks; block++, first += width) {
      const pivots = this.pivots[block];
      const previous = first - width;
      for (let i = first; block > 0 && i < first + width; i++)
        x[i] -= rowTimes(lower, 2 * width * i - previous, x, previous, first);
      for (let i = first; i < first + width; i++) {
        const pivot = first + pivots[i - first];
        const swapped = x[pivot];
        x[pivot] = x[i];
        x[i] = swapped - rowTimes(lower, 2 * width * i - previous, x, first, i);
      }
    }
    for (let first = (blocks - 1) * width; first >= 0; first -= width) {
      const end = Math.min(first + 2 * width, blocks * width);
      for (let i = first + width - 1; i >= first; i--) {
        const origin = 2 * width * i - first;
        x[i] = (x[i] - rowTimes(upper, origin, x, i + 1, end)) / upper[origin + i];
      }
    }
    return x;
  }
}

/** For stretches so short that making a view of them would take longer. */
function copy(source: Float64Array, from: number, target: Float64Array, to: number, count: number): void {
  for (let j = 0; j < count; j++) target[to + j] = source[from + j];
}
