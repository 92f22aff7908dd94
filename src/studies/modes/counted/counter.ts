/** Finds the zeros in cells at the least resolution that can count them, and refines each until its error is known. */
import { add, complex, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import { refineUntil } from "../../../core/refinement.js";
import { Chart, type Jost, type Sample } from "./jost.js";
import { RESOLUTIONS } from "./radial-problem.js";
import { convergeOn, ZeroFinder, type Cell } from "./zeros.js";

export interface Zero {
  /** From the Jost determinant's origin. */
  omega: Complex;
  /** The resolution that found it. */
  level: number;
  /** From right beside it. */
  sample: Sample;
}

export interface Refined extends Zero {
  error: number;
}

/** Two finer resolutions must be left to refine what this one finds. */
const FINEST_COUNT = RESOLUTIONS.length - 3;
/** The estimate is this many times the change from the level before, which as a rule is far less accurate. */
const SAFETY = 3;
/** Of a well-conditioned zero, as a share of the frequency and of the hole's own. Two levels agree better only by chance. */
const ROUNDING = 1e-12;
/** Newton's method converges quadratically on a zero that is alone within this share of |ω|. */
const ISOLATION = 1e-3;
/** After a step this small it is then within rounding. */
const QUADRATIC = 1e-7;
/** A zero that moves by more than this share between two levels is not the same one. */
const MOST_MOVE = 0.05;

export class Counter {
  private readonly finders: ZeroFinder[];
  /** The zeros that have been found, and then for each level where it has put them. */
  private readonly found: Zero[] = [];
  private readonly places = RESOLUTIONS.map(() => new Map<Zero, Complex>());
  private lastNeeded = 0;

  /** `level` is the least at which to count. */
  constructor(
    readonly jost: Jost,
    private level: number,
  ) {
    this.finders = RESOLUTIONS.map((resolution) => new ZeroFinder(jost, resolution));
  }

  /** No cell is counted below the level that the last two needed, or below `least`. */
  zerosIn(cell: Cell, least = 0): Zero[] {
    for (let level = Math.max(this.level, least); ; level++) {
      const zeros = attempt(() => this.finders[level].zerosIn(cell));
      if (zeros instanceof NoSolution && (level >= FINEST_COUNT || zeros.kind === "singular")) throw zeros;
      if (zeros instanceof NoSolution) continue;
      const needed = level > least ? level : this.level;
      [this.level, this.lastNeeded] = [Math.max(this.level, Math.min(needed, this.lastNeeded)), needed];
      const own = zeros.map(({ omega, sample }) => ({ omega, sample, level }));
      this.found.push(...own);
      return own;
    }
  }

  sampleAt(omega: Complex, level: number, edges?: number[]): Sample {
    return this.finders[level].sampleAt(omega, edges);
  }

  /** Its error is within the tolerance if the resolutions allow it. Throws NoSolution if they don't confirm it at all. */
  refine(zero: Zero, tolerance: number): Refined {
    const scale = modulus(add(zero.omega, this.jost.origin)) + 1;
    const at = (level: number, from: Complex[]): (Refined & { trail: Complex[] }) | undefined => {
      const next = level < RESOLUTIONS.length ? attempt(() => this.movedTo(level, zero, from[0])) : undefined;
      if (!next || next instanceof NoSolution) return undefined;
      const [change, before = Infinity] = from.map((earlier) => distance(earlier, next.omega));
      // Once levels stop gaining they are noise, and two of them may agree by chance.
      const isNoise = level > zero.level + 2;
      const error = SAFETY * Math.max(change, isNoise ? before : 0) + next.error + ROUNDING * scale;
      return { ...next, error, trail: [next.omega, ...from] };
    };
    const first = at(zero.level + 1, [zero.omega]);
    if (!first) throw new NoSolution("unresolved", "finer elements don't confirm it");
    return refineUntil(first, {
      missOf: ({ error }) => error / Math.max(tolerance, 2 * ROUNDING * scale),
      finer: ({ level, trail }) => at(level + 1, trail),
    }).best;
  }

  /** The zero that Newton's method leads to within `reach`, if any. Its `error` is only what that method has left. */
  nearestTo(
    omega: Complex,
    level: number,
    reach: number,
    known: Complex[],
    precision = 10 * RESOLUTIONS[level].tail,
  ): Refined | undefined {
    const read = (at: Complex): { sample: Sample; slope: Complex } => {
      const sample = this.jost.sampleAt(at, RESOLUTIONS[level]);
      return { sample, slope: new Chart([sample]).read(sample).slope };
    };
    const end = convergeOn(read, { omega, known }, precision, (at) => distance(at, omega) <= reach);
    return end && { ...end, level, error: end.step };
  }

  /** The same zero at another level. Its close neighbours that are there already are divided out. */
  private movedTo(level: number, zero: Zero, from: Complex): Refined | undefined {
    const size = modulus(from);
    const close = this.found.filter(
      (other) => other !== zero && distance(other.omega, from) < ISOLATION * size,
    );
    const known = close.flatMap((other) => this.places[level].get(other) ?? []);
    const precision = close.length > 0 ? ROUNDING * size : QUADRATIC * Math.min(1, size);
    const start = known.length > 0 ? add(from, complex(0, 10 * QUADRATIC * size)) : from;
    const end = this.nearestTo(start, level, MOST_MOVE * size, known, precision);
    if (!end) return undefined;
    this.places[level].set(zero, end.omega);
    return { ...end, error: close.length > 0 || end.error > precision ? SAFETY * end.error : 0 };
  }
}
