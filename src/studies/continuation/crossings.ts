/**
 * Counts the eigenvalues that cross zero within a step. With J₀ and J₁ the bordered Jacobians at its ends,
 * (1 − t) J₀ + t J₁ is singular at t = ν / (ν − 1) for each eigenvalue ν of J₁⁻¹ J₀. So each negative ν is a crossing,
 * in whichever direction, and a ν above one foretells a crossing ahead. That needs only products and solves, and no
 * scaling of the equations or the unknowns changes it.
 */
import { modulus, type Complex } from "../../../contract/complex.js";
import { seededRandom } from "../../../contract/random.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { sample, transfer } from "../../core/grids/transfer.js";
import { DiscreteSystem } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { MARGIN, NEAR, SLIGHT } from "../../core/precision.js";
import { arnoldi } from "./arnoldi.js";
import type { Path } from "./path.js";
import { Step, type PathPoint } from "./step.js";
import { CROSSING, STEP } from "./thresholds.js";

export interface Crossings {
  /** Where each is expected, as a share of the step. */
  places: number[];
  /** They span the modes that cross. */
  modes: Approximation[];
  /** How far the first and the last lie apart, as a share of the step, also those that are too many to count. */
  spread: number;
  /** The largest factor by which an eigenvalue has fallen, whether or not it has crossed. */
  fall: number;
  /** The way to the next crossing, as a multiple of the step. */
  ahead: number;
}

/** The solves' errors can split a double eigenvalue into a pair near the real axis. */
const isReal = (value: Complex): boolean => Math.abs(value.im) <= SLIGHT * Math.abs(value.re);
const placeOf = (ratio: number): number => ratio / (ratio - 1);

/** A few waves in each field: smooth, and with no symmetry that would keep a mode out of it. */
function genericVector(grid: Grid, constants: number, random: () => number): Float64Array {
  const { from, to } = grid.axis;
  const waves = grid.orders.map(() =>
    [1, 4, 12].map((scale) => ({ k: scale * (1 + random()), m: 4 * random(), phase: 6 * random() })),
  );
  const fieldAt = (field: number, x: number, theta: number): number =>
    waves[field].reduce(
      (total, { k, m, phase }) => total + Math.cos((k * (x - from)) / (to - from) + m * theta + phase),
      0,
    );
  return sample(grid, new Float64Array(constants), fieldAt).values;
}

/** v ↦ J v, with the rows as the equations are written, so that Jacobians of different points can be compared. */
export const productWith = (system: DiscreteSystem, values: Float64Array): Float64Array =>
  system.unscaled(system.jacobian.times(system.restrict(values)));

/** The inverse of that, where the system was linearised. */
export const solveWith = (system: DiscreteSystem, rows: Float64Array, accuracy?: number): Float64Array =>
  system.expand(system.jacobian.solve(system.scaled(rows.slice()), accuracy));

/** `atEnd` is linearised at the step's end. */
export function crossingsOver(step: Step, atEnd: DiscreteSystem): Crossings {
  const { grid } = atEnd;
  const weights = step.norm.constantWeights;
  // Arnoldi's inner product should not depend on the units of the constants.
  const weighted = (values: Float64Array, power: number): Float64Array => {
    const result = values.slice();
    weights.forEach((weight, i) => (result[grid.size + i] *= weight ** power));
    return result;
  };
  const { kernel, linearSolver } = step.path.problem;
  const atStart = new DiscreteSystem(kernel, grid, atEnd.sideConditions, linearSolver);
  atStart.linearise(transfer(step.start, grid).values);
  const ratio = (v: Float64Array): Float64Array =>
    // Enough for the sign of an eigenvalue, and an iterative solver's cost grows with the digits.
    weighted(solveWith(atEnd, productWith(atStart, weighted(v, -1)), MARGIN * NEAR), 1);

  // One start shows each eigenvalue once, so a fresh one follows each find, in case it was multiple.
  const random = seededRandom(1);
  const found: { ratios: number[]; vectors: Float64Array[] } = { ratios: [], vectors: [] };
  const seen: Complex[] = [];
  while (found.ratios.length < CROSSING.mostCounted) {
    const { values, vectorOf } = arnoldi(ratio, genericVector(grid, weights.length, random), found.vectors);
    if (values.some((value) => value.re < 0 && !isReal(value)))
      throw new NoSolution("unresolved", "the Jacobian changes too abruptly");
    seen.push(...values);
    const least = Math.min(...values.map(({ re }) => re));
    if (least > 0) break;
    found.ratios.push(least);
    found.vectors.push(vectorOf(least));
  }
  const places = seen.filter(({ re }) => re < 0).map(({ re }) => placeOf(re));
  return {
    places: found.ratios.map(placeOf),
    modes: found.vectors.map((vector) => ({ grid, values: weighted(vector, -1) })),
    spread: places.length > 0 ? Math.max(...places) - Math.min(...places) : 0,
    fall: Math.max(...seen.map(modulus)),
    ahead: 1 / (Math.max(1, ...seen.filter(isReal).map(({ re }) => re)) - 1),
  };
}

/**
 * Whether an eigenvalue is zero all along the branch, as it is where a continuous symmetry turns one solution into
 * others. Its sign is then that of the solutions' errors, and its crossings are no events.
 */
export function hasNeutralMode(path: Path, { verified, tangent }: PathPoint): boolean {
  // An eigenvalue that grows tenfold when the fields are nudged is zero, but for their errors.
  const isSingular = (solved: Approximation): boolean => {
    const { grid, values } = solved;
    const waves = genericVector(grid, values.length - grid.size, seededRandom(1));
    const moved = values.map((value, i) => value * (1 + NEAR * waves[i]));
    const step = new Step(path, { grid, values: moved }, tangent);
    const crossings = attempt(() => crossingsOver(step, step.linearisedAt(solved)));
    return crossings instanceof NoSolution || crossings.fall > MARGIN;
  };
  const ahead = (): Approximation =>
    new Step(path, verified.seed, tangent).correctOn(verified.seed.grid, STEP.first);
  // The first point alone may be a bifurcation.
  return attempt(() => isSingular(verified.seed) && isSingular(ahead())) === true;
}
