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
import { refineUntil } from "../../../core/refinement.js";
import { length, scale } from "../../../core/linear/vectors.js";
import { complexMatrix, innerProduct, matrixFrom, type ComplexMatrix } from "../complex/matrix.js";
import {
  elementOf,
  solveElement,
  type Conditions,
  type Element,
  type Jets,
  type Setting,
} from "./element.js";
import { balanced, orthonormalise, sideBySide } from "./frames.js";
import type { RadialProblem, Rate, Resolution, Waves } from "./radial-problem.js";

/** Solutions at one place: their values and slopes, which are orthonormal once `balanced` by the `steepness`. */
export interface Family extends Jets {
  steepness: number;
  /** The logarithm of the determinant that has been divided out of them so far. */
  logVolume: Complex;
}

interface Step extends Family {
  /** The share of a solution that the element left unresolved. */
  error: number;
  /** The same solutions at the element's places `beyond`. */
  beyond: Jets[];
}

interface Start {
  edge: number;
  step: Step;
  /** The share of the solutions that its error will have in the middle. */
  error: number;
}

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

/** Counts the arithmetic of one search, and ends it with NoSolution when that is too much. */
export type Meter = (operations: number) => void;

const NO_RATE: Rate = [complex(0), complex(0)];
/** Of a start that stops short of the end. Over it a wave that comes in turns too often for any polynomial of ours. */
const START_WIDTH = 1.5;
/** An element this narrow has met a singularity. */
const NARROWEST = 2 ** -12;
/** An error below this that doesn't fall with the element's width is the noise of the coefficients. */
const LOUDEST_NOISE = 3e-9;
/** How much further towards its end a start may move. Beyond that the distance from the end is lost in rounding. */
const FURTHEST = 18;
/** A start with a larger error has not found the wave at all. */
const ROUGHEST_START = 1e-4;
/** The logarithm of what a family may fall by over one element. */
const MOST_FALL = 2;
/** A rate that changes faster is at a turning point, or beside a node. One that changes more slowly is constant. */
const [STEEPEST_TREND, LEAST_TREND] = [3, 1e-4];
/** The volume that the waves of two masses must span together, if each is orthonormal. */
const LEAST_INDEPENDENCE = 1e-3;

/** Weights that no family of solutions has a reason to be orthogonal to. */
const arbitrary = (rows: number, columns: number): ComplexMatrix =>
  matrixFrom(rows, columns, (i, j) =>
    complex(Math.sin(1 + 2.3 * i * (j + 1) + j), Math.cos(1.7 * i * i + 3.1 * j * (i + 1))),
  );

function weighted(matrix: ComplexMatrix, weight: number): ComplexMatrix {
  scale(matrix.data, weight);
  return matrix;
}

/**
 * The equations must outweigh the values at the edge, or what violates a weak constraint is handed on and may grow. The
 * values must outweigh the equations' residual, or the solution shrinks by the square of their ratio.
 */
const matchingWeight = ({ tail, size }: Resolution): number => (tail * size ** 2) ** 0.45;

const identity = (rows: number, columns = rows): ComplexMatrix =>
  matrixFrom(rows, columns, (i, j) => complex(i === j ? 1 : 0));

/** The mean logarithmic derivative of a family. */
function rateOf({ jets: { rows, columns, data } }: Jets): Complex {
  let [product, squares] = [complex(0), 0];
  for (let first = 0; first < rows * columns; first += rows) {
    product = add(product, innerProduct(data, data, first, first + rows / 2, rows / 2));
    squares += innerProduct(data, data, first, first, rows / 2).re;
  }
  return scaled(product, 1 / squares);
}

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

function normalised(
  jets: ComplexMatrix,
  changes: ComplexMatrix,
  logVolume: Complex,
  others: ComplexMatrix[] = [],
  steepest = Infinity,
): Family {
  const steepness = Math.min(steepest, 1 + modulus(rateOf({ jets, changes })));
  const divided = orthonormalise(balanced(jets, steepness), [jets, changes, ...others]);
  return { jets, changes, steepness, logVolume: add(logVolume, complex(divided)) };
}

export class Marcher {
  private readonly elements = new Map<string, Element>();
  /** How far towards its end a start had to move for each size of ω, and the error that was left. */
  private readonly starts = new Map<string, { move: number; error: number }>();

  /** `side` is −1 for the inner end, and 1 for the outer. */
  constructor(
    private readonly problem: RadialProblem,
    private readonly side: number,
    private readonly meter: Meter,
  ) {}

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
    const { edge: outermost, step } = this.start(omega, resolution, [first, ...later], leastMove);
    const beyond = (i: number): Family => normalised(step.beyond[i].jets, step.beyond[i].changes, complex(0));
    const moved = outermost - (first.from ?? 0);

    const families: Family[] = [];
    let family: Family = step;
    let course = {
      width: 1,
      isSteady: true,
      wellsWithin: first.beyond ?? Infinity,
      trend: trendOf(first.rate?.(this.side * outermost) ?? NO_RATE, resolution),
      allowed: resolution.tail,
    };
    for (let edge = outermost; ; edge--) {
      for (const joining of later.filter(({ from = 0 }) => from + moved === edge)) {
        const { jets, changes } = this.startAt(omega, resolution, joining, edge, family);
        const together = (own: ComplexMatrix, other: ComplexMatrix): ComplexMatrix =>
          sideBySide(own.rows, [own.data, other.data]);
        family = normalised(together(family.jets, jets), together(family.changes, changes), complex(0));
      }
      if (edge <= innermost + moved) families[edge] = family;
      if (edge === 0) return [...families, ...Array.from({ length: inside }, (_, i) => beyond(i))];
      for (let at = edge; at > edge - 1;) {
        const next = this.advance(omega, resolution, family, at, course);
        [family, course] = [next.step, next.course];
        at -= next.width;
      }
    }
  }

  /** The residual that is left if so many solutions are asked of an element. It is small only if it has them. */
  misfit(omega: Complex, resolution: Resolution, [far, near]: number[], count: number): number {
    const element = this.elementOf(far, near, resolution);
    return this.solve(
      element,
      this.freeConditions(element, count),
      { omega, rate: () => NO_RATE },
      complex(0),
    ).error;
  }

  /** The nearest start to the middle that is good enough, or else the best. The `later` ones move with it. */
  private start(
    omega: Complex,
    resolution: Resolution,
    [first, ...later]: Waves[],
    leastMove: number,
  ): Start {
    const { from = 0, waveZone = 0 } = first;
    const stopsShort = first.from !== undefined;
    const tail = stopsShort ? (resolution.startTail ?? resolution.tail) : resolution.tail;
    const at = (edge: number): Start => {
      const starts = [first, ...later].map((waves) => {
        const own = edge - from + (waves.from ?? 0);
        const step = this.startAt(omega, resolution, waves, own);
        // What it has of the incoming wave shrinks or grows on the way in.
        const share = Math.exp(-(waves.dominance?.(own) ?? 0));
        return {
          edge,
          step,
          error: stopsShort && !(step.error < ROUGHEST_START) ? Infinity : step.error * share,
        };
      });
      return { ...starts[0], error: Math.max(...starts.map(({ error }) => error)) };
    };
    const key = `${resolution.level} ${tail} ${Math.round(Math.log(modulus(omega)))}`;
    const known = this.starts.get(key) ?? { move: 0, error: 0 };
    const { best } = refineUntil(at(from + Math.max(leastMove, known.move)), {
      missOf: ({ error }) => error / Math.max(tail, Math.min(LOUDEST_NOISE, 10 * known.error)),
      finer({ edge }, { idle, best: { error } }) {
        if (idle > 0 && edge < waveZone) return at(waveZone);
        const isNoUse =
          idle > 0 && (stopsShort ? error < Infinity : error < LOUDEST_NOISE && edge > waveZone);
        return isNoUse || edge >= from + FURTHEST ? undefined : at(edge + 1);
      },
    });
    if (!(best.error < (stopsShort ? Infinity : Math.max(LOUDEST_NOISE, tail))))
      throw new NoSolution(
        "unresolved",
        `no smooth solution leaves through the ${this.side < 0 ? "inner" : "outer"} end`,
      );
    // How far a start that stops short must move depends on more than the size of ω.
    const error = best.error > tail ? best.error : 0;
    if (!stopsShort && (best.edge > Math.max(leastMove, known.move) || error > known.error))
      this.starts.set(key, { move: best.edge > leastMove ? best.edge : known.move, error });
    return best;
  }

  private startAt(omega: Complex, resolution: Resolution, waves: Waves, edge: number, others?: Family): Step {
    const element = this.elementOf(
      waves.from === undefined ? Infinity : edge + START_WIDTH,
      edge,
      resolution,
    );
    const rate = (sigma: number): Rate => waves.rate?.(sigma) ?? NO_RATE;
    const pulledBy = (pull?: Float64Array): Step =>
      this.solve(element, this.freeConditions(element, waves.count, pull), { omega, rate }, complex(0));
    const free = pulledBy();
    if (!others) return free;
    const [own, avoided] = [free, others].map(({ jets }) => balanced(jets, others.steepness));
    orthonormalise(own);
    if (orthonormalise(sideBySide(own.rows, [avoided.data, own.data])) > Math.log(LEAST_INDEPENDENCE))
      return free;
    // Waves of two masses are both smooth here. A slight pull keeps these from being the others over again.
    return pulledBy(
      weighted(balanced(avoided, others.steepness), resolution.tail * resolution.size ** 2).data,
    );
  }

  private freeConditions(
    { near }: Element,
    count: number,
    further: Float64Array = new Float64Array(0),
  ): Conditions {
    const rows = 2 * this.problem.columns;
    const weights = sideBySide(rows, [arbitrary(rows, count).data, further]);
    return {
      edge: near,
      weights,
      targets: identity(weights.columns, count),
      changes: complexMatrix(weights.columns, count),
    };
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
    const from = this.side * at;
    const { trend } = course;
    const rateAt = (sigma: number): Rate => {
      const own = multiply(rate, exponential(scaled(trend, sigma - from)));
      return [own, multiply(own, trend)];
    };
    const [weights, targets, changes] = [identity(family.jets.rows), family.jets, family.changes].map(
      (part) => weighted(balanced(part, family.steepness), matchingWeight(resolution)),
    );
    const over = (width: number): { width: number; step: Step } => {
      const element = this.elementOf(at, at - width, resolution);
      const span = -this.side * width;
      const exponent =
        modulus(trend) > 0 ? divide(subtract(rateAt(from + span)[0], rate), trend) : scaled(rate, span);
      const growth = scaled(exponent, family.jets.columns);
      const conditions = { edge: element.far ?? element.near, weights, targets, changes };
      return {
        width,
        step: this.solve(
          element,
          conditions,
          { omega, rate: rateAt },
          add(family.logVolume, growth),
          STEEPEST_TREND * family.steepness,
        ),
      };
    };
    let widest = course.width;
    // Beside a mode a family falls, and the trace of the rising solution that tells how near the mode is must be resolved.
    while (at % widest !== 0 || (at <= course.wellsWithin && this.side * rate.re * widest > MOST_FALL))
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
      -this.side / width,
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

  private solve(
    element: Element,
    conditions: Conditions,
    setting: Setting,
    logVolume: Complex,
    steepest?: number,
  ): Step {
    const { rows, columns } = this.problem;
    this.meter(rows * columns ** 2 * element.size ** 3 + 4000 * element.size);
    const { at, errors } = solveElement(this.problem, element, conditions, setting);
    const [{ jets, changes }, ...beyond] = at;
    // The errors count against the solutions where they enter, and where they leave.
    const onEntry = conditions.edge === element.far ? length(errors.data) : 0;
    const family = normalised(jets, changes, logVolume, [errors], steepest);
    return { ...family, beyond, error: Math.max(onEntry, length(errors.data)) };
  }

  private elementOf(far: number, near: number, resolution: Resolution): Element {
    const key = `${resolution.level} ${resolution.size} ${far} ${near}`;
    const element =
      this.elements.get(key) ?? elementOf(this.problem, this.side * far, this.side * near, resolution);
    this.elements.set(key, element);
    return element;
  }
}
