/** Puts functions on a grid, and compares them there. */
import { angularSeries, collocationAngles } from "./angular.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import type { Approximation, Grid } from "./grid.js";
import { JetReader } from "./sampler.js";

/** `modesAt` writes the angular modes of a field at x. */
function represent(
  grid: Grid,
  constants: ArrayLike<number>,
  modesAt: (field: number, x: number, modes: Float64Array) => void,
): Approximation {
  const values = new Float64Array(grid.size + constants.length);
  values.set(constants, grid.size);
  const modes = new Float64Array(grid.modes);
  grid.orders.forEach((order, field) => {
    const nodes = grid.axis.nodes(order);
    const samples = new Float64Array(grid.modes * nodes.length);
    nodes.forEach((x, i) => {
      modesAt(field, x, modes);
      for (let mode = 0; mode < modes.length; mode++) samples[mode * nodes.length + i] = modes[mode];
    });
    for (let mode = 0; mode < modes.length; mode++) {
      const numbers = grid.axis.represent(
        order,
        samples.subarray(mode * nodes.length, (mode + 1) * nodes.length),
      );
      for (let i = 0; i < numbers.length; i++) values[grid.columns[field][i] + mode] = numbers[i];
    }
  });
  return { grid, values };
}

export function sample(
  grid: Grid,
  constants: ArrayLike<number>,
  fieldAt: (field: number, x: number, theta: number) => number,
): Approximation {
  const angles = collocationAngles(grid.modes);
  return represent(grid, constants, (field, x, modes) => {
    for (let i = 0; i < angles.length; i++) modes[i] = fieldAt(field, x, angles[i].theta);
    modes.set(angularSeries(modes, grid.parities[field]));
  });
}

export const constantsOf = ({ grid, values }: Approximation): Float64Array => values.subarray(grid.size);

/** Between series on the same elements, coefficients are just copied. */
function copyCoefficients(
  source: Approximation,
  from: ChebyshevAxis,
  grid: Grid,
  to: ChebyshevAxis,
): Approximation {
  const values = new Float64Array(grid.size + source.values.length - source.grid.size);
  values.set(constantsOf(source), grid.size);
  const modes = Math.min(grid.modes, source.grid.modes);
  grid.orders.forEach((order, field) => {
    to.counts.forEach((count, element) => {
      const origin = source.grid.columns[field][from.firstOf(order, element)];
      const target = grid.columns[field][to.firstOf(order, element)];
      for (let i = 0; i < Math.min(count, from.counts[element]) + order; i++)
        for (let mode = 0; mode < modes; mode++)
          values[target + i * grid.modes + mode] = source.values[origin + i * source.grid.modes + mode];
    });
  });
  return { grid, values };
}

export function transfer(source: Approximation, grid: Grid): Approximation {
  if (grid === source.grid) return source;
  const [from, to] = [source.grid.axis, grid.axis];
  const hasSameOrders = grid.orders.every((order, field) => order === source.grid.orders[field]);
  if (
    from instanceof ChebyshevAxis &&
    to instanceof ChebyshevAxis &&
    from.breaks === to.breaks &&
    from.stretch === to.stretch &&
    hasSameOrders
  )
    return copyCoefficients(source, from, grid, to);
  const jet = new Float64Array(3);
  return represent(grid, constantsOf(source), (field, x, modes) => {
    // On a half line the new grid may reach farther, and there a field goes straight on.
    const inside = Math.min(x, from.to);
    const stencil = from.stencilAt(source.grid.orders[field], inside);
    for (let mode = 0; mode < Math.min(modes.length, source.grid.modes); mode++) {
      source.grid.radialJet(source.values, field, mode, stencil, jet, 0);
      modes[mode] = x > inside ? jet[0] + (x - inside) * jet[1] : jet[0];
    }
  });
}

/** The largest |difference| / max(1, |value|) of any field, where a field that changes sign counts as small. */
export function fieldDistance({ grid, values }: Approximation, other: Float64Array): number {
  const { jetSize } = grid;
  const here = new Float64Array(jetSize * grid.orders.length);
  const there = new Float64Array(here.length);
  const before = new Float64Array(here.length);
  const mine = new JetReader(grid).load(values);
  const theirs = new JetReader(grid).load(other);
  const sites = grid.ringAt(grid.axis.from).concat(grid.sites, grid.ringAt(grid.axis.to));
  let most = 0;
  for (let s = 0; s < sites.length; s++) {
    mine.read(sites[s], here, 0);
    theirs.read(sites[s], there, 0);
    most = Math.max(most, distanceAt(here, there, before, jetSize));
  }
  return most;
}

/** `before` has the fields at the last site, and is brought up to date. */
function distanceAt(here: Float64Array, there: Float64Array, before: Float64Array, jetSize: number): number {
  let most = 0;
  for (let i = 0; i < here.length; i += jetSize) {
    const scale = here[i] * before[i] < 0 ? 1 : Math.max(1, Math.abs(here[i]));
    most = Math.max(most, Math.abs(here[i] - there[i]) / scale);
    before[i] = here[i];
  }
  return most;
}

/** For each field, the difference between its largest and its least value, at about so many of the grid's sites. */
export function variationsOf({ grid, values }: Approximation, sites = Infinity): number[] {
  const { jetSize, orders } = grid;
  const jets = new Float64Array(jetSize * orders.length);
  const least = orders.map(() => Infinity);
  const most = orders.map(() => -Infinity);
  const stride = Math.max(1, Math.floor(grid.sites.length / sites));
  for (let s = 0; s < grid.sites.length; s += stride) {
    grid.jets(values, grid.sites[s], jets, 0);
    for (let field = 0; field < least.length; field++) {
      least[field] = Math.min(least[field], jets[field * jetSize]);
      most[field] = Math.max(most[field], jets[field * jetSize]);
    }
  }
  return most.map((value, field) => value - least[field]);
}
