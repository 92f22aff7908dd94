/** One spherical black hole, made ready for its modes. */
import type { PerturbationKernel } from "../../../../contract/perturbation.js";
import { modulus } from "../../../core/linear/complex/complex.js";
import type { ComplexVector } from "../../../core/linear/complex/matrix.js";
import type { Solution } from "../../../core/solver/solution.js";
import { LinearisedEquations } from "../linearised/equations.js";
import type { Mode, Sector } from "../result.js";
import { sharpened } from "../sharpen.js";
import type { RadialSystem } from "./collocation.js";
import type { Estimate } from "./converge.js";
import { Grids, type Tuning } from "./grids.js";
import { squaredMassesOf } from "./masses.js";
import { SAFETY } from "./thresholds.js";

/** The best for Schwarzschild's first four overtones. */
const USUAL = { angle: 0.7, stretch: 1.5 };
/** Where the slices don't reach null infinity, only the turn makes a wave decay, and it must exceed −arg ω. */
const MASSIVE = { angle: 1.1, stretch: 6 };
/** A massive field that drives no other has no hair, which would oscillate on a steeper contour. */
const TEST_FIELD_TURN = 1.2;
/** κ · size of Schwarzschild's hole, to which the contours are tuned. */
const USUAL_SURFACE_GRAVITY = 0.5;

export class Hole {
  readonly equations: LinearisedEquations;
  /** κ · size, which sets the spacing of the modes that live on the horizon. */
  readonly surfaceGravity: number;
  private readonly solution: Solution;
  private readonly tilted: LinearisedEquations;
  private readonly squaredMasses: Map<string, number>;
  private readonly grids = new Map<string, Grids>();

  constructor(kernel: PerturbationKernel, given: Solution, tolerance: number) {
    const solution = (this.solution = sharpened(given, tolerance));
    this.equations = new LinearisedEquations(kernel, solution);
    this.tilted = new LinearisedEquations(kernel, solution, { tilt: 1 });
    this.squaredMasses = squaredMassesOf(this.tilted);
    const temperature = solution.outputs[solution.theory.kernel.roles.temperature ?? ""];
    this.surfaceGravity = temperature
      ? 2 * Math.PI * temperature * this.equations.size
      : USUAL_SURFACE_GRAVITY;
  }

  /** (μ · size)² of each massive field in a system. */
  massesIn({ fields }: RadialSystem): Map<string, number> {
    return new Map([...this.squaredMasses].filter(([field]) => fields.includes(field)));
  }

  gridsFor(system: RadialSystem, { turn, spread }: Tuning, guess?: ComplexVector): Grids {
    const isMassive = this.massesIn(system).size > 0;
    const steepening = isMassive && new Set(system.fields).size === 1 ? TEST_FIELD_TURN : 1;
    const key = `${isMassive} ${steepening * turn} ${spread}`;
    const { angle, stretch } = isMassive ? MASSIVE : USUAL;
    // Towards extremality a throat opens between the horizon and the rest, and the points must span both.
    const throat = Math.sqrt(Math.max(1, USUAL_SURFACE_GRAVITY / this.surfaceGravity));
    const contour = { angle: steepening * turn * angle, stretch: spread * stretch * throat };
    const grids =
      this.grids.get(key) ??
      new Grids(isMassive ? this.tilted : this.equations, contour, { turn, spread }, guess);
    this.grids.set(key, grids);
    return grids;
  }

  /** In the solution's units, with the error that the black hole's own error causes. */
  modeOf(sector: Sector, grids: Grids, { omega, error, level }: Estimate, ledBy: string): Mode {
    const { size } = this.equations;
    const background = Math.max(this.solution.errorEstimate, SAFETY * grids.background(level).drift);
    const total = error + background * Math.max(1, modulus(omega));
    // A mode and its mirror image −ω* that can't be told apart are one, on the imaginary axis.
    const real = omega.re > total ? omega.re : 0;
    const { l, m, parity } = sector;
    const errorEstimate = (total + Math.abs(omega.re - real)) / size;
    return { l, m, parity, real: real / size, imaginary: omega.im / size, errorEstimate, ledBy };
  }
}
