/** One spherical black hole, made ready for its modes. */
import type { PerturbationKernel } from "../../../../contract/perturbation.js";
import { modulus } from "../../../../contract/complex.js";
import type { ComplexVector } from "../complex/matrix.js";
import type { Solution } from "../../../core/solver/solution.js";
import { LinearisedEquations } from "../linearised/equations.js";
import type { Mode, Sector } from "../result.js";
import { sharpened } from "../sharpen.js";
import type { RadialSystem } from "./collocation.js";
import type { Estimate } from "./converge.js";
import { Grids, type Tuning } from "./grids.js";
import { squaredMassesOf } from "./masses.js";
import { eikonalFrequency, SAFETY } from "./thresholds.js";

/** The best for Schwarzschild's first four overtones. */
const USUAL = { angle: 0.7, stretch: 1.5 };
/** Where the slices don't reach null infinity, only the turn makes a wave decay, and it must exceed −arg ω. */
const MASSIVE = { angle: 1.1, stretch: 6 };
/** Past a right angle, all of a massive field's damped modes decay. Its hair would grow, so this is for a test field. */
const STEEP = { angle: 2, stretch: 4 };
/** A mode that grows fast is bound in a well near the horizon, and so is any growing mode of a heavy field. */
const WELL = { angle: 0, stretch: 0.4 };
/** From this μ · size on a field is heavy. The usual contour begins to miss its growing modes at three times that. */
const HEAVY = 2;
/** Beyond this μ · size the well is narrower than its contour resolves, and shrinks as 1 / μ. */
const NARROW = 5;
/** A turn by θ magnifies rounding by exp(ωθ / κ), which tells at high l and near extremality. This bounds the exponent. */
const MOST_MAGNIFICATION = 12;
/** At low l, the survey still has to be sound up to this ω. */
const LEAST_FREQUENCY = 3;
/** κ · size of Schwarzschild's hole, to which the contours are tuned. */
const USUAL_SURFACE_GRAVITY = 0.5;
/** Growing modes lie on the imaginary axis as a rule, so a real part within this many errors is one more error. */
const GROWING_ON_AXIS = 10;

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

  isHeavy(system: RadialSystem): boolean {
    return this.largestMassIn(system) > HEAVY;
  }

  /** True if the system holds massive fields alone. */
  isOfMassiveFields(system: RadialSystem): boolean {
    return system.fields.every((field) => this.squaredMasses.has(field));
  }

  /**
   * A vector in the system that has no gauge symmetry and yet no mass far away. Its longitudinal wave grows with the
   * radius as the mass fades, so no smooth function holds it, and what converges in its place is false.
   */
  fadingVectorIn({ functions }: RadialSystem): string | undefined {
    const { kernel } = this.equations;
    return functions
      .map((own) => kernel.functions[own])
      .find(
        ({ field, parity }) =>
          parity === "polar" &&
          kernel.fields.some(({ name, kind }) => name === field && kind === "vector") &&
          !this.squaredMasses.has(field) &&
          !this.equations.hasGaugeSymmetry(field),
      )?.field;
  }

  gridsFor(system: RadialSystem, tuning: Tuning, guess?: ComplexVector): Grids {
    const { region, turn, spread } = tuning;
    const isMassive = this.massesIn(system).size > 0;
    const well = { ...WELL, stretch: WELL.stretch * this.narrowingOf(system) };
    const usual = isMassive ? MASSIVE : USUAL;
    const { angle, stretch } = { usual, fast: well, bound: well, steep: STEEP }[region];
    const equations = isMassive ? this.tilted : this.equations;
    // Towards extremality a throat opens between the horizon and the rest, and the points must span both.
    const throat = Math.sqrt(Math.max(1, USUAL_SURFACE_GRAVITY / this.surfaceGravity));
    const frequency = Math.max(LEAST_FREQUENCY, eikonalFrequency(system.l));
    const steepest = isMassive ? angle : (MOST_MAGNIFICATION * this.surfaceGravity) / frequency;
    const contour = { angle: turn * Math.min(angle, steepest), stretch: spread * stretch * throat };
    const key = `${region} ${isMassive} ${turn} ${contour.angle} ${spread} ${stretch}`;
    const grids = this.grids.get(key) ?? new Grids(equations, contour, tuning, guess);
    this.grids.set(key, grids);
    return grids;
  }

  /** In the solution's units, with the error that the black hole's own error causes. */
  modeOf(sector: Sector, grids: Grids, { omega, error, level }: Estimate, ledBy: string): Mode {
    const { size } = this.equations;
    const background = Math.max(this.solution.errorEstimate, SAFETY * grids.background(level).drift);
    const total = error + background * Math.max(1, modulus(omega));
    // A mode and its mirror image −ω* that can't be told apart are one, on the imaginary axis.
    const own = omega.im > 0 ? Math.abs(omega.re) : omega.re;
    const real = own > (omega.im > 0 ? GROWING_ON_AXIS : 1) * total ? own : 0;
    const { l, m, parity } = sector;
    const errorEstimate = (total + Math.abs(own - real)) / size;
    return { l, m, parity, real: real / size, imaginary: omega.im / size, errorEstimate, ledBy };
  }

  private largestMassIn(system: RadialSystem): number {
    return Math.sqrt(Math.max(0, ...this.massesIn(system).values()));
  }

  /** With a light field in the system, the points must span both the well and the hole. */
  private narrowingOf(system: RadialSystem): number {
    const share = Math.min(1, NARROW / this.largestMassIn(system));
    const masses = this.massesIn(system);
    return masses.size === 1 && this.isOfMassiveFields(system) ? share : Math.sqrt(share);
  }
}
