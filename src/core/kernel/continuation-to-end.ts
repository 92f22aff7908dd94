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

/** A value and a slope. */
type State = number[];

/** Carries a state across one element, whose coefficients are P and Q at its places. At the end, the equation gives the slope. */
function crossing(width: number, coefficients: Float64Array[], isAtEnd: boolean): (state: State) => State {
  // The unknowns are the coefficients of the powers of the share, but for the first one or two.
  const count = isAtEnd ? 1 : 2;
  const rows = SHARES.map((t, k) => {
    const [p, q] = [t * width * coefficients[k][0], (t * width) ** 2 * coefficients[k][1]];
    const row: number[] = [];
    for (let j = 0, power = 1 / (1 + Math.abs(p)); j < POINTS + count; j++, power *= t)
      row.push(power * (j * (j - 1 + p) + q));
    return row;
  });
  const lu = new DenseLu(POINTS, plainWorkspace).factorise((k) => rows[k].slice(count));
  return ([value, slope]) => {
    const known = [value, slope * width].slice(0, count);
    const sources = Float64Array.from(rows, (row) => -known.reduce((total, c, j) => total + c * row[j], 0));
    const all = [...known, ...lu.solve(sources)];
    return [all.reduce((total, c) => total + c), all.reduce((total, c, j) => total + j * c, 0) / width];
  };
}

const within = (coefficients: Float64Array[], element: number): Float64Array[] =>
  coefficients.slice(element * POINTS, (element + 1) * POINTS);

const crossingsOf = (from: number, to: number, coefficients: Float64Array[]): ((state: State) => State)[] =>
  elementsOf(from, to).map(([, width], element) =>
    crossing(width, within(coefficients, element), element === 0),
  );

const across = (crossings: ((state: State) => State)[], start: State = [1, 0]): State =>
  crossings.reduce((state, cross) => cross(state), start);

/** `coefficients` has P and Q at each of those places. */
export const ratioToEnd = (from: number, to: number, coefficients: Float64Array[]): number =>
  across(crossingsOf(from, to, coefficients))[0];

/** The derivatives of that ratio by P and Q at each place, by differences: they only steer Newton's method. */
export function ratioSlopes(from: number, to: number, coefficients: Float64Array[]): Float64Array[] {
  const crossings = crossingsOf(from, to, coefficients);
  return elementsOf(from, to).flatMap(([, width], element) => {
    const [own, start] = [within(coefficients, element), across(crossings.slice(0, element))];
    const [byValue, bySlope] = [
      [1, 0],
      [0, 1],
    ].map((unit) => across(crossings.slice(element + 1), unit)[0]);
    return own.map((at, k) =>
      at.map((entry, i) => {
        const step = NUDGE * Math.max(1, Math.abs(entry));
        const [above, below] = [step, -step].map((shift) =>
          crossing(width, own.with(k, at.with(i, entry + shift)), element === 0)(start),
        );
        return (byValue * (above[0] - below[0]) + bySlope * (above[1] - below[1])) / (2 * step);
      }),
    );
  });
}
