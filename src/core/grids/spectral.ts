/** Spectral collocation, which reads the resolution that it needs from the decay of its coefficients. */
import { largest } from "../linear/vectors.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import type { Assessment, Discretisation } from "./discretisation.js";
import { Grid, type Approximation } from "./grid.js";

const FIRST_POINTS = 16;
const LINE_LADDER = [FIRST_POINTS, 40, 384].map((points) => ({ points, modes: 1 }));
const SURFACE_LADDER = [
  { points: 12, modes: 4 },
  { points: 20, modes: 6 },
];
/** An element that would need more points is split. */
const MOST_POINTS = 44;
/** Above this, the tails tell of a feature that the grid has not found yet, and not of where it is. */
const UNRESOLVED = 1e-3;
const ROUNDING = 4e-16;
/** In two dimensions, a grid that just misses costs far more than one that is a little too good. */
const SURFACE_OVERSHOOT = 4;

interface Decay {
  tail: number;
  /** How many more terms would bring the tail down to the target. */
  shortfall(target: number): number;
}

function decayOf(sizes: Float64Array, tailLength: number): Decay {
  const tailStart = sizes.length - tailLength;
  const middle = Math.max(1, tailStart >> 1);
  const tail = largest(sizes, tailStart);
  const rate = Math.log(largest(sizes, middle) / tail) / (tailStart - middle);
  return {
    tail,
    shortfall: (target) => (tail <= target ? 0 : Math.ceil(Math.log(tail / target) / (rate || 1e-9))),
  };
}

interface Element {
  radial: Decay;
  angular: Decay;
  /** The change of the fields from one end to the other. */
  rise: number;
  /** 1 if the trouble lies at the upper end, where late coefficients share a sign, and −1 if at the lower. */
  lean: number;
}

function examine({ grid, values }: Approximation, axis: ChebyshevAxis, element: number): Element {
  const { modes, orders } = grid;
  const points = axis.counts[element];
  const byDegree = new Float64Array(points + 2);
  const byMode = new Float64Array(modes);
  let [rise, upper, lower, total] = [0, 0, 0, 0];
  orders.forEach((order, field) => {
    const start = grid.columns[field][axis.firstOf(order, element)];
    const count = points + order;
    let [swing, odd, alike, alternating] = [0, 0, 0, 0];
    for (let i = 1; i < count; i++) swing += Math.abs(values[start + i * modes]);
    const scale = Math.max(1, Math.abs(values[start]) - swing);
    const noise = ROUNDING * (Math.abs(values[start]) + swing);
    for (let i = 0; i < count; i++) {
      for (let mode = 0; mode < modes; mode++) {
        const size = (Math.abs(values[start + i * modes + mode]) - noise) / scale;
        if (size > byDegree[i + 2 - order]) byDegree[i + 2 - order] = size;
        if (size > byMode[mode]) byMode[mode] = size;
      }
      const c = values[start + i * modes] / scale;
      if (i % 2) odd += c;
      if (2 * i < count) continue;
      alike += c;
      alternating += i % 2 ? -c : c;
      total += Math.abs(c);
    }
    rise = Math.max(rise, Math.abs(odd));
    upper += Math.abs(alike);
    lower += Math.abs(alternating);
  });
  return { radial: decayOf(byDegree, 3), angular: decayOf(byMode, 1), rise, lean: (upper - lower) / total };
}

/** Cuts each element at the given fractions of its width; an element that is not cut gets `countOf` points. */
function cut(
  axis: ChebyshevAxis,
  fractionsOf: (e: number) => number[],
  countOf = (e: number): number => axis.counts[e],
): ChebyshevAxis {
  const breaks = [axis.from];
  const counts: number[] = [];
  axis.counts.forEach((_, e) => {
    const [from, to] = [axis.breaks[e], axis.breaks[e + 1]];
    const isDivisible = to - from > 1e-11 * Math.max(Math.abs(from), Math.abs(to), 1e-20);
    const inner = isDivisible ? fractionsOf(e).map((fraction) => from + fraction * (to - from)) : [];
    for (const x of [...inner, to]) {
      breaks.push(x);
      counts.push(inner.length > 0 ? Math.max(FIRST_POINTS, Math.ceil(0.6 * axis.counts[e])) : countOf(e));
    }
  });
  return new ChebyshevAxis(breaks.length === axis.breaks.length ? axis.breaks : breaks, counts);
}

/**
 * A layer that the grid misses spoils every element alike, so only the likely ones are cut: the worst, the one
 * across which the fields rise most, and those at the ends, where layers mostly are.
 */
function searchForLayer(axis: ChebyshevAxis, elements: Element[]): ChebyshevAxis {
  const last = elements.length - 1;
  const leaders = (score: (element: Element) => number, count: number): Element[] =>
    [...elements].sort((a, b) => score(b) - score(a)).slice(0, count);
  const suspects = new Set([
    ...leaders(({ radial }) => radial.tail, Math.ceil(elements.length / 5)),
    ...leaders(({ rise }) => rise, 2),
  ]);
  return cut(axis, (e) => {
    if (elements[e].radial.tail < UNRESOLVED / 10) return [];
    const towardsEnds = [e === 0 && 1 / 8, suspects.has(elements[e]) && 1 / 2, e === last && 7 / 8];
    return towardsEnds.filter((fraction) => fraction !== false);
  });
}

function improvedLine(axis: ChebyshevAxis, elements: Element[], target: number): ChebyshevAxis {
  const worst = largest(elements.map(({ radial }) => radial.tail));
  // Errors leak from the worst element into the others, so those far behind it wait their turn.
  const wanted = elements.map(({ radial }, e) =>
    radial.tail <= Math.max(target, worst * 1e-4)
      ? axis.counts[e]
      : axis.counts[e] + radial.shortfall(target) + 2,
  );
  const isSplit = (e: number): boolean => wanted[e] > Math.max(MOST_POINTS, axis.counts[e]);
  if (worst > UNRESOLVED && wanted.some((count) => count > 3 * MOST_POINTS))
    return searchForLayer(axis, elements);
  const place = ({ lean }: Element): number => (lean > 0.8 ? 4 / 5 : lean < -0.8 ? 1 / 5 : 1 / 2);
  return cut(
    axis,
    (e) => (isSplit(e) ? [place(elements[e])] : []),
    (e) => (isSplit(e) ? axis.counts[e] : wanted[e]),
  );
}

function improvedSurface(
  grid: Grid,
  axis: ChebyshevAxis,
  { radial, angular }: Element,
  target: number,
): Grid {
  const grown = (count: number, decay: Decay): number =>
    count + Math.min(decay.shortfall(target / SURFACE_OVERSHOOT), Math.ceil(0.7 * count));
  return grid.withAxis(
    new ChebyshevAxis(axis.breaks, [grown(axis.counts[0], radial)]),
    grown(grid.modes, angular),
  );
}

function assess(solution: Approximation): Assessment {
  const { grid } = solution;
  const axis = grid.axis as ChebyshevAxis;
  const elements = axis.counts.map((_, e) => examine(solution, axis, e));
  if (grid.modes > 1) {
    const [surface] = elements;
    return {
      error: Math.max(surface.radial.tail, surface.angular.tail),
      improved: (target) => improvedSurface(grid, axis, surface, target),
    };
  }
  return {
    error: largest(elements.map(({ radial }) => radial.tail)),
    improved: (target) => grid.withAxis(improvedLine(axis, elements, target)),
  };
}

function evenElements(from: number, to: number, points: number, mostInOne: number): ChebyshevAxis {
  const count = points <= mostInOne ? 1 : Math.ceil(points / 24);
  const breaks = Array.from({ length: count }, (_, e) => from + ((to - from) * e) / count);
  return new ChebyshevAxis([...breaks, to], Array<number>(count).fill(Math.ceil(points / count)));
}

export function spectral(points?: number): Discretisation {
  return {
    *firstGrids([{ from, to }, angle], orders) {
      const ladder = angle ? SURFACE_LADDER : LINE_LADDER;
      const first = { ...ladder[0], points: points ?? ladder[0].points };
      for (const rung of [first, ...ladder.slice(1).filter((later) => later.points > first.points)])
        yield new Grid(evenElements(from, to, rung.points, angle ? Infinity : 128), rung.modes, orders);
    },
    finer(grid) {
      const { breaks, counts } = grid.axis as ChebyshevAxis;
      const more = (count: number, least: number): number =>
        count + Math.max(least, Math.round(count / (grid.modes === 1 ? 5 : 7)));
      const modes = grid.modes === 1 ? 1 : more(grid.modes, 1);
      return grid.withAxis(
        new ChebyshevAxis(
          breaks,
          counts.map((count) => more(count, grid.modes === 1 ? 5 : 4)),
        ),
        modes,
      );
    },
    focused(grid, x, width) {
      const axis = grid.axis as ChebyshevAxis;
      const fractions = (e: number): number[] =>
        [x - 2 * width, x + 2 * width]
          .filter((edge) => edge > axis.breaks[e] + width / 4 && edge < axis.breaks[e + 1] - width / 4)
          .map((edge) => (edge - axis.breaks[e]) / (axis.breaks[e + 1] - axis.breaks[e]));
      return grid.withAxis(cut(axis, fractions));
    },
    assess,
    largestSize: ({ modes }) => (modes > 1 ? 7000 : 60_000),
  };
}
