/** Waves on a spherical black hole that involve no others: a system of its own perturbations, or a test field. */
import { add, divide, modulus, multiply, scaled, type Complex } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { OuterEnd } from "../../geometry/geometry.js";
import { Counter } from "../counted/counter.js";
import { Jost, type Sample } from "../counted/jost.js";
import type { Meter } from "../counted/half-path.js";
import type { Scales } from "../counted/plane.js";
import type { RadialProblem, Rate, Waves } from "../counted/radial-problem.js";
import type { Mode, Sector } from "../result.js";
import { NO_TURN, placeOn, type Path, type Place, type Turn } from "./path.js";

/** Which path, and which sheet of the ω plane. */
export interface View {
  turn: Turn;
  /** So many of the lightest masses radiate. */
  open: number;
  origin?: Complex;
}

export interface MassiveWave {
  /** (μ · size)² */
  squaredMass: number;
  /** The field that has most of it. */
  field: string;
}

/** The complex operations that one channel may take: about a minute's. */
const MOST_WORK = 3e10;

export abstract class Channel {
  /** The unit of length. Every frequency and mass here is in its inverse. */
  abstract readonly size: number;
  /** That of the black hole. */
  abstract readonly errorEstimate: number;
  abstract readonly scales: Scales;
  /** The lightest first. */
  abstract readonly massive: MassiveWave[];
  abstract readonly hasMasslessWaves: boolean;
  /** A number for each function, by which it is known on a neighbouring hole. */
  abstract readonly functions: number[];
  /** Only a flat one has a branch cut, and needs a turn. */
  readonly outer: OuterEnd = "flat";
  /** The zeros at ω = 0 that every such hole has, and that are no modes. */
  readonly trivialZeros: number = 0;
  private readonly counters = new Map<string, Counter>();
  private workLeft = MOST_WORK;

  abstract pathOn(turn: Turn): Path;
  /** The last coefficients of the black hole's series along a path. Throws NoSolution if it can't be continued there. */
  abstract roughnessOn(turn: Turn): number;
  /** The field that carries most of the mode at which this was sampled. */
  abstract leaderAt(sample: Sample): string;
  /** What spares work on a neighbouring hole. */
  abstract hintsOn(turn: Turn, level: number): unknown;
  protected abstract problemOn(view: View): RadialProblem;

  protected readonly meter: Meter = (operations) => {
    if ((this.workLeft -= operations) < 0) throw new NoSolution("singular", "the count takes too long");
  };

  /** Whether it has waves of several masses, counting 0. */
  get isMixed(): boolean {
    return this.scales.masses.length + Number(this.hasMasslessWaves) > 1;
  }

  /** The same one each time, with all the elements that it has made. */
  counter(view: View): Counter {
    const { turn, open, origin } = view;
    const key = [turn.angle, turn.delay, open, origin?.re].join();
    // On a turned path waves of two masses part by many orders, and the coarsest level doesn't hold their constraints.
    const level = turn !== NO_TURN && this.isMixed ? 1 : 0;
    const counter =
      this.counters.get(key) ?? new Counter(new Jost(this.problemOn(view), this.meter, origin), level);
    this.counters.set(key, counter);
    return counter;
  }

  /** The index of a field's mass among those of the `scales`, or −1. */
  massIndexOf(field: string): number {
    const own = this.massive.find((wave) => wave.field === field);
    return own ? this.scales.masses.findLastIndex((mass) => mass <= Math.sqrt(own.squaredMass)) : -1;
  }

  /** In the solution's units, with the error that the black hole's own error causes. */
  modeOf({ l, m, parity }: Sector, omega: Complex, error: number, ledBy: string): Mode {
    const { size } = this;
    const total = this.totalError(omega, error);
    // A mode and its mirror image −ω* that can't be told apart are one, on the imaginary axis.
    const real = omega.re > total ? omega.re : 0;
    const errorEstimate = (total + Math.abs(omega.re - real)) / size;
    return { l, m, parity, real: real / size, imaginary: omega.im / size, errorEstimate, ledBy };
  }

  totalError(omega: Complex, error: number): number {
    return error + this.errorEstimate * Math.max(1, modulus(omega));
  }

  /** So many solutions that are smooth on a horizon. They vary over a stretch that shrinks as the barrier rises. */
  protected regularWaves(count: number, omega: Complex): Waves[] {
    const steepness = (this.scales.peak / this.scales.spacing) ** 2 / (1 + modulus(omega));
    return [{ count, isRegular: true, waveZone: Math.ceil(Math.log(1 + steepness)) }];
  }
}

/** From f, f / r² and dr* / dy with their derivatives along y, the same along σ. Each place is worked out once. */
export function geometryAlong(path: Path, alongY: (place: Place) => Rate[]): (sigma: number) => Rate[] {
  const known = new Map<number, Rate[]>();
  const at = (sigma: number): Rate[] => {
    const place = placeOn(path, sigma);
    const { slope, bend } = place.ofSigma;
    const [redshift, barrier, tortoise] = alongY(place).map(([value, change]): Rate => [
      value,
      divide(change, slope),
    ]);
    const ofSlope = scaled(divide(multiply(tortoise[0], bend), multiply(slope, slope)), -1);
    return [redshift, barrier, [divide(tortoise[0], slope), divide(add(tortoise[1], ofSlope), slope)]];
  };
  return (sigma) => {
    const geometry = known.get(sigma) ?? at(sigma);
    known.set(sigma, geometry);
    return geometry;
  };
}
