/**
 * Dense linear algebra on one array of doubles, in which vectors and matrices are named by their places.
 *
 * The build compiles each class of this folder to WebAssembly, which needs no warm-up and which threads share; where
 * that can't start, the class itself runs, with the same rounding. So its methods hold only numbers, `if`, `for`,
 * `data`, the whole numbers of `at` and of the class, and calls of each other. algebra.wat has four of them by hand,
 * with vector instructions.
 */

/** A whole number of 32 bits. `x | 0` makes one of a double. */
export type int = number;

/** The width of the panels that are eliminated directly. Matrices are padded to a multiple of it. */
export const PANEL = 4;
/** Of a product: a strip of its right factor then stays in the first-level cache. */
export const MAX_DEPTH = 256;
/** So many rows of a product's left factor fit the second-level cache. */
const BLOCK_ROWS = 64;

/** Every arena keeps its first numbers free for this, and for a packed strip of a product's right factor. */
const SCRATCH = 0;

export class Algebra<At = unknown> {
  static readonly module: string = "algebra";

  /** Of the elimination that is under way. */
  private matrix: int = 0;
  private stride: int = 0;
  private order: int = 0;
  private pivots: int = 0;
  private candidates: int = 0;

  constructor(
    protected readonly data: Float64Array,
    protected readonly at: At,
  ) {}

  /** In four sums, since each addition to a single one would wait for the last. */
  dot(a: int, b: int, count: int): number {
    const { data } = this;
    let [p, q, r, s] = [0, 0, 0, 0];
    for (; count >= 4; count -= 4, a += 4, b += 4) {
      p += data[a] * data[b];
      q += data[a + 1] * data[b + 1];
      r += data[a + 2] * data[b + 2];
      s += data[a + 3] * data[b + 3];
    }
    let total = p + r + (q + s);
    for (let j = 0; j < count; j++) total += data[a + j] * data[b + j];
    return total;
  }

  /** The products of a with four rows of b, each in two sums. */
  private fourDots(out: int, step: int, a: int, b: int, stride: int, count: int): void {
    const { data } = this;
    for (let row = b; row < b + 4 * stride; row += stride, out += step) {
      let [even, odd, j] = [0, 0, 0];
      for (; j + 1 < count; j += 2) {
        even += data[a + j] * data[row + j];
        odd += data[a + j + 1] * data[row + j + 1];
      }
      data[out] = (j < count ? even + data[a + j] * data[row + j] : even) + odd;
    }
  }

  /** y += factor · x */
  addMultiple(y: int, factor: number, x: int, count: int): void {
    const { data } = this;
    for (let j = 0; j < count; j++) data[y + j] += factor * data[x + j];
  }

  /** C −= A B, for blocks of one matrix that is stored by rows. All sizes are positive multiples of 4. */
  multiplySubtract(c: int, a: int, b: int, rows: int, columns: int, depth: int, stride: int): void {
    const { data } = this;
    for (let j = 0; j < columns; j += 4) {
      for (let row = 0; row < rows * stride; row += stride) {
        let [p, q, r, s] = [0, 0, 0, 0];
        for (let k = 0, right = b + j; k < depth; k++, right += stride) {
          const factor = data[a + row + k];
          p += factor * data[right];
          q += factor * data[right + 1];
          r += factor * data[right + 2];
          s += factor * data[right + 3];
        }
        data[c + row + j] -= p;
        data[c + row + j + 1] -= q;
        data[c + row + j + 2] -= r;
        data[c + row + j + 3] -= s;
      }
    }
  }

  /** y = factor · x */
  scale(y: int, factor: number, x: int, count: int): void {
    const { data } = this;
    for (let j = 0; j < count; j++) data[y + j] = factor * data[x + j];
  }

  /** out[i · aStep + j · bStep] = (row i of a) · (row j of b), for rows of `depth` numbers that follow each other. */
  products(out: int, aStep: int, bStep: int, a: int, aRows: int, b: int, bRows: int, depth: int): void {
    const { data } = this;
    if (aRows > bRows) this.products(out, bStep, aStep, b, bRows, a, aRows, depth);
    for (let i = 0; aRows <= bRows && i < aRows; i++, out += aStep, a += depth) {
      for (let j = 0; bRows < 4 && j < bRows; j++) data[out + j * bStep] = this.dot(a, b + j * depth, depth);
      for (let j = 0; bRows >= 4 && j < bRows; j += 4) {
        // The last four may overlap those before them.
        const first = Math.min(j, bRows - 4);
        this.fourDots(out + first * bStep, bStep, a, b + first * depth, depth, depth);
      }
    }
  }

  /** x = U⁻¹ L⁻¹ P x, with what `eliminate` has left, a panel at a time. It is not finite if the matrix was singular. */
  substitute(factors: int, stride: int, pivots: int, x: int, size: int): void {
    const { data } = this;
    for (let i = 0; i < size; i++) {
      const pivot = x + (data[pivots + i] | 0);
      const swapped = data[pivot];
      data[pivot] = data[x + i];
      data[x + i] = swapped;
    }
    const odd = size % PANEL;
    for (let i = 1; i < odd; i++) data[x + i] -= this.dot(factors + i * stride, x, i);
    for (let top = odd; top < size; top += PANEL) {
      this.fourDots(SCRATCH, 1, x, factors + top * stride, stride, top);
      for (let i = top, row = factors + top * stride; i < top + PANEL; i++, row += stride) {
        let rest = data[x + i] - data[SCRATCH + i - top];
        for (let j = top; j < i; j++) rest -= data[row + j] * data[x + j];
        data[x + i] = rest;
      }
    }
    for (let end = size; end > odd; end -= PANEL) {
      this.fourDots(SCRATCH, 1, x + end, factors + (end - PANEL) * stride + end, stride, size - end);
      for (let i = end - 1, row = factors + i * stride; i >= end - PANEL; i--, row -= stride) {
        let rest = data[x + i] - data[SCRATCH + i - end + PANEL];
        for (let j = end - 1; j > i; j--) rest -= data[row + j] * data[x + j];
        data[x + i] = rest * (1 / data[row + i]);
      }
    }
    for (let i = odd - 1, diagonal = factors + i * (stride + 1); i >= 0; i--, diagonal -= stride + 1)
      data[x + i] = (data[x + i] - this.dot(diagonal + 1, x + i + 1, size - i - 1)) / data[diagonal];
  }

  /**
   * LU with partial pivoting by Toledo's recursion, which turns nearly all of the work into matrix products. It leaves
   * the factors of a square matrix's first `count` rows and columns there, and their Schur complement in the rest.
   */
  eliminate(matrix: int, stride: int, order: int, pivots: int, count: int): void {
    this.matrix = matrix;
    this.stride = stride;
    this.order = order;
    this.pivots = pivots;
    this.candidates = count;
    if (count > 0) this.eliminateColumns(0, count);
    if (count === order) return;
    this.divideByLower(0, count, count, order);
    this.update(count, order, count, order, 0, count);
  }

  private middleOf(from: int, to: int): int {
    return from + PANEL * (((to - from + PANEL) / (2 * PANEL)) | 0);
  }

  private eliminateColumns(from: int, to: int): void {
    if (to - from === PANEL) {
      this.eliminatePanel(from);
      return;
    }
    const middle = this.middleOf(from, to);
    this.eliminateColumns(from, middle);
    this.divideByLower(from, middle, middle, to);
    this.update(middle, this.order, middle, to, from, middle);
    this.eliminateColumns(middle, to);
  }

  private eliminatePanel(from: int): void {
    const { data, matrix, stride, order, candidates } = this;
    let pivot = from;
    for (let i = from + 1, most = Math.abs(data[matrix + from * stride + from]); i < candidates; i++) {
      const magnitude = Math.abs(data[matrix + i * stride + from]);
      if (magnitude > most) {
        most = magnitude;
        pivot = i;
      }
    }
    for (let k = from, end = from + PANEL; k < end; k++) {
      const top = matrix + k * stride;
      data[this.pivots + k] = pivot;
      if (pivot !== k) this.swap(top, matrix + pivot * stride, order);
      const inverse = 1 / data[top + k];
      pivot = k + 1;
      // The search for the next pivot rides along, since each row is a cache miss.
      for (let i = k + 1, row = top + stride, most = -1; i < order; i++, row += stride) {
        const factor = data[row + k] * inverse;
        data[row + k] = factor;
        for (let j = k + 1; j < end; j++) data[row + j] -= factor * data[top + j];
        const magnitude = k + 1 < end ? Math.abs(data[row + k + 1]) : 0;
        if (magnitude > most && i < candidates) {
          most = magnitude;
          pivot = i;
        }
      }
    }
  }

  private swap(a: int, b: int, count: int): void {
    const { data } = this;
    for (let j = 0; j < count; j++) {
      const kept = data[a + j];
      data[a + j] = data[b + j];
      data[b + j] = kept;
    }
  }

  /** Multiplies the block in rows [top, bottom) by the inverse of the unit lower triangle beside it. */
  private divideByLower(top: int, bottom: int, left: int, right: int): void {
    const { data, matrix, stride } = this;
    if (bottom - top > PANEL) {
      const middle = this.middleOf(top, bottom);
      this.divideByLower(top, middle, left, right);
      this.update(middle, bottom, left, right, top, middle);
      this.divideByLower(middle, bottom, left, right);
      return;
    }
    for (let i = top + 1, row = matrix + i * stride; i < bottom; i++, row += stride)
      for (let k = top; k < i; k++)
        this.addMultiple(row + left, -data[row + k], matrix + k * stride + left, right - left);
  }

  /** Subtracts from a block what the pivots in [from, to) contribute to it. */
  private update(top: int, bottom: int, left: int, right: int, from: int, to: int): void {
    const { matrix, stride } = this;
    for (let k = from; k < to; k += MAX_DEPTH) {
      for (let i = top; i < bottom; i += BLOCK_ROWS) {
        const row = matrix + i * stride;
        const rows = Math.min(BLOCK_ROWS, bottom - i);
        const depth = Math.min(MAX_DEPTH, to - k);
        this.multiplySubtract(
          row + left,
          row + k,
          matrix + k * stride + left,
          rows,
          right - left,
          depth,
          stride,
        );
      }
    }
  }
}
