/** hp-refinement: gives an element more points while its series converges fast, and splits it when it doesn't. */
import { largest } from "../linear/vectors.js";
import { LAST_BITS, MARGIN, NEGLIGIBLE, ROUNDING, SKETCH, SLIGHT } from "../precision.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import { RADIAL_TAIL, seriesOn, type Decay } from "./decay.js";
import type { Approximation } from "./grid.js";

/** Enough for eight digits of most smooth solutions. */
export const FIRST_POINTS = 16;
/** An element that would need more points is split: its cost is their cube, and its rounding their fourth power. */
const MOST_POINTS = 44;
/** Each part of a split element starts with this share of its points, so that none is resolved worse than before. */
const INHERITED_SHARE = 0.6;
/** The decay slows as a series goes on, so its forecast is a little short. */
const SPARE_POINTS = 2;
/** Where the trouble is at an end, the cut is made so near to it. */
const NEAR_END = 1 / 5;
/** In search of a layer, this share of the elements is halved, and this share of the outermost is cut off. */
const SUSPECT_SHARE = 1 / 5;
const END_SLICE = 1 / 8;

/** Half the change of the fields across an element, which is the sum of the odd coefficients. */
function riseOver(solution: Approximation, element: number): number {
  const rises = seriesOn(solution, element).map(({ start, count, scale }) => {
    let odd = 0;
    for (let i = 1; i < count; i += 2) odd += solution.values[start + i];
    return odd / scale;
  });
  return largest(rises);
}

/** 1 if the trouble lies at the upper end, where late coefficients share a sign, and −1 at the lower, where they alternate. */
function leanOf(solution: Approximation, element: number): number {
  let [upper, lower, total] = [0, 0, 0];
  for (const { start, count, scale } of seriesOn(solution, element)) {
    let [alike, alternating] = [0, 0];
    for (let i = Math.ceil(count / 2); i < count; i++) {
      const coefficient = solution.values[start + i] / scale;
      alike += coefficient;
      alternating += i % 2 ? -coefficient : coefficient;
      total += Math.abs(coefficient);
    }
    upper += Math.abs(alike);
    lower += Math.abs(alternating);
  }
  return (upper - lower) / total;
}

/** Cuts each element at the given fractions of its width; an element that is not cut gets `countOf` points. */
function cut(
  axis: ChebyshevAxis,
  fractionsOf: (element: number) => number[],
  countOf = (element: number): number => axis.counts[element],
): ChebyshevAxis {
  const breaks = [axis.from];
  const counts: number[] = [];
  axis.counts.forEach((count, e) => {
    const [from, to] = [axis.breaks[e], axis.breaks[e + 1]];
    // Relative to its place, a narrower element could not keep its points apart.
    const sliver = 4 * ROUNDING * Math.max(Math.abs(from), Math.abs(to), 1e-20);
    const inner = fractionsOf(e)
      .map((fraction) => from + fraction * (to - from))
      .filter((x, i, all) => x > Math.max(from, all[i - 1] ?? from) + sliver && x < to - sliver);
    const inherited = Math.max(FIRST_POINTS, Math.ceil(INHERITED_SHARE * count));
    for (const x of [...inner, to]) {
      breaks.push(x);
      counts.push(inner.length > 0 ? inherited : countOf(e));
    }
  });
  return new ChebyshevAxis(breaks.length === axis.breaks.length ? axis.breaks : breaks, counts);
}

/** Each half has as many points as the whole had. */
export function halvedElements({ breaks, counts }: ChebyshevAxis): ChebyshevAxis {
  const halves = counts.flatMap((_, e) => [(breaks[e] + breaks[e + 1]) / 2, breaks[e + 1]]);
  return new ChebyshevAxis(
    [breaks[0], ...halves],
    counts.flatMap((count) => [count, count]),
  );
}

const indicesOfLargest = (scores: number[], count: number): number[] =>
  [...scores.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, count);

/**
 * A layer that the grid misses spoils every element alike, so only the likely ones are cut: the worst, those
 * across which the fields rise most, and those at the ends, where layers mostly are.
 */
function searchForLayer(solution: Approximation, tails: number[]): ChebyshevAxis {
  const rises = tails.map((_, e) => riseOver(solution, e));
  const suspects = new Set([
    ...indicesOfLargest(tails, Math.ceil(SUSPECT_SHARE * tails.length)),
    ...indicesOfLargest(rises, 2),
  ]);
  return cut(solution.grid.axis as ChebyshevAxis, (e) => {
    if (tails[e] < SKETCH / 10) return [];
    const fractions = [
      e === 0 && END_SLICE,
      suspects.has(e) && 1 / 2,
      e === tails.length - 1 && 1 - END_SLICE,
    ];
    return fractions.filter((fraction) => fraction !== false);
  });
}

function placeToCut(lean: number): number {
  if (lean > 1 - NEAR_END) return 1 - NEAR_END;
  return lean < -(1 - NEAR_END) ? NEAR_END : 1 / 2;
}

/** The elements on which every tail should fall to the target. */
export function refinedElements(solution: Approximation, decays: Decay[], target: number): ChebyshevAxis {
  const axis = solution.grid.axis as ChebyshevAxis;
  const tails = decays.map(({ tail }) => tail);
  const worst = largest(tails);
  const wanted = axis.counts.map((count, e) =>
    // Some of the worst element's error leaks into the others, which wait their turn.
    tails[e] <= Math.max(target, (NEGLIGIBLE / MARGIN) * worst)
      ? count
      : count + decays[e].shortfall(target) + SPARE_POINTS,
  );
  if (worst > SKETCH && wanted.some((count) => count > 3 * MOST_POINTS))
    return searchForLayer(solution, tails);
  const isSplit = (e: number): boolean => wanted[e] > Math.max(MOST_POINTS, axis.counts[e]);
  return cut(
    axis,
    (e) => (isSplit(e) ? [placeToCut(leanOf(solution, e))] : []),
    (e) => (isSplit(e) ? axis.counts[e] : wanted[e]),
  );
}

/**
 * Whether a field's series falls only as a power at this end. That is judged beside its own change over the element,
 * since a tail far below the rounding of the field's value still spoils its derivatives there.
 */
function isSingularAt(solution: Approximation, element: number, side: -1 | 1): boolean {
  return seriesOn(solution, element).some(({ start, count }) => {
    const { values } = solution;
    const [middle, end] = [start + (count >> 1), start + count];
    for (let at = middle + 1; at < end; at++) if (!(side * values[at] * values[at - 1] > 0)) return false;
    const tail = largest(values, end - RADIAL_TAIL, end);
    return (
      // Over the later half of a series, a power as high as the sixth falls no further.
      tail > SLIGHT * largest(values, middle, end) &&
      tail > MARGIN * LAST_BITS * largest(values, start + 1, end)
    );
  });
}

export const hasSingularEnd = (solution: Approximation): boolean =>
  isSingularAt(solution, 0, -1) ||
  isSingularAt(solution, (solution.grid.axis as ChebyshevAxis).counts.length - 1, 1);

/** Elements that shrink geometrically towards each singular end of theirs; undefined if there is none. */
export function gradedElements(solution: Approximation): ChebyshevAxis | undefined {
  const axis = solution.grid.axis as ChebyshevAxis;
  const inward = [3, 2, 1].map((power) => NEAR_END ** power);
  const outward = inward.map((share) => 1 - share).reverse();
  const graded = cut(axis, (e) => [
    ...(isSingularAt(solution, e, -1) ? inward : []),
    ...(isSingularAt(solution, e, 1) ? outward : []),
  ]);
  return graded.counts.length > axis.counts.length ? graded : undefined;
}

/** Gives a feature an element of its own, but leaves no sliver beside an existing break. */
export function elementsAround(axis: ChebyshevAxis, x: number, width: number): ChebyshevAxis {
  return cut(axis, (e) => {
    const [from, to] = [axis.breaks[e], axis.breaks[e + 1]];
    return [x - 2 * width, x + 2 * width]
      .filter((edge) => edge > from + width / 4 && edge < to - width / 4)
      .map((edge) => (edge - from) / (to - from));
  });
}

/** Cuts the elements at these places, which are in order; undefined if each is as good as a break already. */
export function elementsMeetingAt(axis: ChebyshevAxis, places: number[]): ChebyshevAxis | undefined {
  const jointed = cut(axis, (e) =>
    places.map((x) => (x - axis.breaks[e]) / (axis.breaks[e + 1] - axis.breaks[e])),
  );
  return jointed.counts.length > axis.counts.length ? jointed : undefined;
}
