/** The path from one end to the middle: its elements, and the families of solutions that they give. */
import { add, complex, modulus, scaled, type Complex } from "../../../../contract/complex.js";
import { length, scale } from "../../../core/linear/vectors.js";
import { addMultiple, entryOf, innerProduct, type ComplexMatrix } from "../complex/matrix.js";
import {
  elementOf,
  solveElement,
  type Conditions,
  type Element,
  type Jets,
  type Setting,
} from "./element.js";
import { balanced, copyOf, orthonormalise, overlapOf, productOf } from "./frames.js";
import type { RadialProblem, Rate, Resolution } from "./radial-problem.js";

/** Solutions at one place: their values and slopes, which are orthonormal once `balanced` by the `steepness`. */
export interface Family extends Jets {
  steepness: number;
  /** The logarithm of the determinant that has been divided out of them so far, and its derivative by ω. */
  logVolume: Complex;
  logSlope: Complex;
  /** The same solutions where they started, up to one factor. */
  origin: ComplexMatrix;
}

export interface Step extends Family {
  /** The share of a solution that the element left unresolved. */
  error: number;
  /** The same solutions at the element's places `beyond`. */
  beyond: Jets[];
}

/** Counts the arithmetic of one search, and ends it with NoSolution when that is too much. */
export type Meter = (operations: number) => void;

export const NO_RATE: Rate = [complex(0), complex(0)];
/** An error below this that doesn't fall with the element's width is the noise of the coefficients. */
export const LOUDEST_NOISE = 3e-9;
/** What it costs to set up a row of coefficients, in complex operations. */
const OVERHEAD = 4000;

/** The mean logarithmic derivative of a family. */
export function rateOf({ jets: { rows, columns, data } }: Jets): Complex {
  let [product, squares] = [complex(0), 0];
  for (let first = 0; first < rows * columns; first += rows) {
    product = add(product, innerProduct(data, data, first, first + rows / 2, rows / 2));
    squares += innerProduct(data, data, first, first, rows / 2).re;
  }
  return scaled(product, 1 / squares);
}

type Divided = Pick<Family, "logVolume" | "logSlope"> & Partial<Pick<Family, "origin">>;
const UNDIVIDED: Divided = { logVolume: complex(0), logSlope: complex(0) };

/** Takes the jets over. The `others` are combined as their columns are. */
export function normalised(
  { jets, changes }: Jets,
  before = UNDIVIDED,
  others: ComplexMatrix[] = [],
  steepest = Infinity,
): Family {
  const steepness = Math.min(steepest, 1 + modulus(rateOf({ jets, changes })));
  const frame = balanced(jets, steepness);
  const origin = copyOf(before.origin ?? jets);
  const logVolume = add(before.logVolume, complex(orthonormalise(frame, [jets, changes, origin, ...others])));
  scale(origin.data, 1 / length(origin.data));
  // A change within the family would grow as its solutions part, and swamp the rest. Only its trace matters.
  const within = overlapOf(frame, balanced(changes, steepness));
  addMultiple(changes.data, complex(-1), productOf(jets, within).data);
  const diagonal = Array.from({ length: within.rows }, (_, i) => entryOf(within.data, i * (within.rows + 1)));
  return { jets, changes, steepness, origin, logVolume, logSlope: diagonal.reduce(add, before.logSlope) };
}

export class HalfPath {
  private readonly elements = new Map<string, Element>();

  /** `side` is −1 for the inner end, and 1 for the outer. */
  constructor(
    readonly problem: RadialProblem,
    readonly side: number,
    private readonly meter: Meter,
  ) {}

  solve(
    element: Element,
    conditions: Conditions,
    setting: Setting,
    before = UNDIVIDED,
    steepest?: number,
  ): Step {
    const { rows, columns } = this.problem;
    this.meter(rows * columns ** 2 * element.size ** 3 + OVERHEAD * element.size);
    const { at, errors } = solveElement(this.problem, element, conditions, setting);
    const [near, ...beyond] = at;
    // The errors count against the solutions where they enter, and where they leave.
    const onEntry = conditions.edge === element.far ? length(errors.data) : 0;
    const family = normalised(near, { origin: beyond.at(1)?.jets, ...before }, [errors], steepest);
    return { ...family, beyond, error: Math.max(onEntry, length(errors.data)) };
  }

  /** Between two values of |σ|. */
  elementOf(far: number, near: number, resolution: Resolution): Element {
    const key = `${resolution.level} ${resolution.size} ${far} ${near}`;
    const element =
      this.elements.get(key) ?? elementOf(this.problem, this.side * far, this.side * near, resolution);
    this.elements.set(key, element);
    return element;
  }
}
