/** What a mode is made of, from the families of both ends in the middle of the path, at its frequency. */
import { add, complex, divide, modulus, scaled } from "../../../../contract/complex.js";
import { length, scale } from "../../../core/linear/vectors.js";
import { addMultiple, entryOf, times, type ComplexMatrix, type ComplexVector } from "../complex/matrix.js";
import { ComplexQr, leftDivide } from "../complex/qr.js";
import { balanced, copyOf, logDeterminant, overlapOf, sideBySide } from "./frames.js";
import type { Family } from "./half-path.js";
import type { Sample } from "./jost.js";

/** The values and slopes of the solution that both families share. Of several, it is the one nearest to `guess`. */
export function shapeOf({ families }: Sample, guess?: ComplexVector): ComplexVector {
  const [inner, outer] = families.map(([{ jets }]) => jets);
  const factored = new ComplexQr(sideBySide(inner.rows, [inner.data, outer.data]));
  // The families all but lack the direction of a second solution, so any part of that is magnified into the shared one.
  const start = guess ?? new Float64Array(2 * inner.rows).map((_, i) => Math.sin(i + 1));
  const lacking = start.map((part, i) => part + Math.cos(3 * i) / 100);
  const shape = times(inner, factored.solve(lacking).subarray(0, 2 * inner.columns));
  return scale(shape, 1 / length(shape));
}

/**
 * Whether two like families of one end turn over alike between the middle and that end. A node more in one of them shows as
 * a phase of π, which tells neighbouring overtones apart where their shapes in the middle don't.
 */
export function haveSameNodes(one: Family[], other: Family[]): boolean {
  const [inMiddle, atEnd] = [0, Math.min(one.length, other.length) - 1].map((edge) => {
    const [a, b] = [one[edge], other[edge]].map(({ jets }) => balanced(jets, one[edge].steepness));
    const overlap = overlapOf(a, b);
    return logDeterminant(overlap, overlap).value.im + other[edge].logVolume.im - one[edge].logVolume.im;
  });
  return Math.cos(atEnd - inMiddle) > 0;
}

/** Recombines solutions so that each is the only one with a part in one row of the first matrix. Returns each one's set. */
function separate(all: ComplexMatrix[], sets: number[][]): number[] {
  const [{ rows, columns, data: parts }] = all;
  const owners = Array<number>(columns).fill(-1);
  for (let k = 0; k < columns; k++) {
    const set = Math.min(k, sets.length - 1);
    const free = owners.flatMap((owner, column) => (owner < 0 ? column : []));
    const [{ row, column }] = sets[set]
      .flatMap((own) => [own, own + rows / 2])
      .flatMap((row) =>
        free.map((column) => ({ row, column, size: modulus(entryOf(parts, row + column * rows)) })),
      )
      .sort((a, b) => b.size - a.size);
    owners[column] = set;
    for (let other = 0; other < columns; other++) {
      const factor = scaled(
        divide(entryOf(parts, row + other * rows), entryOf(parts, row + column * rows)),
        -1,
      );
      if (other !== column)
        for (const { data } of all) addMultiple(data, factor, data, other * rows, column * rows, rows);
    }
  }
  return owners;
}

/**
 * The share of each outgoing wave in the pole of d log D / dω. The waves are told apart far away, where the fields are free:
 * each of the `sets` has the functions of one. No scaling of a field changes it, and a wave that only drives others has all of it.
 */
export function sharesOf({ families: [[inner], [outer]] }: Sample, sets: number[][]): number[] {
  const [origin, jets, changes] = [outer.origin, outer.jets, outer.changes].map(copyOf);
  const owners = separate([origin, jets, changes], sets);
  const { rows, data } = leftDivide(sideBySide(jets.rows, [jets.data, inner.jets.data]), changes);
  const shares = sets.map(() => complex(0));
  owners.forEach((set, j) => (shares[set] = add(shares[set], entryOf(data, j * (rows + 1)))));
  return shares.map((share) => modulus(divide(share, shares.reduce(add))));
}
