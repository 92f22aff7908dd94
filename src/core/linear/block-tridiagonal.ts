/** The block Thomas algorithm: LU of a block-tridiagonal matrix, with pivoting within each diagonal block. */
import { arenaOf, type Arena } from "./arena.js";
import { Elimination, PANEL, strideFor } from "./dense-lu.js";
import { fastestWorkspace } from "./multiply.js";

/** Writes one row of the matrix: its entries in the block before the diagonal, on it, and after it. */
export type WriteRow = (block: number, row: number, entries: Float64Array) => void;

export class BlockTridiagonalLu {
  private readonly padded: number;
  /** Each row of L has `width` entries before its diagonal block and as many in it; each of U, in it and after it. */
  private readonly arena: Arena<"lower" | "upper" | "x">;
  private readonly pivots: Int32Array[];

  constructor(
    private readonly blocks: number,
    private readonly width: number,
  ) {
    this.padded = PANEL * Math.ceil(width / PANEL);
    const size = blocks * width;
    this.arena = arenaOf({ x: size, lower: size * 2 * width, upper: size * 2 * width });
    this.pivots = Array.from({ length: blocks }, () => new Int32Array(this.padded));
  }

  /** A window of two by two blocks moves down the diagonal, and each step eliminates its first block column. */
  factorise(writeRow: WriteRow): this {
    const { blocks, width, padded } = this;
    const {
      data: factors,
      at: { lower, upper },
    } = this.arena;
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
        copy(data, row * stride, factors, lower + to + width, row);
        copy(data, row * stride + row, factors, upper + to + row, width - row);
        if (isLast) continue;
        copy(data, row * stride + padded, factors, upper + to + width, width);
        copy(data, (padded + row) * stride, factors, lower + to + width * 2 * width, width);
      }
    }
    return this;
  }

  /** The solution is valid until the next call, and is not finite if a diagonal block was singular. */
  solve(b: Float64Array): Float64Array {
    const { blocks, width } = this;
    const { data, at } = this.arena;
    data.set(b, at.x);
    for (let block = 0; block < blocks; block++) this.substituteForwards(block);
    for (let block = blocks - 1; block >= 0; block--) this.substituteBackwards(block);
    return data.subarray(at.x, at.x + blocks * width);
  }

  private substituteForwards(block: number): void {
    const { width } = this;
    const { data, at, dot } = this.arena;
    const pivots = this.pivots[block];
    const x = at.x + block * width;
    const rows = at.lower + block * width * 2 * width;
    for (let i = 0; block > 0 && i < width; i++) data[x + i] -= dot(rows + 2 * width * i, x - width, width);
    for (let i = 0; i < width; i++) {
      const swapped = data[x + pivots[i]];
      data[x + pivots[i]] = data[x + i];
      data[x + i] = swapped - dot(rows + 2 * width * i + width, x, i);
    }
  }

  private substituteBackwards(block: number): void {
    const { width } = this;
    const { data, at, dot } = this.arena;
    const x = at.x + block * width;
    const reach = block === this.blocks - 1 ? width : 2 * width;
    for (let i = width - 1; i >= 0; i--) {
      const diagonal = at.upper + (block * width + i) * 2 * width + i;
      data[x + i] = (data[x + i] - dot(diagonal + 1, x + i + 1, reach - i - 1)) / data[diagonal];
    }
  }
}

/** For stretches so short that making a view of them would take longer. */
function copy(source: Float64Array, from: number, target: Float64Array, to: number, count: number): void {
  for (let j = 0; j < count; j++) target[to + j] = source[from + j];
}
