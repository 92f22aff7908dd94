/**
 * A small residual means a small error only if the grid resolves the linearised problem too. Near a resonance it may
 * not, though the solution looks smooth. So the linearisation is solved for a source that favours no mode: two grids
 * must agree on that response, and if it grows until rounding decides it, the Jacobian is singular.
 */
import { EQUATOR, layoutOf, type Kernel } from "../../../contract/kernel.js";
import type { Approximation, Grid, Site } from "../../core/grids/grid.js";
import { GUESS_ROUNDS, MANY_UNKNOWNS } from "../../core/grids/hold.js";
import { FieldSampler } from "../../core/grids/sampler.js";
import { transfer } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { largest, plus } from "../../core/linear/vectors.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { MARGIN, NEAR, NEGLIGIBLE, ROUNDING } from "../../core/precision.js";
import { refineUntil } from "../../core/refinement.js";
import type { BoundaryProblem } from "../../core/solver/boundary-problem.js";
import { distanceBetween, evaluated } from "../../core/solver/compare.js";
import type { NewtonSolver, Solved } from "../../core/solver/newton-solver.js";
import type { Conditioning } from "../../core/solver/verify.js";
import { lineariseAtEach } from "../../machine/kernel.js";
import { exponentsFrom } from "./exponents.js";

const UNRESOLVED_RESPONSE =
  "no grid resolved the linearised equations, so this solution may not be unique, and near a resonance its error may exceed the estimate";

/** With fewer points to a wavelength, a grid has no such wave at all. */
const POINTS_PER_WAVE = 3;
/** Even places weigh a thin layer by its width, and a layer is no resonance. */
const PLACES = 31;
/** Off the middle of its stretch, a place misses the simple fractions at which modes have nodes and coefficients poles. */
const SHARES = Array.from({ length: PLACES }, (_, i) => (i + 0.4) / PLACES);

const placesOn = ({ from, to }: Grid["axis"]): number[] => SHARES.map((share) => from + (to - from) * share);

function fieldsAlong(of: Approximation): number[] {
  const sampler = new FieldSampler(of);
  const jets = new Float64Array(3 * of.grid.orders.length);
  const values: number[] = [];
  for (const x of placesOn(of.grid.axis)) {
    sampler.jetsAt(x, EQUATOR, jets);
    for (let at = 0; at < jets.length; at += 3) values.push(jets[at]);
  }
  return values;
}

/** What the linearised equations are like at even places. */
interface Coefficients {
  /** For each equation, the median of what it does to fields of order one that vary over the whole interval. */
  sizes: number[];
  /** At some of the places, the largest wavenumber of a change that is not damped out across the interval. */
  waves: { x: number; wavenumber: number }[];
}

function coefficientsOf(kernel: Kernel, { grid, values }: Approximation): Coefficients {
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, readings, size } = evaluator.layout;
  const length = grid.axis.to - grid.axis.from;
  const places = placesOn(grid.axis);
  const terms = kernel.fields.map(() => new Float64Array(PLACES));
  const waves: Coefficients["waves"] = [];
  const inputAt = (place: number): Float64Array => evaluator.at(grid.siteAt(places[place]));
  lineariseAtEach(kernel.equations, PLACES, inputAt, (place, _, jacobian) => {
    for (let i = 0; i < terms.length; i++)
      for (let j = i * size + jets; j < i * size + readings; j += 3)
        terms[i][place] +=
          Math.abs(jacobian[j]) + (Math.abs(jacobian[j + 1]) + Math.abs(jacobian[j + 2]) / length) / length ||
          0;
    // An eigenvalue problem costs the cube of the number of fields.
    if (place % kernel.fields.length > 0) return;
    let wavenumber = 0;
    for (const { re, im } of exponentsFrom(evaluator, jacobian))
      if (Math.abs(re) * length < -Math.log(Number.EPSILON)) wavenumber = Math.max(wavenumber, Math.abs(im));
    waves.push({ x: places[place], wavenumber });
  });
  return { sizes: terms.map((list) => list.sort()[PLACES >> 1] || 1), waves };
}

/** On a grid too coarse for a wave, it turns into a thin layer or into nothing, and the next grid may well agree. */
function holdingWaves(
  { discretisation }: BoundaryProblem,
  waves: Coefficients["waves"],
  seed: Grid,
): Grid | undefined {
  const reach = (seed.axis.to - seed.axis.from) / waves.length;
  const holds = ({ axis: { points } }: Grid): boolean =>
    waves.every(({ x, wavenumber }) => {
      const needed = Math.floor((POINTS_PER_WAVE * wavenumber * reach) / (2 * Math.PI));
      return needed === 0 || points.filter((point) => Math.abs(point - x) < reach / 2).length >= needed;
    });
  let grid: Grid | undefined = seed;
  while (grid && !holds(grid))
    grid = grid.size < 2 * MANY_UNKNOWNS ? discretisation.halved?.(grid) : undefined;
  return grid;
}

type Source = (site: Site, out: Float64Array) => void;

/** The change of the solution if a source is added to the equations. */
function responseTo(system: DiscreteSystem, source: Source): Float64Array {
  const { equations } = system.evaluator.kernel;
  const [rows, out] = [system.rows, equations.names.length].map((length) => new Float64Array(length));
  for (const { row, part, site } of system.blocks) {
    if (part !== equations) continue;
    source(site, out);
    for (let i = 0; i < out.length; i++) rows[row + i] = out[i];
  }
  return system.correction(system.scaled(rows));
}

/** Smooth, with no symmetry, and not zero at an end, where it must stir every mode. Its numbers are arbitrary. */
const genericSource =
  ({ from, to }: Grid["axis"], sizes: number[]): Source =>
  ({ x }, out) => {
    for (let i = 0; i < sizes.length; i++)
      out[i] = sizes[i] * (1 + Math.sin((1.7 * (x - from)) / (to - from) + 2.3 * i) / 2);
  };

const notUnique = (): NoSolution =>
  new NoSolution(
    "degenerate",
    "the Jacobian at the solution is singular to within rounding, so the solution is not unique, or lies on a fold or " +
      "a bifurcation. A free constant needs a condition of its own, and an eigenvalue must be an `unknown`",
  );

/** The responses on a grid and on the finer one. */
interface Responses {
  coarse: Approximation;
  finer: Grid;
  /** The size of the response to a source as large as the equations' coefficients. */
  gain: number;
  difference: number;
  /** On how many grids in a row the gain has been rounding's own. */
  singular: number;
}

/** Throws if the Jacobian is singular. */
export function conditioningOf(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  solution: Approximation,
): Conditioning {
  const { kernel, discretisation } = problem;
  const { sizes, waves } = coefficientsOf(kernel, solution);
  const source = genericSource(solution.grid.axis, sizes);
  const responseOn = (grid: Grid): Approximation => {
    const system = solver.system(problem, grid);
    // Newton's last Jacobian will do: if it is off, the finer grid disagrees.
    if (grid !== solution.grid || !system.isLinearised) system.linearise(transfer(solution, grid).values);
    return { grid, values: responseTo(system, source) };
  };
  const sum = (values: number[]): number => values.reduce((total, value) => total + Math.abs(value), 0);
  const responsesOn = (grid: Grid, singular = 0): Responses => {
    const responses = [grid, solver.finer(problem, grid)].map(responseOn);
    const [coarse, fine] = responses.map((response) => fieldsAlong(response));
    const [gain, scale] = [largest(fine), largest(coarse)];
    return {
      coarse: { grid, values: responses[0].values.map((value) => value / scale) },
      finer: responses[1].grid,
      gain,
      difference: sum(fine.map((value, i) => value - coarse[i])) / (sum(fine) || 1),
      singular: gain < 1 / (MARGIN * ROUNDING) ? 0 : singular + 1,
    };
  };
  const finer = (last: Responses): Responses | undefined => {
    if (last.singular === discretisation.policy.idleVerdicts) return undefined;
    const { error, improved } = discretisation.assess(last.coarse, () => Math.min(1, last.difference));
    const better = error > 0 ? improved(NEGLIGIBLE * error) : last.coarse.grid;
    const grid = better.size > last.coarse.grid.size ? better : last.finer;
    return grid.size > 2 * MANY_UNKNOWNS ? undefined : responsesOn(grid, last.singular);
  };
  // On a large grid such a response may be rounding's own, and must agree beyond chance.
  const isSuspect = ({ gain }: Responses): boolean => !(gain <= MARGIN / NEAR);

  const unknown = { grid: solution.grid, hiddenError: () => 0, notes: [UNRESOLVED_RESPONSE] };
  const first = holdingWaves(problem, waves, solution.grid);
  if (!first) return unknown;
  const history = attempt(() =>
    refineUntil(responsesOn(first), {
      missOf: (level) =>
        // If two grids' responses differ by some share, so do their distances from a resonance.
        level.difference / (isSuspect(level) ? NEGLIGIBLE : 1 / MARGIN),
      finer,
      // The response may be singular where the solution is not.
      mostRounds: 2 * GUESS_ROUNDS,
    }),
  );
  // Where a derivative of the equations is infinite, there is no linearisation to resolve.
  if (history instanceof NoSolution) return { ...unknown, notes: [] };
  const { last, isConverged } = history;
  if (!isConverged && isSuspect(last)) throw notUnique();
  if (!isConverged) return unknown;
  const hiddenError = (fine: Solved): number =>
    // With a small gain, the rounding of the coefficients is no worse than any other.
    last.gain > 1 / NEGLIGIBLE ? coefficientRounding(problem, fine) : 0;
  return { grid: last.coarse.grid, hiddenError, notes: [] };
}

/** The effect of rounding the equations' coefficients, which is the same on every grid, so that no comparison shows it. */
function coefficientRounding(problem: BoundaryProblem, { grid, values, system }: Solved): number {
  const { kernel } = problem;
  const { jets, readings, jetSize } = layoutOf(kernel);
  const exact = new Float64Array(kernel.fields.length);
  const source: Source = (site, out) => {
    const input = system.evaluator.at(site);
    kernel.equations.value(input, exact);
    const nudged = input.slice();
    for (let j = jets; j < readings; j += jetSize) nudged[j] *= 1 + NEAR;
    kernel.equations.value(nudged, out);
    exact.forEach((value, i) => (out[i] = ((out[i] - value) * Number.EPSILON) / NEAR));
  };
  system.linearise(values);
  const moved = plus(values, 1, responseTo(system, source));
  const own = { grid, ...evaluated(system.evaluator, values) };
  return distanceBetween(kernel, own, evaluated(system.evaluator, moved)).all || 0;
}
