/** Carries the solutions that one end allows to the middle of the path, an element at a time. */
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { ComplexMatrix } from "../complex/matrix.js";
import { balanced, identity, sideBySide, weighted } from "./frames.js";
import {
  LOUDEST_NOISE,
  NO_RATE,
  normalised,
  rateOf,
  type Family,
  type HalfPath,
  type Step,
} from "./half-path.js";
import type { Rate, Resolution, Waves } from "./radial-problem.js";
import { Starter } from "./start.js";

/** What one element tells the next. */
interface Course {
  width: number;
  /** False among the nodes of a standing wave, where the rate at one place says nothing of the next. */
  isSteady: boolean;
  trend: Complex;
  /** The |σ| within which a mode may be trapped. */
  wellsWithin: number;
  /** The error to accept: the resolution's tails, or the noise that has been met. */
  allowed: number;
}

/** An element this narrow has met a singularity. */
const NARROWEST = 2 ** -12;
/** The logarithm of what a family may fall by over one element. */
const MOST_FALL = 2;
/** A rate that changes faster is at a turning point, or beside a node. One that changes more slowly is constant. */
const [STEEPEST_TREND, LEAST_TREND] = [3, 1e-4];

/**
 * The equations must outweigh the values at the edge, or what violates a weak constraint is handed on and may grow. The
 * values must outweigh the equations' residual, or the solution shrinks by the square of their ratio.
 */
const matchingWeight = ({ tail, size }: Resolution): number => (tail * size ** 2) ** 0.45;

/** Under a barrier and in a wave the rate changes as a power of the distance from an end: by e^(trend σ). */
function trendOf([rate, bend]: Rate, { size }: Resolution): Complex {
  const trend = divide(bend, rate);
  // A rate that a polynomial follows with ease is noise to extrapolate.
  return modulus(rate) > size / 4 && modulus(trend) < STEEPEST_TREND && modulus(trend) > LEAST_TREND
    ? trend
    : complex(0);
}

const exponential = ({ re, im }: Complex): Complex =>
  scaled(complex(Math.cos(im), Math.sin(im)), Math.exp(re));

export class Marcher {
  private readonly starter: Starter;

  constructor(private readonly half: HalfPath) {
    this.starter = new Starter(half);
  }

  /**
   * The family in the middle, and then at each whole |σ| at which it may be normalised: out to where all of its waves
   * have started, which is `least` or more. That has to be beyond where they can have a node,
   * since a family turns so fast as a node passes that a chart would hide a zero of D under a pole.
   */
  march(omega: Complex, resolution: Resolution, waves: Waves[], least: number): Family[] {
    const [first, ...later] = waves.toSorted((a, b) => (b.from ?? 0) - (a.from ?? 0));
    const innermost = later.at(-1)?.from ?? first.from ?? 0;
    // An element that reaches the end has them further out than its edge, unless a factor is divided out.
    const inside = first.from === undefined && !first.rate ? (first.isRegular ? 3 : 2) : 0;
    const leastMove = Math.max(0, Math.max(least, first.beyond ?? 0) - innermost - inside);
    const { edge: outermost, step } = this.starter.start(omega, resolution, [first, ...later], leastMove);
    const moved = outermost - (first.from ?? 0);

    const families: Family[] = [];
    let family: Family = step;
    let course = {
      width: 1,
      isSteady: true,
      wellsWithin: first.beyond ?? Infinity,
      trend: trendOf(first.rate?.(this.half.side * outermost) ?? NO_RATE, resolution),
      allowed: resolution.tail,
    };
    for (let edge = outermost; ; edge--) {
      for (const joining of later.filter(({ from = 0 }) => from + moved === edge)) {
        const { jets, changes } = this.starter.startAt(omega, resolution, joining, edge, family);
        const together = (own: ComplexMatrix, other: ComplexMatrix): ComplexMatrix =>
          sideBySide(own.rows, [own.data, other.data]);
        family = normalised({
          jets: together(family.jets, jets),
          changes: together(family.changes, changes),
        });
      }
      if (edge <= innermost + moved) families[edge] = family;
      if (edge === 0) return [...families, ...step.beyond.slice(0, inside).map((jets) => normalised(jets))];
      for (let at = edge; at > edge - 1;) {
        const next = this.advance(omega, resolution, family, at, course);
        [family, course] = [next.step, next.course];
        at -= next.width;
      }
    }
  }

  /** One element inwards from `at`, halved until it is resolved. The growth that the family had so far is divided out. */
  private advance(
    omega: Complex,
    resolution: Resolution,
    family: Family,
    at: number,
    course: Course,
  ): { step: Step; width: number; course: Course } {
    const rate = course.isSteady ? rateOf(family) : complex(0);
    const from = this.half.side * at;
    const { trend } = course;
    const rateAt = (sigma: number): Rate => {
      const own = multiply(rate, exponential(scaled(trend, sigma - from)));
      return [own, multiply(own, trend)];
    };
    const [weights, targets, changes] = [identity(family.jets.rows), family.jets, family.changes].map(
      (part) => weighted(balanced(part, family.steepness), matchingWeight(resolution)),
    );
    const over = (width: number): { width: number; step: Step } => {
      const element = this.half.elementOf(at, at - width, resolution);
      const span = -this.half.side * width;
      const exponent =
        modulus(trend) > 0 ? divide(subtract(rateAt(from + span)[0], rate), trend) : scaled(rate, span);
      const growth = scaled(exponent, family.jets.columns);
      const conditions = { edge: element.far ?? element.near, weights, targets, changes };
      return {
        width,
        step: this.half.solve(
          element,
          conditions,
          { omega, rate: rateAt },
          { logVolume: add(family.logVolume, growth), logSlope: family.logSlope, origin: family.origin },
          STEEPEST_TREND * family.steepness,
        ),
      };
    };
    let widest = course.width;
    // Beside a mode a family falls, and the trace of the rising solution that tells how near the mode is must be resolved.
    while (at % widest !== 0 || (at <= course.wellsWithin && this.half.side * rate.re * widest > MOST_FALL))
      widest /= 2;
    let [chosen, { allowed }] = [over(widest), course];
    while (!(chosen.step.error <= allowed)) {
      if (chosen.width <= NARROWEST)
        throw new NoSolution(
          "unresolved",
          "the linearised equations are singular, or noise, outside the horizon",
        );
      const half = over(chosen.width / 2);
      if (chosen.step.error < LOUDEST_NOISE && half.step.error > chosen.step.error / 8)
        allowed = 2 * chosen.step.error;
      else chosen = half;
    }
    const { width, step } = chosen;
    const isAmple = step.error * 2 ** (resolution.size / 2) < allowed;
    const reached = rateOf(step);
    const ratio = divide(reached, rateOf(family));
    const change = scaled(
      complex(Math.log(modulus(ratio)), Math.atan2(ratio.im, ratio.re)),
      -this.half.side / width,
    );
    const next = width < widest || course.width === widest ? width * (isAmple ? 2 : 1) : course.width;
    return {
      step,
      width,
      course: {
        ...course,
        width: Math.min(1, next),
        isSteady: modulus(change) < STEEPEST_TREND,
        trend: trendOf([reached, multiply(reached, change)], resolution),
        allowed,
      },
    };
  }
}
