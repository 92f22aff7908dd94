/**
 * The growth rates of a system of one function, by Sturm's theorem: as many modes grow faster than γ as the solution
 * with ω = iγ that is regular on the horizon has nodes. No grid of polynomials is involved, so this finds a mode in a
 * well that the grids step over.
 */
import { slice } from "../linearised/program.js";
import type { RadialSystem } from "./collocation.js";
import type { Grids } from "./grids.js";
import { SLOW } from "./thresholds.js";

export interface Rate {
  rate: number;
  error: number;
}

/** A stretch of s = log(y / (1 − y)), with the factors of u, u′ and u″ in its middle, as polynomials in γ. */
interface Cell {
  middle: number;
  width: number;
  factors: number[][];
}

/** From so near to the horizon that no potential is felt, to beyond the slowest mode's reach. */
const [NEAREST, FURTHEST, WIDTH] = [-20, 9.5, 0.08];
/** Within this of a well, a cell is cut so that the phase changes by so much in each part, and into no more parts. */
const [MARGIN, PHASE_STEP, MOST_PARTS] = [2, 0.01, 64];
/** The background of this level is as good as the solution, as a rule. */
const LEVEL = 2;
/** An equation with a faster mode than this is as good as ill-posed. */
const FASTEST = 1e6;
/** They leave a rate uncertain by 1e-8 of it. */
const BISECTIONS = 31;

type CellMaker = (middle: number, width: number) => Cell;

function cellMakerFor(grids: Grids, { l, terms }: RadialSystem): CellMaker {
  const { equations, contour } = grids;
  const indices = terms.map(({ index }) => index);
  const program = slice(equations.kernel.coefficients, indices);
  return (middle, width) => {
    const point = grids.backgroundAt(LEVEL, 1 / (1 + contour.stretch * Math.exp(-middle)));
    const values = equations.coefficientsAt(point, { l }, program);
    const y = point.y.re;
    const factors = [0, 1, 2].map(() => [0, 0, 0]);
    terms.forEach(({ power, derivative }, term) => {
      const value = values[2 * term] / equations.size ** power / (y * (1 - y)) ** derivative;
      factors[derivative][power] += value;
      if (derivative === 2) factors[1][power] -= (1 - 2 * y) * value;
    });
    return { middle, width, factors };
  };
}

/** Exact for factors that are constant in each cell, however stiff they are. */
function nodesAt(cells: Cell[], rate: number): number {
  const valueOf = (parts: number[]): number => parts[0] + rate * (parts[1] + rate * parts[2]);
  let nodes = 0;
  // u′ / u
  let slope = 0;
  for (const { width, factors } of cells) {
    const drag = valueOf(factors[1]) / valueOf(factors[2]) / 2;
    const squared = drag ** 2 - valueOf(factors[0]) / valueOf(factors[2]);
    const k = Math.sqrt(Math.abs(squared)) || Number.EPSILON;
    const ratio = (slope + drag) / k;
    if (squared < 0) {
      const phase = Math.atan2(1, ratio) + k * width;
      nodes += Math.floor(phase / Math.PI);
      slope = k / Math.tan(phase) - drag;
    } else {
      const tanh = Math.tanh(k * width);
      if (1 + ratio * tanh < 0) nodes++;
      slope = (k * (tanh + ratio)) / (1 + ratio * tanh) - drag;
    }
  }
  return nodes;
}

function rateOf(cells: Cell[], n: number): number {
  let [low, high] = [SLOW, FASTEST];
  for (let count = 0; count < BISECTIONS; count++) {
    const middle = Math.sqrt(low * high);
    [low, high] = nodesAt(cells, middle) > n ? [middle, high] : [low, middle];
  }
  return low;
}

/** Positive in a well, where it is the static solution's wave number squared. */
const depthOf = ({ factors }: Cell): number => factors[0][0] / factors[2][0];

/** Each cell in `least` parts, or more about a well. */
function divided(cells: Cell[], cellAt: CellMaker, least: number): Cell[] {
  return cells.flatMap(({ middle, width }) => {
    const near = cells.filter((other) => Math.abs(other.middle - middle) < MARGIN);
    const phase = width * Math.sqrt(Math.max(0, ...near.map(depthOf)));
    const parts = least * Math.min(MOST_PARTS / 2, Math.ceil(phase / PHASE_STEP / 2) || 1);
    return Array.from({ length: parts }, (_, i) =>
      cellAt(middle + width * ((i + 0.5) / parts - 0.5), width / parts),
    );
  });
}

/** The first `count` that are certain and not slow, the fastest first. The contour of `grids` must be real. */
export function growthRatesOf(grids: Grids, system: RadialSystem, count: number): Rate[] {
  const cellAt = cellMakerFor(grids, system);
  const plain = Array.from({ length: (FURTHEST - NEAREST) / WIDTH }, (_, i) =>
    cellAt(NEAREST + i * WIDTH, WIDTH),
  );
  if (!plain.some((cell) => depthOf(cell) > 0)) return [];
  const fine = divided(plain, cellAt, 2);
  const nodes = nodesAt(fine, SLOW);
  if (nodes === 0 || nodesAt(fine, FASTEST) !== 0) return [];
  const coarse = divided(plain, cellAt, 1);
  return Array.from({ length: Math.min(count, nodes) }, (_, n) => {
    const rate = rateOf(fine, n);
    return { rate, error: Math.abs(rate - rateOf(coarse, n)) };
  }).filter(({ rate, error }) => rate - error > SLOW);
}
