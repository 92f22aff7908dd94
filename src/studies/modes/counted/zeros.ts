/** Counts the zeros of D in a cell of the ω plane, and then finds exactly that many. */
import {
  add,
  complex,
  distance,
  divide,
  modulus,
  multiply,
  scaled,
  squareRoot,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { Chart, edgesOf, type Jost, type Reading, type Sample } from "./jost.js";
import { RESOLUTIONS, type Resolution } from "./radial-problem.js";
import { midway, windingOf, type Winding } from "./winding.js";

/** A convex quadrilateral, anticlockwise. */
export type Cell = Complex[];

/** A family that keeps within 60° of its frame all round a cell is taken to do so inside it. */
const LEAST_ALIGNMENT = 0.5;
/** At a zero of the chart's own making the alignment falls below this, and below the families' independence. */
const FALSE_ZERO = 0.01;
/** The zeros that were found must have the sum that the boundary gives, to this share of the cell's diameter. */
const MOST_IMBALANCE = 0.1;
/** As a share of |ω|: a cell that is still in doubt at this size stays so. */
const SMALLEST_CELL = 1e-5;
/** More zeros than this are too far from their mean to start from it. */
const MOST_AT_ONCE = 2;
/** A double zero is approached by halves, which takes so many steps down to rounding. */
const MOST_STEPS = 60;

/** Noise may move a high overtone by this share, and a slow mode by this much. */
const [UNSTEADY_SHARE, UNSTEADY] = [1e-4, 1e-8];

const ONE = complex(1);
const poleAt = (zero: Complex, omega: Complex): Complex => divide(ONE, subtract(omega, zero));

export const isInside = (cell: Cell, { re, im }: Complex): boolean =>
  cell.every((from, i) => {
    const to = cell[(i + 1) % cell.length];
    return (to.re - from.re) * (im - from.im) >= (to.im - from.im) * (re - from.re);
  });

/** Across its longer direction. */
export function halvesOf([a, b, c, d]: Cell): Cell[] {
  if (distance(a, b) + distance(c, d) < distance(b, c) + distance(d, a)) return halvesOf([b, c, d, a]);
  const [first, second] = [midway(a, b), midway(c, d)];
  return [
    [a, first, second, d],
    [first, b, c, second],
  ];
}

export interface Start {
  omega: Complex;
  /** Zeros that are not to be found again. */
  known: Complex[];
  /** The slope of log D without its zeros' poles. */
  drift?: Complex;
}

export interface Converged {
  omega: Complex;
  /** The last step, which is about the error before it. */
  step: number;
  sample: Sample;
}

/**
 * Newton's method, for d log D / dω = 1 / (ω − zero) + drift, where the last two points give the drift. It ends with a step
 * below `precision`, or where steps that are already small stop shrinking. Undefined if it leaves the place that is `allowed`.
 */
export function convergeOn(
  read: (omega: Complex) => { sample: Sample; slope: Complex },
  { omega, known, drift = complex(0) }: Start,
  precision: number,
  allowed: (omega: Complex) => boolean,
): Converged | undefined {
  const noise = Math.max(UNSTEADY_SHARE * modulus(omega), Math.min(modulus(omega) / 50, UNSTEADY));
  let before: { omega: Complex; slope: Complex; step: number } | undefined;
  for (let count = 0; count < MOST_STEPS && allowed(omega); count++) {
    const { sample, slope: whole } = read(omega);
    const slope = known.reduce((rest, zero) => subtract(rest, poleAt(zero, omega)), whole);
    // Only a zero that is hit exactly has no slope.
    if (!Number.isFinite(modulus(slope))) return { omega, step: 0, sample };
    let offset = divide(ONE, subtract(slope, drift));
    if (before && modulus(offset) > before.step / 1000) {
      // With x = ω − zero and h the last step, x (x − h) = h / (the change of the slope).
      const half = scaled(subtract(omega, before.omega), 0.5);
      const root = squareRoot(
        add(multiply(half, half), divide(scaled(half, 2), subtract(before.slope, slope))),
      );
      const [nearer] = [add(half, root), subtract(half, root)].sort(
        (a, b) => distance(a, offset) - distance(b, offset),
      );
      if (distance(nearer, offset) < modulus(offset) / 3)
        [offset, drift] = [nearer, subtract(slope, divide(ONE, nearer))];
    }
    const step = modulus(offset);
    const next = subtract(omega, offset);
    const hasStalled = before !== undefined && step > 0.7 * before.step && before.step < noise;
    if (step < precision || hasStalled) return { omega: next, step, sample };
    if (count > 8 && before && step > 0.7 * before.step) return undefined;
    [before, omega] = [{ omega, slope, step }, next];
  }
  return undefined;
}

export class ZeroFinder {
  private readonly resolution: Resolution;
  private readonly samples = new Map<string, Sample>();

  constructor(
    private readonly jost: Jost,
    resolution: Resolution,
  ) {
    this.resolution = { ...resolution, startTail: RESOLUTIONS[Math.max(0, resolution.level - 1)].tail };
  }

  /** Neighbours on a boundary get different resolutions as a rule, so that every count is also a test of them. */
  sampleAt(omega: Complex, edges = [0, 0]): Sample {
    const key = `${omega.re} ${omega.im}`;
    const known = this.samples.get(key);
    if (known && edgesOf(known).every((edge, end) => edge >= edges[end])) return known;
    const size = this.resolution.size + (this.samples.size % 2);
    const sample = this.jost.sampleAt(omega, { ...this.resolution, size }, edges);
    this.samples.set(key, sample);
    return sample;
  }

  /** Each as often as its multiplicity. Throws NoSolution if they can't be counted, or not all be found. */
  zerosIn(cell: Cell): Converged[] {
    const chart = new Chart(cell.map((corner) => this.sampleAt(corner)));
    const winding = windingOf(cell, (omega) => {
      const reading = chart.read(this.sampleAt(omega, chart.edges));
      return reading.alignment > LEAST_ALIGNMENT ? reading : undefined;
    });
    const diameter = Math.max(distance(cell[0], cell[2]), distance(cell[1], cell[3]));
    const isSmall = diameter < SMALLEST_CELL * modulus(cell[0]);
    const zeros = winding && winding.count >= 0 ? this.located(cell, chart, winding, diameter) : undefined;
    if (zeros) return zeros;
    if (isSmall) throw new NoSolution("unresolved", "the zeros that were counted can't all be found");
    return halvesOf(cell).flatMap((half) => this.zerosIn(half));
  }

  private located(
    cell: Cell,
    chart: Chart,
    { count, sum, readings }: Winding,
    diameter: number,
  ): Converged[] | undefined {
    // No halving parts a multiple zero, so a small cell is tried however many it has.
    if (count > MOST_AT_ONCE && diameter > 0.1 * modulus(cell[0])) return undefined;
    const read = (omega: Complex): Reading & { sample: Sample } => {
      const sample = this.jost.sampleAt(omega, this.resolution, chart.edges);
      return { ...chart.read(sample), sample };
    };
    const [zeros, known]: [Converged[], Complex[]] = [[], []];
    for (let left = count; left > 0; left--) {
      const mean = scaled(known.reduce(subtract, sum), 1 / left);
      const [nearest] = readings.toSorted((a, b) => distance(a.omega, mean) - distance(b.omega, mean));
      const reach = distance(nearest.omega, mean);
      // The mean of two zeros is where Newton's method can't choose.
      const omega = left > 1 ? add(mean, complex(0.13 * reach, 0.21 * reach)) : mean;
      const poles = [
        ...known.map((zero) => poleAt(zero, nearest.omega)),
        scaled(poleAt(mean, nearest.omega), left),
      ];
      const start = { omega, known, drift: poles.reduce(subtract, nearest.slope) };
      const isNear = (at: Complex): boolean => isInside(cell, at) || distance(at, mean) < 2 * reach;
      const zero = convergeOn(
        read,
        start,
        Math.min(modulus(mean) / 300, 10 * this.resolution.tail * (1 + modulus(mean))),
        isNear,
      );
      if (!zero || !isInside(cell, zero.omega)) return undefined;
      const { alignment, independence } = chart.read(zero.sample);
      if (alignment < Math.min(FALSE_ZERO, independence)) return undefined;
      zeros.push(zero);
      known.push(zero.omega);
    }
    return modulus(known.reduce(subtract, sum)) < MOST_IMBALANCE * diameter ? zeros : undefined;
  }
}
