/** Spectral collocation in x and θ, with the policy that its far dearer grids call for. */
import { DiscreteSystem } from "../newton/system.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import { decaysOn, type Decay } from "./decay.js";
import type { Assessment, Discretisation, Policy } from "./discretisation.js";
import { elementsAround } from "./elements.js";
import { gridFor, type Approximation, type Grid } from "./grid.js";

/** The first grids, and how well each must hold the guess: near extremality Newton's method would be lost on less. */
const LADDER = [
  { points: 12, modes: 4, guessError: 3e-3 },
  { points: 20, modes: 6, guessError: 5e-5 },
];
/** A grid that just misses costs far more than one that is a little too good. */
const OVERSHOOT = 4;
/** A forecast from a grid that is far too coarse can't be trusted with more growth than this. */
const MOST_GROWTH = 0.7;
const LARGEST_SIZE = 7000;

const POLICY: Policy = {
  targetShare: 1 / 4,
  roughTolerance: 1e-4,
  reuseJacobianBelow: 0.25,
  idleAdaptations: 1,
  idleVerdicts: 0,
  areGridsCheap: false,
  // The limit on the grid's size is limit enough for the first guess: one solve on that grid is a whole allowance.
  allowance: { direct: Infinity, continuation: 3e11 },
};

/** The fewest and the most points along x that a user may ask for. */
export const surfacePoints = (fields: number): [number, number] => [4, Math.floor(600 / fields)];

function assess(solution: Approximation): Assessment {
  const { grid } = solution;
  const { breaks, counts } = grid.axis as ChebyshevAxis;
  const { radial, angular } = decaysOn(solution, 0);
  const improved = (target: number): Grid => {
    const grown = (count: number, decay: Decay): number =>
      count + Math.min(decay.shortfall(target / OVERSHOOT), Math.ceil(MOST_GROWTH * count));
    return grid.withAxis(new ChebyshevAxis(breaks, [grown(counts[0], radial)]), grown(grid.modes, angular));
  };
  return { error: Math.max(radial.tail, angular.tail), improved };
}

function placeGuess(guessOn: (grid: Grid) => Approximation, grid: Grid, rung: number): Approximation {
  const { guessError } = LADDER[rung];
  const guess = guessOn(grid);
  const { error, improved } = assess(guess);
  const better = error > guessError ? improved(guessError) : grid;
  return better.size > grid.size && better.size < LARGEST_SIZE / 3
    ? placeGuess(guessOn, better, rung)
    : guess;
}

export function surface(points = LADDER[0].points): Discretisation {
  return {
    policy: POLICY,
    *firstGrids(kernel) {
      const [{ from, to }] = kernel.coordinates;
      const later = LADDER.slice(1).filter((rung) => rung.points > points);
      for (const rung of [{ ...LADDER[0], points }, ...later])
        yield gridFor(kernel, new ChebyshevAxis([from, to], [rung.points]), rung.modes);
    },
    placeGuess,
    assess,
    finer(grid) {
      const { breaks, counts } = grid.axis as ChebyshevAxis;
      const more = (count: number, least: number): number => count + Math.max(least, Math.round(count / 7));
      const moreCounts = counts.map((count) => more(count, 4));
      return grid.withAxis(new ChebyshevAxis(breaks, moreCounts), more(grid.modes, 1));
    },
    focused: (grid, x, width) => grid.withAxis(elementsAround(grid.axis as ChebyshevAxis, x, width)),
    system: (...parts) => new DiscreteSystem(...parts),
    stepCost: ({ size, modes, orders }) => size * (1e6 + 1e3 * modes * orders.length * 20),
    largestSize: () => LARGEST_SIZE,
  };
}
