/** Ever finer grids on one contour, with the black hole and the pencils on each. */
import type { ComplexVector } from "../complex/matrix.js";
import { largest } from "../../../core/linear/vectors.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { BackgroundPoint, LinearisedEquations } from "../linearised/equations.js";
import { slice } from "../linearised/program.js";
import type { Pencil } from "../pencil.js";
import { backgroundAt, ContourSolver, type Background } from "./background.js";
import { pencilOf, type RadialSystem, type Sample } from "./collocation.js";
import { placesOf, pointAt, type Contour } from "./contour.js";

/** The points of each level. A quarter more gains a factor of five even where convergence is slowest. */
export const SIZES = [20, 25, 31, 39, 49, 61, 76, 95, 119, 149];

/** The equations hold two derivatives of the background, so it needs more terms than a mode. */
const EXTRA_BACKGROUND_TERMS = 10;
/** A background whose last so many coefficients are rounding gains nothing from more. */
const [TAIL_LENGTH, ROUNDING] = [4, 2e-15];

/**
 * The part of the spectrum that slices and a contour are made for: most, the modes that grow fast, a heavy field's
 * growing ones, or a massive field's damped ones.
 */
export type Region = "usual" | "fast" | "bound" | "steep";

/** How a contour differs from the first one for its region: the factors on its angle and on its stretch. */
export interface Tuning {
  region: Region;
  turn: number;
  spread: number;
}

export class Grids {
  private readonly solver: ContourSolver;
  private readonly backgrounds: Background[] = [];
  private readonly pencils = new Map<number, Pencil>();
  private system?: RadialSystem;

  /** `guess` is the background of a neighbouring hole. */
  constructor(
    readonly equations: LinearisedEquations,
    readonly contour: Contour,
    readonly tuning: Tuning,
    private readonly guess?: ComplexVector,
  ) {
    this.solver = new ContourSolver(equations);
  }

  /** It grows with the level, so that its error shows in the difference of two levels. */
  background(level: number): Background {
    if (this.backgrounds[level]) return this.backgrounds[level];
    const coarser = this.backgrounds.slice(0, level).findLast(Boolean);
    const background =
      coarser && this.isResolved(coarser)
        ? coarser
        : this.solver.solve(
            this.contour,
            SIZES[level] + EXTRA_BACKGROUND_TERMS,
            coarser?.series ?? this.guess,
          );
    if (!background) throw new NoSolution("diverged", "the black hole can't be continued to complex radii");
    return (this.backgrounds[level] = background);
  }

  /** The black hole at the place t of the contour. */
  backgroundAt(level: number, t: number): BackgroundPoint {
    const { series } = this.background(level);
    return backgroundAt(pointAt(this.contour, t, this.termsOf(series)), series);
  }

  /** Only those of the latest system are kept, since a fine one takes tens of megabytes. */
  pencil(system: RadialSystem, level: number): Pencil {
    if (system !== this.system) this.pencils.clear();
    this.system = system;
    const pencil =
      this.pencils.get(level) ?? pencilOf(system, this.samplesAt(system, level), this.equations.size);
    this.pencils.set(level, pencil);
    return pencil;
  }

  private samplesAt({ l, terms }: RadialSystem, level: number): Sample[] {
    const { contour, equations } = this;
    const program = slice(
      equations.kernel.coefficients,
      terms.map(({ index }) => index),
    );
    return placesOf(SIZES[level]).map((t) => {
      const background = this.backgroundAt(level, t);
      return {
        ...pointAt(contour, t, SIZES[level]),
        coefficients: equations.coefficientsAt(background, { l }, program),
        slicing: this.tuning.region === "fast" ? equations.slicingAt(background) : undefined,
      };
    });
  }

  private termsOf(series: ComplexVector): number {
    return series.length / (2 * this.equations.kernel.background.fields);
  }

  private isResolved({ series }: Background): boolean {
    const parts = 2 * this.termsOf(series);
    for (let end = parts; end <= series.length; end += parts)
      if (largest(series, end - 2 * TAIL_LENGTH, end) > ROUNDING) return false;
    return true;
  }
}
