/**
 * A small residual means a small error only if the grid resolves the linearised problem too. Near a resonance it may
 * not, though the solution looks smooth. So the linearisation is solved for a source that favours no mode: two grids
 * must agree on that response, and if it grows until rounding decides it, the Jacobian is singular.
 */
import { layoutOf, type Differentiable, type Evaluate, type Kernel } from "../../../contract/kernel.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { transfer } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { largest, plus } from "../../core/linear/vectors.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { refineUntil } from "../../core/refinement.js";
import type { BoundaryProblem } from "../../core/solver/boundary-problem.js";
import { distanceBetween, readingOf } from "../../core/solver/compare.js";
import type { NewtonSolver, Solved } from "../../core/solver/newton-solver.js";
import type { Conditioning } from "../../core/solver/verify.js";
import { localExponents } from "./exponents.js";

const UNRESOLVED_RESPONSE =
  "no grid resolved the linearised equations, so this solution may not be unique, and near a resonance its error may exceed the estimate";

/** When a plain problem's linearisation is resolved, and when it is singular. */
const CONDITIONING = {
  /** With fewer points to a wavelength, a grid has no such wave at all. */
  pointsPerWave: 3,
  /** A wave that falls by more than e to this power across the interval is below rounding, and can't resonate. */
  mostDamping: 36,
  /** If two grids' responses to a source differ by this share, so do their distances from a resonance. */
  agreement: 0.1,
  /** On a large grid a response so many times its source may be rounding's own, and must agree beyond chance. */
  suspectGain: 1e7,
  agreementIfSuspect: 1e-3,
  /** The Jacobian is singular if they don't, with a response that is rounding's own on any grid, so many times in a row. */
  singularGain: 1e11,
  singularRounds: 3,
  /** Below this gain, the rounding of the equations' coefficients is no worse than any other. */
  harmlessGain: 1e3,
  /** Each grid aims at this share of the response's error. */
  tightening: 1e-3,
  /** The response may be singular where the solution is not, and is given up after so many grids or unknowns. */
  mostRounds: 16,
  mostUnknowns: 20_000,
};

/** Even places weigh a thin layer by its width, and a layer is no resonance. */
const PLACES = 61;
/** Off the middle of its stretch, a place misses the simple fractions at which modes have nodes and coefficients poles. */
const OFFSET = 0.4;
/** The relative change from which the effect of a rounding is scaled down. */
const NUDGE = 1e-7;

/** Calls `visit` with the kernel's input at each of so many even places. */
function alongInterval(
  kernel: Kernel,
  of: Approximation,
  places: number,
  visit: (input: Float64Array) => void,
): void {
  const { from, to } = of.grid.axis;
  const evaluator = new KernelEvaluator(kernel, of.grid).load(of.values);
  for (let i = 0; i < places; i++)
    visit(evaluator.at(of.grid.siteAt(from + ((to - from) * (i + OFFSET)) / places)));
}

function fieldsAlong(kernel: Kernel, of: Approximation): number[] {
  const { jets, jetSize } = layoutOf(kernel);
  const values: number[] = [];
  alongInterval(kernel, of, PLACES, (input) =>
    kernel.fields.forEach((_, f) => values.push(input[jets + f * jetSize])),
  );
  return values;
}

/** For each equation, the median of what it does to fields of order one that vary over the whole interval. */
function typicalTerms(kernel: Kernel, solution: Approximation): number[] {
  const { jets, readings, jetSize, size } = layoutOf(kernel);
  const length = solution.grid.axis.to - solution.grid.axis.from;
  const [out, jacobian] = [1, size].map((width) => new Float64Array(kernel.fields.length * width));
  const terms = kernel.fields.map((): number[] => []);
  alongInterval(kernel, solution, PLACES, (input) => {
    kernel.equations.linearise(input, out, jacobian);
    terms.forEach((list, i) => {
      let total = 0;
      for (let j = jets; j < readings; j++)
        total += Math.abs(jacobian[i * size + j]) / length ** ((j - jets) % jetSize) || 0;
      list.push(total);
    });
  });
  return terms.map((list) => list.sort((a, b) => a - b)[PLACES >> 1] || 1);
}

/** At each of some even places, the largest wavenumber of a change that is not damped out across the interval. */
function wavenumbersOf(kernel: Kernel, solution: Approximation): { x: number; wavenumber: number }[] {
  const evaluator = new KernelEvaluator(kernel, solution.grid).load(solution.values);
  const length = solution.grid.axis.to - solution.grid.axis.from;
  const waves: { x: number; wavenumber: number }[] = [];
  // An eigenvalue problem costs the cube of the number of fields.
  const places = Math.ceil(PLACES / kernel.fields.length);
  alongInterval(kernel, solution, places, (input) => {
    const undamped = localExponents(evaluator, input).filter(
      ({ re }) => Math.abs(re) * length < CONDITIONING.mostDamping,
    );
    waves.push({ x: input[0], wavenumber: Math.max(0, ...undamped.map(({ im }) => Math.abs(im))) });
  });
  return waves;
}

/** On a grid too coarse for a wave, it turns into a thin layer or into nothing, and the next grid may well agree. */
function holdingWaves(
  { kernel, discretisation }: BoundaryProblem,
  solution: Approximation,
  seed: Grid,
): Grid | undefined {
  const waves = wavenumbersOf(kernel, solution);
  const reach = (seed.axis.to - seed.axis.from) / waves.length;
  const holds = ({ axis: { points } }: Grid): boolean =>
    waves.every(({ x, wavenumber }) => {
      const needed = Math.floor((CONDITIONING.pointsPerWave * wavenumber * reach) / (2 * Math.PI));
      return needed === 0 || points.filter((point) => Math.abs(point - x) < reach / 2).length >= needed;
    });
  let grid: Grid | undefined = seed;
  while (grid && !holds(grid))
    grid = grid.size < CONDITIONING.mostUnknowns ? discretisation.halved?.(grid) : undefined;
  return grid;
}

/** The change of the solution if `source` is added to the equations, which is given the jets of `at`. */
function responseTo(
  problem: BoundaryProblem,
  system: DiscreteSystem,
  source: Evaluate,
  at: Float64Array,
): Float64Array {
  const { kernel, discretisation, linearSolver } = problem;
  const silent = (part: Differentiable): Differentiable => ({ ...part, value: (_, out) => void out.fill(0) });
  const residualWith = (value: Evaluate): Float64Array =>
    discretisation
      .system(
        {
          ...kernel,
          equations: { ...kernel.equations, value },
          lowerConditions: silent(kernel.lowerConditions),
          upperConditions: silent(kernel.upperConditions),
          requirements: silent(kernel.requirements),
        },
        system.grid,
        system.sideConditions.map((condition) => ({ ...condition, residual: () => 0 })),
        linearSolver,
      )
      .unscaledResidual(at);
  const rows = residualWith(source);
  // What is left without a source are the jumps between elements, which are no part of it.
  if (at.some(Boolean)) plus(rows, -1, residualWith(silent(kernel.equations).value), rows);
  return system.correction(system.scaled(rows));
}

/** Smooth, with no symmetry, and not zero at an end, where it must stir every mode. Its numbers are arbitrary. */
function genericSource({ from, to }: Grid["axis"], sizes: number[]): Evaluate {
  return ([x], out) => {
    const t = (x - from) / (to - from);
    sizes.forEach((size, i) => (out[i] = size * (1 + Math.sin(1.7 * t + 2.3 * i) / 2)));
  };
}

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
  const source = genericSource(solution.grid.axis, typicalTerms(kernel, solution));
  const responseOn = (grid: Grid): Approximation => {
    const system = solver.system(problem, grid);
    const { values } = transfer(solution, grid);
    system.linearise(values);
    return { grid, values: responseTo(problem, system, source, new Float64Array(values.length)) };
  };
  const sum = (values: number[]): number => values.reduce((total, value) => total + Math.abs(value), 0);
  const responsesOn = (grid: Grid, singular = 0): Responses => {
    const responses = [grid, solver.finer(problem, grid)].map(responseOn);
    const [coarse, fine] = responses.map((response) => fieldsAlong(kernel, response));
    const [gain, scale] = [largest(fine), largest(coarse)];
    return {
      coarse: { grid, values: responses[0].values.map((value) => value / scale) },
      finer: responses[1].grid,
      gain,
      difference: sum(fine.map((value, i) => value - coarse[i])) / (sum(fine) || 1),
      singular: gain < CONDITIONING.singularGain ? 0 : singular + 1,
    };
  };
  const finer = (last: Responses): Responses | undefined => {
    if (last.singular === CONDITIONING.singularRounds) return undefined;
    const { error, improved } = discretisation.assess(last.coarse, () => Math.min(1, last.difference));
    const better = error > 0 ? improved(CONDITIONING.tightening * error) : last.coarse.grid;
    const grid = better.size > last.coarse.grid.size ? better : last.finer;
    return grid.size > CONDITIONING.mostUnknowns ? undefined : responsesOn(grid, last.singular);
  };
  const isSuspect = ({ gain }: Responses): boolean => !(gain <= CONDITIONING.suspectGain);

  const unknown = { grid: solution.grid, hiddenError: () => 0, notes: [UNRESOLVED_RESPONSE] };
  const first = holdingWaves(problem, solution, solution.grid);
  if (!first) return unknown;
  const history = attempt(() =>
    refineUntil(responsesOn(first), {
      missOf: (level) =>
        level.difference / (isSuspect(level) ? CONDITIONING.agreementIfSuspect : CONDITIONING.agreement),
      finer,
      mostRounds: CONDITIONING.mostRounds,
    }),
  );
  // Where a derivative of the equations is infinite, there is no linearisation to resolve.
  if (history instanceof NoSolution) return { ...unknown, notes: [] };
  const { last, isConverged } = history;
  if (!isConverged && isSuspect(last)) throw notUnique();
  if (!isConverged) return unknown;
  const hiddenError = (fine: Solved): number =>
    last.gain > CONDITIONING.harmlessGain ? coefficientRounding(problem, fine) : 0;
  return { grid: last.coarse.grid, hiddenError, notes: [] };
}

/** The effect of rounding the equations' coefficients, which is the same on every grid, so that no comparison shows it. */
function coefficientRounding(problem: BoundaryProblem, { grid, values, system }: Solved): number {
  const { kernel } = problem;
  const { jets, readings, jetSize } = layoutOf(kernel);
  const exact = new Float64Array(kernel.fields.length);
  const source: Evaluate = (input, out) => {
    kernel.equations.value(input, exact);
    const nudged = input.slice();
    for (let j = jets; j < readings; j += jetSize) nudged[j] *= 1 + NUDGE;
    kernel.equations.value(nudged, out);
    exact.forEach((value, i) => (out[i] = ((out[i] - value) * Number.EPSILON) / NUDGE));
  };
  system.linearise(values);
  const moved = plus(values, 1, responseTo(problem, system, source, values));
  const own = { grid, ...readingOf(system.evaluator, values) };
  return distanceBetween(kernel, own, readingOf(system.evaluator, moved)).all || 0;
}
