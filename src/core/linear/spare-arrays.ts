/** Returns an array of zeros. */
export type Allocate = (length: number) => Float64Array;

export const allocateAfresh: Allocate = (length) => new Float64Array(length);

const WORTH_KEEPING = 1 << 15;
/** The next grid is often a little larger, and pages that are never touched cost nothing. */
const ROOM_TO_GROW = 1.5;

/** Large arrays that are used again: fresh pages cost a quarter of a rotating sweep, and threads queue for them. */
export class SpareArrays {
  private spares: ArrayBufferLike[] = [];

  take(length: number): Float64Array {
    if (length < WORTH_KEEPING) return allocateAfresh(length);
    const fitting = this.spares.findIndex(({ byteLength }) => byteLength >= 8 * length);
    if (fitting >= 0) return new Float64Array(this.spares.splice(fitting, 1)[0], 0, length).fill(0);
    this.spares = [];
    return allocateAfresh(Math.ceil(ROOM_TO_GROW * length)).subarray(0, length);
  }

  giveBack(array: Float64Array): void {
    if (array.length < WORTH_KEEPING) return;
    this.spares = [...this.spares, array.buffer].sort((a, b) => a.byteLength - b.byteLength);
  }
}
