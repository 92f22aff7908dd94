/** Spectral collocation along one coordinate, which reads the resolution that it needs from its coefficients. */
import { largest } from "../linear/vectors.js";
import { LAST_BITS, MARGIN, SKETCH } from "../precision.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import { decaysOn, type Decay } from "./decay.js";
import { bandedStepCost, LINE_POLICY, type Discretisation } from "./discretisation.js";
import {
  elementsAround,
  elementsMeetingAt,
  FIRST_POINTS,
  gradedElements,
  halvedElements,
  hasSingularEnd,
  refinedElements,
} from "./elements.js";
import { gridFor, type Approximation } from "./grid.js";
import { held } from "./hold.js";

/** Next to a singular end, rounding grows as a high power of the number of points. */
const FEWEST_POINTS = 4;
/** A first grid with more points than this is made of elements with so many each. */
const MOST_IN_ONE_ELEMENT = 128;
const POINTS_PER_ELEMENT = 24;
/** The finer grid has a fifth more points, and at least five, which gains a smooth solution two digits or more. */
const FINER = { share: 1 / 5, least: 5 };
const LARGEST_SIZE = 60_000;

/** The fewest and the most points that a user may ask for. */
export const spectralPoints = (fields: number): [number, number] => [
  FEWEST_POINTS,
  Math.floor(LARGEST_SIZE / 2 / fields),
];

function evenElements(from: number, to: number, points: number): ChebyshevAxis {
  const count = points <= MOST_IN_ONE_ELEMENT ? 1 : Math.ceil(points / POINTS_PER_ELEMENT);
  const breaks = Array.from({ length: count }, (_, e) => from + ((to - from) * e) / count);
  return new ChebyshevAxis([...breaks, to], Array<number>(count).fill(Math.ceil(points / count)));
}

const decaysOf = (solution: Approximation): Decay[] =>
  (solution.grid.axis as ChebyshevAxis).counts.map((_, e) => decaysOn(solution, e).radial);

function isGeometric(coarse: Approximation, fine: Approximation): boolean {
  if (hasSingularEnd(fine)) return false;
  const before = decaysOf(coarse);
  return decaysOf(fine).every(
    // The tail of a series that converges as a power falls less; one of rounding shows no rate.
    ({ tail }, e) => tail < Math.max(MARGIN * LAST_BITS, (1 / MARGIN) * before[e].tail),
  );
}

/** `laterPoints` are those of the first grids that are tried if that of `points` fails. */
export function spectral(points = FIRST_POINTS, laterPoints: number[] = []): Discretisation {
  return {
    policy: LINE_POLICY,
    *firstGrids(kernel) {
      const [{ from, to }] = kernel.coordinates;
      const later = laterPoints.filter((count) => count > points);
      for (const count of [points, ...later]) yield gridFor(kernel, evenElements(from, to, count), 1);
    },
    coarsest: (kernel) =>
      gridFor(kernel, evenElements(kernel.coordinates[0].from, kernel.coordinates[0].to, FEWEST_POINTS), 1),
    placeGuess: (guessOn, grid) => held(spectral(), guessOn, grid, SKETCH),
    assess(solution) {
      const { grid } = solution;
      const decays = decaysOf(solution);
      return {
        error: largest(decays.map(({ tail }) => tail)),
        improved: (target) => grid.withAxis(refinedElements(solution, decays, target)),
      };
    },
    finer(grid) {
      const { breaks, counts } = grid.axis as ChebyshevAxis;
      const more = counts.map((count) => count + Math.max(FINER.least, Math.round(FINER.share * count)));
      return grid.withAxis(new ChebyshevAxis(breaks, more));
    },
    focused: (grid, x, width) => grid.withAxis(elementsAround(grid.axis as ChebyshevAxis, x, width)),
    jointed(grid, places) {
      const axis = elementsMeetingAt(grid.axis as ChebyshevAxis, places);
      return axis && grid.withAxis(axis);
    },
    graded(solution) {
      const axis = gradedElements(solution);
      return axis && solution.grid.withAxis(axis);
    },
    extended(grid, to) {
      const { breaks, counts } = grid.axis as ChebyshevAxis;
      return grid.withAxis(new ChebyshevAxis([...breaks, to], [...counts, FIRST_POINTS]));
    },
    halved: (grid) => grid.withAxis(halvedElements(grid.axis as ChebyshevAxis)),
    isGeometric,
    stepCost: bandedStepCost,
    largestSize: () => LARGEST_SIZE,
  };
}
