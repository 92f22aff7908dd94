/** Spectral collocation in x and θ, with the policy that its far dearer grids call for. */
import type { Kernel } from "../../../contract/kernel.js";
import { AppliedJacobian } from "../newton/applied-jacobian.js";
import { BRIEF } from "../newton/relaxed-newton.js";
import type { LocalRows } from "../newton/rows.js";
import { FORECAST, MARGIN } from "../precision.js";
import { refineUntil } from "../refinement.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import { decaysOn } from "./decay.js";
import { LINE_POLICY, type Assessment, type Discretisation, type Policy } from "./discretisation.js";
import { elementsAround } from "./elements.js";
import { gridFor, type Approximation, type Grid } from "./grid.js";
import { GUESS_ROUNDS } from "./hold.js";
import { bestStretch } from "./stretch.js";

/** The first grids, and how well each must hold the guess: with a thin layer Newton's method would be lost on less. */
const LADDER = [
  { points: 12, modes: 4, guessError: 2e-4 },
  { points: 20, modes: 6, guessError: 1e-7 },
];
/** A forecast from a grid that is far too coarse can't be trusted with more growth than this factor. */
const MOST_GROWTH = 2;
/** The finer grid has so many more terms that its error is some ten times smaller. */
const REFINEMENT = { share: 1 / 7, leastPoints: 4, leastModes: 1 };
/** A solve that comes to this takes some ten seconds and 200 MB. */
const LARGEST_SIZE = 16_000;
/** A dense matrix of this size, with its factors, takes over a gigabyte. */
const LARGEST_DENSE_SIZE = 7000;

const POLICY: Policy = {
  targetShare: LINE_POLICY.targetShare,
  reuseJacobianBelow: 0.1,
  damping: BRIEF,
  idleAdaptations: 1,
  idleVerdicts: 0,
  retriesFromGuess: false,
  keepsFinerGrid: true,
};

/** The fewest and the most points along x that a user may ask for. */
export const surfacePoints = (fields: number): [number, number] => [4, Math.floor(600 / fields)];

/**
 * By how much the solution's error exceeds its last terms along x. Its outputs are slopes at an end, and as the
 * stretch grows, the equations fix them ever less sharply.
 */
const amplification = (stretch: number): number => 10 * Math.max(1, stretch) ** 2;

const limitedGrowth = (count: number, wanted: number): number =>
  Math.min(Math.max(count, Math.ceil(wanted)), MOST_GROWTH * count);

function assess(solution: Approximation): Assessment {
  const { grid } = solution;
  const axis = grid.axis as ChebyshevAxis;
  const [points] = axis.counts;
  const { radial, angular } = decaysOn(solution, 0);
  const radialError = amplification(axis.stretch) * radial.tail;
  const improved = (target: number): Grid => {
    // Terms well above the last ones are the solution's own, and not the grid's error.
    const best = bestStretch(solution, FORECAST * Math.max(radial.tail, angular.tail));
    // A grid that just misses costs far more than one that is a little too good.
    const radialTarget = target / ((MARGIN / 2) * amplification(best.stretch));
    const forecast = best.degree + 1 + best.termsBetween(best.level, radialTarget);
    // Too few modes leave an error in the last terms along x too. What is above theirs must be mended along x.
    const isRadial = radialError > Math.max(target, angular.tail);
    const mended =
      isRadial && best.stretch === axis.stretch ? points + best.termsBetween(radial.tail, radialTarget) : 0;
    return grid.withAxis(
      new ChebyshevAxis(axis.breaks, [limitedGrowth(points, Math.max(forecast, mended))], best.stretch),
      limitedGrowth(grid.modes, grid.modes + angular.shortfall(target / MARGIN)),
    );
  };
  return { error: Math.max(radialError, angular.tail), improved };
}

function placeGuess(guessOn: (grid: Grid) => Approximation, first: Grid, rung: number): Approximation {
  const { guessError } = LADDER[rung];
  const assessedOn = (grid: Grid): Assessment & { guess: Approximation } => {
    const guess = guessOn(grid);
    return { ...assess(guess), guess };
  };
  return refineUntil(assessedOn(first), {
    missOf: ({ error }) => error / guessError || 0,
    finer({ guess, improved }) {
      const better = improved(guessError);
      const { breaks, counts, stretch } = guess.grid.axis as ChebyshevAxis;
      const wanted = (better.axis as ChebyshevAxis).stretch;
      // Until the stretch is about right, a forecast of the size is far too large.
      const grid =
        wanted > MOST_GROWTH * stretch
          ? guess.grid.withAxis(new ChebyshevAxis(breaks, counts, wanted))
          : better;
      // The solution will need more than its guess, in both directions.
      return grid.size > LARGEST_SIZE / MOST_GROWTH ** 2 ? undefined : assessedOn(grid);
    },
    mostRounds: GUESS_ROUNDS,
  }).last.guess;
}

function finer(grid: Grid): Grid {
  const { breaks, counts, stretch } = grid.axis as ChebyshevAxis;
  const more = (count: number, least: number): number =>
    count + Math.max(least, Math.round(REFINEMENT.share * count));
  const moreCounts = counts.map((count) => more(count, REFINEMENT.leastPoints));
  return grid.withAxis(
    new ChebyshevAxis(breaks, moreCounts, stretch),
    more(grid.modes, REFINEMENT.leastModes),
  );
}

/** For each unknown: the kernel, and then the preconditioner, whose blocks hold all modes of all fields. */
const stepCost = ({ size, modes, orders }: Grid): number => size * (2e5 + 8e3 * modes * orders.length);

/** `isDense` asks for an assembled Jacobian, whatever it costs. */
export function surface(kernel: Kernel, points = LADDER[0].points, isDense = false): Discretisation {
  return {
    policy: POLICY,
    *firstGrids() {
      const [{ from, to }] = kernel.coordinates;
      const later = LADDER.slice(1).filter((rung) => rung.points > points);
      for (const rung of [{ ...LADDER[0], points }, ...later])
        yield gridFor(kernel, new ChebyshevAxis([from, to], [rung.points]), rung.modes);
    },
    placeGuess,
    assess,
    finer,
    focused: (grid, x, width) => grid.withAxis(elementsAround(grid.axis as ChebyshevAxis, x, width)),
    stepCost,
    largestSize(grid) {
      if (isDense) return LARGEST_DENSE_SIZE;
      // Where the iterations don't serve, as with a field of first order, a dense matrix gets a quarter of that memory.
      return AppliedJacobian.suits({ kernel, grid } as LocalRows) ? LARGEST_SIZE : LARGEST_DENSE_SIZE / 2;
    },
  };
}
