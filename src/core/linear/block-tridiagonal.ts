/**
 * The block Thomas algorithm: LU of a block-tridiagonal matrix, with pivoting within each diagonal block.
 * Only the diagonal blocks' factors are kept, which is a third of the memory; the matrix applies the others itself.
 */
import { arenaOf, type Arena } from "./arena.js";
import { Elimination, PANEL, strideFor } from "./dense-lu.js";
import { fastestWorkspace } from "./multiply.js";
import { plus } from "./vectors.js";

export interface BlockTridiagonal {
  blocks: number;
  width: number;
  /** Writes one row: its entries in the block before the diagonal, on it, and after it. */
  writeRow(block: number, row: number, entries: Float64Array): void;
  /** The block before the diagonal or the one after it, times x. Valid until the next call. */
  timesNeighbour(block: number, side: -1 | 1, x: Float64Array): Float64Array;
}

export class BlockTridiagonalLu {
  private readonly arena: Arena<"factors" | "x" | "spare">;
  /** The solution, block by block. */
  private readonly parts: Float64Array[];
  private readonly pivots: Int32Array[];

  constructor(private readonly matrix: BlockTridiagonal) {
    const { blocks, width } = matrix;
    this.arena = arenaOf({ x: blocks * width, spare: width, factors: blocks * width * width });
    const { data, at } = this.arena;
    this.pivots = Array.from({ length: blocks }, () => new Int32Array(PANEL * Math.ceil(width / PANEL)));
    this.parts = this.pivots.map((_, i) => data.subarray(at.x + i * width, at.x + (i + 1) * width));
  }

  /** A window of two by two blocks moves down the diagonal, and each step eliminates its first block column. */
  factorise(): this {
    const { blocks, width } = this.matrix;
    const padded = this.pivots[0].length;
    const {
      data: kept,
      at: { factors },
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
        this.matrix.writeRow(block, row, entries.fill(0));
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
      for (let row = 0, to = factors + block * width * width; row < width; row++, to += width)
        copy(data, row * stride, kept, to, width);
    }
    return this;
  }

  /** The solution is valid until the next call, and is not finite if a diagonal block was singular. */
  solve(b: Float64Array): Float64Array {
    const { parts, matrix } = this;
    const { blocks, width } = matrix;
    const { data, at } = this.arena;
    data.set(b, at.x);
    for (let block = 0; block < blocks; block++) {
      if (block > 0) plus(parts[block], -1, matrix.timesNeighbour(block, -1, parts[block - 1]), parts[block]);
      this.divide(block, at.x + block * width);
    }
    for (let block = blocks - 2; block >= 0; block--) {
      data.set(matrix.timesNeighbour(block, 1, parts[block + 1]), at.spare);
      this.divide(block, at.spare);
      for (let i = 0; i < width; i++) parts[block][i] -= data[at.spare + i];
    }
    return data.subarray(at.x, at.x + blocks * width);
  }

  /** Multiplies the numbers from `x` on by the inverse of a diagonal block. */
  private divide(block: number, x: number): void {
    const { width } = this.matrix;
    const { data, at, substitute } = this.arena;
    const pivots = this.pivots[block];
    for (let i = 0; i < width; i++) {
      const swapped = data[x + pivots[i]];
      data[x + pivots[i]] = data[x + i];
      data[x + i] = swapped;
    }
    substitute(at.factors + block * width * width, x, width);
  }
}

/** For stretches so short that making a view of them would take longer. */
function copy(source: Float64Array, from: number, target: Float64Array, to: number, count: number): void {
  for (let j = 0; j < count; j++) target[to + j] = source[from + j];
}
