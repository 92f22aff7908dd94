/** One spherical black hole, made ready for its modes. Lengths are in units of its size. */
import { modulus, type Complex } from "../../../../contract/complex.js";
import type { PerturbationKernel } from "../../../../contract/perturbation.js";
import { evenlySpaced } from "../../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Solution } from "../../../core/solver/solution.js";
import { RESOLUTIONS } from "../counted/radial-problem.js";
import { LinearisedEquations, type BackgroundPoint } from "../linearised/equations.js";
import type { Mode, Sector } from "../result.js";
import { sharpened } from "../sharpen.js";
import { massOf } from "../units.js";
import { Continuation, type Series } from "./background.js";
import { NO_TURN, type Path, type Turn } from "./path.js";

/** Of log(y / (1 − y)): the places at which the potentials and the short waves are looked at. */
const SURVEYED = evenlySpaced(-9, 12, 106);
/** κ · size of Schwarzschild's hole, and the middle of a path that suits it. */
const [USUAL_SURFACE_GRAVITY, USUAL_MIDDLE] = [0.5, 0.2];
/** The last coefficients of the background, as a share of those of a mode. Two derivatives magnify them. */
const BACKGROUND_SHARE = 1e-3;

/** A path, with the hole on it. */
export interface Course {
  path: Path;
  /** At each level of resolution. */
  backgroundAt(level: number): Series;
}

export class Hole {
  readonly equations: LinearisedEquations;
  readonly solution: Solution;
  /** On the real axis, from the horizon outwards. */
  readonly points: BackgroundPoint[];
  /** The frequency of the light ring where f / r² is greatest. */
  readonly lightRing: number;
  /** The σ of each of the `points`. */
  readonly sigmas: number[];
  readonly surfaceGravity: number;
  readonly mass: number;
  /** Far away r is this times e^σ. */
  readonly radius: number;
  private readonly real: Path;
  private readonly courses = new Map<Turn, Course>();

  constructor(kernel: PerturbationKernel, given: Solution, tolerance: number) {
    const solution = (this.solution = sharpened(given, tolerance));
    const equations = (this.equations = new LinearisedEquations(kernel, solution));
    const { size } = equations;
    this.points = SURVEYED.map((s) => equations.pointAt(1 / (1 + Math.exp(-s))));
    const barriers = this.points.map((point) => equations.geometryAt(point)[2] * size ** 2);
    const top = barriers.indexOf(Math.max(...barriers), 1);
    const [before, highest, after] = barriers.slice(top - 1, top + 2);
    const centre =
      SURVEYED[top] + ((SURVEYED[1] - SURVEYED[0]) * (after - before)) / (2 * (2 * highest - before - after));
    this.lightRing = Math.sqrt(highest);
    this.sigmas = SURVEYED.map((s) => s - centre);
    this.mass = (massOf(solution) ?? 0) / size;
    this.radius = Math.exp(centre - SURVEYED[SURVEYED.length - 1]) / Math.sqrt(barriers[SURVEYED.length - 1]);

    // Towards extremality a throat opens between the horizon and the rest, and the series must span both.
    const temperature = solution.outputs[solution.theory.kernel.roles.temperature ?? ""];
    this.surfaceGravity = temperature ? 2 * Math.PI * temperature * size : USUAL_SURFACE_GRAVITY;
    const throat = USUAL_SURFACE_GRAVITY / this.surfaceGravity;
    this.real = { centre, middle: USUAL_MIDDLE + Math.log(Math.max(1, throat)) / 2, ...NO_TURN };
  }

  /** `guess` is a neighbouring hole's background on the same turn. */
  along(turn: Turn, guess?: Series): Course {
    const known = this.courses.get(turn);
    if (known) return known;
    const path = { ...this.real, ...turn };
    const continuation = new Continuation(this.equations, path, guess);
    const levels: (Series | NoSolution)[] = [];
    const backgroundAt = (level: number): Series => {
      const series = (levels[level] ??= attempt(() =>
        continuation.within(BACKGROUND_SHARE * RESOLUTIONS[level].tail),
      ));
      if (series instanceof NoSolution) throw series;
      return series;
    };
    this.courses.set(turn, { path, backgroundAt });
    return { path, backgroundAt };
  }

  /** In the solution's units, with the error that the black hole's own error causes. */
  modeOf({ l, m, parity }: Sector, omega: Complex, error: number, ledBy: string): Mode {
    const { size } = this.equations;
    const total = error + this.solution.errorEstimate * Math.max(1, modulus(omega));
    // A mode and its mirror image −ω* that can't be told apart are one, on the imaginary axis.
    const real = omega.re > total ? omega.re : 0;
    const errorEstimate = (total + Math.abs(omega.re - real)) / size;
    return { l, m, parity, real: real / size, imaginary: omega.im / size, errorEstimate, ledBy };
  }
}
