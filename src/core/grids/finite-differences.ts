/** The paper's discretisation: its error from orders r and r + 2, and the grid that this drives (section II.D). */
import type { Kernel } from "../../../contract/kernel.js";
import { largest } from "../linear/vectors.js";
import { ROUNDING, SKETCH } from "../precision.js";
import { intervalOf } from "./axis.js";
import { DifferenceAxis } from "./difference-axis.js";
import { bandedStepCost, LINE_POLICY, type Discretisation, type Policy } from "./discretisation.js";
import { gridFor, type Approximation, type Grid } from "./grid.js";
import { held } from "./hold.js";

export const DEFAULT_ORDER = 12;
const DEFAULT_POINTS = 101;
/** The finer grid has so many times the intervals, which even at the second order more than halves the error. */
const FINER = 1.5;
/** One adaptation changes a spacing to no less than this share, since its forecast holds only nearby. */
const LEAST_RESPACING = 1 / 4;
/** Far out on a half line, the spacing grows to this share of the distance. */
const FAR_SPACING = 1 / 30;
/** With signs that alternate, this share of each value moves a derivative by about twice what rounding is likely to. */
const LIKELY_ROUNDING = Number.EPSILON / 8;

/** The error estimate needs stencils of order r + 2 on the interior nodes. */
export const fewestPoints = (order: number): number => order + 6;

/** Keeps the band of the Jacobian, with its factors, within some hundreds of megabytes. */
const largestSize = (order: number): number => Math.min(600_000, 6e6 / (order + 2));

/** The fewest and the most points that a user may ask for. */
export const differencePoints = (fields: number, order = DEFAULT_ORDER): [number, number] => [
  fewestPoints(order),
  Math.floor(largestSize(order) / 2 / fields),
];

const POLICY: Policy = {
  ...LINE_POLICY,
  // The paper's estimate is of the error itself, so it needs less margin; and its method renews the Jacobian at every step.
  targetShare: 1 / 2,
  reuseJacobianBelow: 0,
};

/** Wide stencils need a spacing that changes slowly: by this share from one interval to the next. */
const spacingGrowth = (order: number): number => 1 / (order + 2);

/** So many times the intervals, spread as before. */
function subdivided(nodes: number[], factor: number): number[] {
  const last = nodes.length - 1;
  const intervals = Math.ceil(factor * last);
  const inner = Array.from({ length: intervals }, (_, k) => {
    const place = (last * k) / intervals;
    const i = Math.floor(place);
    return nodes[i] + (place - i) * (nodes[i + 1] - nodes[i]);
  });
  return [...inner, nodes[last]];
}

function continued(nodes: number[], to: number, order: number): number[] {
  const [end, beforeEnd] = [nodes[nodes.length - 1], nodes[nodes.length - 2]];
  const added: number[] = [];
  let x = end;
  for (let step = end - beforeEnd; x < to; added.push((x += step)))
    step = Math.max(step, Math.min(step * (1 + spacingGrowth(order)), FAR_SPACING * (x - nodes[0])));
  return [...nodes, ...added.slice(0, -1).map((node) => end + ((node - end) * (to - end)) / (x - end)), to];
}

function rounding({ grid, values }: Approximation): Float64Array {
  const errors = new Float64Array(values.length);
  for (const columns of grid.columns)
    columns.forEach((at, i) => (errors[at] = (i % 2 ? LIKELY_ROUNDING : -LIKELY_ROUNDING) * values[at]));
  return errors;
}

/** Nodes with the given spacing on each interval of the old ones, and at least as many as before. */
function redistribute(nodes: number[], spacings: number[], order: number): number[] {
  const growth = spacingGrowth(order);
  const step = (i: number): number => nodes[i + 1] - nodes[i];
  const wanted = nodes.map((_, i) => Math.min(spacings[i - 1] ?? Infinity, spacings[i] ?? Infinity));
  for (let i = 0; i < spacings.length; i++)
    wanted[i + 1] = Math.min(wanted[i + 1], wanted[i] + growth * step(i));
  for (let i = spacings.length - 1; i >= 0; i--)
    wanted[i] = Math.min(wanted[i], wanted[i + 1] + growth * step(i));

  const cumulative = [0];
  for (let i = 0; i < spacings.length; i++)
    cumulative.push(cumulative[i] + (2 * step(i)) / (wanted[i] + wanted[i + 1]));
  const total = cumulative[spacings.length];
  const intervals = Math.max(spacings.length, Math.ceil(total));
  const moved = Array.from({ length: intervals }, (_, k) => {
    const share = (total * k) / intervals;
    const i = intervalOf(cumulative, share);
    return nodes[i] + (step(i) * (share - cumulative[i])) / (cumulative[i + 1] - cumulative[i]);
  });
  return smoothed([...moved, nodes[spacings.length]]);
}

function smoothed(nodes: number[]): number[] {
  const last = nodes.length - 1;
  for (let pass = 0; pass < 4; pass++)
    nodes = nodes.map((x, i, old) => (i === 0 || i === last ? x : (old[i - 1] + 2 * x + old[i + 1]) / 4));
  return nodes;
}

/** Where the error is made: at each point, how much the two orders disagree over one step. */
function localErrors({ grid, values }: Approximation, sharper: Grid, nodes: number[]): number[] {
  const [low, high] = [0, 1].map(() => new Float64Array(3 * grid.orders.length));
  return grid.sites.map((site, i) => {
    grid.jets(values, site, low, 0);
    sharper.jets(values, sharper.sites[i], high, 0);
    const step = (nodes[i + 2] - nodes[i]) / 2;
    let most = 0;
    for (let at = 0; at < low.length; at += 3) {
      const change =
        Math.abs(high[at + 1] - low[at + 1]) * step + Math.abs(high[at + 2] - low[at + 2]) * step ** 2;
      most = Math.max(most, change / Math.max(1, Math.abs(low[at])));
    }
    return most;
  });
}

export function finiteDifferences(points = DEFAULT_POINTS, order = DEFAULT_ORDER): Discretisation {
  const onNodes = (grid: Grid, nodes: number[]): Grid => grid.withAxis(new DifferenceAxis(nodes, order));
  const evenGrid = (kernel: Kernel, count: number): Grid => {
    const [{ from, to }] = kernel.coordinates;
    const nodes = Array.from({ length: count }, (_, i) =>
      i === count - 1 ? to : from + ((to - from) * i) / (count - 1),
    );
    return gridFor(kernel, new DifferenceAxis(nodes, order), 1);
  };
  const respaced = (grid: Grid, spacing: (step: number, i: number, nodes: number[]) => number): Grid => {
    const nodes = grid.axis.nodes(2);
    const spacings = nodes
      .slice(1)
      .map((x, i) => Math.max(spacing(x - nodes[i], i, nodes), ROUNDING * Math.abs(x)));
    return onNodes(grid, redistribute(nodes, spacings, order));
  };
  return {
    policy: POLICY,
    *firstGrids(kernel) {
      // The intervals of the second grid are prime in number, so that it shares no singular place.
      const second = 4 * (DEFAULT_POINTS - 1) + 2;
      for (const count of points < second ? [points, second] : [points]) yield evenGrid(kernel, count);
    },
    coarsest: (kernel) => evenGrid(kernel, fewestPoints(order)),
    placeGuess: (guessOn, grid) => held(finiteDifferences(points, order), guessOn, grid, SKETCH),
    finer: (grid) => onNodes(grid, subdivided(grid.axis.nodes(2), FINER)),
    halved: (grid) => onNodes(grid, subdivided(grid.axis.nodes(2), 2)),
    extended: (grid, to) => onNodes(grid, continued(grid.axis.nodes(2), to, order)),
    rounding,
    focused: (grid, x, width) =>
      respaced(grid, (step, i, nodes) =>
        Math.abs(nodes[i] + step / 2 - x) < step + 2 * width
          ? Math.min(step, Math.max(step / 8, width / 2))
          : step,
      ),
    assess(solution, errorBy) {
      const { grid } = solution;
      const nodes = grid.axis.nodes(2);
      const sharper = grid.withAxis(new DifferenceAxis(nodes, order + 2));
      const error = errorBy(sharper);
      const improved = (target: number): Grid => {
        const local = localErrors(solution, sharper, nodes);
        const worst = largest(local) || 1;
        // The paper's Δx_new = (tol / 3 / Δu_e)^(1/r) Δx_old, with Δu_e put down to the places that make it.
        return respaced(grid, (step, i) => {
          const share = Math.max(local[i - 1] ?? 0, local[i] ?? 0) / worst;
          const factor = (target / 3 / (error * share)) ** (1 / order) || LEAST_RESPACING;
          return step * Math.max(LEAST_RESPACING, Math.min(FINER, factor));
        });
      };
      return { error, improved };
    },
    stepCost: bandedStepCost,
    largestSize: () => largestSize(order),
  };
}
