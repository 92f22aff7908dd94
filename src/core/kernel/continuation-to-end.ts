/**
 * v″ + P v′ + Q v = 0 has one solution that is smooth at the upper end, where P has a pole. This finds its value at a
 * given place, over that at the end, by collocation on elements that halve towards the end.
 */
import { DenseLu } from "../linear/dense-lu.js";
import { plainWorkspace } from "../linear/multiply.js";

const HALVINGS = 10;
/** On an element that spans a factor of two, so many points leave about 1e-11 of the change in v. */
const POINTS = 14;
/** From an element's outer edge, which is left out. With the inner edge among them, a stiff equation damps its errors. */
const SHARES = Array.from({ length: POINTS }, (_, k) => (1 - Math.cos((Math.PI * (k + 1)) / POINTS)) / 2);
/** About where a central difference loses as much to rounding as to truncation. */
const NUDGE = 1e-6;

/** Each element, from the end inwards, as its outer edge and its signed width. */
const elementsOf = (from: number, to: number): [number, number][] =>
  Array.from({ length: HALVINGS + 1 }, (_, k) => {
    const inner = (from - to) / 2 ** (HALVINGS - k);
    return k === 0 ? [to, inner] : [to + inner / 2, inner / 2];
  });

/** Where the coefficients are needed. */
export const placesToEnd = (from: number, to: number): number[] =>
  elementsOf(from, to).flatMap(([outer, width]) => SHARES.map((share) => outer + share * width));

/** `coefficients` has P and Q at each of those places. */
export function ratioToEnd(from: number, to: number, coefficients: ArrayLike<number>[]): number {
  let [value, slope] = [1, 0];
  elementsOf(from, to).forEach(([, width], element) => {
    // The unknowns are the coefficients of the powers of the share. At the end, the equation itself gives the slope.
    const known = element === 0 ? [value] : [value, slope * width];
    const rows = SHARES.map((t, k) => {
      const at = coefficients[element * POINTS + k];
      const row = Array.from(
        { length: POINTS + known.length },
        (_, j) => t ** (j - 2) * (j * (j - 1) + t * width * (j * at[0] + t * width * at[1])),
      );
      const size = Math.max(...row.map(Math.abs));
      return row.map((entry) => entry / size);
    });
    const sources = Float64Array.from(rows, (row) => -known.reduce((total, c, j) => total + c * row[j], 0));
    const lu = new DenseLu(POINTS, plainWorkspace).factorise((k) => rows[k].slice(known.length));
    const all = [...known, ...lu.solve(sources)];
    [value, slope] = [
      all.reduce((total, c) => total + c),
      all.reduce((total, c, j) => total + j * c, 0) / width,
    ];
  });
  return value;
}

/** The derivatives of that ratio by P and Q at each place, by differences: they only steer Newton's method. */
export const ratioSlopes = (from: number, to: number, coefficients: Float64Array[]): Float64Array[] =>
  coefficients.map((at, place) =>
    at.map((entry, i) => {
      const step = NUDGE * Math.max(1, Math.abs(entry));
      const [above, below] = [step, -step].map((shift) =>
        ratioToEnd(from, to, coefficients.with(place, at.with(i, entry + shift))),
      );
      return (above - below) / (2 * step);
    }),
  );
