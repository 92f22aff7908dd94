/**
 * The one loop of every continuation. It chooses the steps, and its caller predicts and corrects:
 *
 *     const path = new PathFollower(start, { length: 1, first: 1 / 2, shortest: 1e-3 });
 *     for (const at of path) {
 *       const point = correct(at, path.predict(at, valuesOf));
 *       if (isGood(point)) path.accept(point);
 *       else path.refuse(reason);
 *     }
 *     return path.hasArrived ? path.last.point : path.failure;
 *
 * Since the caller has the body of the loop, that may await, yield or break.
 */
import { newtonWeights } from "./grids/polynomials.js";
import { plus } from "./linear/vectors.js";

export interface StepControl {
  /** The path runs from 0 to here, and the last step lands on it exactly. It has no end if this is not given. */
  length?: number;
  first: number;
  longest?: number;
  /** The path is given up where a refusal would leave a shorter step. It may depend on the place reached. */
  shortest: number | ((reached: number) => number);
  /** The factor after a step that was accepted at the first try; 2 if not given. */
  growth?: number;
  /** The factor after a refusal; 1/3 if not given. */
  shrinkage?: number;
}

export interface Visit<Point> {
  at: number;
  point: Point;
}

/** The usual factors after a step that went well, and after one that was refused. */
export const GROWTH = 2;
export const SHRINKAGE = 1 / 3;
/** Enough for a parabola. */
const KEPT_VISITS = 3;

export class PathFollower<Point, Failure = unknown> {
  /** The last points that were accepted, the newest last. */
  readonly trail: Visit<Point>[];
  /** That of the step being tried, or else of the next. */
  size: number;
  /** The steps refused since one was accepted, and why the last of them was. */
  refusals = 0;
  failure?: Failure;
  private target = 0;

  constructor(
    start: Point,
    private readonly control: StepControl,
  ) {
    this.trail = [{ at: 0, point: start }];
    this.size = control.first;
  }

  get last(): Visit<Point> {
    return this.trail[this.trail.length - 1];
  }

  get hasArrived(): boolean {
    return this.last.at >= (this.control.length ?? Infinity);
  }

  /** Sets the size of the next step to try, which must then be accepted or refused. */
  hasNextStep(): boolean {
    const { length = Infinity, longest = Infinity, shortest } = this.control;
    const { at } = this.last;
    const least = typeof shortest === "number" ? shortest : shortest(at);
    if (this.hasArrived || (this.refusals > 0 && !(this.size >= least))) return false;
    this.size = Math.min(this.size, longest);
    // No sliver is left before the end.
    const isLast = at + this.size > length - (this.refusals > 0 ? 0 : least / 2);
    if (isLast) this.size = length - at;
    this.target = isLast ? length : at + this.size;
    return true;
  }

  /** The places at which those steps end. */
  *[Symbol.iterator](): Iterator<number> {
    while (this.hasNextStep()) yield this.target;
  }

  /** A corrector that doesn't hold the place says how far it came, and one that knows better chooses the next size. */
  accept(point: Point, { distance, nextSize }: { distance?: number; nextSize?: number } = {}): void {
    this.trail.push({ at: distance === undefined ? this.target : this.last.at + distance, point });
    if (this.trail.length > KEPT_VISITS) this.trail.shift();
    this.size = nextSize ?? (this.refusals > 0 ? 1 : (this.control.growth ?? GROWTH)) * this.size;
    [this.refusals, this.failure] = [0, undefined];
  }

  refuse(failure: Failure, nextSize = (this.control.shrinkage ?? SHRINKAGE) * this.size): void {
    [this.size, this.failure] = [nextSize, failure];
    this.refusals++;
  }

  /** Some numbers of the points, extrapolated by the polynomial of this degree, or less while points are few. */
  predict(at: number, numbersOf: (point: Point) => ArrayLike<number>, degree = 2): Float64Array {
    const visits = this.trail.slice(-1 - degree);
    const places = visits.map((visit) => visit.at);
    const weights = new Float64Array(3 * places.length);
    newtonWeights(places, 0, places.length, at, weights);
    const numbers = visits.map(({ point }) => Float64Array.from(numbersOf(point)));
    const last = numbers[numbers.length - 1];
    // Differences are extrapolated, so that what has not changed stays so to the last bit.
    return numbers.reduce<Float64Array>((sum, own, i) => plus(sum, weights[i], plus(own, -1, last)), last);
  }
}
