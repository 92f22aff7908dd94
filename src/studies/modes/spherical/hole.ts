/** One spherical black hole, made ready for its modes. Lengths are in units of its size. */
import type { PerturbationKernel } from "../../../../contract/perturbation.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Solution } from "../../../core/solver/solution.js";
import { RESOLUTIONS } from "../counted/radial-problem.js";
import { LinearisedEquations, type BackgroundPoint } from "../linearised/equations.js";
import { layoutFrom, SURVEYED, USUAL_SURFACE_GRAVITY, type Layout } from "../radial/layout.js";
import type { Path, Turn } from "../radial/path.js";
import { sharpened } from "../sharpen.js";
import { massOf } from "../units.js";
import { Continuation, type Series } from "./background.js";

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
  readonly layout: Layout;
  readonly surfaceGravity: number;
  readonly mass: number;
  private readonly courses = new Map<Turn, Course>();

  constructor(kernel: PerturbationKernel, given: Solution, tolerance: number) {
    const solution = (this.solution = sharpened(given, tolerance));
    const equations = (this.equations = new LinearisedEquations(kernel, solution));
    const { size } = equations;
    this.points = SURVEYED.map((s) => equations.pointAt(1 / (1 + Math.exp(-s))));
    this.mass = (massOf(solution) ?? 0) / size;
    const temperature = solution.outputs[solution.theory.kernel.roles.temperature ?? ""];
    this.surfaceGravity = temperature ? 2 * Math.PI * temperature * size : USUAL_SURFACE_GRAVITY;
    this.layout = layoutFrom(
      this.points.map((point) => equations.geometryAt(point)[2] * size ** 2),
      this.surfaceGravity,
    );
  }

  /** `guess` is a neighbouring hole's background on the same turn. */
  along(turn: Turn, guess?: Series): Course {
    const known = this.courses.get(turn);
    if (known) return known;
    const path = { ...this.layout.real, ...turn };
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
}
